import { $localize } from "../../localize/index.js";
import type { FrameProps } from "../frame.js";

/** Its children are the search button, the language menu and the choice of colours. */
export default function Header({ page, frame, children }: FrameProps) {
  const { logo, homeHref, links } = frame;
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
          <button class="links-button" popovertarget="qc-links" aria-label={label} />
          <nav class="site-links" id="qc-links" popover="auto" aria-label={label}>
            {links.map(({ label, href }) => (
              <a key={href} href={href} dir="auto">
                {label}
              </a>
            ))}
          </nav>
        </>
      )}
      {children}
    </header>
  );
}
