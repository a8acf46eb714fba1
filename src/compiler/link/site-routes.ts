/** Whether any route of the site could answer a path, judged from the names of its files. */
import { readdirSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { Catalog } from "../../content/catalog.js";
import { pathnameToKey, pathnameToRoute } from "../../content/urls.js";
import { toPosix } from "../files.js";
import type { Project } from "../project/project.js";
import { readViteConfigText } from "../project/vite-config-text.js";

/** `maybe` is for a route with parameters, whose pages are known only once it has been built. */
export type Answer = "yes" | "maybe" | "no";

// `index.tsx`, and its spellings for other layouts: `index!.tsx` and `index@narrow.mdx`.
const INDEX_FILE = /(?:^|\/)index(?:!|@[^/]+)?\.(?:[jt]sx?|mdx?)$/;
// `(group)` and `__group` are folders that add nothing to a URL.
const PATHLESS = /^(?:\(.*\)|__.*)$/;

/** As in `/[locale]/tags/[tag]`. Undefined if the routes are not where the config's text says. */
export function readRoutes({ root }: Project): string[] | undefined {
  const given = /\broutesDir\s*:\s*["'`]([^"'`]+)/.exec(readViteConfigText(root))?.[1];
  const dir = resolve(root, given ?? "src/routes");
  if (!statSync(dir, { throwIfNoEntry: false })?.isDirectory()) return undefined;
  const files = readdirSync(dir, { recursive: true, encoding: "utf8" }).map(toPosix);
  const toRoute = (file: string) => {
    const folders = file.split("/").slice(0, -1);
    return folders.flatMap((name) => (PATHLESS.test(name) ? [] : `/${name}`)).join("");
  };
  return files.filter((file) => INDEX_FILE.test(file)).map(toRoute);
}

function matches(route: string, path: string): boolean {
  const pattern = route
    .replace(/[.*+?^${}()|\\]/g, "\\$&")
    .replace(/\/\[(?:\\\.){3}[^\]]*\]/g, "(?:/.*)?")
    .replace(/\[[^\]]*\]/g, "[^/]+");
  return new RegExp(`^${pattern}$`).test(path);
}

/** The catalog knows every page of these routes, so they answer no path that it lacks. */
function isCatalogRoute({ index }: Catalog, route: string): boolean {
  const shape = route.replace(/\[[^\]]+\]/g, "[]");
  return Object.values(index.collections).some(({ list, tags }) =>
    [`${list}/page/[]`, `${tags}/[]`, `${tags}/[]/page/[]`].includes(shape),
  );
}

/** `pathname` starts with the base path, and is no page of the catalog. */
export function routesAnswer(routes: string[], catalog: Catalog, pathname: string): Answer {
  const { site } = catalog.index;
  const belowBase = pathnameToKey(pathname.slice(site.base.length - 1));
  const belowLocale = pathnameToRoute(site, pathname);
  const matching = routes.flatMap((route) => {
    if (!route.startsWith("/[locale]")) return matches(route, belowBase) ? route : [];
    const rest = route.slice("/[locale]".length);
    return belowLocale !== undefined && matches(rest, belowLocale) && !isCatalogRoute(catalog, rest) ? rest : [];
  });
  if (matching.length === 0) return "no";
  return matching.some((route) => !route.includes("[")) ? "yes" : "maybe";
}
