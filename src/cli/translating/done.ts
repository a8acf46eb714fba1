import { rmSync } from "node:fs";
import { readText } from "../../files/decode.js";
import { ContentError, count } from "../../files/report.js";
import { MACHINE_KEY } from "../../frontmatter/keys.js";
import { removeField, setField } from "../../frontmatter/set-field.js";
import { unlessRefused } from "../../problems/problems.js";
import { baselineFileOf, type Baseline } from "../../translation/baseline.js";
import { findCopiedBlocks, type Document } from "../../translation/blocks.js";
import { createBaseline, isUnedited, type Comparison, type PlacedStep } from "../../translation/comparison.js";
import { readComparison, readDocument } from "../../translation/files.js";
import { settleByHand } from "../../translation/settle.js";
import { postToStamp, stampedDigestOf } from "../../translation/stamps.js";
import { countWords, MOST_WORDS_OF_A_NAME } from "../../translation/words.js";
import { shownPath, UsageError } from "../terminal.js";
import { needBaseline } from "./diff.js";
import { saveOrShow } from "./report.js";
import type { Pair } from "./select.js";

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

function warnOfUnedited({ post }: Pair, { steps, newcomers }: Comparison, settled: PlacedStep[]): void {
  const hasNewBlocks = newcomers.length > 0 || steps.some((step) => step.counterpart.length > 1 && !isUnedited(step));
  for (const step of settled) {
    const { kind, counterpart, line } = step;
    const place = `warning ${shownPath(post.file)}:${line}`;
    if (kind === "added" && !hasNewBlocks)
      console.warn(`${place} The original has a new block here, and the translation has none.`);
    else if (counterpart.length > 0 && isUnedited(step) && kind !== "moved")
      console.warn(`${place} This block was ${kind} in the original, and has not been edited here.`);
  }
}

function warnOfCopied({ post, original }: Pair, today: Document, translation: Document): void {
  const [language, originalLanguage] = [post, original].map(({ locale }) => new Intl.Locale(locale).language);
  const copied = findCopiedBlocks(today, translation).filter(({ prose }) => countWords(prose) > MOST_WORDS_OF_A_NAME);
  if (!copied[0] || language === originalLanguage) return;
  const place = `warning ${shownPath(post.file)}:${copied[0].line}`;
  console.warn(`${place} It has ${count(copied.length, "block")} in the original's words, from here on.`);
}

export function settleBlocks(pair: Pair, argument: string, isDryRun: boolean): string[] {
  const comparison = needBaseline(pair);
  const settled = argumentToChanges(argument, comparison.changes);
  const baseline = unlessRefused(() => settleByHand(comparison, settled));
  if (!baseline)
    throw new UsageError(
      "These blocks cannot be settled without those around them, as a tag cannot without its end. Add those to --blocks.",
    );
  const { text } = comparison.translation;
  saveOrShow(pair.post, { from: text, text, baseline }, isDryRun);
  warnOfUnedited(pair, comparison, settled);
  const left = comparison.changes.length - settled.length;
  const rest = left > 0 ? `${count(left, "change")} left, numbered anew.` : "It is current.";
  if (isDryRun) return [`Would settle ${count(settled.length, "block")} of ${shownPath(pair.post.file)}.`];
  return [`Settled ${count(settled.length, "block")} of ${shownPath(pair.post.file)}. ${rest}`];
}

/** Undefined for a post that cannot be parsed. That still gets its stamp, which needs no parser. */
function toBaseline(pair: Pair, stamp: string): Baseline | undefined {
  const { post, original } = pair;
  try {
    const comparison = readComparison(post, original);
    if (comparison) warnOfUnedited(pair, comparison, comparison.changes);
    const today = comparison?.original ?? readDocument(original);
    const translation = comparison?.translation ?? readDocument(post);
    const isFirstTime = !stampedDigestOf(post);
    if (isFirstTime) warnOfCopied(pair, today, translation);
    return createBaseline(today, translation, stamp, comparison);
  } catch (error) {
    if (!(error instanceof ContentError)) throw error;
    const brokenFile = error.problems[0]?.file ?? post.file;
    console.warn(`warning No baseline is stored, since ${shownPath(brokenFile)} cannot be parsed.`);
    return undefined;
  }
}

export function finishTranslation(pair: Pair, isDryRun: boolean): string[] {
  const { post, original } = pair;
  const [stamp, from] = [postToStamp(original), readText(post.file)];
  const baseline = toBaseline(pair, stamp);
  const stamped = post.known.translatedFrom === stamp ? from : setField(from, "translatedFrom", stamp);
  const text = post.page.isMachineMade ? removeField(stamped, MACHINE_KEY) : stamped;
  const edit = saveOrShow(post, { from, text, baseline }, isDryRun);
  if (isDryRun) return [`${shownPath(post.file)} would be current with ${shownPath(original.file)}.`, ...edit];
  if (!baseline) rmSync(baselineFileOf(post), { force: true });
  return [
    `${shownPath(post.file)} is current with ${shownPath(original.file)}.`,
    ...(post.known.draft ? ["It is still a draft. To publish it, remove `draft`."] : []),
  ];
}
