import { localeToDirection, type Direction } from "../i18n/locales.js";
import { isFallback } from "./catalog.js";
import { alternatesOf, languagesOf, type Alternate, type Language } from "./languages.js";
import type { SocialImage } from "./model.js";
import { loadCatalog, store } from "./store.js";
import { pageHref, pathnameToLocale, pathnameToRoute } from "./urls.js";

/** What a layout needs to know about the page within it, whether that is a post, a list or a page of your own. */
export interface Page {
  locale: string;
  dir: Direction;
  /** The site's title and description in this locale. */
  siteTitle: string;
  siteDescription: string;
  /** For `<LanguageSwitcher>`. */
  languages: Language[];
  /** For `pageHead`. Its shape is private. */
  metadata: unknown;
}

export interface PageMetadata {
  title?: string;
  description?: string;
  /** Absent on the 404 page. */
  canonical?: string;
  alternates: Alternate[];
  noindex: boolean;
  feeds: boolean;
  article?: { lang: string; createdAt?: string; updatedAt?: string; tags: string[]; image?: SocialImage };
}

export async function describePage(pathname: string, isNotFound: boolean): Promise<Page> {
  const catalog = await loadCatalog();
  const { site, locales, preview, feeds } = catalog.index;
  const locale = pathnameToLocale(site, pathname);
  const route = isNotFound ? undefined : pathnameToRoute(site, pathname);
  const page = route === undefined ? undefined : (catalog.pageAt(pathname) ?? route);

  const href = typeof page === "string" ? pageHref(site, locale, page) : (page?.href ?? pathname);
  const metadata: PageMetadata = {
    canonical: isNotFound ? undefined : href,
    alternates: page === undefined ? [] : alternatesOf(catalog, page),
    noindex: preview || isNotFound,
    feeds,
  };
  if (typeof page === "object" && page.kind === "list" && page.tag) metadata.title = catalog.tagName(locale, page.tag);
  if (typeof page === "object" && page.kind === "post") {
    const { post } = page;
    const { description, socialImage: image } = await store.record(post.id);
    const { lang, createdAt, updatedAt } = post;
    const tags = post.tags.map((tag) => catalog.tagName(locale, tag));
    const shown = catalog
      .translations(post.collection, post.translationKey)
      .find((it) => it.id === post.id && !isFallback(it));
    metadata.title = post.title;
    metadata.description = description;
    metadata.canonical = (shown ?? post).href;
    metadata.noindex ||= post.unlisted || post.status !== "published";
    metadata.article = { lang, createdAt, updatedAt, tags, image };
  }
  return {
    locale,
    dir: localeToDirection(locale),
    siteTitle: locales[locale]?.title ?? "",
    siteDescription: locales[locale]?.description ?? "",
    languages: languagesOf(catalog, page ?? ""),
    metadata,
  };
}
