/** Turns index entries into the posts that pages see. */
import { localeToDirection } from "../i18n/locales.js";
import { isFallback, type Catalog } from "./catalog.js";
import type { IndexedPost, PostRecord } from "./model.js";
import { findReferences, mapReferences, type Reference } from "./references.js";
import { relatedPosts } from "./related.js";
import { store } from "./store.js";
import type { BodyHandle, Post, PostCollection, PostLink, PostSummary, TagLink } from "./types.js";

function toLink({ title, href, lang }: IndexedPost): PostLink {
  return { title, href, lang, dir: localeToDirection(lang) };
}

export function toTagLink(catalog: Catalog, collection: string, locale: string, tag: string): TagLink {
  return { slug: tag, name: catalog.tagName(locale, tag), href: catalog.listHref(collection, { locale, tag }) };
}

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
    if (!versions) {
      const post = catalog.nearest(locale, catalog.translations(collection, id));
      return post && toLink(post);
    }
    const entry = catalog.nearest(locale, versions);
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
    tags: post.tags
      .map((tag) => toTagLink(catalog, collection, locale, tag))
      // An unlisted post's tag may have no page.
      .filter((tag) => catalog.shelf(collection, locale).byTag.has(tag.slug)),
    status,
    readingMinutes,
    thumbnail,
  };
}

export async function toPost<Name extends PostCollection>(catalog: Catalog, post: IndexedPost): Promise<Post<Name>> {
  const record = await store.record(post.id);
  const shelf = catalog.shelf(post.collection, post.locale);
  const position = shelf.positions.get(post) ?? NaN;
  const [next, previous] = [shelf.listed[position - 1], shelf.listed[position + 1]];
  const { state, originalLocale } = record.translation;
  const original = catalog
    .translations(post.collection, post.translationKey)
    .find((other) => other.locale === originalLocale && other !== post && !isFallback(other));
  return {
    ...(await toSummary<Name>(catalog, post, record)),
    headings: record.headings,
    translation: { state, original: original && toLink(original) },
    previous: previous && toLink(previous),
    next: next && toLink(next),
    related: relatedPosts(shelf, post).map(toLink),
    body: { id: post.id, url: record.bodyUrl } satisfies BodyHandle,
  };
}
