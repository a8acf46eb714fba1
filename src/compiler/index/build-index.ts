import { Catalog } from "../../content/catalog.js";
import { mapValues } from "../../content/map-values.js";
import type { ContentIndex, IndexedPost, PostStatus, Site } from "../../content/model.js";
import { createRouteFinder, type RouteFinder } from "../../content/routes.js";
import { tagToSlug } from "../../content/tags.js";
import { decodePath, pageHref, pathnameToKey, pathToHref } from "../../content/urls.js";
import { dateToTime } from "../../frontmatter/dates.js";
import { refusalToFinding, type Problem } from "../../problems/problems.js";
import { splitSiteUrl, type Project } from "../project/project.js";
import { checkThemeFiles } from "../project/theme.js";
import { warnOfMissingMessages } from "../read/messages.js";
import { textToSlug } from "../read/slugs.js";
import { locateField, type PlacedPost, type SourcePost } from "../read/source-post.js";
import type { Sources } from "../read/sources.js";
import { checkReferences } from "./check-references.js";
import { checkUrls, warnOfWindowsNames } from "./check-urls.js";
import { fallbackPages } from "./fallback-pages.js";
import { createSlugFinder } from "./inherited-slugs.js";
import { checkLocaleOptions, toLocaleInfo } from "./locale-options.js";
import { leadToFirstPages, placeInMenus } from "./menu-places.js";
import { settleRouteClashes, warnOfUnservedTaxonomies } from "./route-clashes.js";
import { nameAllTerms, toTermSlugs } from "./terms.js";
import { translationKeyOf, Translations } from "./translations.js";
import { resolveMenu } from "./written-menus.js";

export interface Indexed {
  catalog: Catalog;
  translations: Translations;
  /** Finds the app's own route for a URL. */
  findRoute: RouteFinder;
  /** The posts in the index, each at its id. A collection's own fallback pages follow, since their links are their own. */
  shown: PlacedPost[];
  /** Drafts and scheduled posts that are left out. */
  withheld: PlacedPost[];
  /** Those that come from how files stand to one another. */
  problems: Problem[];
}

/** Whether a page is at each locale's root. A collection's route there has one only if the collection has a home page. */
function hasLocaleHome({ collections }: Project, { routeFiles, posts }: Sources): boolean {
  const atRoot = collections.find(({ routes }) => routes?.posts === "");
  const isFilled = !atRoot || [...posts.values()].some(({ collection, slug }) => collection === atRoot && slug === "");
  if (!routeFiles) return true;
  return routeFiles.some(({ route }) => route === "/[locale]" || (isFilled && route.startsWith("/[locale]/[...")));
}

function toSite(project: Project, sources: Sources): Site {
  const { options, collections } = project;
  const found = [...sources.locales].sort();
  const englishOrFirst = found.includes("en") ? "en" : (found[0] ?? "en");
  const defaultLocale = options.defaultLocale ?? options.locales?.[0] ?? englishOrFirst;
  const others = [...found, ...Object.keys(options.fallbacks)].sort();
  const firstRoutes = collections.find(({ routes }) => routes)?.routes;
  return {
    ...splitSiteUrl(options.site),
    trailingSlash: options.trailingSlash,
    locales: [...new Set([...(options.locales ?? []), defaultLocale, ...others])],
    defaultLocale,
    prefixDefaultLocale: options.prefixDefaultLocale,
    localeRoutesOnly: options.localeRoutesOnly,
    homeRoute: hasLocaleHome(project, sources) ? "" : (firstRoutes?.list ?? firstRoutes?.posts ?? ""),
    translatedSegments: options.translatedSegments,
    ...(options.lowerCaseLocales && { lowerCaseLocales: true }),
  };
}

/** An alias is an old slug, or a path from the site's root if it starts with `/`. */
function aliasesOf(site: Site, source: SourcePost, ownHref: string, problems: Problem[]): string[] {
  return (source.known.aliases ?? []).flatMap((alias, at) => {
    try {
      const written = decodePath(alias).replace(/\/index\.html$/, "");
      // A slug has hyphens for its spaces, but an old path was served with them.
      const path = (alias.startsWith("/") ? written.split(/(?<=\S) (?=\S)/) : [written]).map(textToSlug).join(" ");
      const href = alias.startsWith("/")
        ? pathToHref(site, path)
        : pageHref(site, source.locale, source.collection.routes?.posts, path);
      // Authors who move from another generator list every old URL, and some of those have not changed.
      if (pathnameToKey(href) === pathnameToKey(ownHref)) return [];
      return path.endsWith(".html") ? href.replace(/\/$/, "") : href;
    } catch (error) {
      const fix = "Write an old slug, or an old path that starts with /.";
      problems.push({ ...refusalToFinding(error), ...locateField(source, ["aliases", at]), fix });
      return [];
    }
  });
}

const toCreatedTime = ({ known, collection }: SourcePost) =>
  known.createdAt ? dateToTime(known.createdAt, collection.timeZone) : 0;

