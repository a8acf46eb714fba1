import { relative } from "node:path";
import { toPosix } from "../files/files.js";

// East Asian wide and full-width letters, for which JavaScript has no Unicode property, and emoji.
const WIDE =
  /^[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]|\ufe0f/u;
const NO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/gu;
const graphemes = new Intl.Segmenter("en");

/** How many columns a terminal gives the text: `kite` → 4, `凧` → 2. */
export function displayWidth(text: string): number {
  let width = 0;
  for (const { segment } of graphemes.segment(text))
    width += WIDE.test(segment) ? 2 : [...segment.replace(NO_WIDTH, "")].length;
  return width;
}

/** An author's text must not be able to move the cursor or recolour the terminal. */
export const toPrintableLine = (text: string): string => text.replace(/\p{Cc}/gu, " ");

/** A path as it is printed, and as it can be typed again. */
export const shownPath = (file: string): string => toPrintableLine(toPosix(relative(".", file)));

/** `[1, 2, 3]`, with room for two → `1, 2, …` */
export const listFirst = (items: (string | number)[], most: number): string =>
  [...items.slice(0, most), ...(items.length > most ? ["…"] : [])].join(", ");

/** Quoted if a shell would split or expand it. */
export const toShellWord = (text: string): string =>
  /^[\p{L}\p{M}\p{N}_./-]+$/u.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;
