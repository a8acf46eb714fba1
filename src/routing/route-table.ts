/** Gives `[locale]` routes their other spellings: an unprefixed default locale, and translated segments. */
import type { RouteData, StaticGenerateHandler } from "@builder.io/qwik-city";
import type { Site } from "../content/model.js";
import { encodePath, hasLocalePrefix, routeToSegments } from "../content/urls.js";

type ModuleLoader = RouteData[1][number];

export function hasOwnSpelling(site: Site, locale: string): boolean {
  return !hasLocalePrefix(site, locale) || Object.keys(site.translatedSegments[locale] ?? {}).length > 0;
}

/** `base/[locale]/blog/[...slug]/` → `/blog/[...slug]`. Undefined for a route that is not under `[locale]`. */
export function routeNameToRoute(site: Site, routeName: string): string | undefined {
  const prefix = `${site.base.slice(1)}[locale]`;
  return routeName.startsWith(prefix) ? routeName.slice(prefix.length).replace(/\/$/, "") : undefined;
}

export const isRootRoute = (site: Site, routeName: string): boolean =>
  routeName === "/" || `/${routeName}` === site.base;

/** Keeps static generation from rendering one locale's pages under another's spelling. */
function onlyFor(load: ModuleLoader, wanted: (locale?: string) => boolean): ModuleLoader {
  return async () => {
    const module = await load();
    const generate = (module as { onStaticGenerate?: StaticGenerateHandler }).onStaticGenerate;
    if (!generate) return module;
    const onStaticGenerate: StaticGenerateHandler = async (context) => ({
      params: (await generate(context)).params?.filter((params) => wanted(params.locale)),
    });
    return { ...module, onStaticGenerate };
  };
}

function spell(site: Site, locale: string, [name, loaders, ...rest]: RouteData): RouteData {
  const segments = routeToSegments(site, locale, routeNameToRoute(site, name) ?? "");
  const path = segments.map((segment) => (segment.includes("[") ? segment : encodePath(segment))).join("/");
  const pathname = site.base + path + (path && site.trailingSlash ? "/" : "");
  const own = loaders.map((load, at) => (at === loaders.length - 1 ? onlyFor(load, (it) => it === locale) : load));
  return (
    rest.length ? [pathname.slice(1) || "/", own, pathname, rest[1]] : [pathname.slice(1) || "/", own]
  ) as RouteData;
}

export function localizeRoutes(site: Site, routes: RouteData[]): RouteData[] {
  if (!site.locales.some((locale) => hasOwnSpelling(site, locale))) return routes;
  const isLocalized = ([name]: RouteData) => routeNameToRoute(site, name) !== undefined;
  const [localized, others] = [routes.filter(isLocalized), routes.filter((route) => !isLocalized(route))];
  const startsWithParameter = ([name]: RouteData) => name.startsWith("[", site.base.length - 1);
  // An unprefixed `/[...slug]` would match every other locale's pages, so it goes after them.
  const locales = [...site.locales].sort(
    (a, b) => Number(!hasLocalePrefix(site, a)) - Number(!hasLocalePrefix(site, b)),
  );
  return [
    ...others.filter(
      (route) => !startsWithParameter(route) && (site.prefixDefaultLocale || !isRootRoute(site, route[0])),
    ),
    ...locales.flatMap((locale) => localized.map((route) => spell(site, locale, route))),
    ...others.filter(startsWithParameter),
  ];
}
