import { ContentError, count } from "../../files/report.js";
import { setField } from "../../frontmatter/set-field.js";
import { Refusal } from "../../problems/problems.js";
import { createBaselineWithGaps, findSource, readPin, textToStamp } from "../../translation/adoption.js";
import { ASSUMPTIONS, type Assumption } from "../../translation/baseline.js";
import { findCopiedBlocks, toDocument, type Block } from "../../translation/blocks.js";
import { compare, createBaseline, type Comparison } from "../../translation/comparison.js";
import { readComparison, readDocument } from "../../translation/files.js";
import { postToStamp, stampedDigestOf } from "../../translation/stamps.js";
import { listFirst, shownPath, translateCommand } from "../terminal.js";
import { saveOrShow } from "./report.js";
import type { Pair } from "./select.js";

const MOST_LINES_LISTED = 10;
const SOURCES = { git: "the original from git", copy: "the original as it was copied", today: "today's original" };
// A clone with more history may tell what could only be assumed.
const WORTH_RETRYING: (Assumption | undefined)[] = ["shallow", "pinned"];

function listLines(file: string, unpaired: Block[], lackingFile: string): string[] {
  if (unpaired.length === 0) return [];
  const listed = listFirst([...new Set(unpaired.map(({ line }) => line))], MOST_LINES_LISTED);
  const blocks = `${count(unpaired.length, "block")} with no counterpart in ${shownPath(lackingFile)}`;
  return [`  ${blocks}: see ${shownPath(file)}, at line ${listed}`];
}

function listUnpaired({ post, original }: Pair, { steps, translation, pairs }: Comparison): string[] {
  const lacking = steps.flatMap(({ before, after }) => (before && after && !pairs.has(before) ? after : []));
  const extra = translation.blocks.filter((block) => !pairs.has(block));
  return [...listLines(original.file, lacking, post.file), ...listLines(post.file, extra, original.file)];
}

function adopt(pair: Pair, isDryRun: boolean): string[] {
  const { post, original } = pair;
  const [name, done] = [shownPath(post.file), translateCommand("--done", post.file)];
  const isStamped = stampedDigestOf(post);
  // A copy has a baseline from the start, and is untracked until it gets a stamp.
  const stored = readComparison(post, original);
  const isRetry = stored && isStamped;
  if (isRetry && !WORTH_RETRYING.includes(stored.baseline.assumed)) return [];
  const today = stored?.original ?? readDocument(original);
  const translation = stored?.translation ?? readDocument(post);
  if (post.known.draft && !isStamped && findCopiedBlocks(today, translation).length > 0)
    return [`${name} is a draft that is not translated yet, so it is left alone. Once it is, run ${done}.`];

  const adoption = findSource({ ...pair, today, translation }, stored);
  if (!adoption)
    return [
      `${name} is outdated, and git does not have the original that it was made from. Bring it up to date, then run ${done}.`,
    ];
  const { source, from, assumed } = adoption;
  if (isRetry && (WORTH_RETRYING.includes(assumed) || from === "today")) return [];
  const stamp = source === today ? postToStamp(original) : textToStamp(original.locale, source.text);
  const text =
    post.known.translatedFrom === stamp ? translation.text : setField(translation.text, "translatedFrom", stamp);
  // It is parsed again, since adding the stamp may have moved its lines down.
  const stamped = toDocument(text, post.format);
  const whole = compare(today, createBaseline(source, stamped, stamp), stamped);
  if (assumed && whole.changes.length === 0 && readPin(translation).isBehind)
    return [
      `${name} says that it is behind its original, and is left untracked, since ${ASSUMPTIONS[assumed]}. Adopt it in a clone with the whole history, or bring it up to date and run ${done}.`,
    ];

  const baseline = { ...createBaselineWithGaps(source, stamped, stamp), assumed };
  const edit = saveOrShow(post, { from: translation.text, text, baseline }, isDryRun);
  const hasGaps = baseline.text !== whole.baseline.text;
  const unchanged = hasGaps ? "with gaps" : assumed ? "assumed to be current" : "current";
  const state = whole.changes.length > 0 ? `${count(whole.changes.length, "change")} since` : unchanged;
  return [
    `${name}: ${isDryRun ? "would take" : "took"} ${SOURCES[from]}, ${state}.`,
    ...(assumed ? [`  That is assumed: ${ASSUMPTIONS[assumed]}.`] : []),
    ...listUnpaired(pair, whole),
    ...edit,
  ];
}

/** One post that cannot be parsed does not hold up the rest. */
export function adoptTranslation(pair: Pair, isDryRun: boolean): string[] {
  try {
    return adopt(pair, isDryRun);
  } catch (error) {
    if (!(error instanceof ContentError || error instanceof Refusal)) throw error;
    process.exitCode = 1;
    return [
      `${shownPath(pair.post.file)} is left alone, since it or its original cannot be parsed. See \`qwik-collections check\`.`,
    ];
  }
}
