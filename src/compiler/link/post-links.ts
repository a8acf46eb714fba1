/** Finds the post that a link means. */
import { dirname, join, posix, resolve } from "node:path";
import { appendTo, isFallback, pickNearest } from "../../content/catalog.js";
import { getOrMake } from "../../content/get-or-make.js";
import type { IndexedPost, Site } from "../../content/model.js";
import { decodePath, pageHref, pathnameToKey } from "../../content/urls.js";
import { folderToLocale } from "../../i18n/locale-folder.js";
import { Refusal, suggest } from "../../problems/problems.js";
import type { Indexed } from "../index/build-index.js";
import { POST_FILE } from "../read/discover.js";
import type { PlacedPost } from "../read/source-post.js";
import type { LinkContext, Referrer } from "./context.js";

/** A post, or another page of the catalog. */
export type Target = PlacedPost | { href: string };

interface Lookup {
  byFile: Map<string, PlacedPost>;
  byHref: Map<string, PlacedPost>;
  /** By collection and path below the locale, or slug. */
  byName: Map<string, PlacedPost[]>;
  /** What each collection's URLs start with, in each locale. */
  postPrefixes: string[];
}

const lookups = new WeakMap<Indexed, Lookup>();

function buildLookup(indexed: Indexed): Lookup {
  const { site, collections } = indexed.catalog.index;
  const postPrefixes = Object.values(collections).flatMap(({ posts }) =>
    posts ? site.locales.map((locale) => `${pathnameToKey(pageHref(site, locale, posts))}/`) : [],
  );
  const lookup: Lookup = { byFile: new Map(), byHref: new Map(), byName: new Map(), postPrefixes };
  for (const placed of [...indexed.withheld, ...indexed.shown].filter((it) => !isFallback(it.indexed))) {
    const { source, indexed: post } = placed;
    for (const file of [source.file, source.folder]) lookup.byFile.set(file.normalize("NFC"), placed);
    // Authors may write the route's own spelling, whatever the locale's is, and the folder's name for the slug.
    const route = `${site.base}${post.locale}${source.collection.routes?.posts}`;
    for (const href of [`${route}/${post.slug}`, ...post.aliases, post.href])
      lookup.byHref.set(pathnameToKey(href), placed);
    if (!lookup.byHref.has(`${route}/${post.path}`)) lookup.byHref.set(`${route}/${post.path}`, placed);
    for (const name of new Set([post.path, post.slug, post.translationKey]))
      appendTo(lookup.byName, `${post.collection}/${name}`, placed);
  }
  return lookup;
}

const lookupOf = (indexed: Indexed) => getOrMake(lookups, indexed, () => buildLookup(indexed));
const placedAt = (indexed: Indexed, file: string) => lookupOf(indexed).byFile.get(file.normalize("NFC"));

/** `2025/kites` and `../wind/` → `2025/wind`. The top of a locale's folder is the empty name. */
const joinToName = (start: string, path: string) => posix.join(start, path).replace(/^\.?\/?$|\/$/, "");

/** `other/post.mdx` and `other.md` → `other` */
const withoutFileName = (path: string) => path.replace(/(^|\/)(post|index|readme)\.\w+$|\.\w+$/i, "");

/** `../other/post.mdx`, `../other/` and `other.md`, as a path among the files or as a URL among the pages. */
export function findRelativePost({ indexed }: LinkContext, from: Referrer, link: string): PlacedPost | undefined {
  const { byName } = lookupOf(indexed);
  const path = decodePath(link).normalize("NFC");
  const exact = placedAt(indexed, resolve(dirname(from.partial ?? from.source.file), path));
  // A partial may serve every locale, so its links follow the reader.
  if (exact && exact.source.locale !== from.source.locale && !from.partial) return exact;

  const { collection, locale, slug } = from.indexed;
  const folder = from.source.folder === dirname(from.source.file) ? from.source.path : posix.dirname(from.source.path);
  const bare = POST_FILE.test(path) ? withoutFileName(path) : path;
  const candidates = [folder, from.source.path, slug].flatMap(
    (start) => byName.get(`${collection}/${joinToName(start, bare)}`) ?? [],
  );
  const found = exact ?? candidates.find((it) => it.source.locale === locale) ?? candidates[0];
  return found && nearestVersion(indexed, from, found);
}

