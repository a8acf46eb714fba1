/** Finds the changes that need no translator, and those that the translator has made already. */
import { markOf } from "../markdown/spans.js";
import { unlessRefused } from "../problems/problems.js";
import { hasProse, labelsOf, type Block } from "./blocks.js";
import { compare, isUnedited, type Comparison, type PlacedStep } from "./comparison.js";
import type { Obstacle } from "./obstacles.js";
import { findUrls, wordingWithoutUrls } from "./own-links.js";
import { findOrder, type Edit, type Plan } from "./plan.js";
import { revise, type Revision } from "./settle.js";
import { findCompanions } from "./shared-text.js";

/** The counterpart with the original's new URLs, if only URLs changed and it has each of the old ones. */
function withNewUrls(before: Block, after: Block, own: Block): string | undefined {
  const [oldUrls, newUrls] = [findUrls(before), findUrls(after)];
  const hasSameLabels = String(labelsOf(before)) === String(labelsOf(after));
  const isSameOtherwise =
    wordingWithoutUrls(before) === wordingWithoutUrls(after) && before.place === after.place && hasSameLabels;
  if (!isSameOtherwise || oldUrls.length !== newUrls.length) return undefined;

  const successors = new Map<string, string>();
  for (const [at, { value }] of oldUrls.entries()) {
    const successor = newUrls[at]?.value ?? value;
    // One URL that became two cannot be told apart in the translation.
    if ((successors.get(value) ?? successor) !== successor) return undefined;
    successors.set(value, successor);
  }
  const ownUrls = findUrls(own);
  const changed = [...successors].filter(([old, now]) => old !== now);
  if (changed.length === 0 || changed.some(([old]) => !ownUrls.some(({ value }) => value === old))) return undefined;
  // The last URL is replaced first, so that the offsets of the others stay right.
  return ownUrls.reduceRight(
    (source, { start, end, value }) =>
      source.slice(0, start - own.start) + (successors.get(value) ?? value) + source.slice(end - own.start),
    own.source,
  );
}

/** The counterpart with the original's new opening mark, if only that changed, as from `[!NOTE]` to `[!TIP]`. */
function withNewOpening(before: Block, after: Block, own: Block): string | undefined {
  const [old, now] = [markOf(before, "opening"), markOf(after, "opening")];
  const isSameOtherwise =
    before.place === after.place && before.source.slice(old.length) === after.source.slice(now.length);
  return old && now && isSameOtherwise && markOf(own, "opening") === old
    ? now + own.source.slice(old.length)
    : undefined;
}

