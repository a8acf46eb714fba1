/** A rendered body as blocks that can be aligned. It needs no DOM, so servers and browsers pair blocks alike. */
import { alignShapes, countSentences, findCodeWords, findCopiedWords, urlToToken, type Shape } from "./align.js";
import { nodesToHtml, VOID_TAGS, type BodyNode } from "./body.js";

// A comment, an element whose inside is not HTML, or a tag.
const TAG = /<!--[^]*?-->|<(script|style|textarea)\b[^]*?<\/\1>|<(\/?)([a-z][\w-]*)(?:"[^"]*"|[^">])*>/gi;
// These capture `a.png` in `<img src="a.png">`, `/a/` in `<a href="/a/">` (but no `#a`), and `a` in `<code>a</code>`.
const MEDIA_SOURCE = /<(?:img|iframe|video|audio)\b[^>]*?\ssrc="([^"]*)"/g;
const LINK_TARGET = /\shref="([^"#][^"]*)"/g;
const INLINE_CODE = /<code\b[^>]*>([^<]*)/g;

/** The elements at the top of a body, whose HTML is well formed. */
export function bodyToBlocks(content: string | BodyNode[]): string[] {
  const html = nodesToHtml(content);
  const blocks: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: tag, 2: closes, 3: name, index } of html.matchAll(TAG)) {
    if (!name) continue;
    if (depth === 0) start = index;
    if (closes) depth--;
    else if (!VOID_TAGS.has(name) && !tag.endsWith("/>")) depth++;
    if (depth === 0) blocks.push(html.slice(start, index + tag.length));
  }
  return blocks;
}

const textOf = (html: string) =>
  html
    .replace(/<button\b[^]*?<\/button>/g, "")
    .replace(TAG, "")
    .replace(/\s+/g, " ")
    .trim();
const findAll = (html: string, pattern: RegExp) => Array.from(html.matchAll(pattern), ([, found = ""]) => found);
const picturesIn = (html: string) => findAll(html, MEDIA_SOURCE);

function toShape(html: string): Shape {
  const tag = /^<([\w-]+)/.exec(html)?.[1] ?? "";
  const text = textOf(html);
  const isCode = tag === "pre" || (tag === "figure" && html.includes("<pre"));
  const urls = [...findAll(html, LINK_TARGET), ...picturesIn(html)].map(urlToToken);
  const copied = isCode ? findCodeWords(text) : [...findCopiedWords(text), ...findAll(html, INLINE_CODE)];
  const kindUnlessCode = tag === "p" && text ? "paragraph" : tag.replace(/^h\d$/, "heading");
  const kind = isCode ? "code" : kindUnlessCode;
  const sentences = kind === "paragraph" ? countSentences(text) : 0;
  return { kind, place: tag, length: text.length, sentences, tokens: new Set([...copied, ...urls]) };
}

export const alignHtml = (own: string[], other: string[]) => alignShapes(own.map(toShape), other.map(toShape));

/** Equal code, the same pictures, or nothing to read at all: what a reader needs to see only once. */
export function isShared(own: string, other: string): boolean {
  const isProse = toShape(own).kind !== "code" && textOf(own) !== "";
  return !isProse && textOf(own) === textOf(other) && String(picturesIn(own)) === String(picturesIn(other));
}

/** A passage in two languages, as HTML. A side is empty if that language lacks the passage. */
export interface Pair {
  own: string;
  other: string;
  /** Both sides show the same, so one is enough. */
  isShared: boolean;
}

export function pairBlocks(own: string[], other: string[]): Pair[] {
  return alignHtml(own, other).map(({ left, right }) => {
    const pair = { own: left.map((at) => own[at]).join(""), other: right.map((at) => other[at]).join("") };
    return { ...pair, isShared: Boolean(pair.own && pair.other) && isShared(pair.own, pair.other) };
  });
}
