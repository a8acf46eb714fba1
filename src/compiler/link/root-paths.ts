/** Paths from the site's root that lead to no post: files in `public/`, the site's own routes, or nothing. */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { getOrMake } from "../../content/get-or-make.js";
import { createRouteFinder, routeBelowLocale, routeToShape, type RouteFinder } from "../../content/routes.js";
import { decodePath, splitUrl } from "../../content/urls.js";
import { isFile } from "../../files/files.js";
import type { Complaint } from "../../problems/problems.js";
import type { Indexed } from "../index/build-index.js";
import type { SourcePost } from "../read/source-post.js";
import type { LinkContext } from "./context.js";
import { checkLetterCase } from "./letter-case.js";

// The files that the build writes beside the pages, such as `/sitemap.xml`, `/fr/rss.xml` and `/robots.txt`.
const OWN_FILE = /^\/(?:(?:[\w-]+\/)?(?:rss\.xml|atom\.xml|feed\.json|sitemap\.xml)|robots\.txt)$/;

/** Takes what the author should know about a URL that is published all the same. */
export interface UrlNotes {
  warn(warning: Complaint): void;
  /** The warning holds only if a static build then writes nothing at `pathname`. */
  warnIfUnwritten(pathname: string, warning: Complaint): void;
}

function isInPublic(context: LinkContext, post: SourcePost, path: string, notes: UrlNotes): boolean {
  const file = join(context.project.root, "public", decodePath(path));
  if (!existsSync(dirname(file))) return false;
  const found = [file, join(file, "index.html"), `${file}.html`].find(isFile);
  const warning = found && checkLetterCase(context, post, found);
  if (warning) notes.warn(warning);
  return found !== undefined;
}

/** A feed, the sitemap or a file in `public/` gets the base path, so that a preview under a sub-path finds it. */
export function publicUrl(context: LinkContext, post: SourcePost, url: string, notes: UrlNotes): string | undefined {
  const { path } = splitUrl(url);
  const { base } = context.indexed.catalog.index.site;
  const hasBase = base !== "/" && path.startsWith(base);
  if (isInPublic(context, post, path, notes) || (!hasBase && OWN_FILE.test(path))) return base + url.slice(1);
  const belowBase = path.slice(base.length - 1);
  return hasBase && (OWN_FILE.test(belowBase) || isInPublic(context, post, belowBase, notes)) ? url : undefined;
}

const finders = new WeakMap<Indexed, RouteFinder>();

/** `maybe` is for a route with parameters, whose pages are known only once it has been built. */
export function routesAnswer({ indexed, sources }: LinkContext, pathname: string): "yes" | "maybe" | "no" {
  if (!sources.routeFiles) return "maybe";
  const { site, collections } = indexed.catalog.index;
  const { routeFiles } = sources;
  const listRoutes = () => routeFiles.map(({ route }) => route);
  const find = getOrMake(finders, indexed, () => createRouteFinder(site, listRoutes()));
  const match = find(pathname);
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
export function ownPageUrl(context: LinkContext, url: string, notes: UrlNotes): string {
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
  if (answer === "no") notes.warn(warning);
  else notes.warnIfUnwritten(path, warning);
  return url;
}
