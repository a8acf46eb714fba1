/** One piece of text to translate. */
import { digest } from "../files/files.js";
import { Refusal } from "../problems/problems.js";
import type { Template } from "./placeholders.js";

export interface Unit {
  /** Digests of its post and of its source, so that an answer to an older source finds no unit. */
  id: string;
  template: Template;
  /** Where its source is, as in `content/en/kites.md:12`. */
  place: string;
  /** Its translation so far, and the source that this was made from. */
  earlier?: { text: string; source: string };
  /** Whether a person, and not a machine, wrote its translation so far. */
  isHumans: boolean;
  /** Its translation has been edited since it was last settled. */
  isEdited?: boolean;
  /** What a translator should check before answering, since it is only a guess. */
  caution?: string;
  /** The text before and after it. */
  context: { before: string; after: string };
  /** It needs no work. `correctable`: its text is still an earlier answer, which a new one may replace. */
  closed?: "correctable" | Refusal;
}

export const toUnitId = (owner: string, source: string, repeat = 0): string =>
  `${digest(owner).slice(0, 10)}-${digest(source).slice(0, 10)}${repeat ? `-${repeat}` : ""}`;

/** A refusal that belongs to one unit. */
export class UnitRefusal extends Error {
  constructor(
    readonly unit: Unit,
    readonly reason: Refusal,
  ) {
    super(reason.message);
  }
}

/** Runs a step, and makes any refusal the unit's. */
export function forUnit<Value>(unit: Unit, step: () => Value): Value {
  try {
    return step();
  } catch (error) {
    throw error instanceof Refusal ? new UnitRefusal(unit, error) : error;
  }
}
