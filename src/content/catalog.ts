import { getOrMake } from "./get-or-make.js";
import type { CollectionRoutes, ContentIndex, IndexedPost, Taxonomy } from "./model.js";
import { lookUpTerm } from "./tags.js";
import type { TagLink } from "./types.js";
import { listHref, pageHref, pathnameToKey, type ListAddress } from "./urls.js";

/** One collection in one locale. */
export interface LocalePosts {
  bySlug: Map<string, IndexedPost>;
  /** Newest first, without unlisted posts. */
  listed: IndexedPost[];
  positions: Map<IndexedPost, number>;
  /** By taxonomy, and then by a term's slug. */
  byTerm: Map<string, Map<string, IndexedPost[]>>;
}

/** A list with a `tag` is of one term, and a page of `terms` is a taxonomy's index. */
export type CatalogPage = { href: string; locale: string; collection: string } & (
  | { kind: "post"; post: IndexedPost }
  | { kind: "list"; page: number; tag?: string; taxonomy?: string }
  | { kind: "terms"; taxonomy: string }
);

export type ListPage = CatalogPage & { kind: "list" };

export type Redirect = Pick<IndexedPost, "href" | "title" | "lang"> & { from: string };

const noPosts = (): LocalePosts => ({ bySlug: new Map(), listed: [], positions: new Map(), byTerm: new Map() });

export const termsOf = (post: IndexedPost, taxonomy: string): string[] =>
  taxonomy === "tags" ? post.tags : (post.terms?.[taxonomy] ?? []);

/** The order of a series. A part with no number follows those that have one. */
const byOrderThenAge = (a: IndexedPost, b: IndexedPost) =>
  a.order !== b.order ? (a.order ?? Infinity) - (b.order ?? Infinity) : a.createdTime - b.createdTime;

export function appendTo<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  getOrMake(map, key, () => []).push(value);
}

export const isFallback = (post: IndexedPost): boolean => post.lang !== post.locale;

/** Whether feeds, the sitemap and hreflang may tell of the page. */
export const isAnnounced = (post: IndexedPost): boolean =>
  post.status === "published" && !post.unlisted && !isFallback(post);

/** Whether search engines are told of the page. A post with a `canonical` URL elsewhere is left out, but stays in feeds. */
export const isIndexed = (post: IndexedPost): boolean => isAnnounced(post) && !post.canonical;

/** A listed post must not give away an unlisted translation. */
export const mayLeadTo = (post: IndexedPost, translation: IndexedPost): boolean =>
  post.unlisted || !translation.unlisted;

/** The reader's locale, its fallbacks, the version shared by all locales, the default locale, and last any other. */
export function pickNearest<Item extends { locale?: string }>(index: ContentIndex, locale: string, versions: Item[]) {
  const order = [locale, ...(index.locales[locale]?.fallbacks ?? []), undefined, index.site.defaultLocale];
  return order.map((wanted) => versions.find((it) => it.locale === wanted)).find(Boolean) ?? versions[0];
}

/** The `cause` of the error that `routes` throws, by which a build finds the route at fault. */
export interface UnknownCollection {
  unknownCollection: string;
}

/** Constant-time lookups over the index, built in one pass. */
export class Catalog {
  readonly defaultCollection: string;
  readonly #localePosts = new Map<string, LocalePosts>();
  readonly #translations = new Map<string, IndexedPost[]>();
  #pages?: Map<string, CatalogPage>;
  #aliases?: Map<string, string>;

