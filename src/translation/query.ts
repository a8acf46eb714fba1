/** What the compiler asks about a translation. It caches the answers, and loads this only when it lacks one. */
import { findHeadings } from "../markdown/query.js";
import { unlessRefused } from "../problems/problems.js";
import type { Baseline } from "./baseline.js";
import { hasProse, toDocument, type Block, type Document, type Format } from "./blocks.js";
import { compareBlocks } from "./changes.js";
import { compare, createBaseline, parseBaseline } from "./comparison.js";
import { readComparison, readDocument } from "./files.js";
import type { Post } from "./post.js";
import { countWords } from "./words.js";

/** What the original's changes ask of a translator. */
export interface Workload {
  blocks: number;
  words: number;
}

/** Null if the original cannot be parsed. */
export function measureChanges(baseline: Baseline, originalText: string, format: Format): Workload | null {
  const before = parseBaseline(baseline).blocks;
  const after = unlessRefused(() => toDocument(originalText, format).blocks);
  if (!after) return null;
  const changes = compareBlocks(before, after).filter(({ kind }) => kind !== "same");
  const words = changes.map(({ kind, after }) => (kind === "moved" ? 0 : countWords(after?.prose ?? "")));
  return { blocks: changes.length, words: words.reduce((sum, count) => sum + count, 0) };
}

/** A line of an outdated translation whose original has changed, or before which the original has gained a passage. */
export interface StalePlace {
  kind: "stale" | "gained";
  line: number;
}

const isSeen = (block?: Block) =>
  block && !block.field && block.kind !== "definition" && (block.kind !== "markup" || hasProse(block));

/** The lines of a translation at which readers should be told of a change. */
export function findStalePlaces(post: Post, original: Post): StalePlace[] {
  const changes = readComparison(post, original)?.changes ?? [];
  return changes.flatMap(({ kind, before, after, counterpart, line }): StalePlace[] => {
    if (kind === "moved" || !isSeen(after ?? before)) return [];
    if (counterpart.length > 0) return counterpart.map(({ line }) => ({ kind: "stale", line }));
    return after ? [{ kind: "gained", line }] : [];
  });
}

function findIds({ blocks, body, format }: Document): [Block | undefined, string][] {
  const byStart = new Map(blocks.filter(({ kind }) => kind === "heading").map((block) => [block.start, block]));
  return findHeadings(body, format).flatMap(({ start, id }) => (byStart.has(start) ? [[byStart.get(start), id]] : []));
}

/**
 * Translating a heading changes its id, and the links that were copied from the original still name the old one. This
 * gives the id of each of the original's headings, today's and as it was translated, with that of its counterpart.
 */
export function pairAnchors(post: Post, original: Post): [string, string][] {
  const compareAsCurrent = () => {
    const [today, translation] = [readDocument(original), readDocument(post)];
    return compare(today, createBaseline(today, translation, ""), translation);
  };
  const comparison = readComparison(post, original) ?? compareAsCurrent();
  const ids = new Map<Block | undefined, string>(
    [comparison.before, comparison.original, comparison.translation].flatMap(findIds),
  );
  return comparison.steps.flatMap(({ before, after, counterpart }) => {
    const own = ids.get(counterpart[0]);
    const originals = [before, after].flatMap((block) => ids.get(block) ?? []);
    return own ? originals.map((id): [string, string] => [id, own]) : [];
  });
}
