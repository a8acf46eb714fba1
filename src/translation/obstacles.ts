/** Decides which edits are safe. Only a block that is known may be deleted, moved, replaced or have another put beside it. */
import { hasProse, type Block } from "./blocks.js";
import { isUnedited, type Comparison, type PlacedStep } from "./comparison.js";
import type { Doubt } from "./doubts.js";
import { findMisplaced } from "./misplaced.js";
import { findHolders, isEntry, withHolders } from "./nesting.js";
import { findOrder, isByPerson, type Edit, type Plan } from "./plan.js";
import { findCompanions, findHeirs } from "./shared-text.js";

export type Obstacle = Doubt | "joined" | "there" | "beside" | "order" | "waits" | "heir" | "translated" | "unfit";

/** Each is the reason why a change is left for a person. */
export const OBSTACLES: Record<Obstacle, string> = {
  elsewhere: "Its links, numbers or code are in another block of the translation than expected.",
  gone: "Its translation was deleted, or was edited and moved.",
  edited: "Its translation has been edited since it was last settled.",
  reworked: "The translation has been edited here since it was last settled.",
  repeated: "The translation has equal blocks, and which one is meant is not sure.",
  unlike: "The blocks of the two languages do not line up here.",
  sorted: "The translator may have sorted these differently, and no link, number, id or code tells which is which.",
  joined: "Its translation may hold the paragraph beside it too.",
  there: "The translation has a block that the baseline does not know, which may be this one.",
  beside: "Where it belongs is not sure, since the block beside it was edited or is in doubt.",
  order: "The translation has its blocks in an order of its own.",
  waits: "By itself, this change would put text under the wrong heading, item or tag.",
  heir: "Some of its text is in another changed block, and the two must be done together.",
  translated: "The translator has their own version of it, which a copy would replace.",
  unfit: "It would not fit among its neighbours.",
};

/** The place in the translation where a step's block would be put. */
interface Slot {
  /** The block that it would follow. */
  previous?: Block;
  next?: Block;
}

export function findSlots({ steps, translation }: Comparison): Map<PlacedStep, Slot> {
  const body = translation.blocks.filter(({ field }) => !field);
  const nextOf = new Map<Block | undefined, Block>(body.map((block, at) => [body[at - 1], block]));
  let previous: Block | undefined;
  return new Map(
    steps.map((step) => {
      const slot = { previous, next: nextOf.get(previous) };
      if (!step.isMoved && !step.before?.field) previous = step.counterpart.at(-1) ?? previous;
      return [step, slot];
    }),
  );
}

/** Gives the obstacle to putting a new or moved block in its place, if there is one. */
function toPlaceCheck(comparison: Comparison): (step: PlacedStep, edit?: Edit) => Obstacle | undefined {
  const { steps, original, before, translation, newcomers, pairs } = comparison;
  const slots = findSlots(comparison);
  const stepOf = new Map<Block | undefined, PlacedStep>();
  for (const step of steps) for (const block of [step.after ?? [], ...step.counterpart].flat()) stepOf.set(block, step);
  const holders = findHolders(original.blocks);
  const headingAbove = (block?: Block) =>
    translation.blocks.findLast(({ kind, line }) => kind === "heading" && line <= (block?.line ?? 0));
  const pairedInOrder = before.blocks.flatMap((block) => (block.field ? [] : (pairs.get(block)?.counterpart ?? [])));

  /** Whether the translation may have it already, made by hand. */
  function mayBeThere({ after, before }: PlacedStep, { previous }: Slot, isSeen: boolean): boolean {
    // What had no counterpart may have been passed over, and its translation taken for the translator's own.
    const unpaired = before ? translation.blocks.filter((block) => !pairs.has(block)) : newcomers;
    const isNear = (block: Block) => block.kind === "heading" || headingAbove(block) === headingAbove(previous);
    const isCopied = (block: Block) =>
      block.signature === after?.signature && !isUnedited(stepOf.get(block) as PlacedStep);
    if (unpaired.some((block) => block.kind === after?.kind && (!isSeen || isNear(block)))) return true;
    // A block that was edited may have become this one, if its source is gone or the pair is a guess.
    const mayHaveBecomeIt = (step: PlacedStep) =>
      step.counterpart.some(({ kind, place }) => kind === after?.kind && place === after.place) &&
      (step.after ? step.doubt === "reworked" && isNear(step.counterpart[0] as Block) : !isUnedited(step));
    if (!isSeen && steps.some(mayHaveBecomeIt)) return true;
    return translation.blocks.some((block) => stepOf.has(block) && !hasProse(block) && isCopied(block));
  }

  return (step, edit) => {
    const slot = slots.get(step) as Slot;
    const isSeen = isByPerson(edit);
    if (step.counterpart.length === 0 && mayBeThere(step, slot, isSeen)) return "there";
    // A link's definition works wherever it stands.
    if (step.after?.kind === "definition") return undefined;
    if (newcomers.some((block) => block === slot.next)) return "beside";

    const neighbours = [slot.previous, slot.next].flatMap((block) => stepOf.get(block) ?? []);
    // A block that was split, or rewritten though its source is gone, may be where the translator put the new text.
    const mayHoldIt = (it: PlacedStep) => !isUnedited(it) && (it.counterpart.length > 1 || it.kind === "removed");
    const isUnsure = ({ doubt }: PlacedStep) => doubt && doubt !== "sorted";
    if (neighbours.some(isSeen ? mayHoldIt : isUnsure)) return "beside";

    // A whole new section, item or row fits between any two of its siblings, however they are sorted.
    const lineage = withHolders(step.after as Block, holders).map((block) => stepOf.get(block));
    const holderAt = lineage.findIndex((it, at) => at > 0 && it?.counterpart.length && !it.isMoved);
    if (!isSeen && lineage[holderAt]?.doubt === "sorted") return "sorted";
    const outermost = lineage.at(holderAt < 0 ? -1 : holderAt - 1)?.after;
    const expectedNext = pairedInOrder[slot.previous ? pairedInOrder.lastIndexOf(slot.previous) + 1 : 0];
    const isInOrder = !slot.next || !pairs.has(slot.next) || slot.next === expectedNext;
    return isInOrder || findOrder(comparison) === "new" || (outermost && isEntry(outermost)) ? undefined : "order";
  };
}

