/** What a reader sees of a body. Descriptions, contents, heading ids, reading time and search all follow these rules. */
import { OWN_BLOCK_TAGS } from "./constructs.js";

/** `hidden` adds no text, `inline` continues the word, `line` ends the line, and `block` stands apart. */
export type TextRole = "hidden" | "inline" | "line" | "block";

const toSet = (names: string) => new Set(names.split(" "));

// Ruby readings and a formula's TeX source repeat their neighbours, and the children of a player are only its fallback.
const HIDDEN_TAGS = toSet(
  "annotation annotation-xml audio button desc iframe noscript object rp rt script style template title video",
);
const BLOCK_TAGS = toSet(
  "address article aside blockquote caption center dd details div dl dt fieldset figcaption figure footer form " +
    "h1 h2 h3 h4 h5 h6 header hr legend li main nav ol option p pre section summary table td text th tr ul",
);

export function elementToRole(tag: string, isAriaHidden: boolean, isFootnoteMark: boolean): TextRole {
  if (isAriaHidden || isFootnoteMark || HIDDEN_TAGS.has(tag)) return "hidden";
  if (tag === "br") return "line";
  return BLOCK_TAGS.has(tag) || OWN_BLOCK_TAGS.includes(tag) ? "block" : "inline";
}

/** Unicode's paragraph separator, which a walker writes at both ends of a block. */
export const BLOCK_END = "\u2029";

// Soft hyphens, zero-width spaces, word joiners, and the invisible operators of MathML.
const INVISIBLE = /[\u00ad\u200b\u2060-\u2064]/g;

/** One line, with a dot between blocks: `Cases\u2029\u2029You  give` → `Cases · You give`. */
export function tidyText(text: string): string {
  const blocks = text.replace(INVISIBLE, "").split(BLOCK_END);
  const lines = blocks.map((block) => block.replace(/\s{2,}|[^\S ]/g, " ").trim());
  return lines.filter(Boolean).join(" · ");
}
