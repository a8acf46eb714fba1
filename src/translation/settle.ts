/** Brings chosen blocks of a translation, and of its baseline, up to today's original. */
import type { Baseline, Mark } from "./baseline.js";
import type { Block, Document } from "./blocks.js";
import type { Comparison, PlacedStep } from "./comparison.js";
import { vet, type VettedPlan } from "./obstacles.js";
import { blocksToDigest, pairBlocks } from "./pairing.js";
import { arrangeBaseline, arrangeTranslation, type Edit, type Piece, type Plan } from "./plan.js";
import { rewrite } from "./rewrite.js";

/** For each block of a text that was put together from these pieces, the step that it stands for. */
function findSteps({ blocks }: Document, pieces: Piece[]): Map<Block, PlacedStep | undefined> {
  const fieldOf = ({ own, model }: Piece) => (own ?? model)?.field?.name;
  const inBody = pieces.filter((piece) => !fieldOf(piece));
  const fieldCount = blocks.length - inBody.length;
  const pieceOf = ({ field }: Block, at: number) =>
    field ? pieces.find((piece) => fieldOf(piece) === field.name) : inBody[at - fieldCount];
  return new Map(blocks.map((block, at) => [block, pieceOf(block, at)?.step]));
}

/** `written` holds the new block of each step that was written. */
function toBaseline(comparison: Comparison, plan: Plan, translation: Document, written: Map<PlacedStep, Block>) {
  const { before, original, baseline } = comparison;
  const pieces = arrangeBaseline(comparison, plan);
  const settled = rewrite(before, original, pieces);
  const steps = findSteps(settled, pieces);

  const dropped = new Set([...plan.edits.keys()].filter(({ after }) => !after).map(({ before }) => before));
  // A doubt may rest on a block that is about to leave the baseline, and must not leave with it.
  const losesEvidence = ({ doubt, rivals }: PlacedStep) =>
    doubt === "unlike" ? dropped.size > 0 : doubt === "sorted" && Boolean(rivals?.some((rival) => dropped.has(rival)));

  /** Undefined for a block that was settled by hand, whose translation has yet to be found. */
  function findMark(step?: PlacedStep): Mark | undefined {
    const edit = step && plan.edits.get(step);
    if (!step || !edit) return step?.mark && { ...step.mark, isUnsure: step.mark.isUnsure || losesEvidence(step) };
    if (edit.action === "keep" && edit.joinedTo) return findMark(edit.joinedTo);
    if (edit.action === "keep") return edit.found ? { digest: blocksToDigest(edit.found) } : undefined;
    const block = written.get(step);
    const origin = edit.action === "write" && edit.by ? (edit.by === "person" ? "seen" : edit.by) : step.mark?.origin;
    return { digest: blocksToDigest(block ? [block] : []), origin };
  }
  const digestOf = (block: Block) => findMark(steps.get(block))?.digest;
  const pairs = pairBlocks(settled.blocks, translation.blocks, digestOf, baseline.extras);
  const marks = Array.from(steps, ([block, step]): Mark => {
    const digest = blocksToDigest(pairs.get(block)?.counterpart ?? []);
    return findMark(step) ?? (step?.mark?.digest === digest ? step.mark : { digest });
  });
  // What a person keeps though the original has dropped it is the translation's own from now on.
  const kept = [...plan.edits].flatMap(([step, { action }]) =>
    !step.after && action === "keep" ? step.counterpart : [],
  );
  const extras = [...baseline.extras, ...kept.filter((it) => !pairs.has(it)).map((it) => blocksToDigest([it]))];
  return { ...baseline, text: settled.text, marks, extras };
}

/** A translation and its baseline after a plan, with the part of that plan that was carried out. */
export interface Revision extends VettedPlan {
  translation: Document;
  baseline: Baseline;
}

/**
 * The only way in which a translation's text is changed. It leaves out each edit that is not safe, and throws a
 * `Refusal` if the rest do not fit together.
 */
export function revise(comparison: Comparison, wanted: Plan): Revision {
  const plan = vet(comparison, wanted);
  if (plan.edits.size + plan.moves.size === 0) return { ...plan, ...comparison };
  const pieces = arrangeTranslation(comparison, plan);
  const translation = rewrite(comparison.translation, comparison.original, pieces);
  const written = new Map(
    [...findSteps(translation, pieces)].flatMap(([block, step]) => (step ? [[step, block]] : [])),
  );
  return { ...plan, translation, baseline: toBaseline(comparison, plan, translation, written) };
}

/** Takes a person's word that these changes are in the translation. Throws a `Refusal` if they need others. */
export function settleByHand(comparison: Comparison, settled: PlacedStep[]): Baseline {
  const edits = new Map(settled.map((step): [PlacedStep, Edit] => [step, { action: "keep" }]));
  const moves = new Set(settled.filter(({ isMoved }) => isMoved));
  return toBaseline(comparison, { edits, moves }, comparison.translation, new Map());
}
