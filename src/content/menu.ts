import { isFallback } from "./catalog.js";
import { ancestorsOf, firstPostOf, labelOf, menuTreeOf, type Branch } from "./menu-tree.js";
import type { InCollection } from "./select-posts.js";
import { answerQuery } from "./store.js";
import type { MenuItem, PostCollection } from "./types.js";

// A longer list is shown in part, so that a page's size does not grow with its folder's.
const MOST_SIBLINGS = 60;

function toWholeItem(branch: Branch, isOfPages: boolean): MenuItem {
  const { post, name, link } = branch;
  const children = branch.children.map((child) => toWholeItem(child, isOfPages));
  if (!post) return { title: isOfPages ? labelOf(branch) : name, ...(link && { href: link }), children };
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
 * The second argument is the path from one of `siblings` down to the current page. Unless `opensAll`, only the folders
 * on it are opened, since the menu adds to the size of every page that shows it.
 */
function toOpenItems(siblings: Branch[], [onPath, ...below]: Branch[], opensAll: boolean): MenuItem[] {
  const toItem = (branch: Branch): MenuItem => {
    const { post, label, link, children } = branch;
    const isOnPath = branch === onPath;
    const first = firstPostOf([branch]);
    // A group of outside links has no page on which it would be open.
    const isOpen = isOnPath || opensAll || !first;
    const href = link ?? (isOnPath ? post : first)?.href;
    const lang = label ? label.lang : post && isFallback(post) && post.lang;
    return {
      title: labelOf(branch),
      ...(href && { href }),
      ...(lang && { lang }),
      ...(isOnPath && below.length === 0 && { isCurrent: true }),
      ...(!isOpen && children.length > 0 && { isClosed: true }),
      ...(opensAll && !post && !link && { isGroup: true }),
      children: isOpen ? toOpenItems(children, isOnPath ? below : [], opensAll) : [],
    };
  };
  const middle = onPath ? siblings.indexOf(onPath) : 0;
  const start = Math.max(0, Math.min(middle - MOST_SIBLINGS / 2, siblings.length - MOST_SIBLINGS));
  const end = start + MOST_SIBLINGS;
  const toMore = (nearestFirst: Branch[]): MenuItem[] =>
    nearestFirst.length > 0 ? [{ title: "…", href: firstPostOf(nearestFirst)?.href, children: [] }] : [];
  const shown = siblings.slice(start, end).map(toItem);
  return [...toMore(siblings.slice(0, start).reverse()), ...shown, ...toMore(siblings.slice(end))];
}

/** A locale's posts as a tree that follows `_menu.yaml`, or else their folders and their `order`. Server only. */
export async function getMenu(
  query: InCollection<PostCollection> & {
    locale: string;
    /** The slug of the page being shown. It is marked, and a long menu opens only the folders on the way to it. */
    current?: string;
  },
): Promise<MenuItem[]> {
  return answerQuery("getMenu", query, (catalog) => {
    const { locale, current } = query;
    const collection = query.collection ?? catalog.defaultCollection;
    const { top, size, branchOf } = menuTreeOf(catalog, collection, locale);
    if (current === undefined)
      return top.map((branch) => toWholeItem(branch, catalog.routes(collection).type === "pages"));
    const post = catalog.postsIn(collection, locale).bySlug.get(current.normalize("NFC"));
    const branch = post && branchOf.get(post);
    const isShortAndWritten = catalog.index.menus[collection] !== undefined && size <= MOST_SIBLINGS;
    return toOpenItems(top, branch ? [...ancestorsOf(branch), branch] : [], isShortAndWritten);
  });
}