  constructor(readonly index: ContentIndex) {
    this.defaultCollection = Object.keys(index.collections)[0] ?? "blog";
    for (const post of index.posts) {
      const key = `${post.collection}/${post.locale}`;
      const localePosts = getOrMake(this.#localePosts, key, noPosts);
      localePosts.bySlug.set(post.slug, post);
      appendTo(this.#translations, `${post.collection}/${post.translationKey}`, post);
      if (post.unlisted) continue;
      localePosts.positions.set(post, localePosts.listed.length);
      localePosts.listed.push(post);
      for (const taxonomy of Object.keys({ tags: true, ...post.terms })) {
        const byTerm = getOrMake(localePosts.byTerm, taxonomy, () => new Map());
        for (const term of termsOf(post, taxonomy)) appendTo(byTerm, term, post);
      }
    }
    for (const { collection, locale, taxonomy, ordered } of this.#taxonomies())
      if (ordered) for (const posts of this.terms(collection, locale, taxonomy).values()) posts.sort(byOrderThenAge);
  }

  /** Each taxonomy, in each locale. */
  *#taxonomies(): Generator<Taxonomy & { collection: string; locale: string; taxonomy: string }> {
    for (const [collection, { taxonomies }] of Object.entries(this.index.collections))
      for (const locale of this.index.site.locales)
        for (const [taxonomy, settings] of Object.entries(taxonomies))
          yield { ...settings, collection, locale, taxonomy };
  }

  routes(collection: string): CollectionRoutes {
    const routes = this.index.collections[collection];
    if (routes) return routes;
    const known = Object.keys(this.index.collections).join(", ");
    const message = `There is no collection of posts named "${collection}". The content config has: ${known}.`;
    throw new Error(message, { cause: { unknownCollection: collection } satisfies UnknownCollection });
  }

  postsIn(collection: string, locale: string): LocalePosts {
    // This throws if there is no such collection.
    this.routes(collection);
    return this.#localePosts.get(`${collection}/${locale}`) ?? noPosts();
  }

  /** The listed posts of each of a taxonomy's terms, by its slug. */
  terms(collection: string, locale: string, taxonomy = "tags"): Map<string, IndexedPost[]> {
    return this.postsIn(collection, locale).byTerm.get(taxonomy) ?? new Map<string, IndexedPost[]>();
  }

  /** Every post with this key, fallback pages too. */
  translations(collection: string, translationKey: string): IndexedPost[] {
    return this.#translations.get(`${collection}/${translationKey}`) ?? [];
  }

  /** An empty locale still has a first page; an unknown tag has none. */
  pageCount(collection: string, locale: string, tag?: string, taxonomy?: string): number {
    const posts = tag ? this.terms(collection, locale, taxonomy).get(tag) : this.postsIn(collection, locale).listed;
    const total = posts?.length ?? 0;
    return Math.max(tag ? 0 : 1, Math.ceil(total / this.routes(collection).pageSize));
  }

  listHref(collection: string, address: ListAddress): string {
    return listHref(this.index.site, this.routes(collection), address);
  }

  tagName(locale: string, tag: string, taxonomy = "tags"): string {
    return lookUpTerm(this.index, locale, taxonomy, "names", tag) ?? tag;
  }

  termLink(collection: string, address: ListAddress & { tag: string }): TagLink {
    const { locale, tag, taxonomy } = address;
    return { slug: tag, name: this.tagName(locale, tag, taxonomy), href: this.listHref(collection, address) };
  }

  /** Links to those of the post's terms that have a page. A term has no page if all of its posts are unlisted. */
  termLinks(post: IndexedPost, taxonomy: string): TagLink[] {
    const { collection, locale } = post;
    if (!this.routes(collection).taxonomies[taxonomy]) return [];
    const withPages = this.terms(collection, locale, taxonomy);
    return termsOf(post, taxonomy)
      .filter((term) => withPages.has(term))
      .map((tag) => this.termLink(collection, { locale, tag, taxonomy }));
  }

  /** What goes before a feed's name, for a term that has feeds of its own. */
  termFeedFolder(list: ListPage): string {
    return this.listHref(list.collection, { ...list, page: 1 }).replace(/\/?$/, "/");
  }

  *#listPages(collection: string, locale: string, tag?: string, taxonomy?: string): Generator<CatalogPage> {
    for (let page = 1; page <= this.pageCount(collection, locale, tag, taxonomy); page++) {
      const href = this.listHref(collection, { locale, tag, taxonomy, page });
      yield { kind: "list", href, locale, collection, page, tag, taxonomy };
    }
  }

  /** Every page that the content gives rise to. */
  *pages(): Generator<CatalogPage> {
    const { site, collections } = this.index;
    for (const [collection, { list }] of Object.entries(collections))
      if (list !== undefined) for (const locale of site.locales) yield* this.#listPages(collection, locale);
    for (const { collection, locale, taxonomy, route } of this.#taxonomies()) {
      for (const tag of this.terms(collection, locale, taxonomy).keys())
        yield* this.#listPages(collection, locale, tag, taxonomy);
      yield { kind: "terms", href: pageHref(site, locale, route), locale, collection, taxonomy };
    }
    for (const post of this.index.posts) {
      yield { kind: "post", href: post.href, locale: post.locale, collection: post.collection, post };
    }
  }

  pageAt(pathname: string): CatalogPage | undefined {
    this.#pages ??= new Map(Array.from(this.pages(), (page) => [pathnameToKey(page.href), page]));
    return this.#pages.get(pathnameToKey(pathname));
  }

  /** Each old URL, with the page that it now leads to: posts' aliases, and other spellings of tags. */
  *redirects(): Generator<Redirect> {
    for (const { aliases, href, title, lang } of this.index.posts)
      for (const from of aliases) yield { from, href, title, lang };
    for (const { collection, locale, taxonomy } of this.#taxonomies()) {
      for (const [old, tag] of Object.entries(this.index.locales[locale]?.terms[taxonomy]?.merged ?? {})) {
        for (let page = 1; page <= this.pageCount(collection, locale, tag, taxonomy); page++) {
          const hrefOf = (tag: string) => this.listHref(collection, { locale, tag, taxonomy, page });
          yield { from: hrefOf(old), href: hrefOf(tag), title: this.tagName(locale, tag, taxonomy), lang: locale };
        }
      }
    }
  }

  /** Where an old URL now leads. */
  aliasTarget(pathname: string): string | undefined {
    this.#aliases ??= new Map(Array.from(this.redirects(), ({ from, href }) => [pathnameToKey(from), href]));
    return this.#aliases.get(pathnameToKey(pathname));
  }
}
