/** Where each page stands in its collection's menu. A translation stands where its original does, unless it says otherwise. */
import { posix } from "node:path";
import type { Catalog } from "../../content/catalog.js";
import { menuTreeOf } from "../../content/menu-tree.js";
import { pageHref } from "../../content/urls.js";
import type { PlacedPost, SourcePost } from "../read/source-post.js";
import type { Sources } from "../read/sources.js";
import type { Translations } from "./translations.js";

// Pages that are only linked from their folder's page follow those that have an `order`.
const AFTER_NUMBERED = 1e9;

export function placeInMenus(posts: PlacedPost[], translations: Translations): void {
  const pages = posts.filter(({ source }) => source.collection.routes?.type === "pages");
  const keyOf = ({ collection, locale }: SourcePost, path: string) => `${collection.name}/${locale}/${path}`;
  const byPath = new Map(pages.map(({ source }) => [keyOf(source, source.path), source]));
  const linkedOrder = (page: SourcePost) => {
    const parentPath = page.path.replace(/\/?[^/]*$/, "");
    const parent = byPath.get(keyOf(page, parentPath));
    const at = parent?.page.linkedNames?.indexOf(posix.basename(page.path)) ?? -1;
    return at < 0 ? undefined : AFTER_NUMBERED + at;
  };
  for (const { source, indexed } of posts) {
    const { type, taxonomies = {} } = source.collection.routes ?? {};
    const isPage = type === "pages";
    // The parts of a series keep their numbers in every language too.
    if (!isPage && !Object.values(taxonomies).some(({ ordered }) => ordered)) continue;
    const lineage = translations.lineageOf(source);
    const original = lineage.at(-1) ?? source;
    const order = lineage.find(({ page }) => page.order !== undefined)?.page.order ?? linkedOrder(original);
    if (order !== undefined) indexed.order = order;
    if (lineage.find(({ page }) => page.menu !== undefined)?.page.menu === false) indexed.isOutOfMenu = true;
    if (isPage && original.path !== source.path) indexed.menuPath = original.path;
  }
}

/** A collection of pages with no home page still needs a URL to link to, so that URL becomes an alias of its first page. */
export function leadToFirstPages(catalog: Catalog, { routeFiles = [] }: Sources): void {
  const { site, collections } = catalog.index;
  for (const [collection, { type, posts, list }] of Object.entries(collections)) {
    const isTaken = posts === "" || posts === list || routeFiles.some(({ route }) => route === `/[locale]${posts}`);
    if (type !== "pages" || isTaken) continue;
    for (const locale of site.locales) {
      const [first] = menuTreeOf(catalog, collection, locale).readingOrder;
      const home = pageHref(site, locale, posts);
      if (first && !catalog.postsIn(collection, locale).bySlug.has("") && !first.aliases.includes(home))
        first.aliases = [...first.aliases, home];
    }
  }
}
