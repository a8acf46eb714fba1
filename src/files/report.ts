import { relative } from "node:path";
import { createColors } from "picocolors";
import { appendTo } from "../content/catalog.js";
import { isError, unlessFailed, type Problem } from "../problems/problems.js";
import { readText } from "./decode.js";

const FRAME_WIDTH = 100;
const MOST_OF_A_KIND = 3;

export const colorsFor = (stream: NodeJS.WriteStream) => createColors(Boolean(stream.isTTY) && !process.env.NO_COLOR);

export const count = (n: number, noun: string): string => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

const CONTROL_EXCEPT_NEWLINE = /[^\P{Cc}\n]/gu;

/** An author's text must not be able to move the cursor or recolour the terminal. */
const printable = (text: string) => text.replace(CONTROL_EXCEPT_NEWLINE, " ");

export function codeFrame({ file, line, column = 1 }: Problem): string {
  const lines = line ? (unlessFailed(() => readText(file))?.split("\n") ?? []) : [];
  if (!line || lines[line - 1] === undefined) return "";
  const start = Math.max(0, column - FRAME_WIDTH + 20);
  const gutter = (label: string | number) => `${String(label).padStart(String(line).length + 2)} | `;
  const row = (number: number) =>
    gutter(number) + printable(lines[number - 1]?.slice(start, start + FRAME_WIDTH) ?? "");
  const rowAbove = line > 1 ? [row(line - 1)] : [];
  const pointer = `${gutter("")}${" ".repeat(column - 1 - start)}^`;
  return [...rowAbove, row(line), pointer].join("\n");
}

export function formatProblem(problem: Problem, colors = createColors(false)): string {
  const place = [relative(process.cwd(), problem.file) || ".", problem.line, problem.line && problem.column]
    .filter(Boolean)
    .join(":");
  const label = isError(problem) ? colors.red("error") : colors.yellow("warning");
  const frame = codeFrame(problem);
  return [
    `${label} ${colors.bold(printable(place))}${problem.field ? ` (${printable(problem.field)})` : ""}`,
    `  ${printable(problem.message)}`,
    ...(frame ? [colors.dim(frame)] : []),
    `  ${colors.green("Fix:")} ${printable(problem.fix)}`,
  ].join("\n");
}

function compareByPlace(a: Problem, b: Problem): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return (a.line ?? 0) - (b.line ?? 0);
}

/** Drops repeats and sorts by file and line. Errors come last, so that they end up nearest to the prompt. */
export function sortProblems(problems: Problem[]): Problem[] {
  const distinct = new Map(problems.map((it) => [JSON.stringify([it.file, it.line, it.column, it.message]), it]));
  return [...distinct.values()].sort((a, b) => Number(isError(a)) - Number(isError(b)) || compareByPlace(a, b));
}

/** Warnings about different keys need different fixes, so each key is a kind of its own. */
const kindOf = ({ code, field = "" }: Problem) => `${code} ${field.split(".")[0]}`;

/** Every error, and the first few warnings of each kind with a count of the rest, so that one kind cannot hide the others. */
export function formatGrouped(sorted: Problem[], colors = createColors(false)): string[] {
  const kinds = new Map<string, Problem[]>();
  for (const warning of sorted.filter((problem) => !isError(problem))) appendTo(kinds, kindOf(warning), warning);
  const format = (problem: Problem) => formatProblem(problem, colors);
  const warnings = [...kinds.values()].flatMap((alike) => {
    const rest = alike.slice(MOST_OF_A_KIND);
    if (rest.length < 2) return alike.map(format);
    const files = count(new Set(alike.map(({ file }) => file)).size, "file");
    const total = `… and ${rest.length.toLocaleString("en")} more: ${count(alike.length, "warning")} like this, in ${files}.`;
    return [
      ...alike.slice(0, MOST_OF_A_KIND).map(format),
      colors.yellow(`${total} \`qwik-collections check --json\` lists all.`),
    ];
  });
  return [...warnings, ...sorted.filter(isError).map(format)];
}

export function formatProblems(problems: Problem[], colors = createColors(false)): string {
  const sorted = sortProblems(problems);
  const errors = sorted.filter(isError).length;
  const summary = `${count(errors, "error")}, ${count(sorted.length - errors, "warning")}`;
  return [...formatGrouped(sorted, colors), summary].join("\n\n");
}

/** Ends a run because of the user's input. It has no stack trace, since no code is at fault. */
export class ContentError extends Error {
  constructor(readonly problems: Problem[]) {
    super(`\n${formatProblems(problems)}`);
    this.stack = "";
  }
}

/** The step's result, or undefined if a file that it reads has a problem. For work that leaves the reporting to `check`. */
export function unlessBroken<Value>(step: () => Value): Value | undefined {
  try {
    return step();
  } catch (error) {
    if (error instanceof ContentError) return undefined;
    throw error;
  }
}
