/** Where a path from the site's root leads: to a file in `public/`, a post, one of the site's own routes, or nowhere. */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { routeBelowLocale, routeToShape } from "../../content/routes.js";
import { decodePath, splitUrl } from "../../content/urls.js";
import { isFile } from "../../files/files.js";
import { refusalToFinding, unlessRefused, type Complaint } from "../../problems/problems.js";
import type { LinkContext, Referrer } from "./context.js";
import { checkLetterCase } from "./local-files.js";
import { findInOwnLocale, findRespelledPage, findRootedPage, type Target } from "./post-links.js";
import { targetToUrl } from "./reachable.js";

// The files that the build writes beside the pages, such as `/sitemap.xml`, `/fr/rss.xml` and `/robots.txt`.
const OWN_FILE = /^\/(?:(?:[\w-]+\/)?(?:rss\.xml|atom\.xml|feed\.json|sitemap\.xml)|robots\.txt)$/;

function isInPublic(context: LinkContext, from: Referrer, path: string): boolean {
  const file = join(context.project.root, "public", decodePath(path));
  if (!existsSync(dirname(file))) return false;
  const found = [file, join(file, "index.html"), `${file}.html`].find(isFile);
  const warning = found && checkLetterCase(context.indexed, from.source, found);
  if (warning) from.warn(warning);
  return found !== undefined;
}

/** A feed, the sitemap or a file in `public/` gets the base path, so that a preview under a sub-path finds it. */
export function publicUrl(context: LinkContext, from: Referrer, url: string): string | undefined {
  const { path } = splitUrl(url);
  const { base } = context.indexed.catalog.index.site;
  const hasBase = base !== "/" && path.startsWith(base);
  if (isInPublic(context, from, path) || (!hasBase && OWN_FILE.test(path))) return base + url.slice(1);
  const belowBase = path.slice(base.length - 1);
  return hasBase && (OWN_FILE.test(belowBase) || isInPublic(context, from, belowBase)) ? url : undefined;
}

/** `maybe` is for a route with parameters, whose pages are known only once it has been built. */
function routesAnswer({ indexed, sources }: LinkContext, pathname: string): "yes" | "maybe" | "no" {
  if (!sources.routeFiles) return "maybe";
  const { collections } = indexed.catalog.index;
  const match = indexed.findRoute(pathname);
  if (!match) return "no";
  if (!match.spelling.includes("[")) return "yes";
  // The catalog knows every page of these routes, and has been asked already.
  const listShapes = Object.values(collections).flatMap(({ posts, list, taxonomies }) => [
    `${posts}/[]`,
    `${list}/page/[]`,
    ...Object.values(taxonomies).flatMap(({ route }) => [`${route}/[]`, `${route}/[]/page/[]`]),
  ]);
  return match.locale && listShapes.includes(routeToShape(routeBelowLocale(match.route) ?? "")) ? "no" : "maybe";
}

/** A page of the site's own gets the base path too. Anything else stays as it is, since another app may answer it. */
export function ownPageUrl(context: LinkContext, from: Referrer, url: string): string {
  const { project, indexed } = context;
  const { path } = splitUrl(url);
  const { base } = indexed.catalog.index.site;
  const isProxied = Object.keys(project.options.proxy ?? {}).some((prefix) => `${path}/`.startsWith(`${prefix}/`));
  if (isProxied || path === "/" || path === base) return url;

  const hasBase = path.startsWith(base);
  const answer = routesAnswer(context, hasBase ? path : base + path.slice(1));
  if (answer === "yes") return hasBase ? url : base + url.slice(1);
  const warning: Complaint = {
    code: "unanswered-path",
    message: `Nothing in this site answers ${decodePath(path)}.`,
    fix: "Correct the path, or put the file in public/. For another app on the same host, write its full URL.",
  };
  if (answer === "no") from.warn(warning);
  else from.warnIfUnwritten(path, warning);
  return url;
}

function findAnyPage(context: LinkContext, from: Referrer, path: string): Target | undefined {
  const page = unlessRefused(() => findRootedPage(context, path)) ?? findRespelledPage(context, from, path);
  if (page) return page;
  return routesAnswer(context, path) === "yes" ? { href: path } : findInOwnLocale(context, from, path);
}

/** Under the base `/docs/`, the path `/docs/oven/` is taken to hold the base. If that finds nothing, it may mean `/docs/docs/oven/`. */
function findBelowBase(context: LinkContext, from: Referrer, path: string): Target | undefined {
  const { base } = context.indexed.catalog.index.site;
  if (base === "/" || !path.startsWith(base) || findAnyPage(context, from, path)) return undefined;
  return findAnyPage(context, from, base + path.slice(1));
}

export async function resolveRootPath(context: LinkContext, from: Referrer, url: string): Promise<string> {
  const { path } = splitUrl(url);
  const inPublic = publicUrl(context, from, url);
  if (inPublic) return inPublic;
  const belowBase = findBelowBase(context, from, path);
  const page = belowBase ? undefined : findRootedPage(context, path);
  if (page) return targetToUrl(context, from, page, url);
  const isAppsOwn = () => routesAnswer(context, context.indexed.catalog.index.site.base + path.slice(1)) !== "no";
  const respelled =
    belowBase ??
    findRespelledPage(context, from, path) ??
    (isAppsOwn() ? undefined : findInOwnLocale(context, from, path));
  if (!respelled) return ownPageUrl(context, from, url);
  return targetToUrl(context, from, respelled, url).catch((error: unknown) => {
    from.warn(refusalToFinding(error));
    return url;
  });
}
