/** Answers a request's question to the content. Kept apart from the loaders, so that none of it reaches the browser. */
import type { RequestEventLoader } from "@builder.io/qwik-city";
import type { CatalogPage } from "../content/catalog.js";
import { describePage, type Page } from "../content/page.js";
import { getPost, getPosts, selectTags } from "../content/queries.js";
import { loadCatalog } from "../content/store.js";
import { lookUpTerm } from "../content/tags.js";
import { toTagLink } from "../content/term-links.js";
import type { Post, PostCollection, PostList } from "../content/types.js";
import { pathnameToLocale, pathnameToRoute, type ListAddress } from "../content/urls.js";
import { findVersions } from "./page-versions.js";

const notFound = (request: RequestEventLoader) => request.error(404, "Not found");

async function localeOf(request: RequestEventLoader): Promise<string> {
  const { site } = (await loadCatalog()).index;
  const isUnknown = request.params.locale !== undefined && pathnameToRoute(site, request.pathname) === undefined;
  if (isUnknown) throw notFound(request);
  return pathnameToLocale(site, request.pathname);
}

export async function loadPost<Name extends PostCollection>(
  request: RequestEventLoader,
  collection?: Name,
): Promise<Post<Name>> {
  const { slug } = request.params;
  if (slug === undefined)
    throw new Error(`usePost needs a route with [...slug] in it, and ${request.pathname} has none.`);
  const post = await getPost({ collection, locale: await localeOf(request), slug });
  if (!post) throw notFound(request);
  return post;
}

/** The list at the request's URL, or on a route of the site's own, the one that its `[page]` and `[tag]` name. */
function findList(
  request: RequestEventLoader,
  own: CatalogPage | undefined,
  collection: string,
): Omit<ListAddress, "locale"> & { page: number } {
  // On another collection's list, the parameters are not about this one.
  if (own && own.collection !== collection) return { page: 1 };
  if (own?.kind === "list") return own;
  const { page = "1", tag } = request.params;
  if (!/^[1-9]\d*$/.test(page)) throw notFound(request);
  return { page: Number(page), tag: tag?.normalize("NFC") };
}

export async function loadPosts<Name extends PostCollection>(
  request: RequestEventLoader,
  name?: Name,
): Promise<PostList<Name>> {
  const catalog = await loadCatalog();
  const collection = name ?? catalog.defaultCollection;
  const locale = await localeOf(request);
  const own = catalog.pageAt(request.pathname);
  if (own?.kind === "terms" && own.collection === collection) {
    const terms = selectTags(catalog, collection, locale, own.taxonomy);
    return {
      items: [],
      page: 1,
      pageCount: 1,
      total: 0,
      tag: undefined,
      taxonomy: own.taxonomy,
      terms,
      previousHref: undefined,
      nextHref: undefined,
    };
  }
  const route = `${pathnameToRoute(catalog.index.site, request.pathname)}/`;
  const isInTaxonomy = Object.values(catalog.routes(collection).taxonomies).some((it) =>
    route.startsWith(`${it.route}/`),
  );
  if (!own && isInTaxonomy && request.params.term !== undefined) throw notFound(request);
  const { page, tag, taxonomy } = findList(request, own, collection);
  if (page > catalog.pageCount(collection, locale, tag, taxonomy)) throw notFound(request);

  const list = await getPosts({
    collection: name,
    locale,
    tag,
    taxonomy,
    page,
    pageSize: catalog.routes(collection).pageSize,
  });
  const hrefOf = (page: number) => catalog.listHref(collection, { locale, tag, taxonomy, page });
  const description = tag && lookUpTerm(catalog.index, locale, taxonomy ?? "tags", "descriptions", tag);
  return {
    ...list,
    tag: tag
      ? { ...toTagLink(catalog, collection, locale, tag, taxonomy), ...(description && { description }) }
      : undefined,
    taxonomy: tag && (taxonomy ?? "tags"),
    terms: undefined,
    previousHref: page > 1 ? hrefOf(page - 1) : undefined,
    nextHref: page < list.pageCount ? hrefOf(page + 1) : undefined,
  };
}

export async function loadPage(request: RequestEventLoader): Promise<Page> {
  const { site } = (await loadCatalog()).index;
  const isNotFound = request.status() === 404 || request.pathname.endsWith("/404.html");
  return describePage(request.pathname, isNotFound, () => findVersions(site, request));
}
