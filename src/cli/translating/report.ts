/** What the terminal says of changes, and of the edits made for them. */
import { structuredPatch } from "diff";
import type { SourcePost } from "../../compiler/read/source-post.js";
import { colorsFor, count } from "../../files/report.js";
import type { PlacedStep } from "../../translation/comparison.js";
import { saveTranslation, type Rewrite } from "../../translation/files.js";
import { OBSTACLES, type Obstacle } from "../../translation/obstacles.js";
import { unwrap } from "../../translation/placeholders.js";
import type { Leftover } from "../../translation/units.js";
import { toPrintableLine } from "../terminal.js";
import { translateCommand } from "./start.js";

const MOST_SHOWN_LENGTH = 60;

export function describeStep({ kind, before, after, line }: PlacedStep, obstacle?: Obstacle): string {
  const block = after ?? before;
  const letters = [
    ...toPrintableLine(block?.markup.length === 0 && block.prose ? block.prose : unwrap(block?.source ?? "")),
  ];
  const excerpt = letters.slice(0, MOST_SHOWN_LENGTH).join("") + (letters.length > MOST_SHOWN_LENGTH ? "…" : "");
  const what = kind === "same" ? "untranslated" : kind;
  return `  line ${line}: ${what} ${block?.kind}: ${excerpt}${obstacle ? `\n    ${OBSTACLES[obstacle]}` : ""}`;
}

export const describeHandWork = (file: string): string =>
  `Edit these by hand, then run ${translateCommand("--done", file)}, with --blocks for some of them.`;

/** What `export` and `--machine` say of the changes that no answer can settle. */
export function describeLeftovers(name: string, file: string, leftovers: Leftover[]): string[] {
  const byCommand = (["--update", "--update --prune"] as const).flatMap((option) => {
    const total = leftovers.filter(({ command }) => command === option).length;
    return total > 0
      ? `${name}: no translator is needed for ${count(total, "change")}. Run ${translateCommand(option, file)}.`
      : [];
  });
  const left = leftovers.filter(({ command }) => !command);
  const byHand = [
    `${name}: left ${count(left.length, "change")} for a person.`,
    ...left.map(({ step, obstacle }) => describeStep(step, obstacle)),
    describeHandWork(file),
  ];
  return [...byCommand, ...(left.length > 0 ? byHand : [])];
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
