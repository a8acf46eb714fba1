import type { Nodes, Root, Text } from "hast";
import { roleOf } from "../../markdown/elements.js";

// Han, kana, bopomofo, and full-width letters and punctuation. Not Hangul, which is written with spaces.
const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Bopomofo}\u3000-\u30ff\u31f0-\u31ff\uff01-\uff9f]`;
// Chinese shares its quotation marks, dash and ellipsis with English, so they count only beside one of the above.
const SHARED = "[“”‘’…—]";
const JOINS = new RegExp(`^(?:${UNSPACED}(?:${UNSPACED}|${SHARED})|${SHARED}${UNSPACED})$`, "u");
const HAS_UNSPACED = new RegExp(UNSPACED, "u");
const KEEPS_BREAKS = new Set(["pre", "code", "kbd", "samp", "textarea", "math", "svg"]);

const firstLetter = (text: string) => [...text.slice(0, 2)][0] ?? "";
const lastLetter = (text: string) => [...text.slice(-2)].at(-1) ?? "";

/** Text nodes in reading order, with `undefined` wherever something other than emphasis or a link parts two of them. */
function collectTexts(node: Nodes, texts: (Text | undefined)[]): void {
  if (node.type === "text") return void texts.push(node);
  const role = roleOf(node);
  if (role === "hidden" || node.type === "comment") return;
  const isOpaque =
    !("children" in node) || node.children.length === 0 || (node.type === "element" && KEEPS_BREAKS.has(node.tagName));
  if (isOpaque || role !== "inline") texts.push(undefined);
  if (!isOpaque) for (const child of node.children) collectTexts(child, texts);
  if (role !== "inline") texts.push(undefined);
}

/** Browsers show a line break as a space, which does not belong between Chinese or Japanese letters. */
export function joinUnspacedLines(tree: Root, source: string, locale = ""): void {
  // Korean has spaces between its words, even those in Chinese letters.
  if (/^ko\b/.test(locale) || !HAS_UNSPACED.test(source)) return;
  const texts: (Text | undefined)[] = [];
  collectTexts(tree, texts);
  for (const [at, node] of texts.entries()) {
    if (!node?.value.includes("\n")) continue;
    const { value } = node;
    node.value = value.replace(/\n[ \t]*/g, (lineBreak, offset: number) => {
      const end = offset + lineBreak.length;
      const before = lastLetter(value.slice(Math.max(0, offset - 2), offset) || (texts[at - 1]?.value ?? ""));
      const after = firstLetter(value.slice(end, end + 2) || (texts[at + 1]?.value ?? ""));
      return JOINS.test(before + after) ? "" : lineBreak;
    });
  }
}
