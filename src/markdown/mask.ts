/**
 * Hides from the parser what must stay text, by swapping characters for Unicode noncharacters. Lengths do not change,
 * so positions hold; and code needs no special care, since everything is swapped back after parsing.
 */
import type { Nodes } from "mdast";

const HIDDEN = "{}<*_[]";
const FIRST_MASK = 0xfdd0;
const MASKS = /[\ufdd0-\ufdd6]/g;

/** Stands for the `[` of `> [!NOTE]`. */
export const ALERT_MARK = "\ufdd7";
/** Starts the text of the heading that stands for a `:::` line. */
export const FENCE_MARK = "\ufdd8";
/** Stands for `:::`. Both parsers end a paragraph, a list or a table at a heading, as a container's fence must. */
export const MASKED_FENCE = `# ${FENCE_MARK}`;

const HTML_WITHOUT_PROSE = /^\s*<(?:!--|(?:script|style|pre|textarea)\b)/i;

const FULL_WIDTH_PUNCTUATION = "、。，．；：！？（）「」『』【】〈〉《》〔〕［］｛｝";
/** Markdown takes it for a space, which ends a bare link, and yet a link's destination may hold it. */
export const LINK_END = "\ufeff";
// A link's destination, code and a tag are matched so that the URLs within them are not.
const BARE_LINK_BEFORE_PUNCTUATION = new RegExp(
  String.raw`\]\([^\s)]*|\x60[^\x60\n]*\x60|<[^<>\n]*>|((?:https?://|www\.)[^\s<\]${FULL_WIDTH_PUNCTUATION}]{1,2000})(?=[${FULL_WIDTH_PUNCTUATION}])`,
  "gi",
);
const LINK_ENDS = new RegExp(`${LINK_END}(?=[${FULL_WIDTH_PUNCTUATION}])`, "g");

/** `（https://example.com）を` gets a mark before `）`. This alone adds characters, so it is done before anything is measured. */
export function markLinkEnds(text: string): string {
  return text.replace(BARE_LINK_BEFORE_PUNCTUATION, (whole, link?: string) => (link ? link + LINK_END : whole));
}

const toMask = (character: string) => String.fromCharCode(FIRST_MASK + HIDDEN.indexOf(character));

export const hideMarkup = (text: string): string => text.replace(/[{}<*_[\]]/g, toMask);

/** Leaves brackets alone, so that a link between two shortcodes is still a link. */
export const hideCode = (text: string) => text.replace(/[{}<*_]/g, toMask);

export function reveal(text: string): string {
  return text
    .replace(MASKS, (mask) => HIDDEN.charAt(mask.charCodeAt(0) - FIRST_MASK))
    .replaceAll(MASKED_FENCE, ":::")
    .replaceAll(ALERT_MARK, "[")
    .replace(LINK_ENDS, "");
}

const hasMasks = (text: string): boolean => /[\ufdd0-\ufdd8\ufeff]/.test(text);

/** Reaches every string in the tree, those in MDX's JavaScript too. */
export function unmask(tree: Nodes): void {
  const restore = (value: Record<string, unknown>): void => {
    // Raw HTML is parsed later, when `{{<figure>}}` would become an element.
    if (value.type === "html" && !HTML_WITHOUT_PROSE.test(String(value.value)))
      value.value = String(value.value).replaceAll(toMask("<"), "&lt;");
    for (const [key, child] of Object.entries(value)) {
      if (typeof child === "string" && hasMasks(child)) value[key] = reveal(child);
      else if (typeof child === "object" && child !== null && key !== "position")
        restore(child as Record<string, unknown>);
    }
  };
  restore(tree as unknown as Record<string, unknown>);
}
