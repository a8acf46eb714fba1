/** A translation, its baseline and today's original, with each block of the baseline placed in the other two. */
import { unlessRefused } from "../problems/problems.js";
import { damagedBaseline, toBaselineText, type Baseline, type Mark } from "./baseline.js";
import { toDocument, type Block, type Document } from "./blocks.js";
import { compareBlocks, type Step } from "./changes.js";
import { findDoubts, type Doubt } from "./doubts.js";
import { blocksToDigest, correctMarks, pairBlocks, type Pairs } from "./pairing.js";

export interface PlacedStep extends Step {
  /** The translation's blocks for `before`: none if it lacks it, and several if it splits it. */
  counterpart: Block[];
  /** Its counterpart translates a block beside it too, and so cannot be replaced or moved for this one alone. */
  isShared: boolean;
  mark?: Mark;
  /** Why the counterpart is only a guess. With no doubt, it is known. */
  doubt?: Doubt;
  /** For the doubt `sorted`: the blocks of the baseline that the counterpart may really translate. */
  rivals?: Block[];
  /** The lines of the counterpart, or the line before which the block belongs. */
  line: number;
  endLine: number;
}

export interface Comparison {
  original: Document;
  baseline: Baseline;
  before: Document;
  translation: Document;
  /** Between `before` and `translation`. */
  pairs: Pairs;
  steps: PlacedStep[];
  /** The steps in which something happened. */
  changes: PlacedStep[];
  /** The translation's blocks that translate nothing in the baseline, and that it does not know as the translator's own. */
  newcomers: Block[];
}

export const isUnedited = ({ mark, counterpart }: PlacedStep): boolean => mark?.digest === blocksToDigest(counterpart);

/** Whether a machine wrote the counterpart, and nobody has edited it. */
export const isMachineText = (step: PlacedStep): boolean => step.mark?.origin === "machine" && isUnedited(step);

/** The marks that still hold, by today's block. Even a guess about sorted items holds better than a new one. */
function findLastingMarks(earlier?: Comparison): Map<Block | undefined, Mark | undefined> {
  const lasting = earlier?.steps.filter(({ doubt, mark }) => mark?.digest && (!doubt || doubt === "sorted"));
  return new Map(lasting?.map(({ after, mark }) => [after, mark]));
}

/** The baseline of a translation that is current with this original. It keeps the pairs that were known `earlier`. */
export function createBaseline(
  original: Document,
  translation: Document,
  stamp: string,
  earlier?: Comparison,
): Baseline {
  const lasting = findLastingMarks(earlier);
  const pairs = pairBlocks(original.blocks, translation.blocks, (block) => lasting.get(block)?.digest);
  const toMark = (block: Block): Mark => {
    const [digest, mark] = [blocksToDigest(pairs.get(block)?.counterpart ?? []), lasting.get(block)];
    return { digest, origin: mark?.origin && mark.digest === digest ? "seen" : undefined };
  };
  const fields = original.blocks.flatMap(({ field }) => field ?? []);
  return {
    text: toBaselineText(stamp, original.format, fields, original.body),
    format: original.format,
    marks: original.blocks.map(toMark),
    extras: translation.blocks.filter((block) => !pairs.has(block)).map((block) => blocksToDigest([block])),
  };
}

export function parseBaseline({ text, format }: Baseline): Document {
  const document = unlessRefused(() => toDocument(text, format));
  if (!document) throw damagedBaseline("its text cannot be parsed");
  return document;
}

export function compare(original: Document, baseline: Baseline, translation: Document): Comparison {
  const before = parseBaseline(baseline);
  // After a merge by hand, or a change to how blocks are cut, the marks may no longer be one for each block.
  const hasMarkPerBlock = baseline.marks.length === before.blocks.length;
  const marks = new Map(hasMarkPerBlock ? before.blocks.map((block, at) => [block, baseline.marks[at]]) : []);
  correctMarks(marks, translation.blocks);
  const pairs = pairBlocks(before.blocks, translation.blocks, (block) => marks.get(block)?.digest, baseline.extras);
  const doubtOf = findDoubts({ original: before.blocks, translation: translation.blocks, pairs, marks });
  const bodyLine = translation.blocks.find(({ field }) => !field)?.line ?? translation.head.split("\n").length + 1;
  let nextLine = bodyLine;
  const steps = compareBlocks(before.blocks, original.blocks).map((step): PlacedStep => {
    const { counterpart = [], sources = [] } = (step.before && pairs.get(step.before)) ?? {};
    const [first, last] = [counterpart[0], counterpart.at(-1)];
    // A missing field belongs on line 2, just below the `---` that opens the frontmatter.
    const gapLine = (step.after ?? step.before)?.field ? 2 : nextLine;
    if (last && !last.field && !step.isMoved) nextLine = last.endLine + 1;
    return {
      ...step,
      counterpart,
      isShared: sources.length > 1,
      mark: step.before && marks.get(step.before),
      ...(step.before && doubtOf(step.before)),
      line: first?.line ?? gapLine,
      endLine: last?.endLine ?? gapLine,
    };
  });
  const changes = steps.filter(({ kind }) => kind !== "same");
  const isNewcomer = (block: Block) => !pairs.has(block) && !baseline.extras.includes(blocksToDigest([block]));
  const newcomers = translation.blocks.filter(isNewcomer);
  return { original, baseline, before, translation, pairs, steps, changes, newcomers };
}
