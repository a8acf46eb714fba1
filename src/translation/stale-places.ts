import type { StalePlace } from "../compiler/body/compiled-body.js";
import type { SourcePost } from "../compiler/read/source-post.js";
import { ContentError } from "../compiler/report.js";
import { hasProse, type Block } from "./blocks.js";
import { readComparison } from "./files.js";

const isSeen = (block?: Block) =>
  block && !block.field && block.kind !== "definition" && (block.kind !== "markup" || hasProse(block));

/** The lines of a translation at which readers should be told of a change. */
export function findStalePlaces(post: SourcePost, original: SourcePost): StalePlace[] {
  try {
    const changes = readComparison(post, original)?.changes ?? [];
    return changes.flatMap(({ kind, before, after, counterpart, line }): StalePlace[] => {
      if (kind === "moved" || !isSeen(after ?? before)) return [];
      if (counterpart.length > 0) return counterpart.map(({ line }) => ({ kind: "stale", line }));
      return after ? [{ kind: "gained", line }] : [];
    });
  } catch (error) {
    // A post that cannot be parsed is reported when it is compiled, so it need not be reported here.
    if (error instanceof ContentError) return [];
    throw error;
  }
}
