import type { RequestEvent, RequestHandler } from "@builder.io/qwik-city";
import type { Site } from "../content/model.js";
import { loadCatalog, store } from "../content/store.js";
import { pageHref, pathnameToKey, pathnameToLocale, pathnameToRoute } from "../content/urls.js";
import { acceptLanguageToTags, LOCALE_COOKIE, negotiateLocale } from "../i18n/negotiate.js";
import { routeForDevelopment } from "./development-routes.js";

/** Set in the request's shared map while another route stands in for the URL. Holds the status to answer with. */
const STAND_IN = "qwik-collections.stand-in";

function standIn(request: RequestEvent, pathname: string, status: number) {
  request.sharedMap.set(STAND_IN, status);
  return request.rewrite(pathname);
}

/** Qwik City would first redirect a missing `/favicon.ico` to `/favicon.ico/`. */
function preventSlashRedirect({ url, originalUrl }: RequestEvent, site: Site): void {
  if (url.pathname.endsWith(".html")) return;
  url.pathname = originalUrl.pathname = url.pathname.replace(/\/*$/, site.trailingSlash ? "/" : "");
}

function preferredLocale(request: RequestEvent, site: Site): string {
  const chosen = request.cookie.get(LOCALE_COOKIE)?.value ?? "";
  const accepted = acceptLanguageToTags(request.request.headers.get("accept-language") ?? "");
  return site.locales.includes(chosen) ? chosen : (negotiateLocale(accepted, site.locales) ?? site.defaultLocale);
}

/** A static build has no reader to ask: there, the root page decides in the browser. */
function choosesLocale(request: RequestEvent, site: Site): boolean {
  const isStatic = (request.platform as { static?: boolean }).static;
  return site.prefixDefaultLocale && !isStatic && pathnameToKey(request.pathname) === pathnameToKey(site.base);
}

function toPreferredLocale(request: RequestEvent, site: Site) {
  request.headers.set("Vary", "Accept-Language, Cookie");
  return request.redirect(302, pageHref(site, preferredLocale(request, site)) + request.url.search);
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
  const catalog = await loadCatalog();
  const { site } = catalog.index;
  const standInStatus = request.sharedMap.get(STAND_IN) as number | undefined;
  if (standInStatus) {
    // The route is loaded, so the page can have its true URL back.
    request.url.pathname = request.originalUrl.pathname;
    request.sharedMap.delete("@rewrite");
    request.status(standInStatus);
    if (standInStatus === 404) return preventSlashRedirect(request, site);
  }
  const locale = request.locale(pathnameToLocale(site, request.pathname));
  const isRead = request.method === "GET" || request.method === "HEAD";
  const notFound = () => standIn(request, `${site.base}404.html`, 404);
  const movedTo = isRead && !standInStatus && catalog.aliasTarget(request.pathname);
  if (movedTo) throw request.redirect(301, movedTo + request.url.search);
  const isRoot = isRead && choosesLocale(request, site);
  // The site's own root page comes first, but a catch-all route is no such page.
  if (isRoot && Object.keys(request.params).length > 0) throw toPreferredLocale(request, site);

  // The development server matches routes by their folders and never reads the table that `localizeRoutes` rewrites.
  if (import.meta.env.DEV && !standInStatus) {
    const route = routeForDevelopment(site, store.routeNames?.() ?? [], request.pathname);
    if (route) throw standIn(request, route, 200);
    if (route === null) throw notFound();
  }
  if (request.params.locale !== undefined && pathnameToRoute(site, request.pathname) === undefined) throw notFound();
  if (pathnameToRoute(site, request.pathname) !== undefined) Object.assign(request.params, { locale });

  try {
    await request.next();
  } catch (error) {
    throw isNotFoundError(error) && isRead && !request.headersSent ? notFound() : error;
  }
  const wasAnswered = request.headersSent || request.exited || request.sharedMap.get("@routeName");
  if (!wasAnswered && isRoot) throw toPreferredLocale(request, site);
  if (!wasAnswered && isRead && request.request.headers.get("accept")?.includes("text/html")) throw notFound();
};