// A comment that runs to the end of its line, or one between marks.
const COMMENT = /(?<=^|\s)(?:\/\/|#|--) .*|\/\*[^]*?\*\/|<!--[^]*?-->/gm;

/** Whether a block that was edited by hand has the original's change, and lacks nothing else. */
function hasChange(before: Block, after: Block, own: Block): boolean {
  if (!hasProse(after) && own.signature === after.signature) return true;
  // It has the new URLs if they could be changed back to the old ones, and not the other way.
  if (after.kind !== "code") return Boolean(withNewUrls(after, before, own)) && !withNewUrls(before, after, own);
  const codeOf = ({ signature }: Block) => signature.replace(COMMENT, "").replace(/\s+$/gm, "");
  const commentsOf = ({ signature }: Block) => String(signature.match(COMMENT));
  return codeOf(own) === codeOf(after) && commentsOf(before) === commentsOf(after);
}

/** Whether the translation has lost a removed block too, and has nothing that this may have become. */
function hasLost(comparison: Comparison, step: PlacedStep): boolean {
  const { translation, pairs, newcomers, steps } = comparison;
  if (findCompanions(comparison, step).length > 0) return false;
  const unpaired = step.doubt ? newcomers : translation.blocks.filter((block) => !pairs.has(block));
  const at = steps.indexOf(step);
  const mayHoldIt = (other?: PlacedStep) => other?.counterpart[0]?.kind === "paragraph" && !isUnedited(other);
  const neighbours = [steps[at - 1], steps[at + 1]];
  const mayBeJoined = step.before?.kind === "paragraph" && neighbours.some(mayHoldIt);
  // It never had a counterpart, but that may have been paired with the block beside it.
  const mayBeMistaken = !step.doubt && neighbours.some((other) => other?.doubt && other.after);
  return !mayBeJoined && !mayBeMistaken && !unpaired.some(({ kind }) => kind === step.before?.kind);
}

/** Undefined if the step needs a translator. `unclaimed` holds the newcomers that no step has been found in yet. */
function toEdit(comparison: Comparison, step: PlacedStep, unclaimed: Block[], mayDelete: boolean): Edit | undefined {
  const { before, after, counterpart } = step;
  const [own] = counterpart;
  const isLeftAlone = own && own.signature === before?.signature && !hasProse(own);
  if (step.kind === "moved") return undefined;
  if (!after && !own) return hasLost(comparison, step) ? { action: "keep" } : undefined;
  if (!after) return isLeftAlone || mayDelete ? { action: "delete" } : undefined;
  if (!own) {
    if (hasProse(after)) return undefined;
    const at = unclaimed.findIndex(({ signature }) => signature === after.signature);
    if (at >= 0) return { action: "keep", found: unclaimed.splice(at, 1) };
    return before ? undefined : { action: "write", source: after.source };
  }
  if (!before || counterpart.length > 1 || step.isShared) return undefined;
  if (hasChange(before, after, own)) return { action: "keep", found: counterpart };
  if (unclaimed.some(({ signature }) => signature === after.signature)) return undefined;
  const source =
    isLeftAlone && !hasProse(after)
      ? after.source
      : (withNewUrls(before, after, own) ?? withNewOpening(before, after, own));
  return source ? { action: "write", source } : undefined;
}

/** Adds to `given` all that needs no translator. With `mayDelete`, that includes removing text that the original has lost. */
export function withCarriedOver(comparison: Comparison, given: Plan["edits"], mayDelete = false): Plan {
  const open = comparison.changes.filter((step) => !given.has(step));
  const unclaimed = [...comparison.newcomers];
  const found = new Map(
    open.flatMap((step) => {
      const edit = toEdit(comparison, step, unclaimed, mayDelete);
      return edit ? [[step, edit] as const] : [];
    }),
  );
  // A tag, a container's mark or an item's code belongs with the words around it, and waits for them.
  const lacksWords = open.some((step) => step.kind === "added" && !found.has(step));
  const standsAlone = ({ kind, after }: PlacedStep) =>
    kind !== "added" || (after?.place === "" && (after.kind === "code" || after.kind === "definition"));
  const wanted = [...found].filter(([step]) => !lacksWords || standsAlone(step));
  return { edits: new Map([...given, ...wanted]), moves: new Set(comparison.changes.filter((it) => it.isMoved)) };
}

// When the edits do not fit together they are tried in parts. Each try parses the post again, so they are limited.
const MOST_TRIES = 60;

/** Two halves, cut where the steps are furthest apart, so that a table or a list stays whole for as long as it can. */
function splitAtGap(steps: PlacedStep[]): PlacedStep[][] {
  const gapBefore = (at: number) => Math.abs((steps[at]?.line ?? 0) - (steps[at - 1]?.endLine ?? 0));
  const offCentre = (at: number) => Math.abs(steps.length / 2 - at);
  const cuts = [...steps.keys()].slice(1);
  const [cut = 1] = cuts.sort((a, b) => gapBefore(b) - gapBefore(a) || offCentre(a) - offCentre(b));
  return [steps.slice(0, cut), steps.slice(cut)];
}

/** Carries out `given`, and as much else as fits with it. Throws a `Refusal` if `given` does not fit by itself. */
export function reviseWithCarriedOver(comparison: Comparison, given: Plan["edits"], mayDelete = false): Revision {
  const attempt = (plan: Plan) => unlessRefused(() => revise(comparison, plan));
  const all = withCarriedOver(comparison, given, mayDelete);
  const whole = attempt(all);
  if (whole) return whole;

  let plan: Plan = { edits: given, moves: new Set() };
  let revision = revise(comparison, plan);
  let tries = 0;
  /** Takes in all of these if they fit, and else as much as fits of each half. */
  function widen(steps: PlacedStep[]): void {
    if (steps.length === 0 || ++tries > MOST_TRIES) return;
    const wider = {
      edits: new Map([...plan.edits, ...[...all.edits].filter(([step]) => steps.includes(step))]),
      moves: new Set([...plan.moves, ...steps.filter((step) => all.moves.has(step))]),
    };
    const tried = attempt(wider);
    if (tried) [plan, revision] = [wider, tried];
    else if (steps.length > 1) splitAtGap(steps).forEach(widen);
  }
  const others = comparison.changes.filter((step) => all.moves.has(step) || (all.edits.has(step) && !given.has(step)));
  splitAtGap(others).forEach(widen);
  for (const step of [...all.edits.keys(), ...all.moves])
    if (!plan.edits.has(step) && !plan.moves.has(step)) revision.obstacles.set(step, "unfit");
  return revision;
}

/** Why a change that was not carried over is left, if there is more to say than that it has words to translate. */
export function findObstacle({ obstacles }: Pick<Revision, "obstacles">, step: PlacedStep): Obstacle | undefined {
  const isWordless = step.after && !hasProse(step.after);
  if (obstacles.has(step) || !(isWordless || step.kind === "removed")) return obstacles.get(step);
  if (step.counterpart.length === 0)
    return step.kind === "added" ? "waits" : (step.doubt ?? (step.mark?.digest ? "there" : "unlike"));
  return step.doubt ?? (isWordless ? "translated" : undefined);
}

interface CarriedOver {
  /** As things stand afterwards. */
  comparison: Comparison;
  /** For the changes that are left in `comparison`. */
  obstacles: Revision["obstacles"];
  carried: PlacedStep[];
  /** The changes that the translation had already. */
  recognised: PlacedStep[];
}

/** Goes on until nothing more can be carried over, since one change may make room for another. */
function carryOverInRounds(state: CarriedOver, mayDelete: boolean): CarriedOver {
  const { comparison } = state;
  const { translation, baseline, edits, moves, obstacles } = reviseWithCarriedOver(comparison, new Map(), mayDelete);
  const done = comparison.changes.filter((step) => edits.has(step) || moves.has(step));
  if (done.length === 0) return { ...state, obstacles };
  const next = compare(comparison.original, baseline, translation);
  const countOpen = ({ changes }: Comparison) => changes.length + changes.filter(({ isMoved }) => isMoved).length;
  // In a post that is much rewritten, a round may pair blocks anew and gain nothing. It would do so in every run.
  if (countOpen(next) >= countOpen(comparison)) return { ...state, obstacles };
  const wasMovedByHand = findOrder(comparison) === "new";
  const wasThere = (step: PlacedStep) =>
    (edits.get(step)?.action ?? "keep") === "keep" && (wasMovedByHand || !moves.has(step));
  const carried = [...state.carried, ...done.filter((step) => !wasThere(step))];
  const recognised = [...state.recognised, ...done.filter(wasThere)];
  return carryOverInRounds({ comparison: next, obstacles, carried, recognised }, mayDelete);
}

/** Deleting comes last, so that it takes only what an update without it lists as removed. */
export function carryOverAll(comparison: Comparison, mayDelete = false): CarriedOver {
  const kept = carryOverInRounds({ comparison, obstacles: new Map(), carried: [], recognised: [] }, false);
  return mayDelete ? carryOverInRounds(kept, true) : kept;
}
