import type { Page } from "../../index.js";
import { $localize } from "../../localize/index.js";
import { frameOf } from "../frame.js";
import { HeaderTools } from "../components/header-tools.jsx";

export default function Header({ page }: { page: Page }) {
  const { logo, homeHref, links } = frameOf(page);
  const label = $localize`:@@layout.site:Site`;
  return (
    <header class="site-header">
      <a class="brand" href={homeHref}>
        {logo && <img src={logo} alt="" width={28} height={28} />}
        <bdi>{page.siteTitle}</bdi>
      </a>
      {links.length > 0 && (
        <>
          {/* A narrow screen shows the links as a popover, and a wide one as a row. */}
          <button class="links-button" popovertarget="site-links" aria-label={label} />
          <nav class="site-links" id="site-links" popover="auto" aria-label={label}>
            {links.map(({ label, href }) => (
              <a key={href} href={href} dir="auto">
                {label}
              </a>
            ))}
          </nav>
        </>
      )}
      <HeaderTools page={page} />
    </header>
  );
}
