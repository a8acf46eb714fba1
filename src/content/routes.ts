/** Which of an app's routes answers a URL. A route is its folders, as in `/[locale]/blog/[...slug]`, and `` for the root. */
import type { Site } from "./model.js";
import { escapePattern } from "./patterns.js";
import { hasLocalePrefix, pathnameToKey, routeToSegments } from "./urls.js";

const LOCALE_FOLDER = "/[locale]";
// Captures the name in `[tag]` or `[...slug]`.
const PARAMETER = /\[(?:\.\.\.)?([^\]]*)\]/g;
// Captures a whole parameter. A rest parameter takes the slash before it, as in `/[...slug]`, since both may be absent.
const WHOLE_PARAMETER = /(\/?\[\.\.\.[^\]]*\]|\[[^\]]*\])/;

/** `/[locale]/blog` → `/blog`. Undefined for a route that is not under `[locale]`. */
export function routeBelowLocale(route: string): string | undefined {
  return `${route}/`.startsWith(`${LOCALE_FOLDER}/`) ? route.slice(LOCALE_FOLDER.length) : undefined;
}

/** `/[user]` and `/[...all]`, which would compete with `[locale]` for the first segment. */
export const startsWithParameter = (route: string): boolean =>
  route.startsWith("/[") && routeBelowLocale(route) === undefined;

/** Whether Qwik City's own matching, by folders alone, could give a URL to the wrong route. */
export function needsSpelling(site: Site, routes: string[]): boolean {
  const hasTranslatedSegments = Object.values(site.translatedSegments).some((it) => Object.keys(it).length > 0);
  const isRespelled = hasTranslatedSegments || Boolean(site.lowerCaseLocales);
  return !site.prefixDefaultLocale || isRespelled || site.localeRoutesOnly || routes.some(startsWithParameter);
}

export interface SpelledRoute {
  route: string;
  /** The route as URLs spell it: `/pt-BR/artigos/[...slug]`. */
  spelling: string;
  /** Set for a route under `[locale]`, which has one spelling for each. */
  locale?: string;
}

export function spellRoute(site: Site, locale: string, route: string): string {
  const segments = routeToSegments(site, locale, routeBelowLocale(route) ?? "");
  return segments.map((segment) => `/${segment}`).join("");
}

/** In the order in which they are tried: the app's fixed routes, each locale's, and then the app's open ones. */
export function spellRoutes(site: Site, routes: string[]): SpelledRoute[] {
  const localized = routes.filter((route) => routeBelowLocale(route) !== undefined);
  const others = routes.filter((route) => !localized.includes(route)).map((route) => ({ route, spelling: route }));
  // An unprefixed `/[...slug]` would match every other locale's pages, so it goes after them.
  const locales = [...site.locales].sort((a, b) => Number(hasLocalePrefix(site, b)) - Number(hasLocalePrefix(site, a)));
  return [
    ...others.filter(({ route }) => !startsWithParameter(route)),
    ...locales.flatMap((locale) =>
      localized.map((route) => ({ route, locale, spelling: spellRoute(site, locale, route) })),
    ),
    ...others.filter(({ route }) => startsWithParameter(route)),
  ];
}

/** `/a/[b]/[...c]` → `^/a/([^/]+)(?:/(.*))?$` */
function toPattern(spelling: string): RegExp {
  const pieces = spelling.split(WHOLE_PARAMETER).map((piece) => {
    if (piece.includes("[...")) return piece.startsWith("/") ? "(?:/(.*))?" : "(.*)";
    return piece.startsWith("[") ? "([^/]+)" : escapePattern(piece.normalize("NFC"));
  });
  return new RegExp(`^${pieces.join("")}$`, "s");
}

export interface RouteMatch extends SpelledRoute {
  params: Record<string, string>;
}

export type RouteFinder = (pathname: string) => RouteMatch | undefined;

/** `routes` are in Qwik City's order. Pathnames start with the base path. */
export function createRouteFinder(site: Site, routes: string[]): RouteFinder {
  const table = spellRoutes(site, routes).map((spelled) => ({ spelled, pattern: toPattern(spelled.spelling) }));
  return (pathname) => {
    const path = pathnameToKey(pathname.slice(site.base.length - 1));
    const found = table.find(({ pattern }) => pattern.test(path));
    if (!found) return undefined;
    const [, ...values] = found.pattern.exec(path) ?? [];
    const names = Array.from(found.spelled.spelling.matchAll(PARAMETER), ([, name = ""]) => name);
    return { ...found.spelled, params: Object.fromEntries(names.map((name, at) => [name, values[at] ?? ""])) };
  };
}

/** `/en/[...page]` with no page → `/en` */
export function fillRoute(route: string, params: Record<string, string | undefined>): string {
  const filled = route.replace(PARAMETER, (_, name: string) => params[name] ?? "");
  return filled.replace(/\/{2,}/g, "/").replace(/\/$/, "");
}

/** `/tags/[tag]` → `/tags/[]`: equal whatever the parameters are named. */
export const routeToShape = (route: string): string => route.replace(PARAMETER, "[]");
