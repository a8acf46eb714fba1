/** With `inheritSlugs`, the slug of a folder's own page stands for the folder in the URLs below it. */
import type { Site } from "../../content/model.js";
import type { Project } from "../project/project.js";
import type { SourcePost } from "../read/source-post.js";
import { chainFor } from "./fallback-pages.js";
import { translationKeyOf } from "./translations.js";

/** Gives a post's slug in a locale: its own, or one that shows it as a fallback. Only `published` posts lend their slugs. */
export function createSlugFinder(project: Project, site: Site, published: SourcePost[]) {
  const keyOf = ({ collection }: SourcePost, locale: string, path: string) => `${collection.name}/${locale}/${path}`;
  // A translated folder may have a name of its own, and is then found by its translation key.
  const byPath = new Map([
    ...published.map((post) => [keyOf(post, post.locale, translationKeyOf(post)), post] as const),
    ...published.map((post) => [keyOf(post, post.locale, post.path), post] as const),
  ]);

  function slugIn(post: SourcePost, locale: string, below: SourcePost[] = []): string {
    const { collection, known, path, slug = "" } = post;
    const isWholePath = known.slug !== undefined && (collection.routes?.type !== "pages" || known.slug.includes("/"));
    if (!collection.inheritsSlugs || isWholePath) return slug;
    const locales = [locale, ...chainFor(project, site, collection, locale)];
    const names = path.split("/");
    for (let depth = names.length - 1; depth > 0; depth--) {
      const folder = names.slice(0, depth).join("/");
      const owner = locales.map((tag) => byPath.get(keyOf(post, tag, folder))).find(Boolean);
      // Translation keys can make two posts each other's folder.
      if (!owner || owner === post || below.includes(owner)) continue;
      return [slugIn(owner, locale, [...below, post]), ...slug.split("/").slice(depth)].filter(Boolean).join("/");
    }
    return slug;
  }
  return slugIn;
}
