/** Turns index entries into the posts that pages see. */
import { localeToDirection } from "../i18n/locales.js";
import { isFallback, pickNearest, type Catalog } from "./catalog.js";
import { ancestorsOf, labelOf, menuTreeOf } from "./menu-tree.js";
import type { IndexedPost, PostRecord } from "./model.js";
import { findReferences, mapReferences, type Reference } from "./references.js";
import { relatedPosts } from "./related.js";
import { store } from "./store.js";
import type { BodyHandle, Post, PostCollection, PostLink, PostSummary, Term } from "./types.js";

function toLink({ title, href, lang }: IndexedPost): PostLink {
  return { title, href, lang, dir: localeToDirection(lang) };
}

const linkTo = (post?: IndexedPost) => post && toLink(post);

export async function resolveReferences(
  catalog: Catalog,
  locale: string,
  fields: Record<string, unknown>,
  nested = false,
): Promise<Record<string, unknown>> {
  const resolve = async ({ "~reference": kind, collection, id }: Reference): Promise<unknown> => {
    if (kind === "image") return store.image(id);
    if (kind === "component" || nested) return id;
    const versions = catalog.index.data[collection]?.filter((entry) => entry.id === id);
    if (!versions) return linkTo(pickNearest(catalog.index, locale, catalog.translations(collection, id)));
    const entry = pickNearest(catalog.index, locale, versions);
    return entry && { ...(await resolveReferences(catalog, locale, entry.data, true)), id };
  };
  const values = await Promise.all(findReferences(fields).map(({ reference }) => resolve(reference)));
  return mapReferences(fields, () => values.shift()) as Record<string, unknown>;
}

export async function toSummary<Name extends PostCollection>(
  catalog: Catalog,
  post: IndexedPost,
  knownRecord?: PostRecord,
): Promise<PostSummary<Name>> {
  const { collection, locale, slug, translationKey, status } = post;
  const { description, readingMinutes, thumbnail, pluginFields } = knownRecord ?? (await store.record(post.id));
  const frontmatter = await resolveReferences(catalog, locale, { ...post.frontmatter, ...pluginFields });
  if (description) frontmatter.description ??= description;
  return {
    ...toLink(post),
    collection: collection as Name,
    locale,
    slug,
    translationKey,
    description,
    frontmatter: frontmatter as PostSummary<Name>["frontmatter"],
    tags: catalog.termLinks(post, "tags"),
    status,
    readingMinutes,
    thumbnail,
  };
}

function toTerms(catalog: Catalog, post: IndexedPost): Post["terms"] {
  const { collection, locale } = post;
  const entries = Object.entries(catalog.routes(collection).taxonomies).map(([taxonomy, { ordered }]) => {
    const terms = catalog.termLinks(post, taxonomy).map((link): Term => {
      const posts = catalog.terms(collection, locale, taxonomy).get(link.slug) ?? [];
      const at = ordered ? posts.indexOf(post) : -1;
      const [previous, next] = [posts[at - 1], posts[at + 1]].map(linkTo);
      return at < 0 ? link : { ...link, part: { number: at + 1, total: posts.length, previous, next } };
    });
    return [taxonomy, terms] as const;
  });
  // Tags are left out, since the post has them in `tags` already and a second copy would add to every page's size.
  return Object.fromEntries(entries.filter(([taxonomy]) => taxonomy !== "tags"));
}

/** Pages are read in the order of their menu, and posts from the oldest to the newest. */
function findPlace(catalog: Catalog, post: IndexedPost): Pick<Post, "previous" | "next" | "breadcrumbs"> {
  if (catalog.routes(post.collection).type === "posts") {
    const { listed, positions } = catalog.postsIn(post.collection, post.locale);
    // An unlisted post has no position, and `NaN` gives it no neighbours.
    const at = positions.get(post) ?? NaN;
    return { previous: linkTo(listed[at + 1]), next: linkTo(listed[at - 1]), breadcrumbs: [] };
  }
  const { home, branchOf, readingOrder, positions } = menuTreeOf(catalog, post.collection, post.locale);
  const at = positions.get(post) ?? NaN;
  const branch = branchOf.get(post);
  const above = new Set([...(home && home.post !== post ? [home] : []), ...(branch ? ancestorsOf(branch) : [])]);
  const breadcrumbs = Array.from(above, (it) => ({ title: labelOf(it), href: it.post?.href }));
  return { previous: linkTo(readingOrder[at - 1]), next: linkTo(readingOrder[at + 1]), breadcrumbs };
}

export async function toPost<Name extends PostCollection>(catalog: Catalog, post: IndexedPost): Promise<Post<Name>> {
  const record = await store.record(post.id);
  const localePosts = catalog.postsIn(post.collection, post.locale);
  const { lastUpdated, hero, cards } = record;
  const { originalLocale, ...translation } = record.translation;
  const original = catalog
    .translations(post.collection, post.translationKey)
    .find((other) => other.locale === originalLocale && other !== post && !isFallback(other));
  return {
    ...(await toSummary<Name>(catalog, post, record)),
    headings: record.headings,
    translation: { ...translation, original: linkTo(original) },
    ...findPlace(catalog, post),
    terms: toTerms(catalog, post),
    editHref: record.editHref,
    // Left out where they are absent, since each key adds to the size of every page.
    ...(lastUpdated && { lastUpdated }),
    ...(hero && { hero }),
    ...(cards && { cards }),
    related: relatedPosts(localePosts, post).map(toLink),
    body: { href: post.href, url: record.bodyUrl } satisfies BodyHandle,
  };
}
