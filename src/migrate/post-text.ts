/** Picks out the parts of a post's text, so that one can be edited while the rest keeps every byte. */
import type { Format } from "../markdown/construct.js";
import { findCode } from "../markdown/query.js";
import type { Span } from "../markdown/spans.js";

// Matches `<pre>…</pre>`, `<code>…</code>`, or the words of a comment. VitePress's `<!--@include` is no comment.
const UNREAD_HTML = /<(pre|code)\b[^]*?<\/\1>|(?<=<!--)(?!\s*@)[^]*?(?=-->)|(?<=\{\/\*)[^]*?(?=\*\/\})/gi;
// Matches from an opening `---` or `+++` through the line that repeats it, or that holds `...`.
const FRONTMATTER = /^\s*(---|\+\+\+)[^\S\n]*\n(?:[^]*?\n)??(?:\1|\.\.\.)[^\S\n]*(?:\n|$)/;

/** The spans must not overlap. */
export function replaceSpans<S extends Span>(text: string, spans: S[], replace: (piece: string, span: S) => string) {
  const inOrder = spans.toSorted((a, b) => a.start - b.start);
  const pieces = inOrder.map(
    (span, at) => text.slice(inOrder[at - 1]?.end ?? 0, span.start) + replace(text.slice(span.start, span.end), span),
  );
  return pieces.join("") + text.slice(inOrder.at(-1)?.end ?? 0);
}

/** The matches of the patterns, in order, bar those in code and comments. Each has the text of its named groups. */
export function findInProse(text: string, format: Format, ...patterns: RegExp[]) {
  // Parsing is the slow part, and most texts need none.
  if (!patterns.some((pattern) => text.search(pattern) >= 0)) return [];
  const blank = (piece: string) => "\0".repeat(piece.length);
  const prose = replaceSpans(text, findCode(text, format), blank).replace(UNREAD_HTML, blank);
  const matches = patterns.flatMap((pattern) => [...prose.matchAll(new RegExp(pattern, `${pattern.flags}d`))]);
  return matches
    .sort((a, b) => a.index - b.index)
    .map(({ 0: { length }, index, indices }) => {
      const named = Object.entries(indices?.groups ?? {}).map(([name, at]) => [name, at && text.slice(...at)] as const);
      return { start: index, end: index + length, groups: Object.fromEntries(named) };
    });
}

export const lineBefore = (text: string, at: number): string => text.slice(text.lastIndexOf("\n", at) + 1, at);

/** What a line must start with to go on with the block at this place: a list's indentation, or a quotation's marks. */
export const indentAt = (text: string, at: number): string =>
  (/^[ \t>]*(?:(?:[-*+]|\d+[.)]) +)?/.exec(lineBefore(text, at))?.[0] ?? "").replace(/[^\t>]/g, " ");

/** Takes as much of the indentation as each line after the first has. */
export function dedent(text: string, indent: string): string {
  const marks = [...indent].map((mark) => (mark === ">" ? ">?" : "[ \\t]?"));
  return text.replace(new RegExp(`\\n${marks.join("")}`, "g"), "\n");
}

/** Unlike `splitPost`, it keeps every byte. */
export function splitFrontmatter(text: string): [frontmatter: string, body: string] {
  const [frontmatter = ""] = FRONTMATTER.exec(text) ?? [];
  return [frontmatter, text.slice(frontmatter.length)];
}
