import type { Value } from "../frontmatter/set-field.js";
import type { Finding } from "../problems/problems.js";
import type { Computed, Fields } from "./values.js";

/** Paths are absolute. */
export interface OldSite {
  generator: Generator;
  root: string;
  /** The folder that was asked for, or the version of it that readers got. */
  folder: string;
  config: Fields;
  /** The language of unmarked files. */
  locale: string;
  /** As the config spells them. Absent if it does not say which there are. */
  languages?: string[];
  /** The given folder, and the same one in each other language. */
  sources: { dir: string; language?: string }[];
  /** What the report says of the whole site. */
  notes: string[];
  /** Undated pages, with the main language at the root. */
  isOfPages?: boolean;
  /** From `--old-url`. */
  givenPattern?: string;
}

/** One of the old site's files. */
export interface OldFile {
  /** Absolute. */
  file: string;
  locale: string;
  /** Its language as its path or its frontmatter spells it, if either does. */
  language?: string;
  /** The folders between the given one and the file, without that of its language. */
  folders: string[];
  /** Without its language. A post's has the extension that it needs. */
  name: string;
}

export interface OldPost extends OldFile {
  /** A partial is shown only within other pages, and a list is a section's own page in a blog. */
  role: "post" | "partial" | "list";
  /** Its text, at first as it was read and in the end as it is written. Absent if it cannot be read. */
  text?: string;
  fields: Fields;
  /** From its frontmatter, or else from its path. */
  date?: string;
  /** When the old site would first show it, where its generator waits for that. */
  publishesAt?: string;
  /** Why it is a draft. */
  withheld?: string;
  /** Our `hero` and `cards`, with the old site's links. */
  landing?: { hero: Fields; cards?: Fields[] };
  /** It is no page, and only stands for this link in the menu. */
  menuLink?: string;
  /** Its file's place in the new folder. */
  target: string;
  oldUrls: string[];
  /** Why it is set aside. */
  reason?: string;
  /** What was done to it, one word for each change. */
  changes: string[];
  /** The old keys that ours were made from. */
  readKeys?: string[];
  /** What could not be done. `near` is text on the line that is meant. */
  left: { message: string; near?: string }[];
}

/** What a generator makes a post's URL from. */
export interface Address {
  site: OldSite;
  post: OldPost;
  /** The folders from the old site's content folder down to the post. */
  above: string[];
  /** Its file's name, or its folder's if it is an index. Empty for a home page. */
  name: string;
  /** `/fr`, or nothing for the main language. */
  prefix: string;
  /** The URL by `--old-url`, or else by the pattern given here. */
  fill(pattern: string, tokens?: Record<string, string>): string;
}

/** What a generator may ask about the old site's files. `Links` answers, and explains each. */
export interface Finder {
  locate(from: OldPost, path: string): string | undefined;
  findFile(from: OldPost, path: string, isCode?: boolean): string | undefined;
  nameToLink(from: OldPost, name?: string, language?: string): string;
}

/** `parent` has the props of the component around this one. */
export type Surroundings = { parent: Fields; post: OldPost; links: Finder };

/** Gives the Markdown for one use of a component, or undefined if it cannot. `inner` is converted already. */
export type Component = (props: Fields, inner: string, around: Surroundings) => string | undefined;

export type OldMenu = (OldEntry | Computed)[];

/** An entry of the old site's sidebar, in one language. */
export interface OldEntry {
  /** Empty if this language has none. A group with no label at all is only its items. */
  label?: string;
  post?: OldPost;
  /** An old URL, or another site's. */
  link?: string;
  /** It stands for all the pages in this folder of the new one. */
  folder?: string;
  items?: OldMenu;
}

/** All that sets one generator apart. Each has a file in `generators/`. */
export interface Generator {
  name: string;
  /** What `isRoot` and `isLikelyRoot` look for, as the user is told it. */
  signs: string;
  isRoot(root: string, folder: string): boolean;
  /** For a site whose config is not at hand. It is asked of a root, and of each language's folder in it. */
  isLikelyRoot?(dir: string): boolean;
  readConfig(root: string): Fields;
  /** What else the generator makes of a site that was just found, such as the folder of its default version. */
  describeSite?(site: OldSite): Partial<OldSite>;
  /** Its URLs can then be only the usual ones. */
  hasRoutesInCode?: boolean;

  /** The given folder in each language, where the generator has a place of its own for them. */
  findSources?(site: OldSite): OldSite["sources"] | undefined;
  /** Whether a folder such as `fr/` is just a folder. */
  ignoresLanguageFolders?: boolean;
  selectFiles?(files: OldFile[], site: OldSite): OldFile[];
  /** Whether a `_` in its path kept it unpublished. */
  isHidden?(old: OldFile, site: OldSite): boolean;
  /** What else the generator makes of a post that was just read, such as its role or its language. */
  describePost?(post: OldPost, site: OldSite): Partial<OldPost> | undefined;
  /** Why the old site did not publish it, beyond its own `draft` and `published`. See `withheld.ts`. */
  findWithheld?(post: OldPost, site: OldSite): string | undefined;
  /** The sidebar. `language` is absent for the main one. Undefined if the folders make it. */
  readMenu?(site: OldSite, language: string | undefined, posts: OldPost[]): OldMenu | undefined;
  describeFolder?(site: OldSite, folders: string[], language?: string): { label?: string; order?: string };
  /** A date at the start of a name is no part of the slug. */
  hasDatedNames?: boolean;
  /** The name of a page or of its folder, without what only the generator reads in it. */
  toPageName?(name: string): string;

  /** Values for our keys that the generator takes from elsewhere, if a post lacks them. A `slug` replaces its own. */
  impliedFields?(post: OldPost, site: OldSite): Record<string, Value | undefined>;
  /** How `tags` and `categories` are read, if not as a list or a single term. */
  splitTerms?(written: unknown): string[];

  oldUrls(address: Address): string[];
  /** Which of the folders from the site's root down to the given one are part of a URL. By default, all. */
  toUrlFolders?(folders: string[], site: OldSite, language?: string): string[];
  /** Whether the file is served at its folder's URL. By default, `index` and `_index` are. */
  isIndex?(old: OldFile): boolean;
  /** Where an alias that the author wrote was served. By default it starts from the root. */
  resolveAlias?(alias: string, post: OldPost, site: OldSite): string;
  /** A page is served with no slash after it, which moves where a relative link starts. */
  hasNoTrailingSlash?: boolean;
  /** A link to a post in the main language leads to its translation. */
  localizesLinks?: boolean;
  /** Folders of the site whose files are served from its root. */
  staticFolders: string[];
  /** The starts of paths that stand for a folder of the site. */
  pathAliases?: Record<string, string>;

  /** Does what the generator did before it looked for tags, such as putting included files in place. */
  prepare?(body: string, post: OldPost, links: Finder): string;
  /** They match its tags, where those are not JSX. See `findPairedTags`. */
  tags?: RegExp[];
  /** By the name of their tags. A tag that is not here is reported. */
  components: Record<string, Component>;
}

export const toReason = ({ line, message, fix }: Finding): string => `${line ? `Line ${line}: ` : ""}${message} ${fix}`;

/** Something that the user must change before anything can be migrated. */
export class MigrationError extends Error {}
