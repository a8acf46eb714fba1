/** Picks out the parts of a post's text, so that one can be edited while the rest keeps every byte. */
import type { Format } from "../markdown/construct.js";
import { findCode } from "../markdown/query.js";
import type { Span } from "../markdown/spans.js";

// Matches what stands for a piece of code, and captures its number. No author types these characters.
const PLACEHOLDER = /\ue0f0(\d+)\ue0f1/g;
// Matches `<pre>…</pre>` or `<code>…</code>`.
const CODE_ELEMENT = /<(pre|code)\b[^]*?<\/\1>/gi;
// Matches from an opening `---` or `+++` through the line that repeats it, or that holds `...`.
const FRONTMATTER = /^\s*(---|\+\+\+)[^\S\n]*\n(?:[^]*?\n)??(?:\1|\.\.\.)[^\S\n]*(?:\n|$)/;

/** The spans must not overlap. */
export function replaceSpans(text: string, spans: Span[], replace: (piece: string) => string): string {
  const inOrder = spans.toSorted((a, b) => a.start - b.start);
  const pieces = inOrder.map(
    ({ start, end }, at) => text.slice(inOrder[at - 1]?.end ?? 0, start) + replace(text.slice(start, end)),
  );
  return pieces.join("") + text.slice(inOrder.at(-1)?.end ?? 0);
}

/** `prose` has a placeholder for each piece of code, so that no pattern can match within one. `unmask` puts them back. */
export function maskCode(body: string, format: Format): { prose: string; unmask(text: string): string } {
  const pieces: string[] = [];
  const unmask = (text: string) => text.replace(PLACEHOLDER, (whole, at: string) => pieces[Number(at)] ?? whole);
  const mask = (piece: string) => `\ue0f0${pieces.push(unmask(piece)) - 1}\ue0f1`;
  return {
    prose: replaceSpans(body, findCode(body, format), mask).replace(CODE_ELEMENT, mask),
    unmask,
  };
}

/** Unlike `splitPost`, it keeps every byte. */
export function splitFrontmatter(text: string): [frontmatter: string, body: string] {
  const [frontmatter = ""] = FRONTMATTER.exec(text) ?? [];
  return [frontmatter, text.slice(frontmatter.length)];
}
