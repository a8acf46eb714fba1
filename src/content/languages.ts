import { localeToDirection, type Direction } from "../i18n/locales.js";
import { isAnnounced, isFallback, mayLeadTo, type Catalog, type CatalogPage } from "./catalog.js";
import { homeHref, pageHref } from "./urls.js";

/** Where the switcher leads for one locale. */
export interface Language {
  locale: string;
  /** The language's name in itself. */
  name: string;
  dir: Direction;
  /** The same page in that language, or else the nearest page that exists. */
  href: string;
  translated: boolean;
}

/** A page that search engines may treat as this page in another language. */
export interface Alternate {
  locale: string;
  href: string;
}

/** Authors translate tags too. A pair of translations with equally many tags shows which stands for which. */
function counterpartTag(catalog: Catalog, page: CatalogPage, tag: string, locale: string): string | undefined {
  const here = catalog.shelf(page.collection, page.locale).byTag;
  if (catalog.shelf(page.collection, locale).byTag.has(tag)) return tag;
  for (const post of here.get(tag) ?? []) {
    const other = catalog.translations(post.collection, post.translationKey).find((it) => it.locale === locale);
    if (!other || other.unlisted || other.tags.length !== post.tags.length) continue;
    const counterpart = other.tags[post.tags.indexOf(tag)];
    if (counterpart && !post.tags.includes(counterpart)) return counterpart;
  }
  return undefined;
}

function counterpart(catalog: Catalog, page: CatalogPage, locale: string): Pick<Language, "href" | "translated"> {
  const { collection } = page;
  const nothing = { href: catalog.listHref(collection, { locale }), translated: false };
  if (page.kind === "tags")
    return { href: pageHref(catalog.index.site, locale, catalog.routes(collection).tags), translated: true };
  if (page.kind === "post") {
    const other = catalog.translations(collection, page.post.translationKey).find((post) => post.locale === locale);
    if (!other || !mayLeadTo(page.post, other)) return nothing;
    return { href: other.href, translated: !isFallback(other) };
  }
  const tag = page.tag && counterpartTag(catalog, page, page.tag, locale);
  if (page.tag && !tag) return nothing;
  const number = Math.min(page.page, catalog.pageCount(collection, locale, tag));
  return { href: catalog.listHref(collection, { locale, tag, page: number }), translated: true };
}

/** A page of the content, or the versions of one of the site's own. */
export type AnyPage = CatalogPage | Alternate[];

export function languagesOf(catalog: Catalog, page: AnyPage): Language[] {
  const { site, locales } = catalog.index;
  const ownCounterpart = (versions: Alternate[], locale: string) => {
    const href = versions.find((version) => version.locale === locale)?.href;
    // A page that is in no locale, such as the 404 page, is no more missing from one than from another.
    return { href: href ?? homeHref(site, locale), translated: href !== undefined || versions.length === 0 };
  };
  return site.locales.map((locale) => ({
    locale,
    name: locales[locale]?.name ?? locale,
    dir: localeToDirection(locale),
    ...(Array.isArray(page) ? ownCounterpart(page, locale) : counterpart(catalog, page, locale)),
  }));
}

/** Every page in the result gives this same result, which is what makes hreflang reciprocal. */
export function alternatesOf(catalog: Catalog, page: AnyPage): Alternate[] {
  const { site } = catalog.index;
  let alternates: Alternate[];
  if (Array.isArray(page)) {
    alternates = site.locales.flatMap((locale) => page.find((version) => version.locale === locale) ?? []);
  } else if (page.kind === "tags") {
    alternates = languagesOf(catalog, page);
  } else if (page.kind === "post") {
    const posts = isAnnounced(page.post) ? catalog.translations(page.collection, page.post.translationKey) : [];
    alternates = site.locales.flatMap((locale) => posts.filter((post) => post.locale === locale && isAnnounced(post)));
  } else {
    // Later pages hold different posts in each language.
    const locales =
      page.page === 1 ? site.locales.filter((it) => catalog.pageCount(page.collection, it, page.tag)) : [];
    alternates = locales.map((locale) => ({
      locale,
      href: catalog.listHref(page.collection, { locale, tag: page.tag }),
    }));
  }
  const fallback = alternates.find(({ locale }) => locale === site.defaultLocale) ?? alternates[0];
  if (!fallback || alternates.length < 2) return [];
  return [...alternates.map(({ locale, href }) => ({ locale, href })), { locale: "x-default", href: fallback.href }];
}
