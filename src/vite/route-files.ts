/** The published files that depend on which routes the site has. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { ResolvedConfig } from "vite";
import type { Catalog } from "../content/catalog.js";
import { createRouteFinder } from "../content/routes.js";
import { crawlerFiles, redirectFiles, type Files } from "../output/published-files.js";
import { findWrittenPages } from "../output/written-pages.js";
import { routeNameToRoute } from "../routing/route-table.js";
import { routeNames } from "./qwik-plugins.js";

const publicDirOf = (config: ResolvedConfig) => config.publicDir || join(config.root, "public");

export const routesOf = (config: ResolvedConfig, { index }: Catalog, kind?: "pages") =>
  routeNames(config, kind).map((name) => routeNameToRoute(index.site, name));

/** A file in `public/`, or a route such as `routes/sitemap.xml/`, is the app's own and wins over ours. */
export function withoutAppsOwn(config: ResolvedConfig, catalog: Catalog, files: Files): Files {
  const { site } = catalog.index;
  const find = createRouteFinder(site, routesOf(config, catalog));
  const hasRoute = (path: string) => find(site.base + path)?.spelling.includes("[") === false;
  return new Map([...files].filter(([path]) => !hasRoute(path) && !existsSync(join(publicDirOf(config), path))));
}

/** `siteDir` holds the pages that have been written, if any have. A file host also needs pages in place of redirects. */
export function routeFiles(
  config: ResolvedConfig,
  catalog: Catalog,
  host: "files" | "server",
  siteDir?: string,
): Files {
  const written = siteDir ? findWrittenPages(catalog, siteDir, publicDirOf(config)) : [];
  const forCrawlers = crawlerFiles(catalog, routesOf(config, catalog, "pages"), {
    written,
    rendersMore: host === "server",
  });
  return new Map([
    ...withoutAppsOwn(config, catalog, forCrawlers),
    ...(host === "files" ? redirectFiles(catalog, routesOf(config, catalog)) : []),
  ]);
}
