/** A collection's posts in one locale, as a tree that follows their folders or their `_menu.yaml`. */
import { localeToLineage } from "../i18n/locales.js";
import { isFallback, type Catalog, type LocalePosts } from "./catalog.js";
import { getOrMake } from "./get-or-make.js";
import type { ContentIndex, IndexedPost, MenuEntry } from "./model.js";

export interface Branch {
  /** Its folder's or its file's name. */
  name: string;
  post?: IndexedPost;
  /** From `_menu.yaml`. The label has a `lang` if it is borrowed from another locale. */
  label?: { text: string; lang?: string };
  link?: string;
  parent?: Branch;
  children: Branch[];
}

export interface MenuTree {
  top: Branch[];
  /** The collection's home page, whether or not the menu shows it. */
  home?: Branch;
  /** The number of branches. */
  size: number;
  branchOf: Map<IndexedPost, Branch>;
  /** From top to bottom, with every folder open. */
  readingOrder: IndexedPost[];
  positions: Map<IndexedPost, number>;
}

const trees = new WeakMap<LocalePosts, MenuTree>();
export const byNumberThenLetter = new Intl.Collator("en", { numeric: true }).compare;

function orderOf({ post }: Branch): number {
  const isHome = post?.path === "";
  if (isHome) return -Infinity;
  const order = post?.order ?? post?.frontmatter.order;
  return typeof order === "number" ? order : Infinity;
}

export const menuPathOf = (post: IndexedPost): string => post.menuPath ?? post.path;

/** The top of the tree that the folders make, and each of its branches by its path. */
function followFolders(posts: IndexedPost[], isOfPages: boolean) {
  const top: Branch[] = [];
  const byPath = new Map<string, Branch>();
  const branchAt = (path: string): Branch =>
    getOrMake(byPath, path, () => {
      const slash = path.lastIndexOf("/");
      const branch: Branch = { name: path.slice(slash + 1), children: [] };
      (slash < 0 ? top : branchAt(path.slice(0, slash)).children).push(branch);
      return branch;
    });
  for (const post of posts) branchAt(menuPathOf(post)).post = post;

  // Pages go by their files' names, which are the same in every language. The sort is stable, so posts stay newest first.
  const compare = (a: Branch, b: Branch) => {
    if (orderOf(a) !== orderOf(b)) return orderOf(a) - orderOf(b);
    return isOfPages ? byNumberThenLetter(a.name, b.name) : 0;
  };
  for (const { children } of byPath.values()) children.sort(compare);
  return { top: top.sort(compare), byPath };
}

const flatten = (entries: MenuEntry[]): MenuEntry[] => entries.flatMap((it) => [it, ...flatten(it.items ?? [])]);

/** A group whose pages are all drafts, or all missing in this locale, must not show its label. */
const leadsSomewhere = ({ post, link, children }: Branch) => Boolean(post ?? link ?? children[0]);

/** Arranges one locale's pages as a `_menu.yaml` says. `byPath` has the branches that the folders make. */
function followEntries(entries: MenuEntry[], byPath: Map<string, Branch>, index: ContentIndex, locale: string) {
  const find = ({ slug }: MenuEntry) => (slug === undefined ? undefined : byPath.get(slug));
  const named = new Set(flatten(entries).map(find));

  /** What the file places by name is not repeated in its folder. */
  const copyUnnamed = (branches: Branch[]): Branch[] =>
    branches
      .filter((branch) => !named.has(branch))
      .map((branch) => ({ ...branch, children: copyUnnamed(branch.children) }))
      .filter(leadsSomewhere);

  function pickLabel({ label }: MenuEntry, { post }: Branch): Branch["label"] {
    if (typeof label !== "object") return label ? { text: label } : undefined;
    const own = localeToLineage(locale).find((tag) => label[tag]);
    // A translated page's title is better than a label in another language.
    if (!own && post && !isFallback(post)) return undefined;
    const others = [...(index.locales[locale]?.fallbacks ?? []), index.site.defaultLocale, ...Object.keys(label)];
    const tag = own ?? others.find((other) => label[other]) ?? "";
    return { text: label[tag] ?? "", lang: own ? undefined : tag };
  }

  function toBranch(entry: MenuEntry): Branch {
    const found = find(entry) ?? { name: entry.slug ?? "", children: [] };
    const children = entry.items?.map(toBranch).filter(leadsSomewhere) ?? copyUnnamed(found.children);
    return { ...found, label: pickLabel(entry, found), link: entry.link, children };
  }

  // The home page comes first, unless the file gives it a place.
  const home = [...byPath.values()].find((branch) => branch.post?.slug === "" && !named.has(branch));
  if (home) named.add(home);
  return [
    ...(home ? [{ ...home, children: copyUnnamed(home.children) }] : []),
    ...entries.map(toBranch).filter(leadsSomewhere),
  ];
}

function growTree(catalog: Catalog, collection: string, locale: string): MenuTree {
  const { listed } = catalog.postsIn(collection, locale);
  const posts = listed.filter(({ isOutOfMenu }) => !isOutOfMenu);
  const folders = followFolders(posts, catalog.routes(collection).type === "pages");
  const entries = catalog.index.menus[collection];
  const top = entries ? followEntries(entries, folders.byPath, catalog.index, locale) : folders.top;

  // A page that is in the menu twice belongs to its first place.
  const branchOf = new Map<IndexedPost, Branch>();
  let size = 0;
  const visit = (branch: Branch, parent?: Branch) => {
    size++;
    branch.parent = parent;
    if (branch.post && !branchOf.has(branch.post)) branchOf.set(branch.post, branch);
    for (const child of branch.children) visit(child, branch);
  };
  for (const branch of top) visit(branch);
  const readingOrder = [...branchOf.keys()];
  const positions = new Map(readingOrder.map((post, at) => [post, at]));
  const homePost = listed.find(({ slug }) => slug === "");
  const home = homePost && (branchOf.get(homePost) ?? { name: "", post: homePost, children: [] });
  return { top, home, size, branchOf, readingOrder, positions };
}

export function menuTreeOf(catalog: Catalog, collection: string, locale: string): MenuTree {
  return getOrMake(trees, catalog.postsIn(collection, locale), () => growTree(catalog, collection, locale));
}

/** The first page among these branches or below them. */
export function firstPostOf(branches: Branch[]): IndexedPost | undefined {
  for (const { post, children } of branches) {
    const first = post ?? firstPostOf(children);
    if (first) return first;
  }
  return undefined;
}

/** From the top of the menu down to the branch's parent. */
export const ancestorsOf = ({ parent }: Branch): Branch[] => (parent ? [...ancestorsOf(parent), parent] : []);

/** `best_practices` and `02-best-practices` → `Best practices` */
export function nameToTitle(name: string): string {
  const words = name.replace(/^\d+[-_. ]+(?=.)/, "").replace(/[-_]+/g, " ");
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export const labelOf = ({ label, post, name }: Branch): string =>
  label?.text ?? post?.label ?? post?.title ?? nameToTitle(name);
