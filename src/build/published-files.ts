/** The files that a site has beside its pages, each by its path below the base. */
import type { Assets } from "../compiler/assets.js";
import { isAnnounced, type Catalog, type Redirect } from "../content/catalog.js";
import type { ContentStore, IndexedPost } from "../content/model.js";
import { createRouteFinder, routeBelowLocale } from "../content/routes.js";
import { decodePath, fileHref, pathnameToPageFile } from "../content/urls.js";
import { digest } from "../files/files.js";
import { FEED_FILES } from "../publish/feed-files.js";
import type { FeedSource } from "../publish/feeds.js";
import { renderRobots, renderSitemaps, type OwnPages } from "../publish/sitemap.js";
import { renderRedirect, renderRoot } from "../publish/static-pages.js";
import { buildSearchIndex } from "../search/build-index.js";
import { manifestPath } from "../search/index-format.js";
import { publishStemmer } from "./stemmers.js";

export type Files = Map<string, () => string | Uint8Array | Promise<string | Uint8Array>>;

/** Each locale's feeds, and those of each term whose taxonomy asks for them. Their posts are gathered on demand. */
export function* feedSources(catalog: Catalog, limit: number): Generator<FeedSource> {
  const { site, posts, collections } = catalog.index;
  const toShown = (newestFirst: IndexedPost[]) => newestFirst.filter(isAnnounced).slice(0, limit);
  for (const locale of site.locales) {
    const findPosts = () => toShown(posts.filter((it) => it.locale === locale && collections[it.collection]?.feeds));
    yield { locale, folder: fileHref(site, locale, ""), findPosts };
  }
  const hasTermFeeds = Object.values(collections).some(({ taxonomies }) =>
    Object.values(taxonomies).some((it) => it.feeds),
  );
  for (const page of hasTermFeeds ? catalog.pages() : []) {
    if (page.kind !== "list" || !page.tag || page.page > 1) continue;
    const { collection, locale, tag, taxonomy = "tags" } = page;
    if (!collections[collection]?.taxonomies[taxonomy]?.feeds) continue;
    const tagged = catalog.terms(collection, locale, taxonomy).get(tag) ?? [];
    const findPosts = () => toShown(tagged.toSorted((a, b) => b.createdTime - a.createdTime));
    const term = catalog.termLink(collection, { locale, tag, taxonomy });
    yield { locale, folder: catalog.termFeedFolder(page), term, findPosts };
  }
}

export function feedFiles(catalog: Catalog, store: ContentStore, limit: number | false): Files {
  const files: Files = new Map();
  if (limit === false) return files;
  for (const source of feedSources(catalog, limit)) {
    const render = async () => (await import("../publish/feeds.js")).renderFeeds(catalog, store, source);
    let feeds: ReturnType<typeof render> | undefined;
    const renderOnce = () => (feeds ??= render());
    const folder = decodePath(source.folder.slice(catalog.index.site.base.length));
    for (const { name } of FEED_FILES) files.set(folder + name, async () => (await renderOnce())[name]);
  }
  return files;
}

/** Making a locale's manifest adds the rest of its index to `assets`. */
export function searchFiles(catalog: Catalog, store: ContentStore, assets: Assets): Files {
  const publish = (json: string) => assets.add(`${digest(json)}.json`, () => Buffer.from(json));
  const make = (locale: string) => async () => {
    const stemming = await publishStemmer(locale, assets);
    return JSON.stringify(await buildSearchIndex(catalog, store, locale, publish, stemming));
  };
  return new Map(catalog.index.site.locales.map((locale) => [manifestPath(locale), make(locale)]));
}

/** `routes` are those of Qwik City's pages. */
export function crawlerFiles(catalog: Catalog, routes: string[], ownPages: OwnPages): Files {
  const { site, preview } = catalog.index;
  const localized = routes.flatMap((route) => routeBelowLocale(route) ?? []);
  const files: Files = new Map([["robots.txt", () => renderRobots(site, preview)]]);
  for (const [name, xml] of renderSitemaps(catalog, localized, ownPages)) files.set(name, () => xml);
  return files;
}

/** With no trailing slashes, the file `a.html` is the page `a` itself, and a redirect from it would never end. */
export function fileHostRedirects(catalog: Catalog): Redirect[] {
  const isPagesOwn = ({ from }: Redirect) => catalog.pageAt(from.replace(/\.html$/, ""));
  return [...catalog.redirects()].filter((redirect) => catalog.index.site.trailingSlash || !isPagesOwn(redirect));
}

/** For a plain file host, which cannot redirect. The root page gives way to a route of the user's own. */
export function redirectFiles(catalog: Catalog, routes: string[]): Files {
  const { index } = catalog;
  const { site } = index;
  const files: Files = new Map();
  const rootRoute = createRouteFinder(site, routes)(site.base)?.route;
  const hasOwnRoot = rootRoute === "" || (site.localeRoutesOnly && rootRoute !== undefined);
  if (site.prefixDefaultLocale && !hasOwnRoot) files.set("index.html", () => renderRoot(index));
  for (const redirect of fileHostRedirects(catalog))
    files.set(pathnameToPageFile(site.base, redirect.from), () => renderRedirect(site, redirect));
  return files;
}
