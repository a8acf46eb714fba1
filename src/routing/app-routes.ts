/** The app's routes as a server sees them, and the pathnames by which a request reaches them. */
import type { PageModule, RequestEvent } from "@builder.io/qwik-city";
import { SET_ASIDE, type Site } from "../content/model.js";
import { createRouteFinder, fillRoute, needsSpelling, type RouteFinder } from "../content/routes.js";
import { store } from "../content/store.js";
import { encodePath, fileHref, mendLocaleCase, pathnameToLocale, pathnameToRoute } from "../content/urls.js";
import { routeNameToRoute, writtenRoutes } from "./route-table.js";

interface AppRoutes {
  routes: string[];
  find: RouteFinder;
}

let known: AppRoutes | undefined;

export function appRoutes(site: Site): AppRoutes {
  // In development, routes and locales come and go.
  if (known && !store.development) return known;
  const names = store.development?.routeNames() ?? writtenRoutes.map(([name]) => name);
  const routes = names.map((name) => routeNameToRoute(site, name));
  return (known = { routes, find: createRouteFinder(site, routes) });
}

export async function loadRouteModule(site: Site, route: string): Promise<PageModule | undefined> {
  const isMeant = (name: string) => routeNameToRoute(site, name) === route;
  if (store.development) return (await store.development.loadModule(isMeant)) as PageModule | undefined;
  const [, loaders] = writtenRoutes.find(([name]) => isMeant(name)) ?? [];
  return (await loaders?.at(-1)?.()) as PageModule | undefined;
}

/**
 * `/PT-br/` → `/pt-BR/`. A route that answers the URL as it is written keeps it, unless it is a catch-all and a locale's
 * route answers too.
 */
export function findRightCase(site: Site, pathname: string): string | undefined {
  const mended = mendLocaleCase(site, pathname);
  if (!mended) return undefined;
  const { find } = appRoutes(site);
  const asWritten = find(pathname);
  if (!asWritten) return mended;
  const isCatchAll = asWritten.spelling.startsWith("/[");
  return isCatchAll && find(mended)?.locale ? mended : undefined;
}

/** The pathname by which the development server reaches a route, which it matches by its folders. */
function reachablePathname(site: Site, pathname: string): string {
  const { routes, find } = appRoutes(site);
  const match = store.development && needsSpelling(site, routes) && find(pathname);
  if (!match || !match.locale) return pathname;
  const path = encodePath(fillRoute(match.route, { ...match.params, locale: match.locale }));
  // A catch-all may have matched a translated route's untranslated spelling, which must not reach that route.
  const asFolders = { ...site, prefixDefaultLocale: true, translatedSegments: {}, lowerCaseLocales: false };
  const findByFolders = createRouteFinder(asFolders, routes);
  const isReached = findByFolders(site.base + path.slice(1))?.route === match.route;
  return site.base + SET_ASIDE + (isReached ? path : "");
}

/** Where the request must be sent in development, if it has not reached the route that a build would give it. */
export function reroutedForDevelopment(request: RequestEvent, site: Site): string | undefined {
  const isAside = needsSpelling(site, appRoutes(site).routes);
  store.development?.setLocaleRoutesAside(isAside);
  const pathname = reachablePathname(site, request.pathname);
  // The first request is matched before the routes are set aside.
  return isAside && (pathname !== request.pathname || request.params.locale !== undefined) ? pathname : undefined;
}

/** The site's `404.tsx`: the one under `[locale]` for a locale's URL, or else the root's. */
export function findNotFoundPage(site: Site, pathname: string): string | undefined {
  const { routes } = appRoutes(site);
  const isLocalized = routes.includes("/[locale]/404.html") && pathnameToRoute(site, pathname) !== undefined;
  if (isLocalized) return reachablePathname(site, fileHref(site, pathnameToLocale(site, pathname), "404.html"));
  return site.localeRoutesOnly ? undefined : `${site.base}404.html`;
}
