import { forEachTerm } from "../i18n/terms.js";

/** Plain text in runs, never HTML. */
export type Highlighted = { text: string; match: boolean }[];

/** For each term of a word of the query, the terms in the index that matched it. */
export type FoundWord = Set<string>[];

interface Span {
  start: number;
  end: number;
  terms: Set<string>;
}

const EXCERPT_LENGTH = 180;
/** How many characters an excerpt shows before its first match. */
const LEAD = 40;
const MOST_SPANS_COMPARED = 12;
const MOST_DISTANCE_TO_SPACE = 20;
/** The second half of a character that takes two code units, such as an emoji. */
const LOW_SURROGATE = /[\udc00-\udfff]/;

const hasWord = ({ terms }: Span, word: FoundWord) => word.every((forms) => [...terms].some((term) => forms.has(term)));

function findSpans(text: string, words: FoundWord[]): Span[] {
  const wanted = new Set(words.flat().flatMap((forms) => [...forms]));
  const spans: Span[] = [];
  forEachTerm(text, (term, start, end) => {
    if (!wanted.has(term)) return;
    const last = spans.at(-1);
    if (last && start <= last.end) {
      last.end = end;
      last.terms.add(term);
    } else {
      spans.push({ start, end, terms: new Set([term]) });
    }
  });
  return spans.filter((span) => words.some((word) => hasWord(span, word)));
}

const countWordsIn = (spans: Span[], words: FoundWord[]) =>
  words.filter((word) => spans.some((span) => hasWord(span, word))).length;

/** How many of the words the text has. */
export const countWords = (text: string, words: FoundWord[]): number => countWordsIn(findSpans(text, words), words);

function toRuns(text: string, spans: Span[], from: number, to: number): Highlighted {
  const runs: Highlighted = [];
  let at = from;
  for (const { start, end } of spans.filter((span) => span.start >= from && span.start < to)) {
    runs.push({ text: text.slice(at, start), match: false }, { text: text.slice(start, end), match: true });
    at = end;
  }
  return [...runs, { text: text.slice(at, to), match: false }].filter((run) => run.text);
}

export const highlight = (text: string, words: FoundWord[]): Highlighted =>
  toRuns(text, findSpans(text, words), 0, text.length);

/** Cuts after a space shortly before `offset`, or if there is none, at a place that splits no surrogate pair. */
function cutNear(text: string, offset: number): number {
  if (offset <= 0) return 0;
  if (offset >= text.length) return text.length;
  const space = text.lastIndexOf(" ", offset);
  if (space >= 0 && offset - space < MOST_DISTANCE_TO_SPACE) return space + 1;
  return LOW_SURROGATE.test(text.charAt(offset)) ? offset - 1 : offset;
}

/** The stretch of text that has the most of the words, or nothing if it has none. */
export function excerpt(text: string, words: FoundWord[]): Highlighted | undefined {
  const spans = findSpans(text, words);
  const variety = (at: number) => {
    const excerptEnd = (spans[at]?.start ?? 0) + EXCERPT_LENGTH - LEAD;
    const near = spans.slice(at, at + MOST_SPANS_COMPARED).filter(({ end }) => end < excerptEnd);
    return countWordsIn(near, words);
  };
  const bestAt = spans.reduce((leader, _, at) => (variety(at) > variety(leader) ? at : leader), 0);
  const best = spans[bestAt];
  if (!best) return undefined;
  const from = cutNear(text, best.start - LEAD);
  const to = cutNear(text, from + EXCERPT_LENGTH);
  const ellipsis = (isCut: boolean): Highlighted => (isCut ? [{ text: "…", match: false }] : []);
  return [...ellipsis(from > 0), ...toRuns(text, spans, from, to), ...ellipsis(to < text.length)];
}
