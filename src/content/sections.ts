import type { Catalog } from "./catalog.js";
import { firstPostOf, labelOf, menuTreeOf } from "./menu-tree.js";

// Every page carries these, and a header has room for no more.
const MOST_PER_COLLECTION = 5;

/** A way into a collection of pages. */
export interface Section {
  collection: string;
  title: string;
  href: string;
}

/** Pages right below the locale, such as About, are each a section. Any other collection of pages is one as a whole. */
export function sectionsOf(catalog: Catalog, locale: string): Section[] {
  return Object.entries(catalog.index.collections).flatMap(([collection, { type, posts }]) => {
    if (type !== "pages") return [];
    const { top, home } = menuTreeOf(catalog, collection, locale);
    const start = home ?? top.find((branch) => firstPostOf([branch]));
    const branches = posts === "" ? top.slice(0, MOST_PER_COLLECTION) : start ? [start] : [];
    return branches.flatMap((branch) => {
      const href = branch.link ?? firstPostOf([branch])?.href;
      return href ? [{ collection, title: labelOf(branch), href }] : [];
    });
  });
}
