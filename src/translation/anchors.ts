/** Translating a heading changes its id, and the links that were copied from the original still name the old one. */
import { findHeadings } from "../markdown/query.js";
import type { Block, Document } from "./blocks.js";
import { compare, createBaseline } from "./comparison.js";
import { readComparison, readDocument } from "./files.js";
import type { Post } from "./post.js";

function findIds({ blocks, body, format }: Document): [Block | undefined, string][] {
  const byStart = new Map(blocks.filter(({ kind }) => kind === "heading").map((block) => [block.start, block]));
  return findHeadings(body, format).flatMap(({ start, id }) => (byStart.has(start) ? [[byStart.get(start), id]] : []));
}

/** The id of each of the original's headings, today's and as it was translated, with that of its counterpart. */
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