/** The translation of `found` that a reader of `from` can best read. */
function nearestVersion(indexed: Indexed, from: PlacedPost, found: PlacedPost): PlacedPost {
  const { collection, translationKey } = found.indexed;
  const isInOwnLocale = (post: IndexedPost) =>
    post.locale === from.indexed.locale && isFallback(post) && post.status === "published";
  const fallback =
    found.source.collection.fallsBack && indexed.catalog.translations(collection, translationKey).find(isInOwnLocale);
  if (fallback) return indexed.shown[fallback.id] ?? found;
  const versions = indexed.translations.of(found.source).flatMap((source) => placedAt(indexed, source.file) ?? []);
  // An unpublished post may link to another, if that one is in the index: a withheld post has the id -1.
  const canOpen = (it: PlacedPost) =>
    it.indexed.status === "published" || (it.indexed.id >= 0 && from.indexed.status !== "published");
  const open = versions.filter(canOpen).map((placed) => ({ locale: placed.source.locale, placed }));
  return pickNearest(indexed.catalog.index, from.indexed.locale, open)?.placed ?? found;
}

export function findVersionIn({ indexed }: LinkContext, post: PlacedPost, locale: string): PlacedPost | undefined {
  const source = indexed.translations.of(post.source).find((it) => it.locale === locale);
  return source && placedAt(indexed, source.file);
}

function findPageAt(indexed: Indexed, pathname: string): Target | undefined {
  const post = lookupOf(indexed).byHref.get(pathnameToKey(pathname));
  if (post) return post;
  const page = indexed.catalog.pageAt(pathname);
  if (page?.kind === "post") {
    const placed = indexed.shown[page.post.id];
    return placed && { ...placed, indexed: page.post };
  }
  const href = page?.href ?? indexed.catalog.aliasTarget(pathname);
  return href ? { href } : undefined;
}

const withBase = ({ base }: Site, path: string) => (path.startsWith(base) ? path : base + path.slice(1));

/** With the base `/pr-12/`, both `/pr-12/en/kites/` and `/en/kites/` → `en/kites/` */
const withoutBase = (site: Site, path: string) => withBase(site, path).slice(site.base.length);

/** `/en/other.md`, `/other.md` and `/content/en/other.md`: a post's file, from a folder that the author takes for the root. */
function findPostFile({ indexed, project }: LinkContext, from: PlacedPost, path: string): PlacedPost | undefined {
  if (!POST_FILE.test(path)) return undefined;
  const { byName } = lookupOf(indexed);
  const file = decodePath(path).normalize("NFC");
  const roots = [from.source.collection.dir, project.root];
  const exact = roots.map((root) => placedAt(indexed, join(root, file))).find(Boolean);
  // The root locale's files have no locale in their paths, so a link to one follows the reader's locale.
  if (exact)
    return from.source.collection.rootLocale === exact.source.locale ? nearestVersion(indexed, from, exact) : exact;
  const named = byName.get(from.indexed.collection + withoutFileName(file)) ?? [];
  const found = named.find(({ source }) => source.locale === from.source.locale) ?? named[0];
  return found && nearestVersion(indexed, from, found);
}

/** A root path that names a page in other words than its URL: by its file, or by its locale's folder, as in `/zh-cn/`. */
export function findRespelledPage(context: LinkContext, from: PlacedPost, path: string): Target | undefined {
  const { site } = context.indexed.catalog.index;
  const belowBase = withoutBase(site, path);
  const respelled = belowBase.replace(/^[^/]+/, (first) => folderToLocale(first) ?? first);
  return findPostFile(context, from, `/${belowBase}`) ?? findPageAt(context.indexed, site.base + respelled);
}

/** `/docs/kites/`, as a site with one language would have it: the page in the reader's own locale. */
export function findInOwnLocale({ indexed }: LinkContext, from: PlacedPost, path: string): Target | undefined {
  const { site } = indexed.catalog.index;
  const route = withoutBase(site, path);
  return route ? findPageAt(indexed, `${site.base}${from.indexed.locale}/${route}`) : undefined;
}

/** A link from the site's root. Undefined if it is outside the collections' routes. */
export function findRootedPage({ indexed }: LinkContext, path: string): Target | undefined {
  const { catalog, shown } = indexed;
  const pathname = withBase(catalog.index.site, path);
  const found =
    findPageAt(indexed, pathname) ?? (POST_FILE.test(path) && findPageAt(indexed, withoutFileName(pathname)));
  if (found) return found;

  const key = pathnameToKey(pathname);
  if (!lookupOf(indexed).postPrefixes.some((prefix) => key.startsWith(prefix))) return undefined;
  const knownKeys = shown.map((it) => pathnameToKey(it.indexed.href));
  const near = suggest(key, knownKeys);
  throw new Refusal("broken-link", `No post is at ${path}.`, `${near}Correct the link, or remove it.`);
}
