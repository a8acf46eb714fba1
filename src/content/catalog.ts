import type { CollectionRoutes, ContentIndex, IndexedPost } from "./model.js";
import { listHref, pageHref, pathnameToKey, type ListAddress } from "./urls.js";

/** One collection in one locale. */
export interface Shelf {
  bySlug: Map<string, IndexedPost>;
  /** Newest first, without unlisted posts. */
  listed: IndexedPost[];
  positions: Map<IndexedPost, number>;
  byTag: Map<string, IndexedPost[]>;
}

export type CatalogPage = { href: string; locale: string; collection: string } & (
  { kind: "post"; post: IndexedPost } | { kind: "list"; page: number; tag?: string } | { kind: "tags" }
);

export type Redirect = Pick<IndexedPost, "href" | "title" | "lang"> & { from: string };

const emptyShelf = (): Shelf => ({ bySlug: new Map(), listed: [], positions: new Map(), byTag: new Map() });

export function appendTo<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

export const isFallback = (post: IndexedPost): boolean => post.lang !== post.locale;

/** Whether feeds, the sitemap and hreflang may tell of the page. */
export const isAnnounced = (post: IndexedPost): boolean =>
  post.status === "published" && !post.unlisted && !isFallback(post);

/** A listed post must not give away an unlisted translation. */
export const mayLeadTo = (post: IndexedPost, translation: IndexedPost): boolean =>
  post.unlisted || !translation.unlisted;

/** Constant-time lookups over the index, built in one pass. */
export class Catalog {
  readonly defaultCollection: string;
  readonly #shelves = new Map<string, Shelf>();
  readonly #translations = new Map<string, IndexedPost[]>();
  #pages?: Map<string, CatalogPage>;
  #aliases?: Map<string, string>;

  constructor(readonly index: ContentIndex) {
    this.defaultCollection = Object.keys(index.collections)[0] ?? "blog";
    for (const post of index.posts) {
      const key = `${post.collection}/${post.locale}`;
      let shelf = this.#shelves.get(key);
      if (!shelf) this.#shelves.set(key, (shelf = emptyShelf()));
      shelf.bySlug.set(post.slug, post);
      appendTo(this.#translations, `${post.collection}/${post.translationKey}`, post);
      if (post.unlisted) continue;
      shelf.positions.set(post, shelf.listed.push(post) - 1);
      for (const tag of post.tags) appendTo(shelf.byTag, tag, post);
    }
  }

  routes(collection: string): CollectionRoutes {
    const routes = this.index.collections[collection];
    if (routes) return routes;
    const known = Object.keys(this.index.collections).join(", ");
    throw new Error(`There is no collection of posts named "${collection}". The content config has: ${known}.`);
  }

  shelf(collection: string, locale: string): Shelf {
    this.routes(collection);
    return this.#shelves.get(`${collection}/${locale}`) ?? emptyShelf();
  }

  /** Every post with this key, fallback pages too. */
  translations(collection: string, translationKey: string): IndexedPost[] {
    return this.#translations.get(`${collection}/${translationKey}`) ?? [];
  }

  /** The reader's locale, its fallbacks, the version shared by all locales, the default locale, and last any other. */
  nearest<Version extends { locale?: string }>(locale: string, versions: Version[]): Version | undefined {
    const { locales, site } = this.index;
    const order = [locale, ...(locales[locale]?.fallbacks ?? []), undefined, site.defaultLocale];
    return order.map((wanted) => versions.find((it) => it.locale === wanted)).find(Boolean) ?? versions[0];
  }

  /** An empty locale still has a first page; an unknown tag has none. */
  pageCount(collection: string, locale: string, tag?: string): number {
    const shelf = this.shelf(collection, locale);
    const total = (tag ? shelf.byTag.get(tag) : shelf.listed)?.length ?? 0;
    return Math.max(tag ? 0 : 1, Math.ceil(total / this.routes(collection).pageSize));
  }

  listHref(collection: string, address: ListAddress): string {
    return listHref(this.index.site, this.routes(collection), address);
  }

  tagName(locale: string, tag: string): string {
    const names = this.index.locales[locale]?.tagNames ?? {};
    return (Object.hasOwn(names, tag) && names[tag]) || tag;
  }

  /** Every page that the content gives rise to. */
  *pages(): Generator<CatalogPage> {
    for (const [collection, routes] of Object.entries(this.index.collections)) {
      for (const locale of this.index.site.locales) {
        for (const tag of [undefined, ...this.shelf(collection, locale).byTag.keys()]) {
          for (let page = 1; page <= this.pageCount(collection, locale, tag); page++) {
            yield {
              kind: "list",
              href: this.listHref(collection, { locale, tag, page }),
              locale,
              collection,
              page,
              tag,
            };
          }
        }
        yield { kind: "tags", href: pageHref(this.index.site, locale, routes.tags), locale, collection };
      }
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
    for (const collection of Object.keys(this.index.collections)) {
      for (const [locale, { mergedTags }] of Object.entries(this.index.locales)) {
        for (const [old, tag] of Object.entries(mergedTags)) {
          for (let page = 1; page <= this.pageCount(collection, locale, tag); page++) {
            const hrefOf = (tag: string) => this.listHref(collection, { locale, tag, page });
            yield { from: hrefOf(old), href: hrefOf(tag), title: this.tagName(locale, tag), lang: locale };
          }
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
