/** Answers a request's question to the content. Kept apart from the loaders, so that none of it reaches the browser. */
import type { PathParams, RequestEventLoader } from "@builder.io/qwik-city";
import type { Catalog } from "./catalog.js";
import { paginate } from "./paginate.js";
import { toSummary } from "./present.js";
import { getPost, selectTags } from "./queries.js";
import { selectPosts } from "./select-posts.js";
import { answerQuery, loadCatalog } from "./store.js";
import { lookUpTerm } from "./tags.js";
import type { Post, PostCollection, PostList } from "./types.js";
import { pathnameToLocale, pathnameToRoute, type ListAddress } from "./urls.js";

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

interface ListQuery<Name> {
  name: Name | undefined;
  locale: string;
  pathname: string;
  params: PathParams;
}

/** The list at the URL, or on a route of the site's own, the one that its `[page]` and `[tag]` name. */
function findAddress(catalog: Catalog, collection: string, query: ListQuery<string>): ListAddress | undefined {
  const { locale, pathname, params } = query;
  const own = catalog.pageAt(pathname);
  // On another collection's list, the parameters are not about this one.
  if (own && own.collection !== collection) return { locale };
  if (own?.kind === "list") return own;
  const route = `${pathnameToRoute(catalog.index.site, pathname)}/`;
  const isInTaxonomy = Object.values(catalog.routes(collection).taxonomies).some((it) =>
    route.startsWith(`${it.route}/`),
  );
  if (!own && isInTaxonomy && params.term !== undefined) return undefined;
  const { page = "1", tag } = params;
  const isPageNumber = /^[1-9]\d*$/.test(page);
  return isPageNumber ? { locale, page: Number(page), tag: tag?.normalize("NFC") } : undefined;
}

export function getList<Name extends PostCollection>(query: ListQuery<Name>): Promise<PostList<Name> | undefined> {
  return answerQuery("getList", query, async (catalog) => {
    const { name, locale } = query;
    const collection = name ?? catalog.defaultCollection;
    const own = catalog.pageAt(query.pathname);
    if (own?.kind === "terms" && own.collection === collection) {
      const terms = selectTags(catalog, collection, locale, own.taxonomy);
      const noPosts = { items: [], page: 1, pageCount: 1, total: 0, previousHref: undefined, nextHref: undefined };
      return { ...noPosts, tag: undefined, taxonomy: own.taxonomy, terms };
    }
    const address = findAddress(catalog, collection, query);
    const { page = 1, tag, taxonomy = "tags" } = address ?? {};
    if (!address || page > catalog.pageCount(collection, locale, tag, taxonomy)) return undefined;

    const { pageSize } = catalog.routes(collection);
    const posts = await selectPosts(catalog, { collection: name, locale, tag, taxonomy });
    const list = await paginate(posts, { page, pageSize }, (post) => toSummary<Name>(catalog, post));
    const hrefOf = (page: number) => catalog.listHref(collection, { locale, tag, taxonomy, page });
    const link = tag ? catalog.termLink(collection, { locale, tag, taxonomy }) : undefined;
    const description = tag && lookUpTerm(catalog.index, locale, taxonomy, "descriptions", tag);
    return {
      ...list,
      tag: link && description ? { ...link, description } : link,
      taxonomy: tag && taxonomy,
      previousHref: page > 1 ? hrefOf(page - 1) : undefined,
      nextHref: page < list.pageCount ? hrefOf(page + 1) : undefined,
    };
  });
}

export async function loadPosts<Name extends PostCollection>(
  request: RequestEventLoader,
  name?: Name,
): Promise<PostList<Name>> {
  const locale = await localeOf(request);
  const list = await getList({ name, locale, pathname: request.pathname, params: { ...request.params } });
  if (!list) throw notFound(request);
  return list;
}
