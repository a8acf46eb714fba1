/** A collection's posts in one locale, as a tree that follows their folders. */
import type { Catalog, LocalePosts } from "./catalog.js";
import { getOrMake } from "./get-or-make.js";
import type { IndexedPost } from "./model.js";

export interface Branch {
  /** Its folder's or its file's name. */
  name: string;
  post?: IndexedPost;
  parent?: Branch;
  children: Branch[];
}

export interface MenuTree {
  /** The collection's home page, if it has one, is the first of these. */
  top: Branch[];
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

function growTree(localePosts: LocalePosts, isOfPages: boolean): MenuTree {
  const root: Branch = { name: "", children: [] };
  const byPath = new Map<string, Branch>();
  const branchAt = (path: string): Branch =>
    getOrMake(byPath, path, () => {
      const slash = path.lastIndexOf("/");
      const parent = slash < 0 ? undefined : branchAt(path.slice(0, slash));
      const branch: Branch = { name: path.slice(slash + 1), parent, children: [] };
      (parent ?? root).children.push(branch);
      return branch;
    });
  const branchOf = new Map<IndexedPost, Branch>();
  for (const post of localePosts.listed) {
    const branch = branchAt(post.menuPath ?? post.path);
    branch.post = post;
    branchOf.set(post, branch);
  }

  // Pages go by their files' names, which are the same in every language. The sort is stable, so posts stay newest first.
  const compare = (a: Branch, b: Branch) => {
    if (orderOf(a) !== orderOf(b)) return orderOf(a) - orderOf(b);
    return isOfPages ? byNumberThenLetter(a.name, b.name) : 0;
  };
  const readingOrder: IndexedPost[] = [];
  const visit = (branch: Branch) => {
    if (branch.post) readingOrder.push(branch.post);
    branch.children.sort(compare).forEach(visit);
  };
  visit(root);
  return { top: root.children, branchOf, readingOrder, positions: new Map(readingOrder.map((post, at) => [post, at])) };
}

export function menuTreeOf(catalog: Catalog, collection: string, locale: string): MenuTree {
  const localePosts = catalog.postsIn(collection, locale);
  return getOrMake(trees, localePosts, () => growTree(localePosts, catalog.routes(collection).type === "pages"));
}

/** The branch's own page, or else the first below it. */
export function firstPostOf({ post, children: [first] }: Branch): IndexedPost | undefined {
  return post ?? (first && firstPostOf(first));
}

/** From the top of the menu down to the branch's parent. */
export const ancestorsOf = ({ parent }: Branch): Branch[] => (parent ? [...ancestorsOf(parent), parent] : []);

/** `best_practices` and `02-best-practices` → `Best practices` */
export function nameToTitle(name: string): string {
  const words = name.replace(/^\d+[-_. ]+(?=.)/, "").replace(/[-_]+/g, " ");
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export const labelOf = ({ post, name }: Branch): string => post?.label ?? post?.title ?? nameToTitle(name);
