/** The published files that depend on which routes and public files the app has. */
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Compiler } from "../compiler/compiler.js";
import type { Site } from "../content/model.js";
import { createRouteFinder } from "../content/routes.js";
import { textOrEmpty } from "../files/files.js";
import { count } from "../files/report.js";
import { renderHeaderRules, renderRedirectRules } from "../publish/host-rules.js";
import { routeNameToRoute } from "../routing/route-table.js";
import { crawlerFiles, fileHostRedirects, redirectFiles, type Files } from "./published-files.js";
import { findWrittenPages, type Written } from "./written-pages.js";

/** What Vite knows of the app. */
export interface App {
  /** Qwik City's names for all of its routes, in the order in which they are matched, and for those that are pages. */
  routeNames: string[];
  pageNames: string[];
  /** From the project's root. */
  publicDir: string;
}

export const toRoutes = (site: Site, names: string[]): string[] => names.map((name) => routeNameToRoute(site, name));

const inPublic = ({ project }: Compiler, app: App, path = "") => resolve(project.root, app.publicDir, path);

/** A file in `public/`, or a route such as `routes/sitemap.xml/`, is the app's own and wins over ours. */
export function withoutAppsOwn(compiler: Compiler, app: App, files: Files): Files {
  const { site } = compiler.indexed.catalog.index;
  const find = createRouteFinder(site, toRoutes(site, app.routeNames));
  // A route with a parameter, such as `[...slug]`, may match the path without being meant for it.
  const hasFixedRoute = (path: string) => find(site.base + path)?.spelling.includes("[") === false;
  const isAppsOwn = (path: string) => hasFixedRoute(path) || existsSync(inPublic(compiler, app, path));
  return new Map([...files].filter(([path]) => !isAppsOwn(path)));
}

/** `written` is the site so far, if it has pages. A file host also needs pages in place of redirects. */
export function routeFiles(compiler: Compiler, app: App, host: "files" | "server", written?: Written): Files {
  const { catalog } = compiler.indexed;
  const { site } = catalog.index;
  const forCrawlers = crawlerFiles(catalog, toRoutes(site, app.pageNames), {
    written: written ? findWrittenPages(catalog, written, inPublic(compiler, app)) : [],
    rendersMore: host === "server",
  });
  return new Map([
    ...withoutAppsOwn(compiler, app, forCrawlers),
    ...(host === "files" ? redirectFiles(catalog, toRoutes(site, app.routeNames)) : []),
  ]);
}

/** `_redirects` and `_headers`, each with the rules of the app's own file of that name. */
export function hostFiles(compiler: Compiler, app: App): Files {
  const { host } = compiler.project.options;
  if (!host) return new Map();
  const { catalog } = compiler.indexed;
  const readOwn = (name: string) => textOrEmpty(inPublic(compiler, app, name));
  const { text, leftOut } = renderRedirectRules(host, fileHostRedirects(catalog), readOwn("_redirects"));
  if (leftOut > 0)
    console.warn(`_redirects has no room for ${count(leftOut, "old URL")}. A page redirects each of those.`);
  // A file from `public/` keeps its name when it changes, so a folder that has any must not be cached for ever.
  const isHashed = (folder: string) => !existsSync(inPublic(compiler, app, folder));
  const hashedFolders = ["build", isHashed("assets") ? "assets" : "assets/content"].filter(isHashed);
  return new Map([
    ["_redirects", () => text],
    ["_headers", () => renderHeaderRules(host, catalog.index, hashedFolders, readOwn("_headers"))],
  ]);
}
