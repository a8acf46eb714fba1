/** What is to be done to a translation, and the order that its blocks then have. */
import type { Block, Document } from "./blocks.js";
import type { Comparison, PlacedStep } from "./comparison.js";

export interface Answerer {
  /** A person has seen what the answer replaces. */
  by: "person" | "machine";
  mayOverwrite?: boolean;
}

/** How one change is settled. `keep` leaves the translation as it is, since the change is there already. */
export type Edit =
  | { action: "delete" }
  | {
      action: "keep";
      /** The blocks that were found to be its translation. */
      found?: Block[];
      /** The step whose new text translates this one too. */
      joinedTo?: PlacedStep;
    }
  // With no answerer, it is copied from the original.
  | ({ action: "write"; source: string } & Partial<Answerer>);

export interface Plan {
  edits: Map<PlacedStep, Edit>;
  /** The steps whose blocks go to their new place. */
  moves: Set<PlacedStep>;
}

export const isByPerson = (edit?: Edit): boolean => edit?.action === "write" && edit.by === "person";

/** One block of the new text. */
export interface Piece {
  /** The text's own block, which it keeps or replaces. */
  own?: Block;
  /** The original's block that it stands for, whose surroundings show how to join it to its neighbours. */
  model?: Block;
  /** Given if it is new or replaced. */
  source?: string;
  step?: PlacedStep;
  /** It is new, or has left its place. */
  isPlaced?: boolean;
}

interface Placement {
  /** The text's own blocks for the step. */
  own: Block[];
  source?: string;
  isDeleted: boolean;
  /** `pending`: the original has moved it, and here it stays for now. */
  move?: "now" | "pending";
}

/** Lists the pieces of an edited text, in order. */
function arrange(document: Document, steps: PlacedStep[], place: (step: PlacedStep) => Placement): Piece[] {
  const inPlace = new Map<Block | undefined, Piece[]>(document.blocks.map((own) => [own, [{ own }]]));
  // What goes after each block, and under `undefined` what goes before the first.
  const following = new Map<Block | undefined, Piece[]>();
  // A paragraph that translates several is left to the step that edits it, or else to the first.
  const claimed = new Set<Block>();
  // The last block so far that has kept its position. Moved and new blocks are put after it.
  let anchor: Block | undefined;
  for (const step of steps) {
    const { own, source, isDeleted, move } = place(step);
    const isPlaced = move === "now" || own.length === 0;
    const kept = own.map((block, at): Piece => ({ own: block, model: at === 0 ? step.after : undefined, step }));
    const pieces = source === undefined ? kept : [{ own: own[0], model: step.after, source, step }];
    for (const [at, block] of own.entries()) {
      if (isDeleted || isPlaced) inPlace.set(block, []);
      else if (source !== undefined || !claimed.has(block)) inPlace.set(block, pieces.slice(at, at + 1));
      claimed.add(block);
    }
    if (isPlaced)
      following.set(anchor, [...(following.get(anchor) ?? []), ...pieces.map((it) => ({ ...it, isPlaced }))]);
    else if (!move) anchor = own.at(-1);
  }
  return [undefined, ...document.blocks].flatMap((block) => [
    ...(inPlace.get(block) ?? []),
    ...(following.get(block) ?? []),
  ]);
}

/** Whether the translation has its blocks in the order of the original as it is today, as it was, or of neither. */
export function findOrder({ steps }: Comparison): "new" | "old" | "own" {
  const lasting = steps.filter(({ after, counterpart }) => after && !after.field && counterpart.length > 0);
  const ascends = (ordered: PlacedStep[]) => ordered.every((step, at) => step.line >= (ordered[at - 1]?.line ?? 0));
  if (ascends(lasting)) return "new";
  return ascends(lasting.toSorted((a, b) => (a.before?.start ?? 0) - (b.before?.start ?? 0))) ? "old" : "own";
}

const toMove = (step: PlacedStep, { moves }: Plan) => (moves.has(step) ? "now" : step.isMoved ? "pending" : undefined);

export function arrangeTranslation(comparison: Comparison, plan: Plan): Piece[] {
  const isMovedAlready = findOrder(comparison) === "new";
  return arrange(comparison.translation, comparison.steps, (step) => {
    const edit = plan.edits.get(step);
    return {
      own: step.counterpart,
      source: edit?.action === "write" ? edit.source : undefined,
      isDeleted: edit?.action === "delete",
      move: isMovedAlready ? undefined : toMove(step, plan),
    };
  });
}

export function arrangeBaseline({ before, steps }: Comparison, plan: Plan): Piece[] {
  return arrange(before, steps, (step) => {
    const isSettled = plan.edits.has(step);
    const isRewritten = isSettled && (step.kind === "changed" || step.kind === "added");
    return {
      own: step.before ? [step.before] : [],
      source: isRewritten ? step.after?.source : undefined,
      isDeleted: isSettled && step.kind === "removed",
      move: toMove(step, plan),
    };
  });
}
