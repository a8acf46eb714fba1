import type { RequestEvent, RequestHandler } from "@builder.io/qwik-city";
import { SET_ASIDE, type Site } from "../content/model.js";
import { createRouteFinder, fillRoute, needsSpelling } from "../content/routes.js";
import { loadCatalog, store } from "../content/store.js";
import {
  encodePath,
  fileHref,
  homeHref,
  mendLocaleCase,
  pathnameToKey,
  pathnameToLocale,
  pathnameToRoute,
} from "../content/urls.js";
import { chooseLocale, LOCALE_COOKIE } from "../i18n/negotiate.js";
import { appRoutes } from "./app-routes.js";
import {
  isPrerendering,
  latestRequest,
  preventSlashRedirect,
  restoreUrlAfterRewrite,
  wasAnswered,
} from "./qwik-city.js";

/** Set in the request's shared map while another route stands in for the URL. Holds the status to answer with. */
const STAND_IN = "qwik-collections.stand-in";

function standIn(request: RequestEvent, pathname: string, status: number) {
  request.sharedMap.set(STAND_IN, status);
  return request.rewrite(pathname);
}

function preferredLocale(request: RequestEvent, site: Site): string {
  const chosen = request.cookie.get(LOCALE_COOKIE)?.value ?? "";
  if (site.locales.includes(chosen)) return chosen;
  return chooseLocale(request.request.headers.get("accept-language") ?? "", site.locales, site.defaultLocale);
}

/** A static build has no reader to ask: there, the root page decides in the browser. */
function choosesLocale(request: RequestEvent, site: Site): boolean {
  const isRoot = pathnameToKey(request.pathname) === pathnameToKey(site.base);
  return isRoot && site.prefixDefaultLocale && !isPrerendering(request);
}

function toPreferredLocale(request: RequestEvent, site: Site) {
  request.headers.set("Vary", "Accept-Language, Cookie");
  return request.redirect(302, homeHref(site, preferredLocale(request, site)) + request.url.search);
}

function isNotFoundError(error: unknown): boolean {
  return error instanceof Error && "status" in error && error.status === 404;
}

/**
 * `/PT-br/` → `/pt-BR/`. A route that answers the URL as it is written keeps it, unless it is a catch-all and a locale's
 * route answers too.
 */
function findRightCase(site: Site, pathname: string): string | undefined {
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
function reroutedForDevelopment(request: RequestEvent, site: Site): string | undefined {
  const isAside = needsSpelling(site, appRoutes(site).routes);
  store.development?.setLocaleRoutesAside(isAside);
  const pathname = reachablePathname(site, request.pathname);
  // The first request is matched before the routes are set aside.
  return isAside && (pathname !== request.pathname || request.params.locale !== undefined) ? pathname : undefined;
}

/** The site's `404.tsx`: the one under `[locale]` for a locale's URL, or else the root's. */
function findNotFoundPage(site: Site, pathname: string): string | undefined {
  const { routes } = appRoutes(site);
  const isLocalized = routes.includes("/[locale]/404.html") && pathnameToRoute(site, pathname) !== undefined;
  if (isLocalized) return reachablePathname(site, fileHref(site, pathnameToLocale(site, pathname), "404.html"));
  return site.localeRoutesOnly ? undefined : `${site.base}404.html`;
}

/**
 * Sets each request's locale, sends `/` to the reader's language, redirects aliases, and answers unknown locales and
 * missing posts with the site's `404.tsx`.
 *
 * @example
 * // src/routes/plugin@collections.ts
 * export { localeMiddleware as onRequest } from "qwik-collections";
 */
export const localeMiddleware: RequestHandler = async (request) => {
  latestRequest.value = request;
  const catalog = await loadCatalog();
  const { site } = catalog.index;
  const standInStatus = request.sharedMap.get(STAND_IN) as number | undefined;
  if (standInStatus) {
    restoreUrlAfterRewrite(request);
    request.status(standInStatus);
    if (standInStatus === 404) return preventSlashRedirect(request, site);
  }
  const isRead = request.method === "GET" || request.method === "HEAD";
  const movedTo =
    isRead && !standInStatus && (catalog.aliasTarget(request.pathname) ?? findRightCase(site, request.pathname));
  if (movedTo) throw request.redirect(301, movedTo + request.url.search);
  const rerouted = store.development && !standInStatus && reroutedForDevelopment(request, site);
  if (rerouted) throw standIn(request, rerouted, 200);

  const match = appRoutes(site).find(request.pathname);
  const isRoot = isRead && choosesLocale(request, site);
  if (site.localeRoutesOnly && !match?.locale) {
    if (isRoot && !match) throw toPreferredLocale(request, site);
    return;
  }
  const locale = request.locale(pathnameToLocale(site, request.pathname));
  // The site's own root page comes first, but a catch-all route is no such page.
  if (isRoot && match?.route) throw toPreferredLocale(request, site);
  const notFound = () => {
    const page = findNotFoundPage(site, request.pathname);
    return page ? standIn(request, page, 404) : request.error(404, "Not found");
  };
  const isInLocale = pathnameToRoute(site, request.pathname) !== undefined;
  if (request.params.locale !== undefined && !isInLocale) throw notFound();
  if (isInLocale) Object.assign(request.params, { locale });

  try {
    await request.next();
  } catch (error) {
    throw isNotFoundError(error) && isRead && !request.headersSent ? notFound() : error;
  }
  if (wasAnswered(request)) return;
  if (isRoot) throw toPreferredLocale(request, site);
  const wantsPage = isRead && request.request.headers.get("accept")?.includes("text/html");
  if (wantsPage) throw notFound();
};
