import { ContentError, count } from "../../files/report.js";
import { setField } from "../../frontmatter/set-field.js";
import { Refusal } from "../../problems/problems.js";
import {
  createBaselineWithGaps,
  findInHistory,
  findStamped,
  readPin,
  textToStamp,
  type Adoptee,
  type Adoption,
} from "../../translation/adoption.js";
import { ASSUMPTIONS, type Assumption } from "../../translation/baseline.js";
import { toDocument } from "../../translation/blocks.js";
import { compare, createBaseline, findCopiedBlocks, type Comparison } from "../../translation/comparison.js";
import { readComparison, readDocument, toText } from "../../translation/files.js";
import { parseStamp, postToStamp } from "../../translation/stamps.js";
import { listFirst, shownPath } from "../terminal.js";
import { saveOrShow } from "./report.js";
import type { Pair } from "./select.js";
import { translateCommand } from "./start.js";

const MOST_LINES_LISTED = 10;
const SOURCES = { git: "the original from git", copy: "the original as it was copied", today: "today's original" };
// A clone with more history may tell what could only be assumed.
const WORTH_RETRYING: (Assumption | undefined)[] = ["shallow", "pinned"];

function listLines(file: string, lines: number[], lackingFile: string): string[] {
  if (lines.length === 0) return [];
  const listed = listFirst([...new Set(lines)], MOST_LINES_LISTED);
  const blocks = `${count(lines.length, "block")} with no counterpart in ${shownPath(lackingFile)}`;
  return [`  ${blocks}: see ${shownPath(file)}, at line ${listed}`];
}

function listUnpaired({ post, original }: Pair, { steps, translation, pairs }: Comparison): string[] {
  const lacking = steps.filter(({ before, after, counterpart }) => before && after && counterpart.length === 0);
  const extra = translation.blocks.filter((block) => !pairs.has(block)).map(({ line }) => line);
  return [
    ...listLines(
      original.file,
      lacking.map(({ after }) => after?.line ?? 0),
      post.file,
    ),
    ...listLines(post.file, extra, original.file),
  ];
}

/** Undefined if it is known to be outdated, and not known since when. `comparison` is with the baseline of a copy. */
function findSource(adoptee: Adoptee, comparison?: Comparison): Adoption | undefined {
  const { post, original, today } = adoptee;
  const stampedDigest = parseStamp(post.known.translatedFrom ?? "")?.digest;
  if (comparison) return stampedDigest ? findInHistory(adoptee) : { source: comparison.before, from: "copy" };
  if (!stampedDigest) return findInHistory(adoptee);
  return postToStamp(original).endsWith(stampedDigest) ? { source: today, from: "today" } : findStamped(adoptee);
}

function adopt(pair: Pair, isDryRun: boolean): string[] {
  const { post, original } = pair;
  const [name, done] = [shownPath(post.file), translateCommand("--done", post.file)];
  const isStamped = parseStamp(post.known.translatedFrom ?? "")?.digest;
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
  const stamp = source === today ? postToStamp(original) : textToStamp(original.locale, toText(source));
  const text =
    post.known.translatedFrom === stamp ? toText(translation) : setField(toText(translation), "translatedFrom", stamp);
  // It is parsed again, since adding the stamp may have moved its lines down.
  const stamped = toDocument(text, post.format);
  const whole = compare(today, createBaseline(source, stamped, stamp), stamped);
  if (assumed && whole.changes.length === 0 && readPin(translation).isBehind)
    return [
      `${name} says that it is behind its original, and is left untracked, since ${ASSUMPTIONS[assumed]}. Adopt it in a clone with the whole history, or bring it up to date and run ${done}.`,
    ];

  const baseline = { ...createBaselineWithGaps(source, stamped, stamp), assumed };
  const edit = saveOrShow(post, { from: toText(translation), text, baseline }, isDryRun);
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
