import { component$, sync$, type ClassList } from "@builder.io/qwik";
import type { Page } from "../content/page.js";

interface LanguageSwitcherProps {
  /** The value of `usePage()`. */
  page: Pick<Page, "locale" | "languages">;
  /** Names the navigation for screen readers. Default: `Language`. */
  label?: string;
  /** Shown beside a language that lacks this page. Default: `not translated`. */
  untranslatedLabel?: string;
  class?: ClassList;
}

/** Plain links to this page in every language, or to the nearest page that exists. Remembers the choice for `/`. With one language it is empty. */
export const LanguageSwitcher = component$<LanguageSwitcherProps>((props) => {
  // Inlined into the page, so it can refer to nothing outside itself, `LOCALE_COOKIE` included.
  const remember = sync$((event: Event, list: HTMLElement) => {
    const link = (event.target as Element).closest("a");
    if (link) document.cookie = `locale=${link.hreflang};path=${list.dataset.base};max-age=31536000;samesite=lax`;
  });
  if (props.page.languages.length < 2) return null;
  return (
    <nav aria-label={props.label ?? "Language"} class={props.class}>
      <ul onClick$={remember} data-base={import.meta.env.BASE_URL}>
        {props.page.languages.map(({ locale, name, dir, href, translated }) => (
          <li key={locale + href}>
            {/* Not <Link>: a new language needs a new <html lang dir>. */}
            <a
              href={href}
              hreflang={locale}
              aria-current={locale === props.page.locale ? "true" : undefined}
              data-untranslated={translated ? undefined : ""}
            >
              <span lang={locale} dir={dir}>
                {name}
              </span>
              {!translated && <small> {props.untranslatedLabel ?? "not translated"}</small>}
            </a>
          </li>
        ))}
      </ul>
    </nav>
  );
});
