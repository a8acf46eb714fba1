import { component$, type JSXOutput } from "@builder.io/qwik";
import type { DocumentHead } from "@builder.io/qwik-city";
import { formatDate, textDirection, usePage, type MenuItem, type Page } from "../../index.js";
import { $localize } from "../../localize/index.js";

const title = () => $localize`:@@archive.title:Archive`;

/** The `head` of `ArchivePage`. */
export const archiveHead: DocumentHead = () => ({ title: title() });

function toList(items: MenuItem[], page: Page): JSXOutput {
  return (
    <ul class="menu">
      {items.map(({ title, href, createdAt, children }) => (
        <li key={href ?? title}>
          <p>
            <bdi dir={textDirection(title, page.dir)}>
              {href ? <a href={href}>{title}</a> : <strong>{title}</strong>}
            </bdi>
            {createdAt && (
              <time dateTime={createdAt}>{formatDate(createdAt, page.locale, { dateStyle: "medium" })}</time>
            )}
          </p>
          {children.length > 0 && toList(children, page)}
        </li>
      ))}
    </ul>
  );
}

/** Every post of the `menu` that `getMenu` gives, with its date. */
export const ArchivePage = component$<{ menu: MenuItem[] }>(({ menu }) => {
  const page = usePage();
  return (
    <>
      <header class="page-heading">
        <h1>{title()}</h1>
      </header>
      {toList(menu, page.value)}
    </>
  );
});
