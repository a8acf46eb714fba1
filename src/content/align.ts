/** Pairs the blocks of two texts, in order. The commands, the exchange files and the parallel view all use it. */

/** Positions in the two texts that stand for each other. One side is empty for a block with no counterpart. */
export interface Match {
  left: number[];
  right: number[];
}

/** What two blocks in different languages have in common if one translates the other. */
export interface Shape {
  /** Only blocks of one kind are paired, and only those of the kind `paragraph` may be split or joined. */
  kind: string;
  /** Its level, and the lists and quotations that hold it. */
  place: string;
  length: number;
  /** How many sentences end in it. Without it, or at 0, sentences are not compared. */
  sentences?: number;
  /** What a translator copies: code, URLs, numbers and names. */
  tokens: Set<string>;
}

/**
 * How well the blocks from `left` and `right` on match, taking as many as the counts say. Below 0 they stay apart.
 * `-Infinity` says that taking still more of them is no use.
 */
export type Score = (left: number, right: number, leftCount: number, rightCount: number) => number;

/** The most paragraphs that are taken to have been joined into one, or split from one. */
export const MOST_JOINED = 12;
// A block is looked for no further than this from where it would be, which bounds time and memory.
const LEAST_REACH = 60;
const MOST_CELLS = 4_000_000;

/**
 * Finds the matches with the highest total score. A table holds, for each pair of positions near its diagonal, the best
 * total up to there and the step that gave it. The steps are then followed back from the end.
 */
export function alignByScore(leftTotal: number, rightTotal: number, score: Score): Match[] {
  const slope = rightTotal / Math.max(1, leftTotal);
  const wanted = Math.min(LEAST_REACH + Math.abs(leftTotal - rightTotal), MOST_CELLS / 2 / (leftTotal + 1));
  const reach = Math.ceil(Math.max(wanted, slope + 2));
  const rows: { first: number; totals: Float32Array; downs: Uint8Array; acrosses: Uint8Array }[] = [];
  const totalAt = (left: number, right: number) => rows[left]?.totals[right - (rows[left]?.first ?? 0)] ?? -Infinity;

  for (let left = 0; left <= leftTotal; left++) {
    const first = Math.max(0, Math.floor(left * slope) - reach);
    const width = Math.min(rightTotal, Math.ceil(left * slope) + reach) - first + 1;
    const row = {
      first,
      totals: new Float32Array(width),
      downs: new Uint8Array(width),
      acrosses: new Uint8Array(width),
    };
    rows.push(row);
    let [right, best] = [first, 0];
    /** Tries a last match of `down` blocks from the left and `across` from the right, and says whether it can be one. */
    const tryStep = (down: number, across: number): boolean => {
      let total = totalAt(left - down, right - across);
      if (down && across && total > -Infinity) total += score(left - down, right - across, down, across);
      if (total > best) [best, row.downs[right - first], row.acrosses[right - first]] = [total, down, across];
      return total > -Infinity;
    };
    for (; right < first + width; right++) {
      best = left + right === 0 ? 0 : -Infinity;
      tryStep(1, 1);
      tryStep(1, 0);
      tryStep(0, 1);
      for (let count = 2; count <= MOST_JOINED; count++) if (!tryStep(1, count)) break;
      for (let count = 2; count <= MOST_JOINED; count++) if (!tryStep(count, 1)) break;
      row.totals[right - first] = best;
    }
  }

  const matches: Match[] = [];
  const upTo = (end: number, count: number) => Array.from({ length: count }, (_, at) => end - count + at);
  for (let [left, right] = [leftTotal, rightTotal]; left + right > 0;) {
    const row = rows[left];
    const [down = 1, across = 1] = [row?.downs[right - row.first], row?.acrosses[right - row.first]];
    matches.push({ left: upTo(left, down), right: upTo(right, across) });
    [left, right] = [left - down, right - across];
  }
  return matches.reverse();
}

/** From 0, for nothing in common, to 1. */
export function overlap(a: Set<string>, b: Set<string>): number {
  let shared = 0;
  for (const item of a) if (b.has(item)) shared++;
  return (2 * shared) / (a.size + b.size || 1);
}

/** Numbers, and words in Latin letters that look like names: `Run Qwik 1.20 on macOS` → `qwik`, `1.20`, `macos`. */
export function findCopiedWords(text: string): string[] {
  const isLatinText = (text.match(/[a-z]/gi)?.length ?? 0) > text.length * 0.7;
  const words = text.match(/\d+(?:\.\d+)*|[a-z][a-z\d]+/gi) ?? [];
  // In Latin script, only digits and capitals after the first word tell a name from a word that will be translated.
  return words
    .filter((word, at) => !isLatinText || /\d/.test(word) || /[A-Z]/.test(at ? word : word.slice(1)))
    .map((word) => word.toLowerCase());
}

