/** Finds the changes that need no translator. */
import { Refusal } from "../compiler/problems.js";
import { hasProse, labelsOf, type Block } from "./blocks.js";
import { compare, type Comparison, type PlacedStep } from "./comparison.js";
import { editTranslation, settleBaseline, type Edits } from "./settle.js";
import { markOf } from "./spans.js";

const urlsOf = ({ protectedParts }: Block) => protectedParts.filter(({ role }) => role === "url" || role === "address");

/** The counterpart with the original's new URLs, if only URLs changed and it has each of the old ones. */
function withNewUrls(before: Block, after: Block, own: Block): string | undefined {
  const [oldUrls, newUrls] = [urlsOf(before), urlsOf(after)];
  const hasSameLabels = String(labelsOf(before)) === String(labelsOf(after));
  const isSameOtherwise = before.wording === after.wording && before.place === after.place && hasSameLabels;
  if (!isSameOtherwise || oldUrls.length !== newUrls.length) return undefined;

  const successors = new Map<string, string>();
  for (const [at, { value }] of oldUrls.entries()) {
    const successor = newUrls[at]?.value ?? value;
    // One URL that became two cannot be told apart in the translation.
    if ((successors.get(value) ?? successor) !== successor) return undefined;
    successors.set(value, successor);
  }
  const ownUrls = urlsOf(own);
  const changed = [...successors].filter(([old, now]) => old !== now);
  if (changed.length === 0 || changed.some(([old]) => !ownUrls.some(({ value }) => value === old))) return undefined;
  // The last URL is replaced first, so that the offsets of the others stay right.
  return ownUrls.reduceRight(
    (source, { start, end, value }) =>
      source.slice(0, start - own.start) + (successors.get(value) ?? value) + source.slice(end - own.start),
    own.source,
  );
}

/** The counterpart with the original's new kind of callout, if only that changed, as from `[!NOTE]` to `[!TIP]`. */
function withNewOpening(before: Block, after: Block, own: Block): string | undefined {
  const [old, now] = [markOf(before, "opening"), markOf(after, "opening")];
  const isSameOtherwise =
    before.place === after.place && before.source.slice(old.length) === after.source.slice(now.length);
  return old && now && isSameOtherwise && markOf(own, "opening") === old
    ? now + own.source.slice(old.length)
    : undefined;
}

/** Undefined if the step needs a translator. An edit with no `source` only moves or removes the counterpart. */
function toEdit(
  { kind, before, after, counterpart, isShared }: PlacedStep,
  mayDelete: boolean,
): { source?: string } | undefined {
  const [own] = counterpart;
  if (isShared) return undefined;
  if (kind === "moved") return {};
  const isLeftAlone = own?.signature === before?.signature && !(own && hasProse(own));
  if (!after) return !own || isLeftAlone || mayDelete ? {} : undefined;
  if (!hasProse(after) && (!before || isLeftAlone)) return { source: after.source };
  if (!before || !own || counterpart.length > 1) return undefined;
  const source = withNewUrls(before, after, own) ?? withNewOpening(before, after, own);
  return source ? { source } : undefined;
}

function fits(comparison: Comparison, edits: Edits): boolean {
  try {
    settleBaseline(comparison, edits.keys(), editTranslation(comparison, edits));
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

// When the edits do not fit together they are tried one by one. Each try parses the post again, so they are limited.
const MOST_TRIED_ALONE = 100;

/** Adds to `given` the edits that need no translator. With `mayDelete`, they remove text that the original has lost. */
export function withCarriedOver(comparison: Comparison, given: Edits, mayDelete = false): Edits {
  const open = comparison.changes.filter((step) => !given.has(step));
  const found = open.flatMap((step) => {
    const edit = toEdit(step, mayDelete);
    return edit ? [[step, edit.source] as const] : [];
  });
  // A tag, a callout's mark or an item's code belongs with the words around it, and waits for them.
  const lacksWords = open.some((step) => step.kind === "added" && !found.some(([other]) => other === step));
  const standsAlone = ({ kind, after }: PlacedStep) =>
    kind !== "added" || (after?.place === "" && (after.kind === "code" || after.kind === "definition"));
  const wanted = found.filter(([step]) => !lacksWords || standsAlone(step));

  const all: Edits = new Map([...given, ...wanted]);
  if (wanted.length === 0 || fits(comparison, all)) return all;
  const edits = new Map(given);
  for (const [step, source] of wanted.slice(0, MOST_TRIED_ALONE))
    if (!fits(comparison, edits.set(step, source))) edits.delete(step);
  return edits;
}

interface CarriedOver {
  comparison: Comparison;
  carried: PlacedStep[];
}

/** Goes on until nothing more can be carried over, since one change may make room for another. */
function carryOverInRounds(first: Comparison, mayDelete: boolean): CarriedOver {
  const edits = withCarriedOver(first, new Map(), mayDelete);
  if (edits.size === 0) return { comparison: first, carried: [] };
  const translation = editTranslation(first, edits);
  const next = compare(first.original, settleBaseline(first, edits.keys(), translation), translation);
  // In a post that is much rewritten, a round may pair blocks anew and gain nothing. It would do so in every run.
  if (next.changes.length >= first.changes.length) return { comparison: first, carried: [] };
  const rest = carryOverInRounds(next, mayDelete);
  return { ...rest, carried: [...edits.keys(), ...rest.carried] };
}

/** Deleting comes last, so that it takes only what an update without it lists as removed. */
export function carryOverAll(first: Comparison, mayDelete = false): CarriedOver {
  const kept = carryOverInRounds(first, false);
  if (!mayDelete) return kept;
  const pruned = carryOverInRounds(kept.comparison, true);
  return { ...pruned, carried: [...kept.carried, ...pruned.carried] };
}
