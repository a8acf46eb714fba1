import { isFallback, termsOf, type Catalog } from "./catalog.js";
import type { IndexedPost, PostStatus } from "./model.js";
import type { Paging } from "./paginate.js";
import { tagToSlug, toMergedTerm } from "./tags.js";
import type { Fields } from "./types.js";

export interface InCollection<Name> {
  /** Default: `blog`, or else the first collection with a route. */
  collection?: Name;
}

/** What `filter` and `sort` see: the part of a post that costs nothing to look at. */
interface Candidate<Name> {
  readonly locale: string;
  readonly slug: string;
  readonly title: string;
  readonly status: PostStatus;
  /** Slugs. */
  readonly tags: readonly string[];
  readonly frontmatter: Fields<Name>;
}

/** What `getPosts` takes. */
export interface PostQuery<Name> extends InCollection<Name>, Paging {
  /** Default: every locale. */
  locale?: string;
  /** A tag's name or slug. */
  tag?: string;
  /** Makes `tag` a term of this taxonomy, such as `authors`. The posts of an `ordered` one come in its order. */
  taxonomy?: string;
  /** Words that must each begin a word in the title, description or tags. Text with no word finds nothing. */
  search?: string;
  filter?: (post: Candidate<Name>) => boolean;
  /** Default: `newest`, or with `search` the best match first. Titles are sorted by the rules of the locale. */
  sort?: "newest" | "oldest" | "updated" | "title" | ((a: Candidate<Name>, b: Candidate<Name>) => number);
}

export function refuseUnknownTaxonomy(catalog: Catalog, collection: string, taxonomy = "tags"): void {
  const known = Object.keys(catalog.routes(collection).taxonomies);
  if (taxonomy !== "tags" && !known.includes(taxonomy))
    throw new Error(`"${collection}" has no taxonomy "${taxonomy}". The content config gives it: ${known.join(", ")}.`);
}

/** With no locale it looks in all of them, and leaves out fallback pages, which would repeat the posts that they show. */
function findListed<Name extends string>(catalog: Catalog, query: PostQuery<Name>): IndexedPost[] {
  const { collection = catalog.defaultCollection, locale, taxonomy = "tags" } = query;
  refuseUnknownTaxonomy(catalog, collection, taxonomy);
  const tag = query.tag === undefined ? undefined : tagToSlug(query.tag);
  if (locale === undefined) {
    const isListed = (post: IndexedPost) => post.collection === collection && !post.unlisted && !isFallback(post);
    const hasTag = (post: IndexedPost) =>
      tag === undefined || termsOf(post, taxonomy).includes(toMergedTerm(catalog.index, post.locale, tag, taxonomy));
    return catalog.index.posts.filter((post) => isListed(post) && hasTag(post));
  }
  if (tag === undefined) return catalog.postsIn(collection, locale).listed;
  const term = toMergedTerm(catalog.index, locale, tag, taxonomy);
  return catalog.terms(collection, locale, taxonomy).get(term) ?? [];
}

function filterAndSort<Name extends string>(catalog: Catalog, query: PostQuery<Name>): IndexedPost[] {
  const { collection = catalog.defaultCollection, locale, tag, filter, sort, taxonomy = "tags" } = query;
  const candidate = (post: IndexedPost) => post as unknown as Candidate<Name>;

  let posts = findListed(catalog, query);
  if (filter) posts = posts.filter((post) => filter(candidate(post)));

  const isOrdered = tag !== undefined && catalog.routes(collection).taxonomies[taxonomy]?.ordered;
  // The sorts below start from newest first, but an ordered taxonomy's posts come in its own order.
  if (sort && isOrdered) posts = [...posts].sort((a, b) => b.createdTime - a.createdTime);
  if (!sort || sort === "newest" || posts.length === 0) return posts;
  if (sort === "oldest") return [...posts].reverse();
  if (sort === "updated") return [...posts].sort((a, b) => b.updatedTime - a.updatedTime);
  if (sort !== "title") return [...posts].sort((a, b) => sort(candidate(a), candidate(b)));
  const collator = new Intl.Collator(locale ?? catalog.index.site.defaultLocale, { numeric: true });
  return [...posts].sort((a, b) => collator.compare(a.title, b.title));
}

/** The listed posts that a query asks for, in its order and not yet paged. */
export async function selectPosts<Name extends string>(
  catalog: Catalog,
  query: PostQuery<Name>,
): Promise<IndexedPost[]> {
  const { collection = catalog.defaultCollection, locale, search, sort } = query;
  const posts = filterAndSort(catalog, query);
  if (search === undefined) return posts;
  // Imported late, so that a site that never searches loads no search engine.
  const { scorePosts } = await import("./score-posts.js");
  const locales = locale === undefined ? catalog.index.site.locales : [locale];
  const lists = locales.map((it) => catalog.postsIn(collection, it).listed);
  const scores = await scorePosts(catalog, lists, search);
  const found = posts.filter((post) => scores.has(post));
  return sort ? found : found.sort((a, b) => (scores.get(b) ?? 0) - (scores.get(a) ?? 0));
}
