import type { CollectionRoutes, Site } from "./model.js";

/** `2025/凧` → `2025/%E5%87%A7` */
export function encodePath(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}

/** Leaves a malformed escape as it is, since readers can type anything. */
export function decodePath(path: string): string {
  try {
    return path.includes("%") ? decodeURIComponent(path) : path;
  } catch {
    return path;
  }
}

/** `/a/%E5%87%A7/` → `/a/凧`: equal for every spelling of one pathname. */
export function pathnameToKey(pathname: string): string {
  return decodePath(pathname).normalize("NFC").replace(/\/$/, "");
}

/** `a.png?v=2#top` → `a.png`, `?v=2`, `#top` */
export function splitUrl(url: string): { path: string; query: string; hash: string } {
  const [, path = "", query = "", hash = ""] = /^([^?#]*)([^#]*)(.*)$/s.exec(url.trim()) ?? [];
  return { path, query, hash };
}

export function hasLocalePrefix(site: Site, locale: string): boolean {
  return site.prefixDefaultLocale || locale !== site.defaultLocale;
}

/** A locale as URLs spell it. */
export const localeToSegment = (site: Site, locale: string): string =>
  site.lowerCaseLocales ? locale.toLowerCase() : locale;

/** `pt-BR`, `/blog` → `pt-BR`, `artigos`. The path is a route's; slugs are never translated. */
export function routeToSegments(site: Site, locale: string, route: string): string[] {
  const translations = new Map(Object.entries(site.translatedSegments[locale] ?? {}));
  const segments = route.split("/").filter(Boolean);
  return [
    ...(hasLocalePrefix(site, locale) ? [localeToSegment(site, locale)] : []),
    ...segments.map((name) => translations.get(name) ?? name),
  ];
}

/** `pt-BR`, `/blog`, `凧` → `/base/pt-BR/artigos/%E5%87%A7/` */
export function pageHref(site: Site, locale: string, route = "", slug = ""): string {
  return pathToHref(site, [...routeToSegments(site, locale, route), slug].filter(Boolean).join("/"));
}

/** Where a reader of this locale starts. */
export const homeHref = (site: Site, locale: string): string => pageHref(site, locale, site.homeRoute);

/** `en/about` → `/base/en/about/` */
export function pathToHref(site: Site, path: string): string {
  return site.base + encodePath(path) + (path && site.trailingSlash ? "/" : "");
}

/** `en`, `rss.xml` → `/base/en/rss.xml` */
export function fileHref(site: Site, locale: string, name: string): string {
  return site.base + (hasLocalePrefix(site, locale) ? `${localeToSegment(site, locale)}/` : "") + name;
}

/** `/base/en/%E5%87%A7/` → `en/凧/index.html` */
export function pathnameToPageFile(base: string, pathname: string): string {
  const path = decodePath(pathname.slice(base.length));
  if (path.endsWith(".html")) return path;
  const folder = path === "" || path.endsWith("/") ? path : `${path}/`;
  return `${folder}index.html`;
}

/** `pt-BR`, `/search?q=a` → `/base/pt-BR/busca/?q=a`, and `rss.xml` → `/base/pt-BR/rss.xml`. The path may be encoded. */
export function linkToHref(site: Site, locale: string, link: string): string {
  const { path, query, hash } = splitUrl(link);
  const route = decodePath(path);
  const isFile = /\.(xml|json|html|txt)$/.test(route);
  const pathname = isFile
    ? fileHref(site, locale, encodePath(route.replace(/^\//, "")))
    : pageHref(site, locale, route);
  return pathname + query + hash;
}

export interface ListAddress {
  locale: string;
  /** A term's slug. */
  tag?: string;
  /** Default: `tags`. */
  taxonomy?: string;
  page?: number;
}

export function listHref(
  site: Site,
  routes: CollectionRoutes,
  { locale, tag, taxonomy = "tags", page = 1 }: ListAddress,
): string {
  const first = pageHref(site, locale, tag ? routes.taxonomies[taxonomy]?.route : routes.list, tag);
  if (page === 1) return first;
  const pageSegment = encodePath(site.translatedSegments[locale]?.page ?? "page");
  return `${first.replace(/\/$/, "")}/${pageSegment}/${page}${site.trailingSlash ? "/" : ""}`;
}

function pathnameToSegments(site: Site, pathname: string): string[] {
  return pathnameToKey(pathname.slice(site.base.length)).split("/").filter(Boolean);
}

/** The locale that a pathname starts with, or else the default one. */
export function pathnameToLocale(site: Site, pathname: string): string {
  const [first = ""] = pathnameToSegments(site, pathname);
  return site.locales.find((locale) => locale.toLowerCase() === first.toLowerCase()) ?? site.defaultLocale;
}

/** `/PT-br/a/` → `/pt-BR/a/`. Undefined if the pathname starts with no locale, or spells it rightly. */
export function mendLocaleCase(site: Site, pathname: string): string | undefined {
  const [written = ""] = pathname.slice(site.base.length).split("/");
  const locale = pathnameToLocale(site, pathname);
  const right = localeToSegment(site, locale);
  const isMisspelled =
    hasLocalePrefix(site, locale) && written !== right && written.toLowerCase() === right.toLowerCase();
  return isMisspelled ? site.base + right + pathname.slice(site.base.length + right.length) : undefined;
}

/** `/base/pt-BR/busca/` → `/search`. Undefined for a pathname that is under no locale. */
export function pathnameToRoute(site: Site, pathname: string): string | undefined {
  const locale = pathnameToLocale(site, pathname);
  const segments = pathnameToSegments(site, pathname);
  if (hasLocalePrefix(site, locale) && segments.shift() !== localeToSegment(site, locale)) return undefined;
  const originals = new Map(Object.entries(site.translatedSegments[locale] ?? {}).map(([from, to]) => [to, from]));
  return segments.map((name) => `/${originals.get(name) ?? name}`).join("");
}
