import { termsOf, type Catalog, type ListPage } from "./catalog.js";
import type { IndexedPost } from "./model.js";
import type { TagLink } from "./types.js";
import type { ListAddress } from "./urls.js";

export function toTagLink(catalog: Catalog, collection: string, address: ListAddress & { tag: string }): TagLink {
  const { locale, tag, taxonomy } = address;
  return { slug: tag, name: catalog.tagName(locale, tag, taxonomy), href: catalog.listHref(collection, address) };
}

/** Links to those of the post's terms that have a page. A term has no page if all of its posts are unlisted. */
export function toTermLinks(catalog: Catalog, post: IndexedPost, taxonomy: string): TagLink[] {
  const { collection, locale } = post;
  if (!catalog.routes(collection).taxonomies[taxonomy]) return [];
  const withPages = catalog.terms(collection, locale, taxonomy);
  return termsOf(post, taxonomy)
    .filter((term) => withPages.has(term))
    .map((tag) => toTagLink(catalog, collection, { locale, tag, taxonomy }));
}

/** What goes before a feed's name, for a term that has feeds of its own. */
export function termFeedFolder(catalog: Catalog, list: ListPage): string {
  return catalog.listHref(list.collection, { ...list, page: 1 }).replace(/\/?$/, "/");
}
