import { escapeHtml } from "../content/body.js";
import { isIndexed, type Catalog, type CatalogPage } from "../content/catalog.js";
import { alternatesOf, isEmptyIndex, type Alternate } from "../content/languages.js";
import type { Site } from "../content/model.js";
import { routeToShape } from "../content/routes.js";
import { pageHref, pathnameToRoute } from "../content/urls.js";

// The protocol allows 50,000 URLs in a file, and Cloudflare Pages 25 MiB. URLs are ASCII, so characters are bytes.
const MOST_URLS = 50_000;
const MOST_BYTES = 25_000_000;
const PROLOGUE = '<?xml version="1.0" encoding="UTF-8"?>\n';
const NAMESPACE = 'xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"';

/** The routes that could serve a page, with every parameter written `[]`. One `[...term]` serves a whole taxonomy. */
function pageToShapes(catalog: Catalog, page: Exclude<CatalogPage, { kind: "post" }>): string[] {
  const { list, taxonomies } = catalog.routes(page.collection);
  const route = page.taxonomy && taxonomies[page.taxonomy]?.route;
  const later = page.kind === "list" && page.page > 1 ? "/page/[]" : "";
  if (!route) return [list + later];
  return [page.kind === "terms" ? route : `${route}/[]${later}`, `${route}/[...]`];
}

/** One of the app's own pages. */
export interface OwnPage {
  href: string;
  alternates: Alternate[];
}

export interface OwnPages {
  /** Those in the build that may be indexed. */
  written: OwnPage[];
  /** A server has more pages than the build wrote. */
  rendersMore: boolean;
}

/** The pages of the routes below `[locale]` that have no other parameter. */
function pagesOfRoutes(catalog: Catalog, routes: string[]): OwnPage[] {
  const { site } = catalog.index;
  return routes
    .filter((route) => !route.includes("[") && !route.endsWith(".html"))
    .flatMap((route) => {
      const versions = site.locales.map((locale) => ({ locale, href: pageHref(site, locale, route) }));
      return versions.map(({ href }) => ({ href, alternates: alternatesOf(catalog, versions) }));
    });
}

function* urlElements(catalog: Catalog, routes: string[], { written, rendersMore }: OwnPages): Generator<string> {
  const { site } = catalog.index;
  // The protocol wants an apostrophe escaped too, and URL encoding leaves it as it is.
  const absolute = (href: string) => escapeHtml(site.origin + href).replaceAll("'", "&apos;");
  const element = (href: string, alternates: Alternate[], modified?: string) => {
    const links = alternates.map(
      (it) => `<xhtml:link rel="alternate" hreflang="${it.locale}" href="${absolute(it.href)}"/>`,
    );
    const lastmod = modified ? `<lastmod>${modified}</lastmod>` : "";
    return `<url><loc>${absolute(href)}</loc>${lastmod}${links.join("")}</url>\n`;
  };

  const shapes = new Set(routes.flatMap((route) => [routeToShape(route), route.replace("[...term]", "[...]")]));
  for (const page of catalog.pages()) {
    if (page.kind !== "post") {
      const isServed = pageToShapes(catalog, page).some((shape) => shapes.has(shape));
      if (isServed && !isEmptyIndex(catalog, page)) yield element(page.href, alternatesOf(catalog, page));
    } else if (isIndexed(page.post)) {
      yield element(page.href, alternatesOf(catalog, page), page.post.updatedAt ?? page.post.createdAt);
    }
  }
  const own = [...(rendersMore ? pagesOfRoutes(catalog, routes) : []), ...written];
  // A page may be in both lists, and the written one then wins.
  const ownByHref = new Map(own.map((page) => [page.href, page]));
  for (const { href, alternates } of ownByHref.values()) {
    // A search page has nothing for a crawler.
    if (!catalog.pageAt(href) && pathnameToRoute(site, href) !== "/search") yield element(href, alternates);
  }
}

/**
 * `sitemap.xml` by file name; past the limits, an index of `sitemap-1.xml` and so on.
 * `routes` are the site's page routes below `[locale]`, so that only pages that exist are listed.
 */
export function renderSitemaps(catalog: Catalog, routes: string[], ownPages: OwnPages): Map<string, string> {
  const groups: string[][] = [[]];
  let bytes = 0;
  for (const element of urlElements(catalog, routes, ownPages)) {
    bytes += element.length;
    if (groups.at(-1)?.length === MOST_URLS || bytes > MOST_BYTES) {
      groups.push([]);
      bytes = element.length;
    }
    groups.at(-1)?.push(element);
  }
  const toUrlset = (elements: string[]) =>
    `${PROLOGUE}<urlset ${NAMESPACE} xmlns:xhtml="http://www.w3.org/1999/xhtml">\n${elements.join("")}</urlset>\n`;
  if (groups.length === 1) return new Map([["sitemap.xml", toUrlset(groups.flat())]]);

  const { origin, base } = catalog.index.site;
  const files = new Map(groups.map((elements, at) => [`sitemap-${at + 1}.xml`, toUrlset(elements)]));
  const entries = Array.from(
    files.keys(),
    (name) => `<sitemap><loc>${escapeHtml(origin + base + name)}</loc></sitemap>\n`,
  );
  return files.set("sitemap.xml", `${PROLOGUE}<sitemapindex ${NAMESPACE}>\n${entries.join("")}</sitemapindex>\n`);
}

/** Allows everything, in a preview too: a crawler has to fetch a page to see its `noindex`. */
export function renderRobots({ origin, base }: Site, preview: boolean): string {
  const sitemap = preview ? "" : `\nSitemap: ${origin}${base}sitemap.xml\n`;
  return `User-agent: *\nAllow: /\n${sitemap}`;
}
