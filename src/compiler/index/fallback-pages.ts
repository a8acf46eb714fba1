import type { Site } from "../../content/model.js";
import { pageHref } from "../../content/urls.js";
import { fallbackChain } from "../../i18n/locales.js";
import type { Collection, Project } from "../project/project.js";
import type { PlacedPost, SourcePost } from "../read/source-post.js";
import { hrefToClaim } from "./check-urls.js";

type SlugIn = (post: SourcePost, locale: string) => string;

/** The site's own chain, which for a collection with `fallback` ends in its main language. A page that only a translation has stays there. */
export function chainFor({ options }: Project, site: Site, collection: Collection, locale: string): string[] {
  const chain = fallbackChain(options.fallbacks, locale);
  if (!collection.fallsBack) return chain;
  const mainLocale = collection.rootLocale ?? site.defaultLocale;
  return [...new Set([...chain, mainLocale])].filter((other) => other !== locale);
}

/** A page in each locale that lacks a post which its chain of fallbacks has. */
export function fallbackPages(project: Project, site: Site, posts: PlacedPost[], slugIn: SlugIn): PlacedPost[] {
  const pages: PlacedPost[] = [];
  let taken: Set<string> | undefined;
  for (const collection of project.collections) {
    for (const locale of site.locales) {
      const chain = chainFor(project, site, collection, locale);
      if (chain.length === 0) continue;
      taken ??= new Set(posts.flatMap(({ indexed }) => [indexed.href, ...indexed.aliases].map(hrefToClaim)));
      const keys = new Set<string>();
      const nearestFirst = [locale, ...chain].flatMap((lang) =>
        posts.filter(({ indexed }) => indexed.collection === collection.name && indexed.locale === lang),
      );
      for (const { source, indexed: post } of nearestFirst) {
        const isLacking = !keys.has(post.translationKey) && post.lang !== locale;
        keys.add(post.translationKey);
        if (!isLacking) continue;
        const hrefOf = (slug: string) => pageHref(site, locale, collection.routes?.posts, slug);
        let slug = slugIn(source, locale);
        while (taken.has(hrefToClaim(hrefOf(slug)))) slug += `-${post.lang}`;
        taken.add(hrefToClaim(hrefOf(slug)));
        pages.push({ source, indexed: { ...post, locale, slug, href: hrefOf(slug), aliases: [] } });
      }
    }
  }
  return pages;
}
