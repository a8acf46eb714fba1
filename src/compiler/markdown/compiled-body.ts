import type { Root } from "hast";
import type { BodyElement, BodyNode } from "../../content/body.js";
import type { Heading } from "../../content/model.js";
import { decodePath } from "../../content/urls.js";
import type { Finding, Position } from "../problems.js";
import type { BodyMessages } from "../read/messages.js";

/** All that a body's result depends on, apart from the config. */
export interface BodyJob {
  file: string;
  format: "md" | "mdx";
  rightToLeft: boolean;
  messages: BodyMessages;
  /** Tags that the site renders with components of its own. */
  replacedTags: string[];
  /** For the user's plugins, as `file.data.frontmatter`. */
  frontmatter?: Record<string, unknown>;
}

/** An element whose URLs still point at the author's files has a position, for problems with them. */
export interface UnlinkedElement extends BodyElement {
  at?: Position;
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
}

/** What a body's text alone gives, which is why it can be cached by that text. */
export interface CompiledBody {
  nodes: UnlinkedNode[];
  skeleton?: Skeleton;
  headings: Heading[];
  /** The text of a level-one heading that opens the body. */
  openingTitle?: string;
  ids: string[];
  /** The replaced tags that occur. */
  replacedTags: string[];
  excerpt: string;
  readingMinutes: number;
  hasCopyButtons: boolean;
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

export const URL_ATTRIBUTES: Record<string, string[] | undefined> = {
  a: ["href"],
  img: ["src"],
  video: ["src", "poster"],
  audio: ["src"],
  source: ["src", "srcset"],
  track: ["src"],
  iframe: ["src"],
  embed: ["src"],
  object: ["data"],
};

export const NAMED_IMAGE_SCHEME = "image:";

export function isLocalUrl(url: string): boolean {
  return url.startsWith(NAMED_IMAGE_SCHEME) || !/^(?:[a-z][a-z\d+.-]*:|\/\/|#|\?|$)/i.test(url.trim());
}

/** Browsers take `#` and `#top` to the top of any page, and `#:~:text=` to the words that it names. */
export function hasAnchor(ids: ReadonlySet<string>, hash: string): boolean {
  const id = hash.slice(1).replace(/:~:.*/, "");
  return id === "" || id === "top" || ids.has(id) || ids.has(decodePath(id));
}
