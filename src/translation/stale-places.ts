import { hasProse, type Block } from "./blocks.js";
import { readComparison } from "./files.js";
import type { Post } from "./post.js";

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
