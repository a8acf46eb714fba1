import { findKey } from "../frontmatter/key-spellings.js";
import type { Value } from "../frontmatter/set-field.js";
import type { Finding } from "../problems/problems.js";

export type Fields = Record<string, unknown>;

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
  /** What the report says of the whole site. */
  notes: string[];
}

export interface Layout {
  site: OldSite;
  /** Undated pages, with the main language at the root. */
  isOfPages: boolean;
  /** From `--old-url`. */
  givenPattern?: string;
}

/** The given folder, or the same one in another language. */
export interface SourceFolder {
  dir: string;
  language?: string;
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
  /** Without its language. */
  name: string;
}

export interface OldPost extends OldFile {
  /** A partial is shown only within other pages, and a list is a section's own page in a blog. */
  role: "post" | "partial" | "list";
  /** Its text, at first as it was read and in the end as it is written. Absent if it cannot be read. */
  text?: string;
  fields: Fields;
  /** It needs `.mdx`, whatever its name ends in. */
  needsMdx?: boolean;
  /** From its frontmatter, or else from its path. */
  date?: string;
  /** When the old site would first show it, where its generator waits for that. */
  publishesAt?: string;
  /** Why it is a draft. */
  withheld?: string;
  /** Its file's place in the new folder. */
  target: string;
  oldUrls: string[];
  /** Why it is set aside. */
  reason?: string;
  /** The files that it imports, absolute. */
  imports: string[];
  /** What was done to it, one word for each change. */
  changes: string[];
  /** The old keys that ours were made from. */
  readKeys?: string[];
  /** What could not be done. `near` is text on the line that is meant. */
  left: { message: string; near?: string }[];
}

/** What a generator makes a post's URL from. */
export interface Address extends Layout {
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

export type Conversion = (text: string, post: OldPost) => string;

/** All that sets one generator apart. Each has a file in `generators/`. */
export interface Generator {
  name: string;
  /** What `isRoot` and `isLikelyRoot` look for, as the user is told it. */
  signs: string;
  isRoot(root: string, folder: string): boolean;
  /** For a site whose config is not at hand. It is asked of a root, and of each language's folder in it. */
  isLikelyRoot?(dir: string): boolean;
  readConfig(root: string, folder: string): Fields;
  /** What else the generator makes of a site that was just found, such as the folder of its default version. */
  describeSite?(site: OldSite): Partial<OldSite>;
  /** Its URLs can then be only the usual ones. */
  hasRoutesInCode?: boolean;

  /** The given folder in each language, where the generator has a place of its own for them. */
  findSources?(site: OldSite): SourceFolder[] | undefined;
  /** Whether a folder such as `fr/` is just a folder. */
  ignoresLanguageFolders?: boolean;
  selectFiles?(files: OldFile[], site: OldSite): OldFile[];
  /** Whether a `_` in its path kept it unpublished. */
  isHidden?(old: OldFile, site: OldSite): boolean;
  /** What else the generator makes of a post that was just read, such as its role or its language. */
  describePost?(post: OldPost, site: OldSite): Partial<OldPost> | undefined;
  /** Why the old site did not publish it, beyond its own `draft` and `published`. See `withheld.ts`. */
  findWithheld?(post: OldPost, site: OldSite): string | undefined;
  /** Files that the new folder needs besides the old ones, as their places and texts. */
  extraFiles?(layout: Layout, files: OldFile[], posts: OldPost[]): [string, string][];
  hasOnlyPages?: boolean;
  /** A date at the start of a name is no part of the slug. */
  hasDatedNames?: boolean;
  /** The name of a page or of its folder, without what only the generator reads in it. */
  toPageName?(name: string): string;

  /** Values for our keys that the generator takes from elsewhere, if a post lacks them. */
  impliedFields?(post: OldPost, layout: Layout): Record<string, Value | undefined>;
  convertSlug?(written: string, post: OldPost, layout: Layout): string;
  /** How `tags` and `categories` are read, if not as a list or a single term. */
  splitTerms?(written: unknown): string[];

  oldUrls(address: Address): string[];
  /** How many folders lead to its content, such as two for `src/content`. They are no part of a URL. */
  contentDepth?(site: OldSite, language?: string): number;
  /** Which of the folders from there down to the given one are part of a URL. By default, all. */
  toUrlFolders?(folders: string[], site: OldSite): string[];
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

  /** It reads `.md` as MDX, in which indented text is not code. */
  readsAllAsMdx?: boolean;
  /** For tags whose content is code. These run before any code is masked. */
  codeConversions?: Conversion[];
  proseConversions?: Conversion[];
  /** Matches the template tags that are left, to report them. */
  templateTag?: RegExp;
}

export const toReason = ({ line, message, fix }: Finding): string => `${line ? `Line ${line}: ` : ""}${message} ${fix}`;

/** Something that the user must change before anything can be migrated. */
export class MigrationError extends Error {}

/** Stands for a value that only running the old site's code could tell. */
export class Computed {
  constructor(
    readonly file: string,
    readonly line: number,
    readonly code: string,
  ) {}
}

export const isMap = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Computed);

/** By a path such as `cover.image` or `images.0`. An empty value counts as none. */
export function lookUp(fields: unknown, path: string): unknown {
  let value = fields;
  for (const name of path.split(".")) {
    if (Array.isArray(value)) value = /^\d+$/.test(name) ? value[Number(name)] : undefined;
    else value = isMap(value) ? value[findKey(value, name) ?? name] : undefined;
  }
  return value === null || value === "" ? undefined : value;
}

/** A single value counts as a list of one. */
export const listAt = (fields: unknown, path: string): unknown[] => [lookUp(fields, path) ?? []].flat();

/** The first of the paths that holds text or a number. */
export function textAt(fields: unknown, ...paths: string[]): string | undefined {
  const value = paths.map((path) => lookUp(fields, path)).find((it) => ["string", "number"].includes(typeof it));
  return value === undefined ? undefined : String(value);
}
