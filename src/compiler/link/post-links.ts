/** Finds the post that a link means. */
import { dirname, posix, resolve } from "node:path";
import { appendTo } from "../../content/catalog.js";
import type { IndexedPost } from "../../content/model.js";
import { decodePath, pageHref, pathnameToKey } from "../../content/urls.js";
import type { Indexed, PlacedPost } from "../index/build-index.js";
import { hasAnchor } from "../markdown/compiled-body.js";
import { Refusal, suggest } from "../problems.js";
import { POST_FILE } from "../read/discover.js";
import type { LinkContext } from "./context.js";

interface Lookup {
  byFile: Map<string, PlacedPost>;
  byHref: Map<string, PlacedPost>;
  /** By collection and path below the locale, or slug. */
  byName: Map<string, PlacedPost[]>;
}

const lookups = new WeakMap<Indexed, Lookup>();

function lookupOf(indexed: Indexed): Lookup {
  let lookup = lookups.get(indexed);
  if (lookup) return lookup;
  lookups.set(indexed, (lookup = { byFile: new Map(), byHref: new Map(), byName: new Map() }));
  for (const placed of [...indexed.withheld, ...indexed.shown]) {
    const { source, indexed: post } = placed;
    for (const file of [source.file, source.folder]) lookup.byFile.set(file.normalize("NFC"), placed);
    // Authors may write the route's own spelling, whatever the locale's is, and the folder's name for the slug.
    const route = `${indexed.catalog.index.site.base}${post.locale}${source.collection.routes?.posts}`;
    for (const href of [`${route}/${post.slug}`, ...post.aliases, post.href])
      lookup.byHref.set(pathnameToKey(href), placed);
    if (!lookup.byHref.has(`${route}/${post.path}`)) lookup.byHref.set(`${route}/${post.path}`, placed);
    for (const name of new Set([post.path, post.slug, post.translationKey]))
      appendTo(lookup.byName, `${post.collection}/${name}`, placed);
  }
  return lookup;
}

/** `../other/post.mdx`, `../other/` and `other.md`, as a path among the files or as a URL among the pages. */
export function findRelativePost({ indexed }: LinkContext, from: PlacedPost, link: string): PlacedPost | undefined {
  const { byFile, byName } = lookupOf(indexed);
  const path = decodePath(link).normalize("NFC");
  const exact = byFile.get(resolve(dirname(from.source.file), path).normalize("NFC"));
  if (exact && exact.source.locale !== from.source.locale) return exact;

  const { collection, locale, slug } = from.indexed;
  const folder = from.source.folder === dirname(from.source.file) ? from.source.path : posix.dirname(from.source.path);
  const bare = POST_FILE.test(path) ? path.replace(/(^|\/)(post|index)\.\w+$|\.\w+$/i, "") : path;
  const candidates = [folder, from.source.path, slug].flatMap(
    (start) => byName.get(`${collection}/${posix.join(start, bare).replace(/\/$/, "")}`) ?? [],
  );
  const found = exact ?? candidates.find((it) => it.source.locale === locale) ?? candidates[0];
  if (!found) return undefined;

  const versions = indexed.translations
    .of(found.source)
    .flatMap((source) => byFile.get(source.file.normalize("NFC")) ?? []);
  const canOpen = (it: PlacedPost) =>
    it.indexed.status === "published" || (it.indexed.id >= 0 && from.indexed.status !== "published");
  const open = versions.filter(canOpen).map((placed) => ({ locale: placed.source.locale, placed }));
  return indexed.catalog.nearest(locale, open)?.placed ?? found;
}

/** A link from the site's root. Undefined if it is outside the collections' routes, and so none of our business. */
export function findRootedPage({ indexed }: LinkContext, path: string): PlacedPost | { href: string } | undefined {
  const { catalog, shown } = indexed;
  const { site, collections } = catalog.index;
  const pathname = path.startsWith(site.base) ? path : site.base + path.slice(1);
  const page = catalog.pageAt(pathname);
  const post = lookupOf(indexed).byHref.get(pathnameToKey(pathname));
  if (post) return post;
  if (page) return page.kind === "post" ? withPage(shown[page.post.id], page.post) : page;

  const prefixes = Object.values(collections).flatMap(({ posts }) =>
    posts ? site.locales.map((locale) => pageHref(site, locale, posts)) : [],
  );
  if (!prefixes.some((prefix) => pathnameToKey(pathname).startsWith(`${pathnameToKey(prefix)}/`))) return undefined;
  const near = suggest(
    pathnameToKey(pathname),
    shown.map((it) => pathnameToKey(it.indexed.href)),
  );
  throw new Refusal(`No post is at ${path}.`, `${near}Correct the link, or remove it.`);
}

const withPage = (placed: PlacedPost | undefined, indexed: IndexedPost) => placed && { ...placed, indexed };

export async function refuseUnreachable(
  context: LinkContext,
  from: PlacedPost,
  target: PlacedPost,
  hash: string,
): Promise<void> {
  const { status, id } = target.indexed;
  if (id < 0 || (context.isCheck && status !== "published" && from.indexed.status === "published")) {
    throw new Refusal(
      `The link leads to a ${status === "draft" ? "draft" : "scheduled post"}, ${target.source.file}.`,
      "Publish that post first, or remove the link.",
    );
  }
  if (!hash) return;
  const { ids, skeleton, nodes } = await context.compiled(target.source);
  // A post that failed to compile has no anchors to look at, and a component may render any id.
  if (
    nodes.length === 0 ||
    hasAnchor(new Set(ids), hash) ||
    JSON.stringify(skeleton ?? "").includes(decodePath(hash.slice(1)))
  )
    return;
  const where = target.source === from.source ? "This post" : target.source.file;
  const near = suggest(
    decodePath(hash),
    ids.map((it) => `#${it}`),
  );
  throw new Refusal(
    `${where} has no anchor ${decodePath(hash)}.`,
    `${near}To give a heading this id, end it with {${decodePath(hash)}}.`,
  );
}
