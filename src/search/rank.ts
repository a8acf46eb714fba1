/** Scores posts by BM25, field by field. */
import { getOrMake } from "../content/get-or-make.js";
import type { FoundWord } from "./highlight.js";
import { FIELDS, type Field, type Manifest } from "./index-format.js";
import type { Match, MatchedWord } from "./match.js";

export interface Hit {
  /** The post's number within its locale's index. */
  post: number;
  score: number;
  words: FoundWord[];
  /** The words that the post lacks. */
  missing: string[];
  /** Whether the title has all the words that the post has. */
  isTitleEnough: boolean;
}

interface Weight {
  /** The most that a word in this field can score. */
  boost: number;
  /** A word that occurs this often scores half of that. It is BM25's `k1`. */
  halfCount: number;
  /** From 0 to 1, how much less a word counts in a field that is longer than usual. It is BM25's `b`. */
  byLength: number;
}

const WEIGHTS: Record<Field, Weight> = {
  title: { boost: 6, halfCount: 1.2, byLength: 0.9 },
  tags: { boost: 2, halfCount: 1.2, byLength: 0 },
  description: { boost: 1, halfCount: 1.2, byLength: 0 },
  date: { boost: 2.5, halfCount: 1.2, byLength: 0 },
  headings: { boost: 1, halfCount: 1.2, byLength: 0.3 },
  text: { boost: 1, halfCount: 6, byLength: 0.9 },
};
const OPTIONAL_WORD_WEIGHT = 0.5;

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** By post, how often a field has any of the matching terms, and how close the closest of them is. */
function tallyField(matches: Match[], field: Field): Map<number, { count: number; closeness: number }> {
  const tallies: ReturnType<typeof tallyField> = new Map();
  for (const { entry, closeness } of matches) {
    const pairs = entry[1][FIELDS.indexOf(field)] ?? [];
    for (let at = 0, post = -1; at < pairs.length; at += 2) {
      post += pairs[at] ?? 0;
      const tally = getOrMake(tallies, post, () => ({ count: 0, closeness: 0 }));
      tally.count += pairs[at + 1] ?? 0;
      tally.closeness = Math.max(tally.closeness, closeness);
    }
  }
  return tallies;
}

/** By post, a score for the word in one field. All of its terms must be there, or a stray pair of letters would count. */
function scoreField(manifest: Manifest, { matches }: MatchedWord, field: Field): Map<number, number> {
  const { boost, halfCount, byLength } = WEIGHTS[field];
  const lengths = manifest.lengths[FIELDS.indexOf(field)] ?? [];
  const usualLength = (sum(lengths) + 1) / lengths.length;
  const byTerm = matches.map((found) => tallyField(found, field));
  const scores = new Map<number, number>();
  for (const post of byTerm[0]?.keys() ?? []) {
    const half = halfCount * (1 - byLength + (byLength * (lengths[post] ?? 0)) / usualLength);
    const tallies = byTerm.map((byPost) => byPost.get(post) ?? { count: 0, closeness: 0 });
    const weakest = Math.min(...tallies.map(({ count, closeness }) => (closeness * count) / (count + half)));
    if (weakest > 0) scores.set(post, weakest * boost);
  }
  return scores;
}

/** Every post that has any of the words. One that lacks some keeps only that share of its score. */
export function rank(manifest: Manifest, matched: MatchedWord[]): Hit[] {
  const postCount = manifest.lengths[0]?.length ?? 0;
  const scored = matched.map((word) => {
    const byField = FIELDS.map((field) => scoreField(manifest, word, field));
    const posts = new Set(byField.flatMap((scores) => [...scores.keys()]));
    const rarity = Math.log(1 + (postCount - posts.size + 0.5) / (posts.size + 0.5));
    return { ...word, byField, posts, weight: word.isOptional ? rarity * OPTIONAL_WORD_WEIGHT : rarity };
  });
  const needed = scored.filter(({ isOptional }) => !isOptional);
  const words = scored.map(({ matches }) => matches.map((found) => new Set(found.map(({ entry }) => entry[0]))));
  return Array.from(new Set(needed.flatMap(({ posts }) => [...posts])), (post) => {
    const present = needed.filter(({ posts }) => posts.has(post));
    const byWord = scored.map(({ byField, weight }) => weight * sum(byField.map((scores) => scores.get(post) ?? 0)));
    return {
      post,
      score: (sum(byWord) * present.length) / needed.length,
      words,
      missing: needed.filter((word) => !present.includes(word)).map(({ text }) => text),
      isTitleEnough: present.every(({ byField: [inTitle] }) => inTitle?.has(post)),
    };
  });
}
