import { localeToDirection, type Direction } from "../i18n/locales.js";
import { isFallback } from "./catalog.js";
import { alternatesOf, languagesOf, type Alternate, type Language } from "./languages.js";
import type { SocialImage } from "./model.js";
import { loadCatalog, store } from "./store.js";
import { pathnameToLocale } from "./urls.js";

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

/** `findVersions` is asked for a page that is not the content's. */
export async function describePage(
  pathname: string,
  isNotFound: boolean,
  findVersions: () => Promise<Alternate[]>,
): Promise<Page> {
  const catalog = await loadCatalog();
  const { site, locales, preview, feeds } = catalog.index;
  const locale = pathnameToLocale(site, pathname);
  const page = isNotFound ? undefined : catalog.pageAt(pathname);
  const versions = page || isNotFound ? [] : await findVersions();

  const href = (page ?? versions.find((version) => version.locale === locale))?.href ?? pathname;
  const metadata: PageMetadata = {
    canonical: isNotFound ? undefined : href,
    alternates: alternatesOf(catalog, page ?? versions),
    noindex: preview || isNotFound,
    feeds,
  };
  if (page?.kind === "list" && page.tag) metadata.title = catalog.tagName(locale, page.tag);
  if (page?.kind === "post") {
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
    languages: languagesOf(catalog, page ?? versions),
    metadata,
  };
}
