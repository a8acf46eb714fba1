/** What XLIFF and PO files have in common. */
import { digest } from "../files/files.js";
import { Refusal, type Position } from "../problems/problems.js";
import type { Unit } from "./unit.js";

export interface Export {
  sourceLocale: string;
  targetLocale: string;
  groups: { file: string; sourceLocale: string; units: Unit[] }[];
}

export interface Answer {
  id: string;
  locale?: string;
  source: string;
  text: string;
  /** It is still marked as needing work. */
  isUnreviewed: boolean;
  /** That mark is not the one that the export gave it, so a tool put the text there. */
  isGuess: boolean;
  /** A digest of the earlier translation that the export offered. A tool may have dropped it, and old files lack it. */
  offered?: string;
  /** That earlier translation and its source, where the format keeps them. */
  offeredText?: string;
  earlierSource?: string;
}

export interface Import {
  targetLocale: string;
  answers: Answer[];
}

// Captures a unit's id and its locale, as in `0123456789-abcdef0123@ja`, or `0123456789-abcdef0123-1@ja` for a repeat.
const FILE_ID = /\b([\da-f]{10}-[\da-f]{10}(?:-\d+)?)@([\w-]+)/;

/** Stands for a text however a tool has wrapped it. */
export const toOfferDigest = (text = ""): string =>
  digest(text.normalize("NFC").replace(/[\s\p{Cc}]/gu, "")).slice(0, 8);

const OFFER_NOTE = /(?<=\boffered:)[\da-f]{8}\b/;

/** Looks through all of a unit's text, since a converter may have moved the id into a note or a context. */
export function findFileId(text: string): Pick<Answer, "id" | "locale" | "offered"> {
  const [, id = "", locale] = FILE_ID.exec(text) ?? [];
  return { id, locale, offered: OFFER_NOTE.exec(text)?.[0] };
}

const MOST_NOTE_LENGTH = 120;

// A line break and nothing else, with the backslash before a hard one and the `> ` that may follow.
const LINE_BREAK = /^[\\\s]*\n[\s>]*$/;

const describePart = (value: string) =>
  LINE_BREAK.test(value) ? "a line break" : value.replace(/\s+/g, " ").slice(0, MOST_NOTE_LENGTH);

/** What a file says of a unit, beside its texts. */
export function toLabels({ id, template, earlier, caution }: Unit, locale: string) {
  const placeholders = template.parts.map(({ value }, at) => `{${at + 1}} = ${describePart(value)}`);
  return {
    /** It names its locale too, since converters lose the file's own. */
    id: `${id}@${locale}`,
    /** What each placeholder is, as in `{1} = https://example.org/`, and what to check. */
    notes: caution ? [...placeholders, caution] : placeholders,
    /** By this note, `import` knows what was offered, even if the translation has been edited since. */
    offer: `offered:${toOfferDigest(earlier?.text)}`,
  };
}

export const damagedFile = (message: string, position: Partial<Position>): Refusal =>
  new Refusal("invalid-exchange-file", message, "Save it again from your translation tool.", position);
