import { relative } from "node:path";
import { createInterface } from "node:readline/promises";
import { toPosix } from "../files/files.js";

/** A mistake on the command line. It is printed as one message, with no stack trace. */
export class UsageError extends Error {}

export const isSomeoneThere = (): boolean => process.stdin.isTTY && process.stdout.isTTY;

/** Undefined if the user presses Ctrl+C or Ctrl+D, which reject the question. */
export async function ask(question: string): Promise<string | undefined> {
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  const answer = await terminal.question(question).catch(() => undefined);
  terminal.close();
  return answer?.trim();
}

/** An author's text must not be able to move the cursor or recolour the terminal. */
export const toPrintableLine = (text: string): string => text.replace(/\p{Cc}/gu, " ");

/** A path as it is printed, and as it can be typed again. */
export const shownPath = (file: string): string => toPrintableLine(toPosix(relative(".", file)));

/** A path as reports and exported files name it. */
export const fromRoot = (root: string, file: string): string => toPosix(relative(root, file));

/** `[1, 2, 3]`, with room for two → `1, 2, …` */
export const listFirst = (items: (string | number)[], most: number): string =>
  [...items.slice(0, most), ...(items.length > most ? ["…"] : [])].join(", ");

/** Quoted if a shell would split or expand it. */
const toShellWord = (text: string): string =>
  /^[\p{L}\p{M}\p{N}_./-]+$/u.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;

export const translateCommand = (option: string, file: string): string =>
  `\`qwik-collections translate ${option} ${toShellWord(shownPath(file))}\``;
