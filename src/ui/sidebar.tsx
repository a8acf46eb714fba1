import type { ClassList, JSXOutput } from "@builder.io/qwik";
import type { MenuItem } from "../content/types.js";

interface SidebarProps {
  /** What `getMenu` gives. */
  items: MenuItem[];
  /** Names the navigation for screen readers. Default: `Menu`. */
  label?: string;
  class?: ClassList;
}

// A title may be in another language than the page, so each is set apart.
function toList(items: MenuItem[]): JSXOutput {
  return (
    <ul>
      {items.map(({ title, href, lang, isCurrent, isClosed, isGroup, children }, at) => (
        <li key={at} data-folder={isClosed ? "closed" : children.length > 0 ? "open" : undefined}>
          {href && !isGroup ? (
            <a href={href} aria-current={isCurrent ? "page" : undefined}>
              <bdi lang={lang}>{title}</bdi>
            </a>
          ) : (
            <span>
              <bdi lang={lang}>{title}</bdi>
            </span>
          )}
          {children.length > 0 && toList(children)}
        </li>
      ))}
    </ul>
  );
}

/** Nested lists of plain links, which need no JavaScript. The current page has `aria-current="page"`. */
export function Sidebar({ items, label = "Menu", class: className }: SidebarProps): JSXOutput {
  return (
    <nav aria-label={label} class={className}>
      {toList(items)}
    </nav>
  );
}
