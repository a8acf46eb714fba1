import type { FrameProps } from "../frame.js";

export default function Footer({ frame: { footer, feeds } }: FrameProps) {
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
