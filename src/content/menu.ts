import { isFallback, type Catalog } from "./catalog.js";
import { ancestorsOf, firstPostOf, labelOf, menuTreeOf, type Branch } from "./menu-tree.js";
import type { InCollection } from "./select-posts.js";
import { answerQuery } from "./store.js";
import type { MenuItem, PostCollection } from "./types.js";

// A longer list is shown in part, so that a page's size does not grow with its folder's.
const MOST_SIBLINGS = 60;

type MenuQuery = Parameters<typeof getMenu>[0];

function toWholeItem(branch: Branch, isOfPages: boolean): MenuItem {
  const { post, name } = branch;
  const children = branch.children.map((child) => toWholeItem(child, isOfPages));
  if (!post) return { title: isOfPages ? labelOf(branch) : name, children };
  const { description } = post.frontmatter;
  return {
    title: labelOf(branch),
    href: post.href,
    createdAt: post.createdAt,
    ...(typeof description === "string" && { description }),
    children,
  };
}

/**
 * The second argument is the path from one of `siblings` down to the current page. Only the folders on it are opened,
 * since the menu adds to the size of every page that shows it.
 */
function toOpenItems(siblings: Branch[], [onPath, ...below]: Branch[]): MenuItem[] {
  const toItem = (branch: Branch): MenuItem => {
    const isOpen = branch === onPath;
    const post = isOpen ? branch.post : firstPostOf(branch);
    return {
      title: labelOf(branch),
      ...(post && { href: post.href }),
      ...(branch.post && isFallback(branch.post) && { lang: branch.post.lang }),
      ...(isOpen && below.length === 0 && { isCurrent: true }),
      ...(!isOpen && branch.children.length > 0 && { isClosed: true }),
      children: isOpen ? toOpenItems(branch.children, below) : [],
    };
  };
  const middle = onPath ? siblings.indexOf(onPath) : 0;
  const start = Math.max(0, Math.min(middle - MOST_SIBLINGS / 2, siblings.length - MOST_SIBLINGS));
  const toMore = (hidden?: Branch): MenuItem[] =>
    hidden ? [{ title: "…", href: firstPostOf(hidden)?.href, children: [] }] : [];
  const shown = siblings.slice(start, start + MOST_SIBLINGS).map(toItem);
  return [...toMore(siblings[start - 1]), ...shown, ...toMore(siblings[start + MOST_SIBLINGS])];
}

function toMenu(catalog: Catalog, query: MenuQuery): MenuItem[] {
  const { locale, current } = query;
  const collection = query.collection ?? catalog.defaultCollection;
  const { top, branchOf } = menuTreeOf(catalog, collection, locale);
  if (current === undefined)
    return top.map((branch) => toWholeItem(branch, catalog.routes(collection).type === "pages"));
  const post = catalog.postsIn(collection, locale).bySlug.get(current.normalize("NFC"));
  const branch = post && branchOf.get(post);
  return toOpenItems(top, branch ? [...ancestorsOf(branch), branch] : []);
}

/** A locale's posts as a tree that follows their folders, by frontmatter `order` and then newest first. Server only. */
export async function getMenu(
  query: InCollection<PostCollection> & {
    locale: string;
    /** The slug of the page being shown. It is marked, and only the folders on the way to it are open. */
    current?: string;
  },
): Promise<MenuItem[]> {
  return answerQuery("getMenu", query, (catalog) => toMenu(catalog, query));
}
