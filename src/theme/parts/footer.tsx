import type { Page } from "../../index.js";
import { frameOf } from "../frame.js";

export default function Footer({ page }: { page: Page }) {
  const { footer, feeds } = frameOf(page);
  return (
    <footer class="site-footer">
      <p>{footer}</p>
      <p>
        {feeds.map(({ label, href }) => (
          <a key={href} href={href}>
            {label}
          </a>
        ))}
      </p>
    </footer>
  );
}
