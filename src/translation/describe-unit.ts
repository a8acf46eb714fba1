/** A block, or the paragraphs that one translated paragraph holds, as a translator gets it. */
import type { Block } from "./blocks.js";
import { isMachineText, isUnedited, type PlacedStep } from "./comparison.js";
import { OBSTACLES } from "./obstacles.js";
import { withOwnLinks } from "./own-links.js";
import { joinTemplates, toEarlierText, toTemplate } from "./placeholders.js";
import type { Unit } from "./unit.js";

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
