import type { Catalog } from "../../content/catalog.js";
import { pathnameToKey } from "../../content/urls.js";
import { toError, toWarning, type Problem } from "../../problems/problems.js";
import { locateField, type PlacedPost } from "../read/source-post.js";

/** The key by which URLs are compared. It ignores letter case, since on most desktops `Kite/` and `kite/` are one folder. */
export const hrefToClaim = (href: string): string => pathnameToKey(href).toLowerCase();

// Device names, with any extension; characters that no name may hold; and a dot at the end, which Windows drops.
const NOT_ON_WINDOWS = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)|[<>:"|*]|\.$/i;

/** `notes/con` → `con` */
export const findNameNotOnWindows = (path: string): string | undefined =>
  path.split("/").find((segment) => NOT_ON_WINDOWS.test(segment));

/** A page is a folder named by its URL, and a site should build for every one of its authors. */
export function warnOfWindowsNames(posts: PlacedPost[]): Problem[] {
  return posts.flatMap(({ source, indexed }) => {
    const { slug, aliases, tags, terms } = indexed;
    const names = { slug: [slug], aliases: aliases.map(pathnameToKey), tags, ...terms };
    return Object.entries(names).flatMap(([field, paths]): Problem[] => {
      const name = paths.map(findNameNotOnWindows).find(Boolean);
      if (!name) return [];
      const message = `Windows allows no folder named "${name}", so this site cannot be built there.`;
      return [toWarning("windows-name", message, "Spell it in another way.", locateField(source, [field]))];
    });
  });
}

/** Finds two things that want one URL. Drafts count, so that publishing one holds no surprise. */
export function checkUrls(catalog: Catalog, posts: PlacedPost[]): Problem[] {
  const problems: Problem[] = [];
  const owners = new Map<string, string>();
  const { base, prefixDefaultLocale } = catalog.index.site;
  if (prefixDefaultLocale) owners.set(hrefToClaim(base), "the root page");
  for (const page of catalog.pages())
    if (page.kind !== "post") owners.set(hrefToClaim(page.href), `a list of "${page.collection}"`);

  const claim = ({ source, indexed }: PlacedPost, href: string, field: string, fix: string) => {
    const key = hrefToClaim(href);
    const owner = owners.get(key);
    if (!owner) owners.set(key, source.file);
    // A post may list one alias twice, but no alias may be the post's own URL.
    else if (owner !== source.file || key === hrefToClaim(indexed.href)) {
      const url = decodeURI(href);
      const message = `The URL ${url} is taken, letter case aside, by ${owner}.`;
      problems.push(toError("duplicate-url", message, fix, { ...locateField(source, [field]), url }));
    }
  };
  for (const post of posts) claim(post, post.indexed.href, "slug", "Rename one of them, or give it another `slug`.");
  for (const post of posts)
    for (const alias of post.indexed.aliases) claim(post, alias, "aliases", "Remove the alias.");
  return problems;
}
