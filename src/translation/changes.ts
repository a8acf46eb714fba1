/** What has become of each block between two versions of an original. */
import { diffArrays } from "diff";
import { alignByScore, overlap } from "../content/align.js";
import { appendTo } from "../content/catalog.js";
import type { Block } from "./blocks.js";
import { mayHold } from "./nesting.js";
import { splitIntoWords } from "./words.js";

/** `before` is absent for an added block, and `after` for a removed one. */
export interface Step {
  kind: "same" | "changed" | "added" | "removed" | "moved";
  before?: Block;
  after?: Block;
  /** It is at another place now. True of every `moved` step, and of a `changed` one that was moved too. */
  isMoved?: boolean;
}

// Beyond this many differences the search for equal blocks would take seconds, and likeness pairs them instead.
const MOST_DIFFERENCES = 1500;
const LEAST_LIKENESS = 0.25;
// Far from where it was, a block must be much more alike to be taken for the same one.
const LEAST_LIKENESS_ELSEWHERE = 0.6;
const MOST_COMPARED = 250_000;

/** The blocks that one version has and the other lacks, between two that are the same. */
interface Hunk {
  removed: Block[];
  added: Block[];
}

function findHunks(before: Block[], after: Block[]): (Hunk | Step)[] {
  const signatures = (blocks: Block[]) => blocks.map(({ signature }) => signature);
  const parts = diffArrays(signatures(before), signatures(after), { maxEditLength: MOST_DIFFERENCES });
  if (!parts) return [{ removed: before, added: after }];
  const found: (Hunk | Step)[] = [];
  let [beforeAt, afterAt] = [0, 0];
  for (const { added, removed, count } of parts) {
    const old = added ? [] : before.slice(beforeAt, (beforeAt += count));
    const now = removed ? [] : after.slice(afterAt, (afterAt += count));
    const last = found.at(-1);
    if (!added && !removed)
      for (const [at, block] of now.entries()) found.push({ kind: "same", before: old[at], after: block });
    else if (last && "added" in last)
      found[found.length - 1] = { removed: [...last.removed, ...old], added: [...last.added, ...now] };
    else found.push({ removed: old, added: now });
  }
  return found;
}

/**
 * If a table is added above one with an equal head, a diff takes the first head for the old one, and the second for
 * the end of what was added. This turns that around, for headings and tags too, so that a hunk is one whole thing.
 */
function slideHunksUp(parts: (Hunk | Step)[]): void {
  for (let at = parts.length - 1; at > 0; at--) {
    const [same, hunk] = [parts[at - 1], parts[at]];
    if (!same || !hunk || "added" in same || !("added" in hunk)) continue;
    if (hunk.added.length > 0 && hunk.removed.length > 0) continue;
    const [blocks, side] = hunk.added.length > 0 ? [hunk.added, "after" as const] : [hunk.removed, "before" as const];
    const [first, last] = [same[side], blocks.at(-1)];
    if (!first || !last || first.signature !== last.signature || !mayHold(last)) continue;
    blocks.splice(0, blocks.length, first, ...blocks.slice(0, -1));
    [parts[at - 1], parts[at]] = [hunk, { ...same, [side]: last }];
  }
}

/** For each block that has turned up elsewhere, the one that it was. */
function findMoves(hunks: Hunk[]): Map<Block, Block> {
  const gone = new Map<string, { block: Block; hunk: Hunk }[]>();
  for (const hunk of hunks) for (const block of hunk.removed) appendTo(gone, block.signature, { block, hunk });
  const moves = new Map<Block, Block>();
  for (const hunk of hunks) {
    for (const block of hunk.added) {
      const candidates = gone.get(block.signature) ?? [];
      const at = candidates.findIndex((candidate) => candidate.hunk !== hunk);
      const [found] = at < 0 ? [] : candidates.splice(at, 1);
      if (found) moves.set(block, found.block);
    }
  }
  return moves;
}

/** A translation may keep what was removed, and what is added must not come between that and its table or list. */
function withRemovalsFirst(steps: Step[]): Step[] {
  const ordered: Step[] = [];
  const added: Step[] = [];
  for (const step of steps) {
    if (step.kind === "added") added.push(step);
    else if (step.kind === "removed") ordered.push(step);
    else ordered.push(...added.splice(0), step);
  }
  return [...ordered, ...added];
}

