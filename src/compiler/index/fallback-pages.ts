import type { IndexedPost, Site } from "../../content/model.js";
import { pageHref } from "../../content/urls.js";
import { fallbackChain } from "../../i18n/fallbacks.js";
import type { Project } from "../project/project.js";
import { hrefToClaim } from "./check-urls.js";

/** A page in each locale that lacks a post which its chain of fallbacks has. */
export function fallbackPages(project: Project, site: Site, posts: IndexedPost[]): IndexedPost[] {
  const routes = new Map(project.collections.map(({ name, routes }) => [name, routes?.posts]));
  return site.locales.flatMap((locale) => {
    const chain = fallbackChain(project.options.fallbacks, locale);
    if (chain.length === 0) return [];
    const taken = new Set(posts.flatMap(({ href, aliases }) => [href, ...aliases].map(hrefToClaim)));
    const [keys, pages] = [new Set<string>(), [] as IndexedPost[]];
    for (const lang of [locale, ...chain]) {
      for (const post of posts) {
        if (post.locale !== lang || keys.has(`${post.collection}/${post.translationKey}`)) continue;
        keys.add(`${post.collection}/${post.translationKey}`);
        if (lang === locale) continue;
        const hrefOf = (slug: string) => pageHref(site, locale, routes.get(post.collection), slug);
        let { slug } = post;
        while (taken.has(hrefToClaim(hrefOf(slug)))) slug += `-${lang}`;
        taken.add(hrefToClaim(hrefOf(slug)));
        pages.push({ ...post, locale, slug, href: hrefOf(slug), aliases: [] });
      }
    }
    return pages;
  });
}
