import { rmSync } from "node:fs";
import { editFile } from "../../compiler/edit/edit-file.js";
import { removeField, setField } from "../../compiler/edit/set-field.js";
import { Refusal } from "../../compiler/problems.js";
import { MACHINE_KEY } from "../../compiler/read/page-fields.js";
import { ContentError, count } from "../../compiler/report.js";
import { baselineFileOf } from "../../translation/baseline.js";
import type { Document } from "../../translation/blocks.js";
import {
  blocksToDigest,
  createBaseline,
  findCopiedBlocks,
  type Comparison,
  type PlacedStep,
} from "../../translation/comparison.js";
import { readComparison, readDocument, writeBaseline } from "../../translation/files.js";
import { settleBaseline } from "../../translation/settle.js";
import { parseStamp, postToStamp } from "../../translation/stamps.js";
import { countWords } from "../../translation/words.js";
import { UsageError } from "../failure.js";
import { shownPath } from "../terminal.js";
import { needBaseline } from "./diff.js";
import type { Pair } from "./select.js";

// A name, such as a product's, is often the same in every language.
const MOST_WORDS_OF_A_NAME = 3;

// Matches `1` or `3-4`.
const NUMBER_OR_RANGE = /^\s*(\d+)(?:-(\d+))?\s*$/;

/** `1,3-4` → the first, third and fourth change. */
function argumentToChanges(argument: string, changes: PlacedStep[]): PlacedStep[] {
  const ranges = argument.split(",").map((range) => {
    const [, from, to = from] = NUMBER_OR_RANGE.exec(range) ?? [];
    const [first, last] = [Number(from), Number(to)];
    if (first >= 1 && first <= last && last <= changes.length) return [first, last] as const;
    throw new UsageError(
      `--blocks has "${range}", and --diff lists ${count(changes.length, "change")}. Give their numbers, as in 1,3-4.`,
    );
  });
  return changes.filter((_, at) => ranges.some(([first, last]) => at + 1 >= first && at + 1 <= last));
}

function warnOfUnedited({ post }: Pair, { steps, translation }: Comparison, settled: PlacedStep[]): void {
  const paired = new Set(steps.flatMap(({ counterpart }) => counterpart));
  const hasNewBlocks =
    translation.blocks.some((block) => !block.field && !paired.has(block)) ||
    steps.some(({ counterpart }) => counterpart.length > 1);
  for (const { kind, counterpart, mark, line } of settled) {
    const isUnedited = counterpart.length > 0 && mark?.digest === blocksToDigest(counterpart);
    const place = `warning ${shownPath(post.file)}:${line}`;
    if (kind === "added" && !hasNewBlocks)
      console.warn(`${place} The original has a new block here, and the translation has none.`);
    else if (isUnedited && kind !== "moved")
      console.warn(`${place} This block was ${kind} in the original, and has not been edited here.`);
  }
}

function warnOfCopied({ post, original }: Pair, today: Document, translation: Document): void {
  const [language, originalLanguage] = [post, original].map(({ locale }) => new Intl.Locale(locale).language);
  const copied = findCopiedBlocks(today, translation).filter(({ prose }) => countWords(prose) > MOST_WORDS_OF_A_NAME);
  if (!copied[0] || language === originalLanguage) return;
  const blocks = count(copied.length, "block");
  console.warn(
    `warning ${shownPath(post.file)}:${copied[0].line} It has ${blocks} in the original's words, from here on.`,
  );
}

export function settleBlocks(pair: Pair, argument: string): string[] {
  const comparison = needBaseline(pair);
  const settled = argumentToChanges(argument, comparison.changes);
  try {
    writeBaseline(pair.post, settleBaseline(comparison, settled, comparison.translation));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new UsageError(
      "These blocks cannot be settled without those around them, as a tag cannot without its end. Add those to --blocks.",
    );
  }
  warnOfUnedited(pair, comparison, settled);
  const left = comparison.changes.length - settled.length;
  const rest = left > 0 ? `${count(left, "change")} left, numbered anew.` : "It is current.";
  return [`Settled ${count(settled.length, "block")} of ${shownPath(pair.post.file)}. ${rest}`];
}

/** A post that cannot be parsed still gets its stamp, which needs no parser. */
function storeBaseline(pair: Pair, stamp: string): void {
  const { post, original } = pair;
  try {
    const comparison = readComparison(post, original);
    if (comparison) warnOfUnedited(pair, comparison, comparison.changes);
    const today = comparison?.original ?? readDocument(original);
    const translation = comparison?.translation ?? readDocument(post);
    const isFirstTime = !parseStamp(post.known.translatedFrom ?? "")?.digest;
    if (isFirstTime) warnOfCopied(pair, today, translation);
    writeBaseline(post, createBaseline(today, translation, stamp));
  } catch (error) {
    if (!(error instanceof ContentError)) throw error;
    rmSync(baselineFileOf(post), { force: true });
    console.warn(
      `warning No baseline is stored, since ${shownPath(error.problems[0]?.file ?? post.file)} cannot be parsed.`,
    );
  }
}

export function finishTranslation(pair: Pair): string[] {
  const { post, original } = pair;
  const stamp = postToStamp(original);
  storeBaseline(pair, stamp);
  if (post.known.translatedFrom !== stamp) editFile(post.file, (text) => setField(text, "translatedFrom", stamp));
  if (post.page.isMachineMade) editFile(post.file, (text) => removeField(text, MACHINE_KEY));
  return [
    `${shownPath(post.file)} is current with ${shownPath(original.file)}.`,
    ...(post.known.draft ? ["It is still a draft. To publish it, remove `draft`."] : []),
  ];
}
