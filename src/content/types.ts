/** What loaders and queries return, typed from the user's config. */
import type { GenericSchema, InferOutput } from "valibot";
import type { blogSchema, pageSchema } from "../config/schema.js";
import type { Direction } from "../i18n/locales.js";
import type { Card, Heading, Hero, PostStatus, ResponsiveImage, TranslationState } from "./model.js";
import type { Paged } from "./paginate.js";
import type { Reference } from "./references.js";

/**
 * Tells the loaders about your config, so that they are typed from its schemas.
 *
 * @example
 * declare module "qwik-collections" {
 *   interface Register { config: typeof config }
 * }
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- users merge their config into it
export interface Register {}

type DefaultCollections = { blog: { schema: typeof blogSchema } };

type Collections = Register extends { config: { collections: infer Declared } } ? Declared : DefaultCollections;

type AnyName = keyof Collections & string;

export type PostCollection = {
  [Name in AnyName]: Name extends "blog" ? Name : Collections[Name] extends { route: string } ? Name : never;
}[AnyName];

export type DataCollection = Exclude<AnyName, PostCollection>;

export type DefaultCollection = "blog" extends PostCollection ? "blog" : PostCollection;

/** A Standard Schema that is not valibot's, whose schemas alone have `~run`. */
interface OtherLibrarySchema<Output> {
  "~standard": { types?: { output: Output } | undefined };
  "~run"?: undefined;
}

/** Frontmatter as its schema gives it, before references are resolved. */
export type Fields<Name> = Name extends AnyName
  ? Collections[Name] extends { type: "pages"; schema?: undefined }
    ? InferOutput<typeof pageSchema>
    : Collections[Name] extends { schema: OtherLibrarySchema<infer Output> }
      ? Output
      : Collections[Name] extends { schema: infer Schema extends GenericSchema }
        ? InferOutput<Schema>
        : never
  : never;

/** References resolve one level deep; within a referenced entry they are left as ids. */
type Resolved<Value, Nested extends boolean = false> =
  Value extends Reference<infer Kind, infer Name>
    ? Kind extends "image"
      ? ResponsiveImage
      : Kind extends "component"
        ? string
        : Nested extends true
          ? string
          : Name extends PostCollection
            ? PostLink
            : Resolved<Fields<Name>, true> & { id: string }
    : Value extends Date | Map<unknown, unknown> | Set<unknown>
      ? Value
      : Value extends object
        ? { [Key in keyof Value]: Resolved<Value[Key], Nested> }
        : Value;

/** An item of a data collection. */
export type Entry<Name extends DataCollection> = Resolved<Fields<Name>> & { id: string };

/** Enough of a post to link to it. */
export interface PostLink {
  title: string;
  href: string;
  /** The language of the post's text, and its direction. */
  lang: string;
  dir: Direction;
}

/** Enough of a tag to link to its page. */
export interface TagLink {
  slug: string;
  name: string;
  href: string;
  /** Set on a term's own page, if the term is an entry that has one. */
  description?: string;
}

/** A tag, with the number of listed posts that have it. */
export interface Tag extends TagLink {
  count: number;
}

/** One of a post's authors, categories or the like. */
export interface Term extends TagLink {
  /** In an `ordered` taxonomy: the post's place, counted from 1. */
  part?: { number: number; total: number; previous: PostLink | undefined; next: PostLink | undefined };
}

/** A post as lists hold it. */
export interface PostSummary<Name extends PostCollection = DefaultCollection> extends PostLink {
  collection: Name;
  /** The locale of the page. It differs from `lang` on a fallback page alone. */
  locale: string;
  slug: string;
  translationKey: string;
  /** From frontmatter, or else an excerpt of the first paragraph. */
  description: string;
  frontmatter: Resolved<Fields<Name>>;
  tags: TagLink[];
  /** Other than `published` only in development and preview builds. */
  status: PostStatus;
  readingMinutes: number;
  thumbnail: ResponsiveImage | undefined;
}

/** A post with all that its page needs. Render its text with `<Content>`. */
export interface Post<Name extends PostCollection = DefaultCollection> extends PostSummary<Name> {
  headings: Heading[];
  /** How this text stands to the post that it was translated from. */
  translation: {
    state: TranslationState;
    original: PostLink | undefined;
    /** How many of the original's blocks have changed, if it is outdated and has a baseline. */
    changedBlocks?: number;
    /** A machine wrote some of it, and no person has marked it done since. */
    isMachineMade?: boolean;
  };
  /** Its terms in each of the collection's `taxonomies`. */
  terms?: Record<string, Term[] | undefined>;
  /** For a page: the collection's home, and the folders that hold it. A folder with no page of its own has no `href`. */
  breadcrumbs?: { title: string; href: string | undefined }[];
  /** Where its file can be edited, if the collection has an `editUrl`. */
  editHref?: string;
  /** Its `updatedAt`, or the day of its last commit if the collection has `lastUpdated`. Absent if that is its `createdAt`. */
  lastUpdated?: string;
  /** For a page: the `hero` and `cards` of its frontmatter, with their links and image resolved. */
  hero?: Hero;
  cards?: Card[];
  /** The next older and the next newer post, or a page's neighbours in the menu. */
  previous: PostLink | undefined;
  next: PostLink | undefined;
  /** Up to three posts that share the most telling tags. */
  related: PostLink[];
  /** A handle for `<Content>`. Its shape is private. */
  body: unknown;
}

export interface BodyHandle {
  /** Names the post by its page. Its `id` is not used, since a new post would change that, and so the page's bytes. */
  href: string;
  url: string;
}

/** What `usePosts` gives: a page of posts, and the way to its neighbours. */
export interface PostList<Name extends PostCollection = DefaultCollection> extends Paged<PostSummary<Name>> {
  /** Set on the page of a tag or another term. */
  tag: TagLink | undefined;
  /** The taxonomy of `tag` or `terms`. */
  taxonomy?: string;
  /** Set on a taxonomy's index, which has these and no posts. */
  terms?: Tag[];
  previousHref: string | undefined;
  nextHref: string | undefined;
}

/** A post, a folder of posts, or a group or link from `_menu.yaml`. A folder has an `href` when a post has the folder's own slug. */
export interface MenuItem {
  title: string;
  href?: string;
  description?: string;
  createdAt?: string;
  /** These four are set only if `getMenu` is given the `current` page. A closed folder leads to its first page. */
  isCurrent?: boolean;
  isClosed?: boolean;
  /** It is open and has no page of its own, so it can be shown as a heading. Any `href` is that of its first page. */
  isGroup?: boolean;
  /** The language of its title, where that is not the menu's. */
  lang?: string;
  children: MenuItem[];
}