/** The names and numbers in code, from three characters on: `x = Math.max(y, 100)` → `Math.max`, `100`. */
export const findCodeWords = (code: string): string[] => code.match(/[\w.]{3,}/g) ?? [];

// Captures the last segment of a URL's path: `a` in `/docs/a/?b#c`.
const LAST_SEGMENT = /([^/#?]+)\/?(?:[#?].*)?$/;

/** `/ja/docs/a/#b` and `../a/` both give `a`, since translators point links at their own language. */
export const urlToToken = (url: string): string => LAST_SEGMENT.exec(url)?.[1] ?? url;

// A full stop or the like before a space or the end, in scripts with spaces, or anywhere in Chinese and Japanese.
export const SENTENCE_END = /[.!?:؟।։።]+["'”’»«“)*_]*(?:\s+|$)|[。！？]+|：$/g;

export const countSentences = (text: string): number => text.match(SENTENCE_END)?.length ?? 0;

/** Gives the shape of `count` blocks from `at` on, if they are paragraphs that may be joined. Each is made once. */
function toJoiner(shapes: Shape[]): (at: number, count: number) => Shape | undefined {
  const made = shapes.map((shape) => [shape]);
  return function join(at, count): Shape | undefined {
    const known = made[at]?.[count - 1];
    if (known || count < 2) return known;
    const [start, next] = [join(at, count - 1), shapes[at + count - 1]];
    if (start?.kind !== "paragraph" || next?.kind !== start.kind || next.place !== start.place) return undefined;
    const joined = {
      ...start,
      length: start.length + next.length,
      sentences: (start.sentences ?? 0) + (next.sentences ?? 0),
      tokens: new Set([...start.tokens, ...next.tokens]),
    };
    made[at]?.push(joined);
    return joined;
  };
}

/** How many times as long as the left text's paragraphs their translations are. */
export function estimateRatio(left: Shape[], right: Shape[]): number {
  const ratioOf = (measure: (paragraph: Shape) => number) => {
    const totalOf = (shapes: Shape[]) =>
      shapes.reduce((sum, it) => sum + (it.kind === "paragraph" ? measure(it) : 0), 1);
    return totalOf(right) / totalOf(left);
  };
  // A split sentence lowers the mean length, and a missing one the total, so the truth is between the two ratios.
  const ratioOfTotals = ratioOf(({ length }) => length);
  const ratioOfMeans = ratioOfTotals / ratioOf(({ sentences }) => sentences || 1);
  return Math.sqrt(ratioOfMeans * ratioOfTotals);
}

// Paragraphs that together are this many times as long as expected were not joined into the other one.
const MOST_SURPLUS = 2.5;

/** Pairs a text's blocks with its translation's, by their kinds, their lengths and what they share. */
export function alignShapes(left: Shape[], right: Shape[], ratio = estimateRatio(left, right)): Match[] {
  const [joinLeft, joinRight] = [toJoiner(left), toJoiner(right)];
  return alignByScore(left.length, right.length, (leftAt, rightAt, leftCount, rightCount) => {
    const [a, b] = [joinLeft(leftAt, leftCount), joinRight(rightAt, rightCount)];
    if (!a || a.kind !== b?.kind) return -Infinity;
    const expected = a.kind === "code" ? a.length : a.length * ratio;
    const surplus = (b.length + 12) / (expected + 12);
    if ((rightCount > 2 && surplus > MOST_SURPLUS) || (leftCount > 2 && 1 / surplus > MOST_SURPLUS)) return -Infinity;
    const lengthGap = Math.min(1.5, Math.abs(Math.log(surplus)));
    const sentenceGap = a.sentences && b.sentences ? Math.min(1, Math.abs(Math.log(b.sentences / a.sentences))) : 0;
    const evidence = Math.min(1, Math.min(a.tokens.size, b.tokens.size) / 2);
    const shared = evidence * (2.5 * overlap(a.tokens, b.tokens) - 0.5);
    const splitCost = 0.3 * Math.sqrt(leftCount + rightCount - 2);
    const placeScore = a.place === b.place ? 0.5 : -0.5;
    return 2 + placeScore - 1.2 * lengthGap - 0.7 * sentenceGap + shared - splitCost;
  });
}
