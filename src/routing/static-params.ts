import type { PathParams, StaticGenerateHandler } from "@builder.io/qwik-city";
import type { CatalogPage } from "../content/catalog.js";
import { loadCatalog } from "../content/store.js";
import type { PostCollection } from "../content/types.js";
import { encodePath, pageHref } from "../content/urls.js";

type ToParams = (page: CatalogPage, taxonomy: string, indexHref: string) => PathParams | undefined;

const isTermList = (page: CatalogPage, taxonomy: string): page is CatalogPage & { kind: "list"; tag: string } =>
  page.kind === "list" && Boolean(page.tag) && page.taxonomy === taxonomy;

/** For each kind of route, a page's parameters, if it is of that kind. Qwik City does not encode them, so that is done here. */
const PARAMS = {
  posts(page) {
    if (page.kind !== "post") return undefined;
    // Qwik City takes `release-2.5` for a file's name and adds no slash to it, so the slash is part of the slug.
    const slash = page.post.slug && page.href.endsWith("/") ? "/" : "";
    return { slug: encodePath(page.post.slug) + slash };
  },
  pages(page) {
    return page.kind === "list" && !page.tag && page.page > 1 ? { page: String(page.page) } : undefined;
  },
  tags(page, taxonomy) {
    return isTermList(page, taxonomy) && page.page === 1 ? { tag: encodePath(page.tag) } : undefined;
  },
  tagPages(page, taxonomy) {
    if (!isTermList(page, taxonomy) || page.page === 1) return undefined;
    return { tag: encodePath(page.tag), page: String(page.page) };
  },
  terms(page, taxonomy, indexHref) {
    if (page.kind === "post" || page.taxonomy !== taxonomy) return undefined;
    const belowIndex = page.href.slice(indexHref.length);
    return { term: belowIndex.replace(/^\/|\/$/g, "") };
  },
} satisfies Record<string, ToParams>;

/**
 * The `onStaticGenerate` of a taxonomy's route. `terms` suits `[...term]`, one route for its index and all of its pages.
 *
 * @example export const onStaticGenerate = staticParams("terms", "blog", "authors");
 */
export function staticParams(
  kind: "terms" | "tags" | "tagPages",
  collection?: PostCollection,
  taxonomy?: string,
): StaticGenerateHandler;
/**
 * A route's `onStaticGenerate`. `locales` suits a route whose only parameter is `[locale]`; `posts` adds `[...slug]`,
 * `pages` adds `[page]`, `tags` adds `[tag]`, and `tagPages` adds both.
 *
 * @example export const onStaticGenerate = staticParams("posts");
 */
export function staticParams(
  kind: "locales" | "posts" | "pages" | "tags" | "tagPages",
  collection?: PostCollection,
): StaticGenerateHandler;
export function staticParams(
  kind: "locales" | keyof typeof PARAMS,
  collection?: PostCollection,
  taxonomy = "tags",
): StaticGenerateHandler {
  return async () => {
    const catalog = await loadCatalog();
    if (kind === "locales") return { params: catalog.index.site.locales.map((locale) => ({ locale })) };
    const name = collection ?? catalog.defaultCollection;
    const route = catalog.index.collections[name]?.taxonomies[taxonomy]?.route;
    const params: PathParams[] = [];
    for (const page of catalog.pages()) {
      const indexHref = kind === "terms" ? pageHref(catalog.index.site, page.locale, route) : "";
      const own = page.collection === name && PARAMS[kind](page, taxonomy, indexHref);
      if (own) params.push({ locale: page.locale, ...own });
    }
    return { params };
  };
}
