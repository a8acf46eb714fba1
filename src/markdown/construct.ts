/** What a piece of our own syntax says of itself. Each is a file in `syntax/`, and is listed in `constructs.ts`. */
import type { Properties } from "hast";
import type { PhrasingContent, Root, RootContent } from "mdast";
import type { Plugin } from "unified";
import type { BodyMessages } from "../content/constructs.js";
import type { Heading } from "../content/model.js";
import type { Complaint, Report } from "../problems/problems.js";
import type { Protected } from "./spans.js";
import type { Pass } from "./walk.js";

export type Format = "md" | "mdx";

/** Says of a marker such as `:::tip` or `[!tip]` whether it is ours to render, and not a plugin's. */
export type IsOurs = (marker: string) => boolean;

/** The first line of a container, as in `:::tip[Title]{open}`. */
export interface Opening {
  /** In lower case. */
  kind: string;
  title: PhrasingContent[];
  attributes: Properties;
  /** No line of colons ends it, so it has all that follows. */
  isUnclosed?: boolean;
  position: RootContent["position"];
}

export interface PostContext {
  format: Format;
  messages: BodyMessages;
  /** Tags that the site renders with components of its own. */
  replacedTags: string[];
  report: Report;
}

/** What the passes over a post's HTML have found. */
export interface Found {
  headings: Heading[];
  ids: string[];
  /** Other ids by which a link may ask for a heading, each with the heading's own. */
  idAliases?: [alias: string, id: string][];
  hasCopyButtons: boolean;
  /** The files in `browser/` that the post needs, such as `tabs.css` and `tabs.js`. A name may be added many times. */
  browserFiles: string[];
}

/** Syntax that readers would see as it was typed. */
export interface UnreadSyntax extends Omit<Complaint, "code">, Partial<Pick<Complaint, "code">> {
  /** Kept short, since emphasis or a link may cut the whole of it into several nodes. */
  pattern: RegExp;
}

export interface Construct {
  /** The key below `markdown` in the config that turns it off. */
  option?: string;

  /** How it is found: hides or marks its characters before parsing, and keeps the text's length. */
  mask?(text: string, isOurs: IsOurs): string;
  /** For what only remark can find. A text that has `sign` is not parsed natively. */
  remark?: { plugin: Plugin<[], Root>; sign: string };
  /** The names of the `:::name` blocks that it reads. With none, it reads all that earlier constructs leave. */
  kinds?: string[];
  /** Makes its node from such a block. */
  fromContainer?(opening: Opening, content: RootContent[], context: PostContext): RootContent;
  /** Changes the parsed tree, whose texts still hold the masks. `masked` is what was parsed. */
  build?(tree: Root, masked: string, context: PostContext): void;

  /** Its work on the HTML, after the site's plugins. */
  toPass?(context: PostContext, found: Found): Pass;
  /** What to warn of if it is left in the text. */
  unread?: UnreadSyntax;

  /** The source of a pattern for its marks within prose, which a translator does not get. */
  marks?: string;
  /** What a translator does not get at the start of each list item within its container. */
  itemMarks?: RegExp;
  /** Adjusts the untranslated parts of the block whose `source` is at the offset `start`. */
  protect?(parts: Protected[], start: number, source: string): Protected[];
}
