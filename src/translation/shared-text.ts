/** Text that belongs to more than one block: paragraphs that a translator joined, and sentences that an author moved. */
import { SENTENCE_END } from "../content/align.js";
import { appendTo } from "../content/catalog.js";
import { hasProse, type Block } from "./blocks.js";
import type { Comparison, PlacedStep } from "./comparison.js";
import { toLengthGauge } from "./doubts.js";
import { isEntry } from "./nesting.js";
import { splitIntoWords } from "./words.js";

// As a logarithm: a paragraph that is under 0.6 of the length that some others would need does not hold them all.
const LEAST_FIT = -0.5;

/**
 * The other steps whose translation may be in this one's paragraph, or whose paragraph may hold this one's. A paragraph
 * that seems to have no counterpart may have been joined to its neighbour, and nothing tells for sure.
 */
export function findCompanions({ before, pairs, steps }: Comparison, step: PlacedStep): PlacedStep[] {
  const { blocks } = before;
  const source = step.before;
  if (source?.kind !== "paragraph" || step.mark?.origin === "machine") return [];
  const areJoinable = (a?: Block, b?: Block) =>
    [a, b].every((it) => it?.kind === "paragraph" && it.place === source.place && hasProse(it)) && !isEntry(b as Block);

  const group = [...(pairs.get(source)?.sources ?? [source])];
  const findNeighbours = () => {
    const [first, last] = [group[0] as Block, group.at(-1) as Block];
    const [previous, next] = [blocks[blocks.indexOf(first) - 1], blocks[blocks.indexOf(last) + 1]];
    return [...(areJoinable(previous, first) ? [previous] : []), ...(areJoinable(last, next) ? [next] : [])] as Block[];
  };
  const stepOf = (block: Block) => steps.find((it) => it.before === block) as PlacedStep;
  const isUnpaired = (block: Block) => !pairs.has(block) && !stepOf(block).doubt;
  const fitOf = (sources: Block[]) => {
    const counterpart = sources.map((block) => pairs.get(block)?.counterpart).find(Boolean) ?? [];
    return counterpart.length > 0 ? toLengthGauge(pairs)(sources, counterpart) : -Infinity;
  };
  for (;;) {
    // Until the group has a counterpart it looks for a paragraph that has one, and after that for those that have none.
    const hasCounterpart = group.some((block) => pairs.has(block));
    const candidates = findNeighbours().filter((block) => (hasCounterpart ? isUnpaired(block) : pairs.has(block)));
    const widened = candidates.map((block) => [...group, ...(pairs.get(block)?.sources ?? [block])]);
    const [best] = widened.filter((sources) => fitOf(sources) > LEAST_FIT).sort((a, b) => fitOf(b) - fitOf(a));
    if (!best || (!hasCounterpart && step.doubt)) break;
    group.splice(0, Infinity, ...best.sort((a, b) => a.start - b.start));
  }
  return group.filter((block) => block !== source).map(stepOf);
}

/** `Fly it now.` → `fly it`, `it now`. A single word stands for itself. */
function toWordPairs(text: string): string[] {
  const words = splitIntoWords(text.toLowerCase()).filter((word) => /[\p{L}\p{N}]/u.test(word));
  return words.length === 1 ? words : words.slice(1).map((word, at) => `${words[at]} ${word}`);
}

function toSentences(block?: Block): string[] {
  if (!block || block.field) return [];
  return block.kind === "code" ? [block.source] : block.prose.split(SENTENCE_END);
}

// A sentence lives on in a block that has this much of it.
const LEAST_SHARE = 0.6;

/** `giver` has lost a sentence that `heir` has gained, as when the author joins, splits or rewrites paragraphs. */
interface Inheritance {
  giver: PlacedStep;
  heir: PlacedStep;
}

/** A paragraph that was put in a removed one's place may say the same in wholly other words. */
function findRewrite(steps: PlacedStep[], giver: PlacedStep): Inheritance[] {
  const isPlainParagraph = (block?: Block) => block?.kind === "paragraph" && hasProse(block) && !isEntry(block);
  if (giver.kind !== "removed" || !isPlainParagraph(giver.before)) return [];
  const heir = steps.slice(steps.indexOf(giver)).find(({ kind }) => kind !== "removed");
  return heir?.kind === "added" && isPlainParagraph(heir.after) ? [{ giver, heir }] : [];
}

export function findHeirs({ steps, changes }: Comparison): Inheritance[] {
  const wordPairsOf = (block?: Block) => new Set(toSentences(block).flatMap(toWordPairs));
  const holdings = new Map(
    changes.map((step) => [step, { had: wordPairsOf(step.before), has: wordPairsOf(step.after) }]),
  );
  const gainers = new Map<string, PlacedStep[]>();
  for (const [step, { had, has }] of holdings)
    for (const pair of has) if (!had.has(pair)) appendTo(gainers, pair, step);

  const givers = changes.filter(({ counterpart }) => counterpart.length > 0);
  const inherited = givers.flatMap((giver) =>
    toSentences(giver.before).flatMap((sentence) => {
      const pairs = toWordPairs(sentence);
      const isIn = (held?: Set<string>) => pairs.filter((pair) => held?.has(pair)).length >= LEAST_SHARE * pairs.length;
      if (isIn(holdings.get(giver)?.has)) return [];
      const candidates = new Set(pairs.flatMap((pair) => gainers.get(pair) ?? []));
      const heirs = [...candidates].filter((it) => isIn(holdings.get(it)?.has) && !isIn(holdings.get(it)?.had));
      return heirs.map((heir) => ({ giver, heir }));
    }),
  );
  return [...inherited, ...givers.flatMap((giver) => findRewrite(steps, giver))];
}
