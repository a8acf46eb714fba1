/** Plain functions over the content, for loaders, endpoints and `server$`. */
import { pickNearest, type Catalog } from "./catalog.js";
import { languagesOf, type Language } from "./languages.js";
import type { ResponsiveImage } from "./model.js";
import { paginate, type Paged, type Paging } from "./paginate.js";
import { resolveReferences, toPost, toSummary } from "./present.js";
import { refuseUnknownTaxonomy, selectPosts, type InCollection, type PostQuery } from "./select-posts.js";
import { answerQuery, store } from "./store.js";
import type { DataCollection, DefaultCollection, Entry, Post, PostCollection, PostSummary, Tag } from "./types.js";

/** One post, or `undefined` if that locale has no such slug. Server only. */
export async function getPost<Name extends PostCollection = DefaultCollection>(
  query: InCollection<Name> & { locale: string; slug: string },
): Promise<Post<Name> | undefined> {
  return answerQuery("getPost", query, async (catalog) => {
    const { bySlug } = catalog.postsIn(query.collection ?? catalog.defaultCollection, query.locale);
    const post = bySlug.get(query.slug.normalize("NFC"));
    if (post) await store.prepareBody?.(post.id);
    return post && toPost<Name>(catalog, post);
  });
}

/** Filters, searches, sorts and pages the listed posts. Server only. */
export async function getPosts<Name extends PostCollection = DefaultCollection>(
  query: PostQuery<Name> = {},
): Promise<Paged<PostSummary<Name>>> {
  return answerQuery("getPosts", query, async (catalog) => {
    return paginate(await selectPosts(catalog, query), query, (post) => toSummary<Name>(catalog, post));
  });
}

export function selectTags(catalog: Catalog, collection: string, locale: string, taxonomy = "tags"): Tag[] {
  if (!catalog.routes(collection).taxonomies[taxonomy]) return [];
  const tags = Array.from(catalog.terms(collection, locale, taxonomy), ([tag, posts]) => ({
    ...catalog.termLink(collection, { locale, tag, taxonomy }),
    count: posts.length,
  }));
  if (tags.length === 0) return tags;
  const collator = new Intl.Collator(locale, { numeric: true });
  return tags.sort((a, b) => collator.compare(a.name, b.name));
}

/** A locale's tags, or the terms of another `taxonomy`, in alphabetical order. Server only. */
export async function getTags(
  query: InCollection<PostCollection> & { locale: string; taxonomy?: string },
): Promise<Tag[]> {
  return answerQuery("getTags", query, async (catalog) => {
    const collection = query.collection ?? catalog.defaultCollection;
    refuseUnknownTaxonomy(catalog, collection, query.taxonomy);
    return selectTags(catalog, collection, query.locale, query.taxonomy);
  });
}

/** The site's locales, the default one first unless the config's `locales` gives another order. Server only. */
export async function getLocales(): Promise<Pick<Language, "locale" | "name" | "dir">[]> {
  return answerQuery("getLocales", {}, (catalog) =>
    languagesOf(catalog, []).map(({ locale, name, dir }) => ({ locale, name, dir })),
  );
}

/** The entries of a data collection, ordered by id, each in the version nearest to the locale. Server only. */
export async function getEntries<Name extends DataCollection>(query: {
  collection: Name;
  locale: string;
}): Promise<Entry<Name>[]> {
  return answerQuery("getEntries", query, async (catalog) => {
    const all = catalog.index.data[query.collection];
    if (!all) throw new Error(`There is no data collection named "${String(query.collection)}" in the content config.`);
    const entries = Array.from(new Set(all.map(({ id }) => id)), async (id) => {
      const versions = all.filter((entry) => entry.id === id);
      const data = pickNearest(catalog.index, query.locale, versions)?.data ?? {};
      return { ...(await resolveReferences(catalog, query.locale, data)), id } as Entry<Name>;
    });
    return Promise.all(entries);
  });
}

/** An image from the registered folder, or `undefined` if none has that name. Server only. */
export async function getImage(name: string): Promise<ResponsiveImage | undefined> {
  return answerQuery("getImage", { name }, ({ index }) =>
    index.imageNames.includes(name) ? store.image(name) : undefined,
  );
}

/** The registered images, ordered by name. Server only. */
export async function getImages(
  query: Paging & { folder?: string } = {},
): Promise<Paged<ResponsiveImage & { name: string }>> {
  const prefix = query.folder ? `${query.folder.replace(/\/$/, "")}/` : "";
  return answerQuery("getImages", query, ({ index }) => {
    const names = index.imageNames.filter((name) => name.startsWith(prefix));
    return paginate(names, query, async (name) => ({ ...(await store.image(name)), name }));
  });
}