function toStatus({ known, frontmatter }: SourcePost, createdTime: number, now: number): PostStatus {
  // Both count, since a schema may default `draft` to true, or may drop the key that the author wrote.
  if (known.draft || frontmatter.draft === true) return "draft";
  return createdTime > now ? "scheduled" : "published";
}

function toIndexed(site: Site, source: SourcePost, slug: string, now: number, problems: Problem[]): IndexedPost {
  const { collection, locale, path, frontmatter, known, page } = source;
  const terms = toTermSlugs(source);
  const { createdAt, updatedAt, title = slug, unlisted = false } = known;
  const createdTime = toCreatedTime(source);
  const href = pageHref(site, locale, collection.routes?.posts, slug);
  return {
    id: -1,
    collection: collection.name,
    locale,
    lang: locale,
    slug,
    href,
    path: path || slug,
    translationKey: translationKeyOf(source),
    title,
    createdAt,
    updatedAt,
    createdTime,
    updatedTime: updatedAt ? dateToTime(updatedAt, collection.timeZone) : createdTime,
    tags: [...new Set(known.tags?.map(tagToSlug))],
    // Left out where they are absent, since a large site's index is read by every thread.
    ...(terms && { terms }),
    ...(page.order !== undefined && terms && { order: page.order }),
    ...(page.label && { label: page.label }),
    ...(page.canonical && { canonical: page.canonical }),
    status: toStatus(source, createdTime, now),
    unlisted,
    aliases: aliasesOf(site, source, href, problems),
    frontmatter,
  };
}

const newestFirst = (a: IndexedPost, b: IndexedPost) => b.createdTime - a.createdTime || (a.href < b.href ? -1 : 1);

export function buildIndex(project: Project, sources: Sources, includeDrafts: boolean, now = Date.now()): Indexed {
  const { drafts, feeds } = project.options;
  const site = toSite(project, sources);
  const found: Problem[] = [];
  const withUrls = [...sources.posts.values()].filter(({ slug }) => slug !== undefined);
  const lendsSlug = (source: SourcePost) =>
    source.collection.inheritsSlugs && toStatus(source, toCreatedTime(source), now) === "published";
  const slugIn = createSlugFinder(project, site, withUrls.filter(lendsSlug));
  const placed = withUrls
    .map((source) => ({ source, indexed: toIndexed(site, source, slugIn(source, source.locale), now, found) }))
    .sort((a, b) => newestFirst(a.indexed, b.indexed));
  const findRoute = createRouteFinder(site, sources.routeFiles?.map(({ route }) => route) ?? []);
  found.push(
    ...settleRouteClashes(site, sources.routeFiles ?? [], findRoute, placed),
    ...checkLocaleOptions(project, site, sources),
    ...warnOfWindowsNames(placed),
  );
  const translations = new Translations(sources.posts.values(), site.defaultLocale);
  placeInMenus(placed, translations);
  const isShown = ({ indexed }: PlacedPost) => includeDrafts || indexed.status === "published";
  const shown = placed.filter(isShown);
  const posts = shown.map(({ indexed }, id) => Object.assign(indexed, { id }));
  const fallbacks = fallbackPages(project, site, shown, slugIn);
  for (const page of fallbacks.filter(({ source }) => source.collection.fallsBack)) {
    page.indexed.id = shown.length;
    shown.push(page);
  }

  const pagesOf = (name: string) => placed.map(({ indexed }) => indexed).filter((it) => it.collection === name);
  const index: ContentIndex = {
    site,
    preview: drafts,
    feeds: feeds !== false,
    locales: Object.fromEntries(site.locales.map((locale) => [locale, toLocaleInfo(project, site, locale)])),
    collections: Object.fromEntries(
      project.collections.flatMap(({ name, routes }) => (routes ? [[name, routes]] : [])),
    ),
    posts: [...posts, ...fallbacks.map(({ indexed }) => indexed)].sort(newestFirst),
    menus: mapValues(sources.menus, (menu, name) => resolveMenu(project, menu, pagesOf(name), found)),
    data: mapValues(sources.entries, (entries) => entries.map(({ id, locale, data }) => ({ id, locale, data }))),
    imageNames: [...sources.registered.images.keys()].sort(new Intl.Collator("en", { numeric: true }).compare),
  };
  const shownSources = shown.map(({ source }) => source);
  nameAllTerms(index, shownSources);
  const catalog = new Catalog(index);
  leadToFirstPages(catalog, sources);
  const problems = [
    ...found,
    ...checkUrls(catalog, placed),
    ...warnOfUnservedTaxonomies(project, sources.routeFiles),
    ...translations.check(),
    ...checkReferences(catalog, sources, shownSources),
    ...checkThemeFiles(project),
    ...warnOfMissingMessages(project, sources.messages, site.locales),
  ];
  return { catalog, translations, findRoute, shown, withheld: placed.filter((post) => !isShown(post)), problems };
}
