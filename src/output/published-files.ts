/** The files that a site has beside its pages, each by its path below the base. */
import type { Assets } from "../compiler/assets.js";
import { digest } from "../compiler/files.js";
import type { Catalog } from "../content/catalog.js";
import type { ContentStore } from "../content/model.js";
import { createRouteFinder, routeBelowLocale } from "../content/routes.js";
import { decodePath, fileHref } from "../content/urls.js";
import { FEED_FILES } from "../publish/feed-files.js";
import { renderRobots, renderSitemaps, type OwnPages } from "../publish/sitemap.js";
import { renderRedirect, renderRoot } from "../publish/static-pages.js";
import { buildSearchIndex } from "../search/build-index.js";
import { manifestPath } from "../search/index-format.js";

export type Files = Map<string, () => string | Uint8Array | Promise<string | Uint8Array>>;

/** `/base/en/%E5%87%A7/` → `en/凧/index.html` */
export function pathnameToPageFile(base: string, pathname: string): string {
  const path = decodePath(pathname.slice(base.length));
  return path.endsWith(".html") ? path : `${path.replace(/[^/]$/, "$&/")}index.html`;
}

export function feedFiles(catalog: Catalog, store: ContentStore, limit: number | false): Files {
  const { site } = catalog.index;
  const files: Files = new Map();
  if (limit === false) return files;
  for (const locale of site.locales) {
    const render = async () => (await import("../publish/feeds.js")).renderFeeds(catalog, store, locale, limit);
    let feeds: ReturnType<typeof render> | undefined;
    for (const { name } of FEED_FILES)
      files.set(fileHref(site, locale, name).slice(site.base.length), async () => (await (feeds ??= render()))[name]);
  }
  return files;
}

/** Making a locale's manifest adds the rest of its index to `assets`. */
export function searchFiles(catalog: Catalog, store: ContentStore, assets: Assets): Files {
  const publish = (json: string) => assets.add(`${digest(json)}.json`, () => Buffer.from(json));
  const make = (locale: string) => async () => JSON.stringify(await buildSearchIndex(catalog, store, locale, publish));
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

/** For a plain file host, which cannot redirect. The root page gives way to a route of the user's own. */
export function redirectFiles(catalog: Catalog, routes: string[]): Files {
  const { index } = catalog;
  const { site } = index;
  const files: Files = new Map();
  const rootRoute = createRouteFinder(site, routes)(site.base)?.route;
  const hasOwnRoot = rootRoute === "" || (site.localeRoutesOnly && rootRoute !== undefined);
  if (site.prefixDefaultLocale && !hasOwnRoot) files.set("index.html", () => renderRoot(index));
  for (const redirect of catalog.redirects())
    files.set(pathnameToPageFile(site.base, redirect.from), () => renderRedirect(site, redirect));
  return files;
}
