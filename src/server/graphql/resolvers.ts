/** The content API. A post is passed between resolvers as the summary that `getPosts` gives. */
import { GraphQLScalarType } from "graphql";
import { nodesToHtml } from "../../content/body.js";
import { Catalog, isFallback, mayLeadTo } from "../../content/catalog.js";
import { getOrMake } from "../../content/get-or-make.js";
import type { IndexedPost } from "../../content/model.js";
import { paginate } from "../../content/paginate.js";
import { toPost, toSummary } from "../../content/present.js";
import { getImage, getImages, selectTags } from "../../content/queries.js";
import { selectPosts } from "../../content/select-posts.js";
import { loadCatalog, store } from "../../content/store.js";
import type { PostSummary } from "../../content/types.js";
import { homeHref } from "../../content/urls.js";
import { localeToDirection } from "../../i18n/locales.js";
import { badInput } from "./errors.js";
import { filterToPredicate, type PostFilter } from "./post-filter.js";
import type { CollectionNames } from "./schema.js";

type Optional<Value> = Value | null | undefined;
type Paging = { page: number; pageSize: number };

const SORTS = { NEWEST: "newest", OLDEST: "oldest", UPDATED: "updated", TITLE: "title" } as const;

const catalogs = new WeakMap<Catalog, Catalog>();

/** Development and previews index drafts too. Leaving them out here keeps them from every list, count and link. */
async function loadPublished(): Promise<Catalog> {
  const whole = await loadCatalog();
  return getOrMake(catalogs, whole, () => {
    const posts = whole.index.posts.filter(({ status }) => status === "published");
    return posts.length === whole.index.posts.length ? whole : new Catalog({ ...whole.index, posts });
  });
}

/** Returns the name, and throws if one is given that is not among `names`. */
function checkName(kind: string, names: string[], name: Optional<string>): string | undefined {
  if (name === null || name === undefined) return undefined;
  if (names.includes(name)) return name;
  throw badInput(`There is no ${kind} ${JSON.stringify(name)}. The site has: ${names.join(", ")}.`);
}

const checkLocale = ({ index }: Catalog, locale: Optional<string>) => checkName("locale", index.site.locales, locale);

function checkPaging({ page, pageSize }: Paging): Paging {
  if (page < 1 || pageSize < 1) throw badInput("page and pageSize count from 1.");
  return { page, pageSize };
}

/** Makes a resolver for a field of `Query`, which is given the catalog of published posts. */
const root =
  <Args>(resolve: (catalog: Catalog, args: Args) => unknown) =>
  async (_: unknown, args: Args) =>
    resolve(await loadPublished(), args);

/** Makes a resolver for a post's field that needs more than the summary has. */
const ofPost = (resolve: (post: IndexedPost, catalog: Catalog) => unknown) => async (summary: PostSummary) => {
  const catalog = await loadPublished();
  const post = catalog.postsIn(summary.collection, summary.locale).bySlug.get(summary.slug);
  if (!post) throw new Error("The post is not published.");
  return resolve(post, catalog);
};

const postFields = {
  createdAt: ofPost((post) => post.createdAt),
  updatedAt: ofPost((post) => post.updatedAt),
  frontmatterJson: (summary: PostSummary) => summary.frontmatter,
  headings: ofPost(async ({ id }) => (await store.record(id)).headings),
  socialImage: ofPost(async ({ id }) => (await store.record(id)).socialImage),
  translationState: ofPost(async ({ id }) => (await store.record(id)).translation.state),
  html: ofPost(async ({ id }) => nodesToHtml((await store.body(id)).content)),
  previous: ofPost(async (post, catalog) => (await toPost(catalog, post)).previous),
  next: ofPost(async (post, catalog) => (await toPost(catalog, post)).next),
  related: ofPost(async (post, catalog) => (await toPost(catalog, post)).related),
  translations: ofPost((post, catalog) =>
    catalog
      .translations(post.collection, post.translationKey)
      .filter((other) => other !== post && !isFallback(other) && mayLeadTo(post, other))
      .sort((a, b) => (a.locale < b.locale ? -1 : 1))
      .map((other) => toSummary(catalog, other)),
  ),
};

type PostsArgs = Paging & { locale: Optional<string>; filter: Optional<PostFilter>; sort: keyof typeof SORTS };
type SearchArgs = Paging & { locale: Optional<string>; query: string };

function collectionQueries({ collection, ...names }: CollectionNames) {
  return {
    [names.post]: root((catalog, { locale, slug }: { locale: string; slug: string }) => {
      checkLocale(catalog, locale);
      const post = catalog.postsIn(collection, locale).bySlug.get(slug.normalize("NFC"));
      return post && toSummary(catalog, post);
    }),
    [names.posts]: root(async (catalog, { locale, filter, sort, ...paging }: PostsArgs) => {
      const posts = await selectPosts(catalog, { collection, locale: checkLocale(catalog, locale), sort: SORTS[sort] });
      const chosen = filter ? posts.filter(filterToPredicate(catalog.index, filter)) : posts;
      return paginate(chosen, checkPaging(paging), (post) => toSummary(catalog, post));
    }),
    [names.search]: root(async (catalog, { query, locale, ...paging }: SearchArgs) => {
      const posts = await selectPosts(catalog, { collection, locale: checkLocale(catalog, locale), search: query });
      return paginate(posts, checkPaging(paging), (post) => toSummary(catalog, post));
    }),
  };
}

const collectionNames = ({ index }: Catalog) =>
  Object.entries(index.collections).flatMap(([name, { isOff }]) => (isOff ? [] : name));

const sharedQueries = {
  collections: root((catalog) => collectionNames(catalog).map((name) => ({ name }))),
  locales: root(({ index: { site, locales } }) =>
    site.locales.map((code) => ({
      ...locales[code],
      code,
      dir: localeToDirection(code),
      href: homeHref(site, code),
      isDefault: code === site.defaultLocale,
    })),
  ),
  tags: root((catalog, { locale, collection }: { locale: string; collection: Optional<string> }) => {
    checkLocale(catalog, locale);
    const name = checkName("collection", collectionNames(catalog), collection);
    return selectTags(catalog, name ?? catalog.defaultCollection, locale);
  }),
  async image(_: unknown, { name }: { name: string }) {
    const image = await getImage(name);
    return image && { ...image, name };
  },
  images: (_: unknown, { folder, ...paging }: Paging & { folder: Optional<string> }) =>
    getImages({ folder: folder ?? undefined, ...checkPaging(paging) }),
};

/** A collection's schema may put values in frontmatter that JSON has no form for. */
function toJsonValue(_key: string, value: unknown): unknown {
  if (value instanceof Map) return Object.fromEntries(value as Map<string, unknown>);
  if (value instanceof Set) return [...(value as Set<unknown>)];
  return typeof value === "bigint" ? String(value) : value;
}

export function contentResolvers(collections: CollectionNames[]) {
  return {
    JSON: new GraphQLScalarType({
      name: "JSON",
      serialize: (value) => JSON.parse(JSON.stringify(value, toJsonValue)) as unknown,
    }),
    Query: {
      ...sharedQueries,
      ...Object.fromEntries(collections.flatMap((it) => Object.entries(collectionQueries(it)))),
    },
    Collection: {
      async postCount({ name }: { name: string }, { locale }: { locale: Optional<string> }) {
        const catalog = await loadPublished();
        return (await selectPosts(catalog, { collection: name, locale: checkLocale(catalog, locale) })).length;
      },
    },
    ...Object.fromEntries(collections.map(({ type }) => [type, postFields])),
  };
}
