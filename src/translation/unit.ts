/** One piece of text to translate: a block, or the paragraphs that one translated paragraph holds. */
import { digest } from "../files/files.js";
import { Refusal } from "../problems/problems.js";
import type { Block } from "./blocks.js";
import { isMachineText, isUnedited, type PlacedStep } from "./comparison.js";
import { OBSTACLES } from "./obstacles.js";
import { withOwnLinks } from "./own-links.js";
import { joinTemplates, toEarlierText, toTemplate, type Template } from "./placeholders.js";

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
  closed?: "correctable" | { message: string; fix: string };
}

export const toUnitId = (owner: string, source: string, repeat = 0): string =>
  `${digest(owner).slice(0, 10)}-${digest(source).slice(0, 10)}${repeat ? `-${repeat}` : ""}`;

/** A unit's id starts with a digest of its owner, which is a post or the interface strings. */
export const idToOwner = (id: string): string => id.split("-")[0] ?? "";

/** The steps that one answer settles, in order. `lead` is the one whose counterpart it replaces. */
export interface Passage {
  steps: PlacedStep[];
  lead: PlacedStep;
}

export const blocksOf = ({ steps }: Passage) => steps.flatMap(({ after }) => after ?? []) as [Block, ...Block[]];

const MOST_QUOTED = 120;

function findCaution({ doubt, counterpart }: PlacedStep, previous?: Block): string | undefined {
  if (counterpart.length === 0) return previous?.prose && `It will follow: ${previous.prose.slice(0, MOST_QUOTED)}`;
  if (!doubt || doubt === "edited") return undefined;
  return `${OBSTACLES[doubt]} Your answer replaces the earlier translation. If that is of another text, leave this unit and edit the file.`;
}

/** `previous` is the translation's block that it would be put after, if it has no counterpart. */
export function describeUnit(passage: Passage, previous?: Block): Omit<Unit, "id" | "place" | "context"> {
  const { lead } = passage;
  const { counterpart } = lead;
  const sources = passage.steps.flatMap(({ before }) => before ?? []);
  const plain = joinTemplates(blocksOf(passage).map(toTemplate));
  const template = { ...plain, parts: withOwnLinks(plain.parts, sources, counterpart) };
  const isTranslated = counterpart.length > 0 && counterpart[0]?.signature !== lead.before?.signature;
  return {
    template,
    earlier: isTranslated
      ? { text: toEarlierText(counterpart, template), source: toEarlierText(sources, plain) }
      : undefined,
    isHumans: isTranslated && !isMachineText(lead),
    isEdited: counterpart.length > 0 && !isUnedited(lead),
    caution: lead.after?.field ? undefined : findCaution(lead, previous),
  };
}

/** Says why the answer to one unit cannot be used. */
export class UnitRefusal extends Error {
  constructor(
    readonly unit: Unit,
    message: string,
    readonly fix: string,
  ) {
    super(message);
  }
}

/** Runs a step, and makes any refusal the unit's. */
export function forUnit<Value>(unit: Unit, step: () => Value): Value {
  try {
    return step();
  } catch (error) {
    throw error instanceof Refusal ? new UnitRefusal(unit, error.message, error.finding.fix) : error;
  }
}
