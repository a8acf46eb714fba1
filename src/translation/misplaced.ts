/** Finds the edits that would leave a block under another heading, item or tag than its own. */
import type { Block } from "./blocks.js";
import type { Comparison, PlacedStep } from "./comparison.js";
import { findClosers, findHolders, isTableHead } from "./nesting.js";
import { arrangeTranslation, isByPerson, type Piece, type Plan } from "./plan.js";

/** The block that says what shape a piece will have. */
const blockOf = ({ own, model, source }: Piece) => (source === undefined ? own : model) as Block;

export function findMisplaced(comparison: Comparison, plan: Plan): Set<PlacedStep> {
  const { original, translation, steps, newcomers } = comparison;
  const pieces = arrangeTranslation(comparison, plan);
  const blocks = pieces.map(blockOf);
  const [holders, ownHolders, modelHolders] = [blocks, translation.blocks, original.blocks].map(findHolders);
  const [closers, ownClosers, modelClosers] = [blocks, translation.blocks, original.blocks].map(findClosers);
  const pieceOf = new Map<Block | undefined, Piece>(pieces.map((piece) => [blockOf(piece), piece]));
  const stepOf = new Map<Block | undefined, PlacedStep>(steps.flatMap((it) => it.counterpart.map((own) => [own, it])));
  const ownBefore = new Map(translation.blocks.map((block, at) => [block, translation.blocks[at - 1]]));
  const holderOf = (piece: Piece) => pieceOf.get(holders?.get(blockOf(piece)));

  const isEdited = (step?: PlacedStep): step is PlacedStep =>
    Boolean(step && (plan.moves.has(step) || (plan.edits.get(step)?.action ?? "keep") !== "keep"));
  function isAsInOriginal(piece: Piece): boolean {
    const [model, holder] = [piece.step?.after, holderOf(piece)];
    if (!model) return false;
    const wanted = modelHolders?.get(model);
    return wanted ? holder?.step?.after === wanted : !holder;
  }
  /** Whether it still follows the same block, under the same holder as that one. Then it is as right as that one is. */
  function staysWith(piece: Piece, previous?: Piece): boolean {
    if (!piece.own || !previous?.own || ownBefore.get(piece.own) !== previous.own) return false;
    return ownHolders?.get(piece.own) === ownHolders?.get(previous.own) && holderOf(piece) === holderOf(previous);
  }

  const misplaced = new Set<PlacedStep>();
  const blame = (...suspects: (PlacedStep | undefined)[]) => {
    for (const step of suspects.filter(isEdited)) misplaced.add(step);
  };
  for (const [at, piece] of pieces.entries()) {
    const { own, step, isPlaced } = piece;
    // Readers see neither of these where it stands.
    if (blockOf(piece).field || blockOf(piece).kind === "definition") continue;
    const closer = ownClosers?.get(blockOf(piece)) ?? modelClosers?.get(blockOf(piece));
    if (closer && !closers?.has(blockOf(piece)))
      blame(step, stepOf.get(closer), stepOf.get(own && ownClosers?.get(own)));
    // The line of dashes below a table's head is written with the first row, so the head cannot stand without one.
    if (isTableHead(blockOf(piece)) && holders?.get(blocks[at + 1] as Block) !== blockOf(piece)) {
      const rows = translation.blocks.filter((block) => own && ownHolders?.get(block) === own);
      if (!own || rows.length > 0) blame(step, ...rows.map((row) => stepOf.get(row)));
    }
    const [oldHolder, holder] = [own && ownHolders?.get(own), holderOf(piece)];
    if (isPlaced) {
      if (!isAsInOriginal(piece)) blame(step);
      continue;
    }
    const hasSameHolder = holder ? holder.own && holder.own === oldHolder : !oldHolder;
    // A tag that is gone leaves its content to the heading or item that it was under itself.
    const isUnwrapped = oldHolder && ownClosers?.has(oldHolder) && holder?.own === ownHolders?.get(oldHolder);
    if (hasSameHolder || (isUnwrapped && !step?.after)) continue;
    // A translator's own note goes with the block before it. So may a block in doubt, if that is where it belongs.
    const isCarriedAlong = staysWith(piece, pieces[at - 1]) && !newcomers.includes(own as Block);
    const isSeen = [step, holder?.step].some((it) => it && isByPerson(plan.edits.get(it)));
    const isRight = step?.after
      ? isAsInOriginal(piece) && (!step.doubt || isSeen || isCarriedAlong)
      : isCarriedAlong && !step?.doubt;
    if (!isRight) blame(stepOf.get(oldHolder), holder?.step, piece.source ? step : undefined);
  }
  return misplaced;
}
