import { forEachTerm } from "../i18n/terms.js";

/** Plain text in runs, never HTML. */
export type Highlighted = { text: string; match: boolean }[];

interface Span {
  start: number;
  end: number;
  terms: Set<string>;
}

const EXCERPT_LENGTH = 180;
const LEAD = 40;

function findSpans(text: string, words: string[][]): Span[] {
  const wanted = new Set(words.flat());
  const spans: Span[] = [];
  forEachTerm(text, (term, start, end) => {
    if (!wanted.has(term)) return;
    const last = spans.at(-1);
    if (last && start <= last.end) Object.assign(last, { end }).terms.add(term);
    else spans.push({ start, end, terms: new Set([term]) });
  });
  return spans.filter(({ terms }) => words.some((word) => word.every((term) => terms.has(term))));
}

/** How many of the words the text has. */
export function countWords(text: string, words: string[][]): number {
  const spans = findSpans(text, words);
  return words.filter((word) => spans.some(({ terms }) => word.every((term) => terms.has(term)))).length;
}

function toRuns(text: string, spans: Span[], from: number, to: number): Highlighted {
  const runs: Highlighted = [];
  let at = from;
  for (const { start, end } of spans.filter((span) => span.start >= from && span.start < to)) {
    runs.push({ text: text.slice(at, start), match: false }, { text: text.slice(start, end), match: true });
    at = end;
  }
  return [...runs, { text: text.slice(at, to), match: false }].filter((run) => run.text);
}

export const highlight = (text: string, words: string[][]): Highlighted =>
  toRuns(text, findSpans(text, words), 0, text.length);

/** The nearest space, or in text without any, a place that splits no surrogate pair. */
function cutNear(text: string, offset: number): number {
  if (offset <= 0 || offset >= text.length) return Math.max(0, Math.min(offset, text.length));
  const space = text.lastIndexOf(" ", offset);
  return space >= 0 && offset - space < 20 ? space + 1 : offset - Number(/[\udc00-\udfff]/.test(text.charAt(offset)));
}

/** The stretch of text that has the most different terms, or nothing if it has none. */
export function excerpt(text: string, words: string[][]): Highlighted | undefined {
  const spans = findSpans(text, words);
  const variety = (at: number) => {
    const near = spans.slice(at, at + 12).filter(({ end }) => end < (spans[at]?.start ?? 0) + EXCERPT_LENGTH - LEAD);
    return new Set(near.flatMap((span) => [...span.terms])).size;
  };
  const best = spans[spans.reduce((best, _, at) => (variety(at) > variety(best) ? at : best), 0)];
  if (!best) return undefined;
  const from = cutNear(text, best.start - LEAD);
  const to = cutNear(text, from + EXCERPT_LENGTH);
  const ellipsis = (isCut: boolean): Highlighted => (isCut ? [{ text: "…", match: false }] : []);
  return [...ellipsis(from > 0), ...toRuns(text, spans, from, to), ...ellipsis(to < text.length)];
}
