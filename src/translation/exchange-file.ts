/** What XLIFF and PO files have in common. */
import type { Unit } from "./units.js";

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
}

export interface Import {
  targetLocale: string;
  answers: Answer[];
}

/** A unit's id in a file names its locale too, since converters lose the file's own. */
export const toFileId = ({ id }: Unit, locale: string): string => `${id}@${locale}`;

// Captures a unit's id and its locale, as in `0123456789-abcdef0123@ja`, or `0123456789-abcdef0123-1@ja` for a repeat.
const FILE_ID = /\b([\da-f]{10}-[\da-f]{10}(?:-\d+)?)@([\w-]+)/;

/** Looks through all of a unit's text, since a converter may have moved the id into a note or a context. */
export function findFileId(text: string): Pick<Answer, "id" | "locale"> {
  const [, id = "", locale] = FILE_ID.exec(text) ?? [];
  return { id, locale };
}

const MOST_NOTE_LENGTH = 120;

// A line break and nothing else, with the backslash before a hard one and the `> ` that may follow.
const LINE_BREAK = /^[\\\s]*\n[\s>]*$/;

const describePart = (value: string) =>
  LINE_BREAK.test(value) ? "a line break" : value.replace(/\s+/g, " ").slice(0, MOST_NOTE_LENGTH);

/** `{1} = https://example.org/`, so that a translator can tell what a placeholder is. */
export const describePlaceholders = ({ template }: Unit): string[] =>
  template.parts.map(({ value }, at) => `{${at + 1}} = ${describePart(value)}`);
