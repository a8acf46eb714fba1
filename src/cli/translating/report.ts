/** What the terminal says of changes, of answers that are not taken, and of the edits that are made. */
import { structuredPatch } from "diff";
import type { SourcePost } from "../../compiler/read/source-post.js";
import { colorsFor, count } from "../../files/report.js";
import type { PlacedStep } from "../../translation/comparison.js";
import type { Answer } from "../../translation/exchange-file.js";
import { saveTranslation, type Rewrite } from "../../translation/files.js";
import { OBSTACLES, type Obstacle } from "../../translation/obstacles.js";
import { unwrap } from "../../translation/placeholders.js";
import type { Unit, UnitRefusal } from "../../translation/unit.js";
import type { Leftover } from "../../translation/units.js";
import { shownPath, toPrintableLine, translateCommand } from "../terminal.js";

const MOST_SHOWN_LENGTH = 60;

export function describeStep({ kind, before, after, line }: PlacedStep, obstacle?: Obstacle): string {
  const block = after ?? before;
  const text = block?.markup.length === 0 && block.prose ? block.prose : unwrap(block?.source ?? "");
  const letters = [...toPrintableLine(text)];
  const excerpt = letters.slice(0, MOST_SHOWN_LENGTH).join("") + (letters.length > MOST_SHOWN_LENGTH ? "…" : "");
  const what = kind === "same" ? "untranslated" : kind;
  return `  line ${line}: ${what} ${block?.kind}: ${excerpt}${obstacle ? `\n    ${OBSTACLES[obstacle]}` : ""}`;
}

export const describeHandWork = (file: string): string =>
  `Edit these by hand, then run ${translateCommand("--done", file)}, with --blocks for some of them.`;

/** What `export` and `--machine` say of the changes that no answer can settle. */
export function describeLeftovers(file: string, leftovers: Leftover[]): string[] {
  const name = shownPath(file);
  const byCommand = (["--update", "--update --prune"] as const).flatMap((option) => {
    const total = leftovers.filter(({ command }) => command === option).length;
    return total > 0
      ? `${name}: no translator is needed for ${count(total, "change")}. Run ${translateCommand(option, file)}.`
      : [];
  });
  const left = leftovers.filter(({ command }) => !command);
  if (left.length === 0) return byCommand;
  const steps = left.map(({ step, obstacle }) => describeStep(step, obstacle));
  return [
    ...byCommand,
    `${name}: left ${count(left.length, "change")} for a person.`,
    ...steps,
    describeHandWork(file),
  ];
}

const describeError = (place: string, id: string, message: string, fix: string): string =>
  [`error ${place} (${id})`, `  ${message}`, `  Fix: ${fix}`].map(toPrintableLine).join("\n");

/** `answerPlace` is where the answer stands, if it came from a file. */
const placeOf = (unit: Unit, answerPlace?: string) =>
  answerPlace ? `${answerPlace}, which translates ${unit.place}` : unit.place;

export const describeRefusal = ({ unit, message, fix }: UnitRefusal, answerPlace?: string): string =>
  describeError(placeOf(unit, answerPlace), unit.id, message, fix);

export const describeLeft = (unit: Unit, reason: string, answerPlace?: string): string =>
  [`warning ${placeOf(unit, answerPlace)} is left to do`, `  ${reason}`].map(toPrintableLine).join("\n");

export function describeStale({ id, source }: Answer, answerPlace: string, file = "a post that is gone"): string {
  const message = `Its source has changed since the export: ${source.slice(0, 80)}`;
  return describeError(`${answerPlace}, which translates ${file}`, id, message, "Export again, or remove this unit.");
}

/** The lines that differ, as `diff -u` shows them. */
export function describeEdit(from: string, text: string): string[] {
  const colors = colorsFor(process.stdout);
  const paint = (line: string) => (line[0] === "+" ? colors.green(line) : line[0] === "-" ? colors.red(line) : line);
  return structuredPatch("", "", from, text, "", "", { context: 1 }).hunks.flatMap((hunk) => [
    colors.dim(`@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`),
    ...hunk.lines.map((line) => paint(line.split("\t").map(toPrintableLine).join("\t"))),
  ]);
}

/** Every command that changes a translation ends here. A dry run gives the lines that would change, and writes nothing. */
export function saveOrShow(post: SourcePost, rewrite: Rewrite, isDryRun: boolean): string[] {
  if (isDryRun) return describeEdit(rewrite.from, rewrite.text);
  saveTranslation(post, rewrite);
  return [];
}