// Matches `of` and `凧`, but no ASCII space and no single ASCII letter or sign.
const TELLING_WORD = /\S{2}|[^\0-~]/;

function toWords({ signature }: Block): Set<string> {
  const words = splitIntoWords(signature.toLowerCase()).filter((word) => TELLING_WORD.test(word));
  // A signature starts with the block's kind, which is no part of what the block says.
  return new Set(words.slice(1));
}

/** Adds to `moves` the blocks that were edited as well as moved. */
function findEditedMoves(hunks: Hunk[], moves: Map<Block, Block>): void {
  const moved = new Set(moves.values());
  const describe = (blocks: Block[], hunk: Hunk) =>
    blocks.flatMap((block, at) => {
      if (moved.has(block) || moves.has(block) || block.field) return [];
      return { block, hunk, words: toWords(block), previous: blocks[at - 1] };
    });
  const gone = new Set(hunks.flatMap((hunk) => describe(hunk.removed, hunk)));
  const fresh = hunks.flatMap((hunk) => describe(hunk.added, hunk));
  if (gone.size * fresh.length > MOST_COMPARED) return;
  type Described = (typeof fresh)[number];
  function likenessOf(old: Described, now: Described): number {
    if (old.block.kind !== now.block.kind) return 0;
    // What follows a moved block in both versions has most likely moved with it, and after a heading surely has.
    const hasSameLead = old.previous && now.previous && moves.get(now.previous) === old.previous;
    const bonus =
      old.previous?.kind === "heading" ? LEAST_LIKENESS_ELSEWHERE : LEAST_LIKENESS_ELSEWHERE - LEAST_LIKENESS;
    return overlap(old.words, now.words) + (hasSameLead ? bonus : 0);
  }
  for (const now of fresh) {
    const ranked = Array.from(gone, (old) => ({ old, likeness: likenessOf(old, now) }));
    const [best] = ranked.sort((a, b) => b.likeness - a.likeness);
    if (!best || best.old.hunk === now.hunk || best.likeness < LEAST_LIKENESS_ELSEWHERE) continue;
    const hasBetterSuccessor = fresh.some(
      (other) => other !== now && !moves.has(other.block) && likenessOf(best.old, other) >= best.likeness,
    );
    if (hasBetterSuccessor) continue;
    gone.delete(best.old);
    moves.set(now.block, best.old.block);
  }
}

function pairEdits({ removed, added }: Hunk, moves: Map<Block, Block>, moved: Set<Block>): Step[] {
  const old = removed.filter((block) => !moved.has(block));
  const [oldWords, newWords] = [old.map(toWords), added.map(toWords)];
  // If as many blocks were added as removed, they are most likely rewrites, so they are paired however unlike they are.
  const least = old.length === added.length ? -0.01 : LEAST_LIKENESS;
  const matches = alignByScore(old.length, added.length, (left, right, leftCount, rightCount) => {
    const [before, after] = [old[left], added[right]];
    if (leftCount + rightCount > 2) return -Infinity;
    if (!after || before?.kind !== after.kind || moves.has(after)) return -1;
    if (before.signature === after.signature) return 2;
    return after.field ? 1 : overlap(oldWords[left] ?? new Set(), newWords[right] ?? new Set()) - least;
  });
  const steps = matches.map(({ left: [left = -1], right: [right = -1] }): Step => {
    const [before, after] = [old[left], added[right]];
    const moved = after && moves.get(after);
    if (moved)
      return { kind: moved.signature === after.signature ? "moved" : "changed", before: moved, after, isMoved: true };
    if (!before || !after) return { kind: after ? "added" : "removed", before, after };
    return { kind: before.signature === after.signature ? "same" : "changed", before, after };
  });
  return withRemovalsFirst(steps);
}

/** One step for every block of either version, in the order of the later one. */
export function compareBlocks(before: Block[], after: Block[]): Step[] {
  // A baseline need not hold the thumbnail's alt text, so its lack of one is no sign of a change.
  const followsAlt = before.some(({ kind }) => kind === "alt");
  const parts = findHunks(before, followsAlt ? after : after.filter(({ kind }) => kind !== "alt"));
  slideHunksUp(parts);
  const hunks = parts.filter((part) => "added" in part);
  const moves = findMoves(hunks);
  findEditedMoves(hunks, moves);
  const moved = new Set(moves.values());
  return parts.flatMap((part) => ("added" in part ? pairEdits(part, moves, moved) : part));
}
