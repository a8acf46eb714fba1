/** Tells which pairs are known, and why each of the others is only a guess. */
import { countSentences, findCodeWords, overlap } from "../content/align.js";
import { appendTo } from "../content/catalog.js";
import type { Mark } from "./baseline.js";
import { hasProse, type Block } from "./blocks.js";
import { findHolders, isEntry, withHolders } from "./nesting.js";
import { blocksToDigest, type Pair, type Pairs } from "./pairing.js";
import { findTied, tiesOf } from "./ties.js";
import { weigh } from "./words.js";

/**
 * - `elsewhere`: a link, a number or code ties its source to another block.
 * - `gone`: the translation that it had is not found.
 * - `edited`: it was edited, in its place. `reworked`: so were the blocks around it.
 * - `repeated`: blocks that are equal to it were added or deleted.
 * - `unlike`: it does not line up with its source. `sorted`: it may have changed places with a sibling.
 */
export type Doubt = "elsewhere" | "gone" | "edited" | "reworked" | "repeated" | "unlike" | "sorted";

interface Evidence {
  original: Block[];
  translation: Block[];
  pairs: Pairs;
  marks: Map<Block, Mark | undefined>;
}

const weightOf = (blocks: Block[]) => blocks.reduce((sum, { prose }) => sum + weigh(prose), 0);

const sentencesOf = (blocks: Block[]) => blocks.reduce((sum, { prose }) => sum + (countSentences(prose) || 1), 0);

// Short texts vary most in length, so this much is added to both before they are compared.
const SLACK = 30;
// As a logarithm: a translation may be about 1.65 times as long, or as short, as the rest of its post leads one to expect.
const MOST_LENGTH_GAP = 0.5;
// With more sentences too, a little more length is a sign that it holds something else.
const MOST_GAP_WITH_MORE_SENTENCES = 0.15;

/** Gives how far some blocks are from the length that a translation of their sources would have, as a logarithm. */
export function toLengthGauge(pairs: Pairs): (sources: Block[], counterpart: Block[]) => number {
  const all = [...new Set(pairs.values())];
  // The 200 keeps the ratio near 1 in a post that is too short to show another.
  const totalOf = (side: "sources" | "counterpart") => weightOf(all.flatMap((pair) => pair[side])) + 200;
  const ratio = totalOf("counterpart") / totalOf("sources");
  return (sources, counterpart) => Math.log((weightOf(counterpart) + SLACK) / (weightOf(sources) * ratio + SLACK));
}

type Gauge = ReturnType<typeof toLengthGauge>;

function linesUp({ sources, counterpart }: Pair, gauge: Gauge): boolean {
  const [source, own] = [sources[0], counterpart[0]] as [Block, Block];
  if (sources.length > 1 || counterpart.length > 1 || source.place !== own.place) return false;
  if (source.kind === "definition") return source.wording === own.wording;
  const mostSurplus =
    countSentences(own.prose) > countSentences(source.prose) ? MOST_GAP_WITH_MORE_SENTENCES : MOST_LENGTH_GAP;
  const gap = gauge(sources, counterpart);
  if (source.kind !== "code") return gap > -MOST_LENGTH_GAP && gap < mostSurplus;
  const [words, ownWords] = [source, own].map((block) => new Set(findCodeWords(block.source)));
  return source.signature === own.signature || overlap(words ?? new Set(), ownWords ?? new Set()) >= 0.5;
}

/**
 * A paragraph that is missing, added, joined or split may have shifted the pairs around it by one. So they are in doubt,
 * up to the nearest that is sure or of another kind.
 */
function findShiftable(blocks: Block[], pairs: Pairs, isOdd: (block: Block) => boolean, sure: Set<Pair>): Pair[] {
  const isAlike = (a: Block, b?: Block) =>
    b?.kind === a.kind && b.place === a.place && hasProse(a) === hasProse(b) && !isEntry(b);
  const shiftable: Pair[] = [];
  for (const ordered of [blocks, blocks.toReversed()]) {
    let odd: Block | undefined;
    for (const block of ordered) {
      const pair = pairs.get(block);
      if (isOdd(block)) odd = block;
      else if (!odd || !isAlike(odd, block) || (pair && sure.has(pair))) odd = undefined;
      else if (pair) shiftable.push(pair);
    }
  }
  return shiftable;
}

