/** The plain data that the compiler hands to the loaders. */
import type { Body } from "./body.js";

/** What URLs are made from. Small enough to ship to the browser. */
export interface Site {
  /** `https://example.org` */
  origin: string;
  /** `/` or `/pr-12/` */
  base: string;
  trailingSlash: boolean;
  locales: string[];
  defaultLocale: string;
  prefixDefaultLocale: boolean;
  lowerCaseLocales?: boolean;
  /** Requests that no route under `[locale]` answers are the app's alone. */
  localeRoutesOnly: boolean;
  /** Below the locale: `` if a page is there, and otherwise the default collection's list. */
  homeRoute: string;
  /** By locale: `{ blog: "artigos" }`. */
  translatedSegments: Record<string, Record<string, string>>;
}

/** A way of grouping posts, such as tags or authors. Each of its terms has a page below its own. */
export interface Taxonomy {
  route: string;
  /** A term's posts go by their `order`, and then oldest first. */
  ordered: boolean;
  feeds: boolean;
}

/** Routes are below the locale: the default blog's posts are at `/blog`, its list at `` and its tags at `/tags`. */
export interface CollectionRoutes {
  type: "posts" | "pages";
  posts: string;
  list?: string;
  taxonomies: Record<string, Taxonomy>;
  pageSize: number;
  feeds: boolean;
  /** The config gives it no folder. */
  isOff: boolean;
}

/** Other than `published` only in development and preview builds. */
export type PostStatus = "published" | "draft" | "scheduled";

/** `untracked`: the translation stores no digest of its original. */
export type TranslationState = "original" | "current" | "outdated" | "untracked";

export interface IndexedPost {
  /** Numbers the post's record and body. A page from the site's `fallbacks` shares that of the post that it shows. */
  id: number;
  collection: string;
  locale: string;
  /** The language of the text: differs from `locale` on a fallback page alone. */
  lang: string;
  slug: string;
  href: string;
  /** Its place below the locale folder, whatever its slug. */
  path: string;
  translationKey: string;
  title: string;
  createdAt?: string;
  updatedAt?: string;
  /** `createdAt` and `updatedAt` in milliseconds since 1970; 0 with no date. */
  createdTime: number;
  updatedTime: number;
  /** Tag slugs. */
  tags: string[];
  /** Slugs, by taxonomy, for those but tags. */
  terms?: Record<string, string[]>;
  /** Its place in a menu or a series. */
  order?: number;
  /** Where a menu puts it, if its original has another path. */
  menuPath?: string;
  /** It has `menu: false`. */
  isOutOfMenu?: boolean;
  /** A shorter title for menus. */
  label?: string;
  /** The URL of the page elsewhere of which this is a copy. */
  canonical?: string;
  status: PostStatus;
  unlisted: boolean;
  /** Old pathnames that redirect here. */
  aliases: string[];
  frontmatter: Record<string, unknown>;
}

/** An entry of a `_menu.yaml`. */
export interface MenuEntry {
  label?: string | Record<string, string>;
  /** In the index, this is the path of the original page or of the folder, which is the same in every locale. */
  slug?: string;
  link?: string;
  items?: MenuEntry[];
}

export interface DataEntry {
  id: string;
  /** Absent when the entry serves every locale. */
  locale?: string;
  data: Record<string, unknown>;
}

/** Each by a term's slug. */
export interface TermNames {
  /** The spelling that is shown. */
  names: Record<string, string>;
  /** For another spelling of a term, the slug of that term's page. */
  merged: Record<string, string>;
  descriptions: Record<string, string>;
}

export interface LocaleInfo {
  /** The language's name in itself. */
  name: string;
  /** The site's title and description. */
  title: string;
  description: string;
  /** Where to look next for something that this locale lacks, nearest first. */
  fallbacks: string[];
  /** By taxonomy. */
  terms: Record<string, TermNames>;
}

export interface ContentIndex {
  site: Site;
  /** A build with drafts, which search engines must not index. */
  preview: boolean;
  feeds: boolean;
  locales: Record<string, LocaleInfo>;
  /** Collections of posts, the default one first. */
  collections: Record<string, CollectionRoutes>;
  /** Newest first. */
  posts: IndexedPost[];
  /** By collection, for those that have a `_menu.yaml`. */
  menus: Record<string, MenuEntry[] | undefined>;
  data: Record<string, DataEntry[]>;
  imageNames: string[];
}

/** An image at several widths and in several formats, ready for `<Picture>` or markup of your own. */
export interface ResponsiveImage {
  /** The widest file in the most widely supported format. */
  src: string;
  width: number;
  height: number;
  alt: string;
  /** One per format, best first. Empty for an SVG or an animation, which is served as one file. */
  sources: { type: string; srcset: string }[];
  /** A tiny `data:` URL to show while loading. Absent if the image has transparency. */
  placeholder?: string;
}

export interface SocialImage {
  /** Absolute. */
  url: string;
  width: number;
  height: number;
  alt: string;
}

/** A heading in a post, with the headings below it. */
export interface Heading {
  id: string;
  text: string;
  depth: number;
  children: Heading[];
}

/** The top of a landing page. An action with a broken link has no `href`. */
export interface Hero {
  title?: string;
  tagline?: string;
  image?: ResponsiveImage;
  actions: { label: string; href?: string }[];
}

/** One of the `cards` in a page's frontmatter. */
export interface Card {
  title?: string;
  description?: string;
  href?: string;
}

/** What only compiling a post can tell. Kept out of the index, so that development can work it out on request. */
export interface PostRecord {
  description: string;
  readingMinutes: number;
  headings: Heading[];
  /** The frontmatter that plugins added or changed. */
  pluginFields?: Record<string, unknown>;
  thumbnail?: ResponsiveImage;
  socialImage?: SocialImage;
  editHref?: string;
  lastUpdated?: string;
  hero?: Hero;
  cards?: Card[];
  translation: { state: TranslationState; originalLocale: string; changedBlocks?: number; isMachineMade?: boolean };
  /** Where a browser fetches the body after client navigation. */
  bodyUrl: string;
}

/** Every way in which a page can read the content. */
export type QuestionName =
  `get${"Entries" | "Image" | "Images" | "List" | "Locales" | "Menu" | "Page" | "Pairs" | "Post" | "Posts" | "Tags"}`;

/** The live compiler in development; its saved output in a build. */
export interface ContentStore {
  index(): Promise<ContentIndex>;
  record(id: number): Promise<PostRecord>;
  body(id: number): Promise<Body>;
  image(name: string): Promise<ResponsiveImage>;
  /** For a store whose reads can fail. Once a page has begun to stream, it is too late to answer with an error. */
  prepareBody?(id: number): Promise<unknown>;
  /** An incremental build records each question. One that failed has no outcome. */
  recordQuestion?(name: QuestionName, query: object, outcome?: { answer: unknown }): void;
  development?: DevelopmentRoutes;
}

/** The development server matches routes by their folders, and never reads the table that a build rewrites. */
export interface DevelopmentRoutes {
  routeNames(): string[];
  loadModule(isMeant: (routeName: string) => boolean): Promise<unknown>;
  /** Moves the routes under `[locale]` below `SET_ASIDE`, so that only a rewrite reaches them, or moves them back. */
  setLocaleRoutesAside(isAside: boolean): void;
}

export const SET_ASIDE = "~localized";
