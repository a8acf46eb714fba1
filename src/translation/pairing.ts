/** Finds each block's translation: first by the digests in the baseline, then by ties, and last by position. */
import { alignShapes, estimateRatio, MOST_JOINED } from "../content/align.js";
import { appendTo } from "../content/catalog.js";
import { digest } from "../files/files.js";
import type { Mark } from "./baseline.js";
import { toShape, type Block } from "./blocks.js";
import { isEntry } from "./nesting.js";
import { findTied } from "./ties.js";

/** Blocks of an original and of its translation that stand for each other. Paragraphs may be joined or split. */
export interface Pair {
  sources: Block[];
  counterpart: Block[];
  /** The baseline has its digest, but more or fewer times than the translation, so it may be another block's. */
  isAmbiguous?: boolean;
}

/** The pair of each block of either text that has one. */
export type Pairs = Map<Block, Pair>;

/** What a block's translation was: a digest, empty if it had none, or undefined if that is not known. */
type DigestOf = (block: Block) => string | undefined;

export const blocksToDigest = (blocks: Block[]): string =>
  blocks.length > 0 ? digest(...blocks.map(({ signature }) => signature)).slice(0, 8) : "";

function addPair(pairs: Pairs, pair: Pair): boolean {
  const blocks = [...pair.sources, ...pair.counterpart];
  if (blocks.some((block) => pairs.has(block))) return false;
  for (const block of blocks) pairs.set(block, pair);
  return true;
}

/** Each block, and each run of paragraphs, that has one of the wanted digests. */
function findByDigest(translation: Block[], wanted: Set<string>): Map<string, Block[][]> {
  const found = new Map<string, Block[][]>();
  const digests = translation.map((block) => blocksToDigest([block]));
  for (const [at, block] of translation.entries()) appendTo(found, digests[at] ?? "", [block]);
  if ([...wanted].every((digest) => found.has(digest))) return found;
  for (const [at, { kind, place }] of translation.entries()) {
    for (let end = at + 1; end < at + MOST_JOINED && kind === "paragraph"; end++) {
      if (translation[end]?.kind !== kind || translation[end]?.place !== place) break;
      const run = translation.slice(at, end + 1);
      appendTo(found, blocksToDigest(run), run);
    }
  }
  return found;
}

/** The blocks that have each digest. Neighbours that share one, and say different things, were joined. */
function groupByDigest(original: Block[], digestOf: DigestOf): Map<string, Block[][]> {
  const groups = new Map<string, Block[][]>();
  for (const [at, block] of original.entries()) {
    const [digest, previous] = [digestOf(block), original[at - 1]];
    if (!digest) continue;
    const mayBeJoined = block.kind === "paragraph" && previous?.signature !== block.signature;
    if (mayBeJoined && previous && digestOf(previous) === digest) groups.get(digest)?.at(-1)?.push(block);
    else appendTo(groups, digest, [block]);
  }
  return groups;
}

function pairByDigest(pairs: Pairs, original: Block[], translation: Block[], digestOf: DigestOf): void {
  const groups = groupByDigest(original, digestOf);
  const found = findByDigest(translation, new Set(groups.keys()));
  const repeated: { sources: Block[]; runs: Block[][]; isAmbiguous: boolean }[] = [];
  for (const [digest, grouped] of groups) {
    const runs = found.get(digest) ?? [];
    // Two neighbours may have been translated alike, and not joined.
    const owners = grouped.flat().length === runs.length ? grouped.flat().map((block) => [block]) : grouped;
    const [counterpart] = runs;
    for (const sources of owners) {
      if (counterpart && runs.length === 1 && owners.length === 1) addPair(pairs, { sources, counterpart });
      else repeated.push({ sources, runs, isAmbiguous: owners.length !== runs.length });
    }
  }

  // Of equal blocks, each belongs with the one that has the same neighbour: the one before, or else the one after.
  const positions = new Map([...original.entries(), ...translation.entries()].map(([at, block]) => [block, at]));
  const positionOf = (block?: Block) => (block && positions.get(block)) ?? NaN;
  repeated.sort((a, b) => positionOf(a.sources[0]) - positionOf(b.sources[0]));
  for (const { sources, runs, isAmbiguous } of repeated) {
    const previous = pairs.get(original[positionOf(sources[0]) - 1] as Block)?.counterpart.at(-1);
    const counterpart = runs.find((run) => positionOf(run[0]) === positionOf(previous) + 1);
    if (counterpart) addPair(pairs, { sources, counterpart, isAmbiguous });
  }
  for (const { sources, runs, isAmbiguous } of repeated.toReversed()) {
    const next = pairs.get(original[positionOf(sources.at(-1)) + 1] as Block)?.counterpart[0];
    const counterpart = runs.find((run) => positionOf(run.at(-1)) === positionOf(next) - 1);
    if (counterpart) addPair(pairs, { sources, counterpart, isAmbiguous });
  }
  for (const { sources, runs, isAmbiguous } of repeated)
    runs.some((counterpart) => !isAmbiguous && addPair(pairs, { sources, counterpart, isAmbiguous: true }));
}

