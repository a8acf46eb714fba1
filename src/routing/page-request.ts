/** Describes the page that a request is for. Kept apart from `usePage`, so that none of it reaches the browser. */
import type { RequestEventLoader } from "@builder.io/qwik-city";
import type { Catalog } from "../content/catalog.js";
import { alternatesOf, languagesOf } from "../content/languages.js";
import type { Page, PageMetadata } from "../content/page.js";
import { sectionsOf } from "../content/sections.js";
import { answerQuery, store } from "../content/store.js";
import { lookUpTerm } from "../content/tags.js";
import { fileHref, pathnameToLocale } from "../content/urls.js";
import { localeToDirection } from "../i18n/locales.js";
import { findVersions, type Env } from "./page-versions.js";

async function describePage(catalog: Catalog, pathname: string, isNotFound: boolean, env: Env): Promise<Page> {
  const { site, locales, preview, feeds } = catalog.index;
  const locale = pathnameToLocale(site, pathname);
  const page = isNotFound ? undefined : catalog.pageAt(pathname);
  const versions = page || isNotFound ? [] : await findVersions(site, pathname, env);

  const href = (page ?? versions.find((version) => version.locale === locale))?.href ?? pathname;
  const metadata: PageMetadata = {
    canonical: isNotFound ? undefined : href,
    alternates: alternatesOf(catalog, page ?? versions),
    noindex: preview || isNotFound,
    feedFolders: feeds ? [fileHref(site, locale, "")] : [],
  };
  if (page?.kind === "list" && page.tag) {
    const { collection, tag, taxonomy = "tags" } = page;
    metadata.title = catalog.tagName(locale, tag, taxonomy);
    metadata.description = lookUpTerm(catalog.index, locale, taxonomy, "descriptions", tag);
    if (feeds && catalog.routes(collection).taxonomies[taxonomy]?.feeds)
      metadata.feedFolders.unshift(catalog.termFeedFolder(page));
  }
  if (page?.kind === "post") {
    const { post } = page;
    const { description, socialImage: image } = await store.record(post.id);
    const { lang, createdAt, updatedAt } = post;
    const tags = post.tags.map((tag) => catalog.tagName(locale, tag));
    const shown = catalog.translations(post.collection, post.translationKey).find((it) => it.locale === lang);
    metadata.title = post.title;
    metadata.description = description;
    metadata.canonical = post.canonical ?? (shown ?? post).href;
    metadata.noindex ||= post.unlisted || post.status !== "published";
    const authors = post.terms?.authors && catalog.termLinks(post, "authors").map(({ name, href }) => ({ name, href }));
    const isPage = catalog.routes(post.collection).type === "pages";
    metadata.article = { lang, isPage, createdAt, updatedAt, tags, authors, image };
  }
  return {
    locale,
    dir: localeToDirection(locale),
    siteTitle: locales[locale]?.title ?? "",
    siteDescription: locales[locale]?.description ?? "",
    languages: languagesOf(catalog, page ?? versions),
    sections: sectionsOf(catalog, locale),
    metadata,
  };
}

export function getPage(query: { pathname: string; isNotFound: boolean }, env: Env): Promise<Page> {
  return answerQuery("getPage", query, (catalog) => describePage(catalog, query.pathname, query.isNotFound, env));
}

export function loadPage(request: RequestEventLoader): Promise<Page> {
  const { pathname, env } = request;
  return getPage({ pathname, isNotFound: request.status() === 404 || pathname.endsWith("/404.html") }, env);
}