// A paragraph that starts with a term in bold, as each of a glossary's does.
const isDefinition = (block?: Block) =>
  block?.kind === "paragraph" && !isEntry(block) && /^(\*\*|__)/.test(block.source);

/** Numbered items are steps, which nobody sorts, unless the original has them in the order of the alphabet. */
const areSteps = (items: Block[]) =>
  items.every(({ place }) => place.endsWith("1. ")) &&
  items.some(({ prose }, at) => prose.localeCompare(items[at - 1]?.prose ?? "", "en") < 0);

/** The sections, items, rows and definitions of one text, each with its siblings and all the blocks that it holds. */
function findEntries(blocks: Block[]) {
  const holders = findHolders(blocks);
  const contents = new Map<Block, Block[]>();
  const groups = new Map<string, Block[]>();
  const groupOf = new Map<Block, Block[] | undefined>();
  let runStart = 0;
  for (const [at, block] of blocks.entries()) {
    if (!isDefinition(blocks[at - 1])) runStart = at;
    const isTerm = isDefinition(block);
    for (const entry of withHolders(block, holders).filter(isEntry)) appendTo(contents, entry, block);
    if (isTerm) contents.set(block, [block]);
    else if (!isEntry(block)) continue;
    const key = isTerm ? `terms ${runStart}` : String(block.entryOf ?? `${holders.get(block)?.start} ${block.place}`);
    appendTo(groups, key, block);
    groupOf.set(block, groups.get(key));
  }
  return { holders, contents, groups, siblingsOf: (entry: Block) => groupOf.get(entry) ?? [] };
}

/**
 * The blocks that a translator may have sorted to another place than that of their counterpart. Each has its rivals:
 * the blocks that this counterpart may really translate.
 */
function findSortable({ original, translation, pairs }: Evidence, sure: Set<Pair>, gauge: Gauge): Map<Block, Block[]> {
  const [sources, own] = [findEntries(original), findEntries(translation)];
  const contentOf = (entry: Block) => sources.contents.get(entry) ?? own.contents.get(entry) ?? [];
  const counterpartOf = (entry: Block) => pairs.get(entry)?.counterpart[0];
  /** Sections differ enough in their blocks to be told apart by them. Items and rows do not. */
  function couldTranslate(entry: Block, other: Block): boolean {
    const [blocks, otherBlocks] = [contentOf(entry), contentOf(other)];
    const hasSameKinds = String(blocks.map(({ kind }) => kind)) === String(otherBlocks.map(({ kind }) => kind));
    return hasSameKinds && Math.abs(gauge(blocks, otherBlocks)) < MOST_LENGTH_GAP;
  }

  const sortable = new Map<Block, Block[]>();
  for (const siblings of sources.groups.values()) {
    const ownSiblings = [
      ...new Set(siblings.flatMap((entry) => counterpartOf(entry) ?? []).map(own.siblingsOf)),
    ].flat();
    if (areSteps(siblings) && siblings.length === ownSiblings.length && siblings.every(counterpartOf)) continue;
    const tied = findTied(siblings, ownSiblings, (entry) => contentOf(entry).flatMap(tiesOf));
    const isPinned = (entry: Block) =>
      sure.has(pairs.get(entry) as Pair) || tied.get(entry)?.includes(counterpartOf(entry) as Block);
    const pinned = new Set(siblings.filter(isPinned).flatMap((entry) => [entry, counterpartOf(entry)]));
    const [loose = [], ownLoose = []] = [siblings, ownSiblings].map((all) => all.filter((it) => !pinned.has(it)));
    // A sibling that translates nothing may be the one that was taken for a counterpart, so it is a rival too.
    const rivals = [...loose.flatMap(contentOf), ...ownLoose.filter((it) => !pairs.has(it))];
    for (const entry of loose) {
      const counterpart = counterpartOf(entry);
      const isLoneCandidate = loose.length === 1 && ownLoose.length <= 1;
      const isDistinct = () =>
        entry.kind === "heading" &&
        counterpart &&
        couldTranslate(entry, counterpart) &&
        !ownLoose.some((other) => other !== counterpart && couldTranslate(entry, other)) &&
        !loose.some((other) => other !== entry && couldTranslate(other, counterpart));
      if (tied.has(entry) || !(isLoneCandidate || isDistinct())) sortable.set(entry, rivals);
    }
  }
  return new Map(
    original.flatMap((block) => {
      const outermost = withHolders(block, sources.holders).findLast((entry) => sortable.has(entry));
      return outermost ? [[block, sortable.get(outermost) ?? []]] : [];
    }),
  );
}

