/** Plain functions over the content, for loaders, endpoints and `server$`. */
import { isFallback, type Catalog } from "./catalog.js";
import type { IndexedPost, PostStatus, ResponsiveImage } from "./model.js";
import { resolveReferences, toPost, toSummary, toTagLink } from "./present.js";
import { loadCatalog, store } from "./store.js";
import { tagToSlug } from "./tags.js";
import type {
  DataCollection,
  DefaultCollection,
  Entry,
  Fields,
  Paged,
  Post,
  PostCollection,
  PostSummary,
  Tag,
} from "./types.js";

export interface InCollection<Name> {
  /** Default: `blog`, or else the first collection with a route. */
  collection?: Name;
}

interface Paging {
  page?: number;
  /** Default: everything on one page. */
  pageSize?: number;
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

export interface PostQuery<Name> extends InCollection<Name>, Paging {
  /** Default: every locale. */
  locale?: string;
  /** A tag's name or slug. */
  tag?: string;
  filter?: (post: Candidate<Name>) => boolean;
  /** Default: `newest`. Titles are sorted by the rules of the locale. */
  sort?: "newest" | "oldest" | "updated" | "title" | ((a: Candidate<Name>, b: Candidate<Name>) => number);
}

export async function paginate<Source, Item>(
  all: Source[],
  { page = 1, pageSize = Math.max(1, all.length) }: Paging,
  present: (source: Source) => Promise<Item>,
): Promise<Paged<Item>> {
  for (const [name, value] of Object.entries({ page, pageSize })) {
    if (!Number.isInteger(value) || value < 1)
      throw new RangeError(`${name} must be a whole number from 1, not ${value}.`);
  }
  const items = await Promise.all(all.slice((page - 1) * pageSize, page * pageSize).map(present));
  return { items, page, pageCount: Math.max(1, Math.ceil(all.length / pageSize)), total: all.length };
}

export function selectPosts<Name extends string>(catalog: Catalog, query: PostQuery<Name>): IndexedPost[] {
  const { collection = catalog.defaultCollection, locale, filter, sort = "newest" } = query;
  const tag = query.tag === undefined ? undefined : tagToSlug(query.tag);
  const shelf = catalog.shelf(collection, locale ?? "");
  const candidate = (post: IndexedPost) => post as unknown as Candidate<Name>;

  let posts: IndexedPost[];
  if (locale === undefined) {
    const isListed = (post: IndexedPost) => post.collection === collection && !post.unlisted && !isFallback(post);
    posts = catalog.index.posts.filter((post) => isListed(post) && (tag === undefined || post.tags.includes(tag)));
  } else {
    posts = tag === undefined ? shelf.listed : (shelf.byTag.get(tag) ?? []);
  }
  if (filter) posts = posts.filter((post) => filter(candidate(post)));

  if (sort === "newest" || posts.length === 0) return posts;
  if (sort === "oldest") return [...posts].reverse();
  if (sort === "updated") return [...posts].sort((a, b) => b.updatedTime - a.updatedTime);
  if (sort !== "title") return [...posts].sort((a, b) => sort(candidate(a), candidate(b)));
  const collator = new Intl.Collator(locale ?? catalog.index.site.defaultLocale, { numeric: true });
  return [...posts].sort((a, b) => collator.compare(a.title, b.title));
}

/** One post, or `undefined` if that locale has no such slug. Server only. */
export async function getPost<Name extends PostCollection = DefaultCollection>(
  query: InCollection<Name> & { locale: string; slug: string },
): Promise<Post<Name> | undefined> {
  const catalog = await loadCatalog();
  const shelf = catalog.shelf(query.collection ?? catalog.defaultCollection, query.locale);
  const post = shelf.bySlug.get(query.slug.normalize("NFC"));
  return post && toPost<Name>(catalog, post);
}

/** Filters, sorts and pages the listed posts. Server only. */
export async function getPosts<Name extends PostCollection = DefaultCollection>(
  query: PostQuery<Name> = {},
): Promise<Paged<PostSummary<Name>>> {
  const catalog = await loadCatalog();
  return paginate(selectPosts(catalog, query), query, (post) => toSummary<Name>(catalog, post));
}

export function selectTags(catalog: Catalog, collection: string, locale: string): Tag[] {
  const tags = Array.from(catalog.shelf(collection, locale).byTag, ([tag, posts]) => ({
    ...toTagLink(catalog, collection, locale, tag),
    count: posts.length,
  }));
  if (tags.length === 0) return tags;
  const collator = new Intl.Collator(locale, { numeric: true });
  return tags.sort((a, b) => collator.compare(a.name, b.name));
}

/** A locale's tags in alphabetical order. Server only. */
export async function getTags(query: InCollection<PostCollection> & { locale: string }): Promise<Tag[]> {
  const catalog = await loadCatalog();
  return selectTags(catalog, query.collection ?? catalog.defaultCollection, query.locale);
}

/** The entries of a data collection, ordered by id, each in the version nearest to the locale. Server only. */
export async function getEntries<Name extends DataCollection>(query: {
  collection: Name;
  locale: string;
}): Promise<Entry<Name>[]> {
  const catalog = await loadCatalog();
  const all = catalog.index.data[query.collection];
  if (!all) throw new Error(`There is no data collection named "${String(query.collection)}" in the content config.`);
  const entries = Array.from(new Set(all.map(({ id }) => id)), async (id) => {
    const versions = all.filter((entry) => entry.id === id);
    const data = catalog.nearest(query.locale, versions)?.data ?? {};
    return { ...(await resolveReferences(catalog, query.locale, data)), id } as Entry<Name>;
  });
  return Promise.all(entries);
}

/** An image from the registered folder, or `undefined` if none has that name. Server only. */
export async function getImage(name: string): Promise<ResponsiveImage | undefined> {
  const { imageNames } = await store.index();
  return imageNames.includes(name) ? store.image(name) : undefined;
}

/** The registered images, ordered by name. Server only. */
export async function getImages(
  query: Paging & { folder?: string } = {},
): Promise<Paged<ResponsiveImage & { name: string }>> {
  const prefix = query.folder ? `${query.folder.replace(/\/$/, "")}/` : "";
  const names = (await store.index()).imageNames.filter((name) => name.startsWith(prefix));
  return paginate(names, query, async (name) => ({ ...(await store.image(name)), name }));
}
