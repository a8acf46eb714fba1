import type { RequestEvent, RequestHandler } from "@builder.io/qwik-city";
import type { Site } from "../content/model.js";
import { loadCatalog, store } from "../content/store.js";
import { homeHref, pathnameToKey, pathnameToLocale, pathnameToRoute } from "../content/urls.js";
import { chooseLocale, LOCALE_COOKIE } from "../i18n/negotiate.js";
import { appRoutes, findNotFoundPage, findRightCase, reroutedForDevelopment } from "./app-routes.js";
import { isPrerendering, latestRequest, resumeStandIn, standIn, wasAnswered } from "./qwik-city.js";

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
  const standInStatus = resumeStandIn(request, site);
  if (standInStatus === 404) return;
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