/** Why a step's counterpart must not be touched, if there is a reason. */
function findOwnObstacle(comparison: Comparison, step: PlacedStep, edit?: Edit): Obstacle | undefined {
  const { doubt } = step;
  if (isByPerson(edit)) return doubt === "elsewhere" ? doubt : undefined;
  if (edit?.action === "write" && edit.by) return edit.mayOverwrite && doubt === "edited" ? undefined : doubt;
  // If all of its rivals are deleted too, their order does not matter. `vet` sees to that.
  const lasting = doubt === "sorted" && edit?.action === "delete" ? undefined : doubt;
  return lasting ?? (findCompanions(comparison, step).length > 0 ? "joined" : undefined);
}

export interface VettedPlan extends Plan {
  obstacles: Map<PlacedStep, Obstacle>;
}

/** Takes out of the plan each edit and move that is not safe, and then those that depended on it. */
export function vet(comparison: Comparison, wanted: Plan): VettedPlan {
  const { steps } = comparison;
  const plan: VettedPlan = { edits: new Map(wanted.edits), moves: new Set(wanted.moves), obstacles: new Map() };
  const dropEdit = (step: PlacedStep, obstacle?: Obstacle) =>
    obstacle && plan.edits.delete(step) && plan.obstacles.set(step, obstacle);
  /** Blocks that were moved together stay together. */
  function dropMove(step: PlacedStep, obstacle?: Obstacle): void {
    if (!obstacle || !plan.moves.delete(step)) return;
    if (!plan.obstacles.has(step)) plan.obstacles.set(step, obstacle);
    const at = steps.indexOf(step);
    for (const neighbour of [steps[at - 1], steps[at + 1]]) if (neighbour) dropMove(neighbour, obstacle);
  }

  const checkPlace = toPlaceCheck(comparison);
  for (const [step, edit] of wanted.edits) {
    if (edit.action === "keep") continue;
    const isInserted = step.counterpart.length === 0 && !step.after?.field;
    dropEdit(step, findOwnObstacle(comparison, step, edit) ?? (isInserted ? checkPlace(step, edit) : undefined));
  }
  const order = findOrder(comparison);
  for (const step of order === "new" ? [] : wanted.moves) {
    const edit = plan.edits.get(step);
    const obstacle = order === "own" ? "order" : step.isShared ? "joined" : findOwnObstacle(comparison, step, edit);
    dropMove(step, obstacle ?? (step.counterpart.length > 0 ? checkPlace(step, edit) : undefined));
  }

  const heirs = findHeirs(comparison);
  for (let size = Infinity; plan.edits.size + plan.moves.size < size;) {
    size = plan.edits.size + plan.moves.size;
    for (const [step, edit] of plan.edits)
      if (edit.action === "keep" && edit.joinedTo && !plan.edits.has(edit.joinedTo))
        dropEdit(step, plan.obstacles.get(edit.joinedTo));
    const isGone = (step: PlacedStep) => !step.after && (step.counterpart.length === 0 || plan.edits.has(step));
    const deleted = new Set(steps.filter(isGone).map(({ before }) => before));
    for (const [step, { action }] of plan.edits)
      if (action === "delete" && step.doubt === "sorted" && step.rivals?.some((rival) => !deleted.has(rival)))
        dropEdit(step, "sorted");
    for (const { giver, heir } of heirs) {
      const [given, inherited] = [plan.edits.get(giver), plan.edits.get(heir)];
      // Done alone, the giver would lose words whose source still exists, and the heir would repeat a person's.
      if (given && given.action !== "keep" && !inherited) dropEdit(giver, "heir");
      const isMachines = inherited?.action === "write" && inherited.by === "machine";
      if (isMachines && !given && giver.mark?.origin !== "machine") dropEdit(heir, "heir");
    }
    for (const step of findMisplaced(comparison, plan))
      if (plan.moves.has(step)) dropMove(step, "waits");
      else dropEdit(step, "waits");
  }
  return plan;
}
