/** A translation, its baseline and today's original, with each block of the baseline placed in the other two. */
import { digest } from "../compiler/files.js";
import { alignShapes } from "../content/align.js";
import { toBaselineText, type Baseline, type Mark } from "./baseline.js";
import { hasProse, toShape, type Block, type Document } from "./blocks.js";
import { compareBlocks, type Step } from "./changes.js";
import { parseBaseline } from "./workload.js";

export interface PlacedStep extends Step {
  /** The translation's blocks for `before`: none if it lacks it, and two if it splits it. */
  counterpart: Block[];
  /** Its counterpart translates the block beside it too, and so cannot be replaced or moved for this one. */
  isShared: boolean;
  mark?: Mark;
  /** The lines of the counterpart, or the line before which the block belongs. */
  line: number;
  endLine: number;
}

export interface Comparison {
  original: Document;
  baseline: Baseline;
  before: Document;
  translation: Document;
  steps: PlacedStep[];
  /** The steps in which something happened. */
  changes: PlacedStep[];
}

export const blocksToDigest = (blocks: Block[]): string =>
  blocks.length > 0 ? digest(...blocks.map(({ signature }) => signature)).slice(0, 8) : "";

/** For each block of `original`, its counterpart. */
export function findCounterparts(
  original: Block[],
  translation: Block[],
): Map<Block, Pick<PlacedStep, "counterpart" | "isShared">> {
  const matches = alignShapes(original.map(toShape), translation.map(toShape));
  const entries = matches.flatMap(({ left, right }) => {
    const counterpart = right.flatMap((at) => translation[at] ?? []);
    return left
      .flatMap((at) => original[at] ?? [])
      .map((block) => [block, { counterpart, isShared: left.length > 1 }] as const);
  });
  return new Map(entries);
}

/** The translation's prose that is word for word the original's. */
export function findCopiedBlocks(original: Document, translation: Document): Block[] {
  const signatures = new Set(original.blocks.map(({ signature }) => signature));
  return translation.blocks.filter((block) => hasProse(block) && signatures.has(block.signature));
}

/** The baseline of a translation that is current with this original. */
export function createBaseline(original: Document, translation: Document, stamp: string, isMachine = false): Baseline {
  const counterparts = findCounterparts(original.blocks, translation.blocks);
  const fields = original.blocks.flatMap(({ field }) => field ?? []);
  return {
    text: toBaselineText(stamp, original.format, fields, original.body),
    format: original.format,
    marks: original.blocks.map((block) => ({
      digest: blocksToDigest(counterparts.get(block)?.counterpart ?? []),
      isMachine,
    })),
  };
}

export function compare(original: Document, baseline: Baseline, translation: Document): Comparison {
  const before = parseBaseline(baseline);
  const counterparts = findCounterparts(before.blocks, translation.blocks);
  // After a merge by hand, or a change to how blocks are cut, the marks may no longer be one for each block.
  const hasMarkPerBlock = baseline.marks.length === before.blocks.length;
  const marks = new Map(hasMarkPerBlock ? before.blocks.map((block, at) => [block, baseline.marks[at]]) : []);
  const bodyLine = translation.blocks.find(({ field }) => !field)?.line ?? translation.head.split("\n").length + 1;
  let nextLine = bodyLine;
  const steps = compareBlocks(before.blocks, original.blocks).map((step): PlacedStep => {
    const { counterpart = [], isShared = false } = (step.before && counterparts.get(step.before)) ?? {};
    const [first, last] = [counterpart[0], counterpart.at(-1)];
    // A missing field belongs on line 2, just below the `---` that opens the frontmatter.
    const gapLine = (step.after ?? step.before)?.field ? 2 : nextLine;
    if (last && !last.field && step.kind !== "moved") nextLine = last.endLine + 1;
    return {
      ...step,
      counterpart,
      isShared,
      mark: step.before && marks.get(step.before),
      line: first?.line ?? gapLine,
      endLine: last?.endLine ?? gapLine,
    };
  });
  return { original, baseline, before, translation, steps, changes: steps.filter(({ kind }) => kind !== "same") };
}
