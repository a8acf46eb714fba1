import { colorsFor, count } from "../../files/report.js";
import { ASSUMPTIONS } from "../../translation/baseline.js";
import type { Comparison, PlacedStep } from "../../translation/comparison.js";
import { readComparison } from "../../translation/files.js";
import { OBSTACLES } from "../../translation/obstacles.js";
import { diffBlocks } from "../../translation/word-diff.js";
import { shownPath, toPrintableLine, translateCommand, UsageError } from "../terminal.js";
import type { Pair } from "./select.js";

export const describeNoBaseline = ({ post }: Pair): string =>
  `${shownPath(post.file)} has no baseline that can be used. Give it one with ${translateCommand("--adopt", post.file)}.`;

export function needBaseline(pair: Pair): Comparison {
  const comparison = readComparison(pair.post, pair.original);
  if (!comparison) throw new UsageError(describeNoBaseline(pair));
  return comparison;
}

export function changesToJson(pair: Pair): string {
  const listed = needBaseline(pair).changes.map(({ kind, before, after, line, endLine }) => ({
    kind,
    before: before?.source ?? "",
    after: after?.source ?? "",
    line,
    endLine,
  }));
  return JSON.stringify({ changes: listed }, null, 2);
}

function describeChange({ post, original }: Pair, step: PlacedStep, number: number): string {
  const colors = colorsFor(process.stdout);
  const printable = (text: string) => text.split("\n").map(toPrintableLine).join("\n");
  const pieces = diffBlocks(step.before, step.after).map(({ kind, text }) => {
    if (kind === "same") return printable(text);
    return kind === "added" ? colors.green(`{+${printable(text)}+}`) : colors.red(`[-${printable(text)}-]`);
  });
  const width = Math.max(post.locale.length, original.locale.length);
  const row = (locale: string, text: string) =>
    `   ${colors.dim(locale.padEnd(width))}  ${text.replaceAll("\n", `\n${" ".repeat(width + 5)}`)}`;
  const own = step.counterpart.map(({ source }) => printable(source)).join("\n\n");
  const what = step.isMoved && step.kind === "changed" ? "changed and moved" : step.kind;
  return [
    colors.bold(`${number}. ${what}  ${shownPath(post.file)}:${step.line}`),
    row(original.locale, pieces.join("")),
    row(post.locale, own || colors.dim("(nothing here yet)")),
    ...(step.doubt ? [row("?", colors.yellow(OBSTACLES[step.doubt]))] : []),
  ].join("\n");
}

/** A lack of a baseline is an error if the translation `isAlone`. */
export function describeChanges(pair: Pair, isAlone: boolean): string {
  const { post, original } = pair;
  const comparison = isAlone ? needBaseline(pair) : readComparison(post, original);
  if (!comparison) return describeNoBaseline(pair);
  const { changes, baseline } = comparison;
  if (changes.length === 0 && baseline.assumed)
    return `${shownPath(post.file)} is assumed to be current with ${shownPath(original.file)}: ${ASSUMPTIONS[baseline.assumed]}.`;
  if (changes.length === 0) return `${shownPath(post.file)} is current with ${shownPath(original.file)}.`;
  const next = `Edit the translation, then run ${translateCommand("--done", post.file)}, with --blocks for some of them.`;
  const described = changes.map((step, at) => describeChange(pair, step, at + 1));
  return [...described, `${count(changes.length, "change")}. ${next}`].join("\n\n");
}