/** Gives the doubt about a block of the baseline, if it has one, and its rivals if that is `sorted`. */
export function findDoubts(evidence: Evidence): (block: Block) => { doubt?: Doubt; rivals?: Block[] } {
  const { original, translation, pairs, marks } = evidence;
  const gauge = toLengthGauge(pairs);
  const tied = findTied(original, translation);
  const all = [...new Set(pairs.values())];
  const edited = new Set(
    all.filter(({ sources, counterpart }) =>
      sources.some((it) => marks.get(it)?.digest !== blocksToDigest(counterpart)),
    ),
  );
  const isWitnessed = (pair: Pair) => !edited.has(pair) && pair.sources.every((it) => marks.get(it)?.origin);
  const isCopy = ({ sources, counterpart }: Pair) => blocksToDigest(sources) === blocksToDigest(counterpart);
  const isTied = ({ sources, counterpart }: Pair) =>
    sources.some((source) => tied.get(source)?.some((other) => counterpart.includes(other)));
  const sure = new Set(all.filter((pair) => isWitnessed(pair) || isTied(pair)));
  const unlike = new Set(all.filter((pair) => !isWitnessed(pair) && !isCopy(pair) && !linesUp(pair, gauge)));

  // The sentence that it lacks may be in the paragraph beside it.
  const lacksSentence = (pair: Pair) => !sure.has(pair) && sentencesOf(pair.counterpart) < sentencesOf(pair.sources);
  // A block that was deleted or edited by hand shifted nothing, since the digests around it still match.
  const isOdd = (block: Block) => {
    const pair = pairs.get(block);
    return pair ? (unlike.has(pair) || lacksSentence(pair)) && !edited.has(pair) : !marks.get(block)?.digest;
  };
  const shiftable = new Set([original, translation].flatMap((blocks) => findShiftable(blocks, pairs, isOdd, sure)));
  const sortable = findSortable(evidence, sure, gauge);
  const unsettled = new Set(
    [original, translation].flatMap((blocks) =>
      blocks.flatMap((block, at) => {
        const isSettled = pairs.has(block) ? !edited.has(pairs.get(block) as Pair) : marks.get(block)?.digest === "";
        return isSettled || block.field ? [] : [blocks[at - 1], blocks[at + 1]];
      }),
    ),
  );

  const [holders, ownHolders] = [findHolders(original), findHolders(translation)];

  function findDoubt(block: Block): Doubt | undefined {
    const pair = pairs.get(block);
    if (!pair) return marks.get(block)?.digest ? "gone" : undefined;
    if (block.field) return edited.has(pair) ? "edited" : undefined;
    const isGuess = !sure.has(pair);
    if (isGuess && !isCopy(pair) && tied.has(block)) return "elsewhere";
    const isSortable = isGuess && !isCopy(pair) && sortable.has(block);
    const isAmidEdits = [...pair.sources, ...pair.counterpart].some((it) => unsettled.has(it));
    if (edited.has(pair)) return isAmidEdits || isSortable || unlike.has(pair) ? "reworked" : "edited";
    if (pair.isAmbiguous) return "repeated";
    if (marks.get(block)?.isUnsure || unlike.has(pair) || (shiftable.has(pair) && !isCopy(pair))) return "unlike";
    if (isSortable) return "sorted";
    const [holder, ownHolder] = [holders.get(block), ownHolders.get(pair.counterpart[0] as Block)];
    const hasSameHolder =
      holder && ownHolder ? pairs.get(holder)?.counterpart.includes(ownHolder) : holder === ownHolder;
    return isGuess && !isCopy(pair) && !hasSameHolder ? "unlike" : undefined;
  }
  return (block) => ({ doubt: findDoubt(block), rivals: sortable.get(block) });
}