/** Fields pair by name. Items, rows, sections and copied blocks pair by their ties, in whatever order they are. */
function findTiedPairs(original: Block[], translation: Block[]): [source: Block, own: Block][] {
  const tied = findTied(original, translation);
  return original.flatMap((block): [Block, Block][] => {
    const [other, rival] = block.field
      ? translation.filter(({ kind }) => kind === block.kind)
      : (tied.get(block) ?? []);
    if (!other || rival || other.kind !== block.kind || other.place !== block.place) return [];
    return block.field || (isEntry(block) && isEntry(other)) || block.wording === other.wording ? [[block, other]] : [];
  });
}

/** Earlier releases paired by position alone. Where a tie shows that one was wrong, the digest goes to its right owner. */
export function correctMarks(marks: Map<Block, Mark | undefined>, translation: Block[]): void {
  const owners = new Map(Array.from(marks, ([block, mark]) => [mark?.digest, block]));
  const tied = new Map(findTiedPairs([...marks.keys()], translation));
  for (const [source, own] of tied) {
    const [digest, mark] = [blocksToDigest([own]), marks.get(source)];
    const owner = owners.get(digest);
    if (!owner || !isEntry(source) || mark?.digest === digest || mark?.origin) continue;
    marks.set(source, { digest });
    if (marks.get(owner)?.digest === digest) marks.set(owner, { digest: "" });
  }
}

interface Run {
  blocks: Block[];
  /** The pairs around it. Undefined at either end of the text. */
  previous?: Pair;
  next?: Pair;
}

function findUnpairedRuns(blocks: Block[], pairs: Pairs): Run[] {
  const runs: Run[] = [{ blocks: [] }];
  for (const block of blocks.filter(({ field }) => !field)) {
    const [pair, run] = [pairs.get(block), runs.at(-1) as Run];
    run.next = pair;
    if (pair) runs.push({ blocks: [], previous: pair });
    else run.blocks.push(block);
  }
  return runs.filter((run) => run.blocks.length > 0);
}

// Lengths are weighed by script, so the ratio is near 1 unless a text of well over this length shows otherwise.
const TELLING_LENGTH = 300;

function findRatio(original: Block[], translation: Block[]): number {
  const length = original.reduce((sum, { prose }) => sum + prose.length, 0);
  return estimateRatio(original.map(toShape), translation.map(toShape)) ** (length / (length + TELLING_LENGTH));
}

/** Aligns what is left on each side of a pair: first what follows it in both texts, then what comes before it. */
function pairByPosition(pairs: Pairs, original: Block[], translation: Block[], isWanted: (block: Block) => boolean) {
  let ratio: number | undefined;
  for (const side of ["previous", "next"] as const) {
    const ownRuns = new Map(findUnpairedRuns(translation, pairs).map((run) => [run[side], run.blocks]));
    for (const run of findUnpairedRuns(original, pairs)) {
      const [sources, own] = [run.blocks.filter(isWanted), ownRuns.get(run[side])?.filter(isWanted) ?? []];
      if (sources.length === 0 || own.length === 0) continue;
      ratio ??= findRatio(original, translation);
      for (const { left, right } of alignShapes(sources.map(toShape), own.map(toShape), ratio)) {
        if (left.length === 0 || right.length === 0) continue;
        const counterpart = right.flatMap((at) => own[at] ?? []);
        addPair(pairs, { sources: left.flatMap((at) => sources[at] ?? []), counterpart });
      }
    }
  }
}

/** `extras` are the digests of the blocks that are the translator's own, and so translate nothing. */
export function pairBlocks(
  original: Block[],
  translation: Block[],
  digestOf: DigestOf = () => undefined,
  extras: string[] = [],
): Pairs {
  const pairs: Pairs = new Map();
  const isExtra = (block: Block) => extras.length > 0 && extras.includes(blocksToDigest([block]));
  pairByDigest(pairs, original, translation, digestOf);
  for (const [source, own] of findTiedPairs(original, translation))
    addPair(pairs, { sources: [source], counterpart: [own] });
  pairByPosition(pairs, original, translation, (block) => !isExtra(block));
  return pairs;
}
