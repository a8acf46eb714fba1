import type { Root } from "hast";
import type { BodyElement, BodyNode } from "../../content/body.js";
import type { BodyMessages } from "../../content/constructs.js";
import type { Found } from "../../markdown/construct.js";
import type { FenceCode } from "../../markdown/syntax/code-files.js";
import type { Finding, Position } from "../../problems/problems.js";
import type { StalePlace } from "../../translation/query.js";
import type { Partials } from "../read/included-files.js";

/** All that a body's result depends on, apart from the config. */
export interface BodyJob {
  file: string;
  format: "md" | "mdx";
  locale?: string;
  messages: BodyMessages;
  /** Tags that the site renders with components of its own. */
  replacedTags: string[];
  /** For the user's plugins, as `file.data.frontmatter`. */
  frontmatter?: Record<string, unknown>;
  partials?: Partials;
  fenceCode?: FenceCode;
  stalePlaces?: StalePlace[];
}

/** An element whose URLs still point at the author's files has a position, for problems with them. */
export interface UnlinkedElement extends BodyElement {
  at?: Position;
  /** It was JSX with expressions. These of its attributes are known only when the post's code runs. */
  codeAttributes?: string[];
  children?: UnlinkedNode[];
}

export type UnlinkedNode = Extract<BodyNode, string> | UnlinkedElement;

export interface Mention extends Position {
  name: string;
}

/** The code in a post, with its prose taken out. Posts that differ in prose alone have equal skeletons. */
export interface Skeleton {
  tree: Root;
  imports: Mention[];
  /** Components that are used and not imported. One within an expression may be a local variable, so it is optional. */
  tags: (Mention & { optional: boolean })[];
  /** Literal `name`s given to `ComponentPreview` and `NamedComponent`. */
  names: Mention[];
  /** Variables that are read and that nothing in the post defines. */
  variables: (Mention & { isGuarded: boolean })[];
  /** A partial's own frontmatter, which its code sees in place of the post's. */
  frontmatter?: Record<string, unknown>;
}

/** What a body's text alone gives, which is why it can be cached by that text. */
export interface CompiledBody extends Omit<Found, "browserFiles"> {
  nodes: UnlinkedNode[];
  skeleton?: Skeleton;
  /** Those of the partials that have code of their own. */
  partialSkeletons?: Skeleton[];
  /** Lines are counted as if each partial were written below the post. `path` starts from the project's root. */
  partialLines?: { path: string; firstLine: number }[];
  /** The text of a level-one heading that opens the body, before and after the plugins have changed it. */
  openingTitles?: string[];
  /** The frontmatter that plugins added or changed. */
  pluginFields?: Record<string, unknown>;
  /** The replaced tags that occur. */
  replacedTags: string[];
  excerpt: string;
  readingMinutes: number;
  hasScripts?: boolean;
  findings: Finding[];
}

export const emptyBody = (findings: Finding[]): CompiledBody => ({
  nodes: [],
  headings: [],
  ids: [],
  replacedTags: [],
  excerpt: "",
  readingMinutes: 1,
  hasCopyButtons: false,
  findings,
});
