import { localeToDirection, type Direction } from "../i18n/locales.js";
import { withSearchCodes } from "../i18n/public-codes.js";
import { isFallback, isIndexed, mayLeadTo, termsOf, type Catalog, type CatalogPage, type ListPage } from "./catalog.js";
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

/**
 * Finds a term in another locale, where the author may have translated it. If a post and its translation have equally
 * many terms, those at the same position are taken to stand for each other.
 */
function counterpartTerm(catalog: Catalog, page: ListPage, term: string, locale: string): string | undefined {
  const { taxonomy = "tags" } = page;
  if (catalog.terms(page.collection, locale, taxonomy).has(term)) return term;
  for (const post of catalog.terms(page.collection, page.locale, taxonomy).get(term) ?? []) {
    const other = catalog.translations(post.collection, post.translationKey).find((it) => it.locale === locale);
    if (!other || other.unlisted) continue;
    const [here, there] = [termsOf(post, taxonomy), termsOf(other, taxonomy)];
    const counterpart = here.length === there.length ? there[here.indexOf(term)] : undefined;
    if (counterpart && !here.includes(counterpart)) return counterpart;
  }
  return undefined;
}

/** The collection's list, its home page, or the site's. */
function startHref(catalog: Catalog, collection: string, locale: string): string {
  if (catalog.routes(collection).list !== undefined) return catalog.listHref(collection, { locale });
  return catalog.postsIn(collection, locale).bySlug.get("")?.href ?? homeHref(catalog.index.site, locale);
}

function counterpart(catalog: Catalog, page: CatalogPage, locale: string): Pick<Language, "href" | "translated"> {
  const { collection } = page;
  const untranslated = { href: startHref(catalog, collection, locale), translated: false };
  if (page.kind === "terms") {
    const { route } = catalog.routes(collection).taxonomies[page.taxonomy] ?? {};
    return { href: pageHref(catalog.index.site, locale, route), translated: true };
  }
  if (page.kind === "post") {
    const other = catalog.translations(collection, page.post.translationKey).find((post) => post.locale === locale);
    if (!other || !mayLeadTo(page.post, other)) return untranslated;
    return { href: other.href, translated: !isFallback(other) };
  }
  const { taxonomy = "tags" } = page;
  const tag = page.tag && counterpartTerm(catalog, page, page.tag, locale);
  if (page.tag && !tag) return untranslated;
  const number = Math.min(page.page, catalog.pageCount(collection, locale, tag, taxonomy));
  return { href: catalog.listHref(collection, { locale, tag, taxonomy, page: number }), translated: true };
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

/** A list's first page in each locale. Terms with different names count only if each of them leads to all the others. */
function listVersions(catalog: Catalog, page: ListPage): Alternate[] {
  const { collection, taxonomy } = page;
  const { locales } = catalog.index.site;
  const termsFrom = (locale: string, term: string) =>
    locales.map((other) => counterpartTerm(catalog, { ...page, locale }, term, other));
  const terms = page.tag ? termsFrom(page.locale, page.tag) : [];
  const isRenamed = terms.some((term) => term && term !== page.tag);
  const leadsToSameTerms = (term: string | undefined, at: number) =>
    !term || String(termsFrom(locales[at] ?? "", term)) === String(terms);
  const isMutual = isRenamed && terms.every(leadsToSameTerms);
  return locales.flatMap((locale, at) => {
    const tag = (isMutual && terms[at]) || page.tag;
    const exists = catalog.pageCount(collection, locale, tag, taxonomy) > 0;
    return exists ? { locale, href: catalog.listHref(collection, { locale, tag, taxonomy }) } : [];
  });
}

/** A taxonomy's index that has no term. It is served, since a site's header may link to it, but not offered to crawlers. */
export const isEmptyIndex = (catalog: Catalog, page: CatalogPage): boolean =>
  page.kind === "terms" && catalog.terms(page.collection, page.locale, page.taxonomy).size === 0;

/** Every page in the result gives this same result, which is what makes hreflang reciprocal. */
export function alternatesOf(catalog: Catalog, page: AnyPage): Alternate[] {
  const { site } = catalog.index;
  let alternates: Alternate[];
  if (Array.isArray(page)) {
    alternates = site.locales.flatMap((locale) => page.find((version) => version.locale === locale) ?? []);
  } else if (page.kind === "terms") {
    const filled = languagesOf(catalog, page).filter(({ locale }) => !isEmptyIndex(catalog, { ...page, locale }));
    alternates = isEmptyIndex(catalog, page) ? [] : filled;
  } else if (page.kind === "post") {
    const posts = isIndexed(page.post) ? catalog.translations(page.collection, page.post.translationKey) : [];
    alternates = site.locales.flatMap((locale) => posts.filter((post) => post.locale === locale && isIndexed(post)));
  } else {
    // Later pages hold different posts in each language.
    alternates = page.page === 1 ? listVersions(catalog, page) : [];
  }
  const fallback = alternates.find(({ locale }) => locale === site.defaultLocale) ?? alternates[0];
  if (!fallback || alternates.length < 2) return [];
  return [
    ...withSearchCodes(alternates.map(({ locale, href }) => ({ locale, href }))),
    { locale: "x-default", href: fallback.href },
  ];
}
