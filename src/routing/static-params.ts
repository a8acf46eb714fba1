import type { PathParams, StaticGenerateHandler } from "@builder.io/qwik-city";
import type { CatalogPage } from "../content/catalog.js";
import { loadCatalog } from "../content/store.js";
import type { PostCollection } from "../content/types.js";
import { encodePath, pageHref } from "../content/urls.js";

// Qwik City puts parameters into the path as they are, so they are encoded here.
const PARAMS = {
  // It also takes `release-2.5` for a file's name and adds no slash to it, so the slash is given too.
  posts: (page) =>
    page.kind === "post" && {
      slug: encodePath(page.post.slug) + (page.post.slug && page.href.endsWith("/") ? "/" : ""),
    },
  pages: (page) => page.kind === "list" && !page.tag && page.page > 1 && { page: String(page.page) },
  tags: (page, taxonomy) =>
    page.kind === "list" &&
    !!page.tag &&
    page.taxonomy === taxonomy &&
    page.page === 1 && { tag: encodePath(page.tag) },
  tagPages: (page, taxonomy) =>
    page.kind === "list" &&
    !!page.tag &&
    page.taxonomy === taxonomy &&
    page.page > 1 && { tag: encodePath(page.tag), page: String(page.page) },
  terms: (page, taxonomy, indexHref) =>
    page.kind !== "post" &&
    page.taxonomy === taxonomy && { term: page.href.slice(indexHref.length).replace(/^\/|\/$/g, "") },
} satisfies Record<string, (page: CatalogPage, taxonomy: string, indexHref: string) => PathParams | false>;

/**
 * A route's `onStaticGenerate`. `locales` suits a route whose only parameter is `[locale]`; `posts` adds `[...slug]`,
 * `pages` adds `[page]`, `tags` adds `[tag]`, and `tagPages` adds both. `terms` suits `[...term]`, one route for a
 * taxonomy's index and all of its pages.
 *
 * @example export const onStaticGenerate = staticParams("posts");
 */
export function staticParams(
  kind: "locales" | "posts" | "pages" | "tags" | "tagPages" | "terms",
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
