import stringWidth from "string-width";
import { count, type colorsFor } from "../../files/report.js";
import { listFirst, toPrintableLine } from "../terminal.js";
import type { StatusCell, StatusReport } from "./status-report.js";
import { cellsOf, describeWorkload, notesOf, rowToName, summarize } from "./status-words.js";

const STRINGS_LISTED = 5;
const COLORS = { original: "dim", current: "green", outdated: "red", untracked: "yellow", missing: "magenta" } as const;

function describeUntracked(cells: StatusCell[]): string[] {
  // An untracked draft is still being translated, and `--adopt` leaves it alone.
  if (!cells.some(({ state, draft, lostOriginal }) => state === "untracked" && !draft && !lostOriginal)) return [];
  const fix = "`qwik-collections translate --adopt` starts to track them.";
  return [`Changes to the original of an untracked translation go unseen. ${fix}`];
}

function describeAssumed(cells: StatusCell[]): string[] {
  const reasons = new Set(cells.flatMap(({ assumed }) => assumed ?? []));
  const lines = Array.from(reasons, (reason) => {
    const total = cells.filter(({ assumed }) => assumed === reason).length;
    return `Assumed for ${count(total, "translation")}: ${reason}.`;
  });
  const fix = "Compare an assumed translation with its original, then run `qwik-collections translate --done` on it.";
  return lines.length > 0 ? [...lines, fix] : [];
}

function describeLostOriginal({ file, lostOriginal }: StatusCell): string[] {
  if (!lostOriginal) return [];
  const fix = lostOriginal.likelyFile
    ? `It is likely ${lostOriginal.likelyFile} now. Rename the translation and its baseline to match, or give the two one \`translationKey\`.`
    : "If that was renamed, rename the translation and its baseline to match. If it was deleted, remove `translatedFrom`.";
  return [toPrintableLine(`The original of ${file} is not there. ${fix}`)];
}

export function statusToTable(report: StatusReport, colors: ReturnType<typeof colorsFor>): string {
  const headings = ["Post", ...report.locales].map((text) => ({ text, paint: colors.bold }));
  const postRows = report.posts.map((post) => [
    { text: toPrintableLine(rowToName(report, post)), paint: String },
    ...Object.values(post.locales).map((cell) => ({
      text: [cell.state, ...notesOf(cell).map((note) => `(${note})`)].join(" "),
      paint: colors[COLORS[cell.state]],
    })),
  ]);
  const rows = [headings, ...postRows].map((row) => row.map((cell) => ({ ...cell, width: stringWidth(cell.text) })));
  const widths = headings.map((_, at) => rows.reduce((most, row) => Math.max(most, row[at]?.width ?? 0), 0));
  const lines = rows.map((row) =>
    row
      .map(({ text, paint, width }, at) => paint(text) + " ".repeat((widths[at] ?? 0) - width))
      .join("  ")
      .trimEnd(),
  );
  const strings = Object.entries(report.missingStrings)
    .filter(([, ids]) => ids.length > 0)
    .map(([locale, ids]) => {
      const listed = listFirst(ids, STRINGS_LISTED);
      return `${locale} lacks ${count(ids.length, "interface string")}: ${toPrintableLine(listed)}`;
    });
  if (report.posts.length === 0) return ["There are no posts yet.", ...strings].join("\n");
  const toDo = Object.entries(report.toDo).flatMap(([locale, work]) =>
    work.blocks > 0 ? `${locale} has ${describeWorkload(work)} to do` : [],
  );
  const cells = cellsOf(report.posts);
  return [
    ...lines,
    "",
    `Translations: ${summarize(report)}`,
    ...toDo,
    ...strings,
    ...describeUntracked(cells),
    ...describeAssumed(cells),
    ...cells.flatMap(describeLostOriginal),
  ].join("\n");
}
