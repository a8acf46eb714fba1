import type { Nodes as HtmlNodes } from "hast";
import type { Nodes } from "mdast";
import { MOST_DEPTH, tooDeep } from "../problems/depth.js";
import { LIST_MARKER } from "./nodes.js";

// Brackets, asterisks and tags may turn out not to nest, so the text is refused only for far more than the limit.
const SURELY_TOO_DEEP = MOST_DEPTH * 5;
// These match `> > - > …` (but not the rule `- - - …`), `[[[[…` or `![![…`, and `****…a`.
const DEEP_BLOCKS = String.raw`^(?: {0,3}(?:>|${LIST_MARKER} )){${MOST_DEPTH + 1}}(?![-* ]*$)`;
const DEEP_BRACKETS = String.raw`(?:!?\[){${SURELY_TOO_DEEP}}`;
const DEEP_EMPHASIS = String.raw`(?<!\*)\*{${SURELY_TOO_DEEP},}[^\s*]`;
const DEEP_LINE = new RegExp([DEEP_BLOCKS, DEEP_BRACKETS, DEEP_EMPHASIS].join("|"));
const FENCE = /^[\s>]*(`{3,}(?=[^`]*$)|~{3,})/;
const LIST_ITEM = new RegExp(String.raw`^([\s>]*)${LIST_MARKER}\s`);
// This matches `<div class="a">` and `</div>`. Code in backticks is matched so that the tags within it are not.
const TAG_OR_CODE = /`[^`]*`|<(\/?)([a-z][\w.-]*)(?:\s[^<>]*)?>/gi;
const NEEDS_NO_END = /^(?:a|area|br|col|dd|dt|embed|hr|img|input|li|link|meta|option|p|source|td|th|tr|track|wbr)$/i;

/** Parsers take minutes or run out of stack on deep input, so what is plainly too deep is refused before they see it. */
export function refuseDeepText(text: string): void {
  const openTags = new Map<string, number>();
  const indents: number[] = [];
  let fence: string | undefined;
  for (const [at, line] of text.split("\n").entries()) {
    const marks = FENCE.exec(line)?.[1];
    if (marks && (!fence || marks.startsWith(fence))) fence = fence ? undefined : marks;
    if (fence) continue;
    const refuse = (offset: number) => tooDeep({ line: at + 1, column: offset + 1 });

    const deep = DEEP_LINE.exec(line);
    if (deep) throw refuse(deep.index);
    const indent = LIST_ITEM.exec(line)?.[1]?.replaceAll("\t", "    ").length;
    if (indent !== undefined) {
      // An item is within an earlier one only if it is indented at least two columns further.
      while (indent < (indents.at(-1) ?? -Infinity) + 2) indents.pop();
      indents.push(indent);
      if (indents.length > MOST_DEPTH) throw refuse(line.search(/\S/));
    }
    for (const { 0: tag, 1: closes, 2: name, index } of line.matchAll(TAG_OR_CODE)) {
      if (!name || NEEDS_NO_END.test(name) || tag.endsWith("/>")) continue;
      const open = Math.max(0, (openTags.get(name) ?? 0) + (closes ? -1 : 1));
      if (open > SURELY_TOO_DEEP) throw refuse(index);
      openTags.set(name, open);
    }
  }
}

/** A list and its item are one level, and the paragraph and text at the bottom are none. */
export function refuseDeepTree(node: Nodes | HtmlNodes, depth = 0): void {
  if (depth > MOST_DEPTH + 2) throw tooDeep({ line: node.position?.start.line });
  const isItem = node.type === "listItem" || (node.type === "element" && node.tagName === "li");
  if ("children" in node) for (const child of node.children) refuseDeepTree(child, isItem ? depth : depth + 1);
}
