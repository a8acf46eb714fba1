/** Answers a request's question to the content. Kept apart from the loaders, so that none of it reaches the browser. */
import type { RequestEventLoader } from "@builder.io/qwik-city";
import { describePage, type Page } from "../content/page.js";
import { toTagLink } from "../content/present.js";
import { getPost, getPosts } from "../content/queries.js";
import { loadCatalog } from "../content/store.js";
import type { Post, PostCollection, PostList } from "../content/types.js";
import { pathnameToLocale, pathnameToRoute } from "../content/urls.js";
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

export async function loadPosts<Name extends PostCollection>(
  request: RequestEventLoader,
  name?: Name,
): Promise<PostList<Name>> {
  const catalog = await loadCatalog();
  const collection = name ?? catalog.defaultCollection;
  const locale = await localeOf(request);
  // On another collection's list, [page] and [tag] are not about this one.
  const owner = catalog.pageAt(request.pathname)?.collection ?? collection;
  const { page: pageText = "1", tag: tagText } =
    owner === collection ? request.params : ({} as Record<string, undefined>);
  const [page, tag] = [Number(pageText), tagText?.normalize("NFC")];
  if (!/^[1-9]\d*$/.test(pageText) || page > catalog.pageCount(collection, locale, tag)) throw notFound(request);

  const list = await getPosts({ collection: name, locale, tag, page, pageSize: catalog.routes(collection).pageSize });
  const hrefOf = (page: number) => catalog.listHref(collection, { locale, tag, page });
  return {
    ...list,
    tag: tag ? toTagLink(catalog, collection, locale, tag) : undefined,
    previousHref: page > 1 ? hrefOf(page - 1) : undefined,
    nextHref: page < list.pageCount ? hrefOf(page + 1) : undefined,
  };
}

export async function loadPage(request: RequestEventLoader): Promise<Page> {
  const { site } = (await loadCatalog()).index;
  const isNotFound = request.status() === 404 || request.pathname.endsWith("/404.html");
  return describePage(request.pathname, isNotFound, () => findVersions(site, request));
}
