import { editFile } from "../../compiler/edit/edit-file.js";
import { setField } from "../../compiler/edit/set-field.js";
import { Refusal } from "../../compiler/problems.js";
import { ContentError, count } from "../../compiler/report.js";
import { toDocument } from "../../translation/blocks.js";
import { compare, createBaseline, findCopiedBlocks } from "../../translation/comparison.js";
import { readComparison, readDocument, writeBaseline } from "../../translation/files.js";
import { findTranslatedVersion, textToStamp } from "../../translation/history.js";
import { parseStamp, postToStamp } from "../../translation/stamps.js";
import { listFirst, shownPath } from "../terminal.js";
import type { Pair } from "./select.js";
import { translateCommand } from "./start.js";

const MOST_LINES_LISTED = 10;

function listLines(file: string, lines: number[], lackingFile: string): string[] {
  if (lines.length === 0) return [];
  const listed = listFirst([...new Set(lines)], MOST_LINES_LISTED);
  const blocks = `${count(lines.length, "block")} with no counterpart in ${shownPath(lackingFile)}`;
  return [`  ${blocks}: see ${shownPath(file)}, at line ${listed}`];
}

function adopt({ post, original }: Pair, isDryRun: boolean): string[] {
  const name = shownPath(post.file);
  const stampedDigest = parseStamp(post.known.translatedFrom ?? "")?.digest;
  // A copy has a baseline from the start, and is untracked until it gets a stamp.
  const comparison = readComparison(post, original);
  const copied = comparison?.baseline.text;
  if (copied && stampedDigest) return [];
  const todaysStamp = postToStamp(original);
  const isStampCurrent = stampedDigest && todaysStamp.endsWith(stampedDigest);
  const earlier = isStampCurrent ? undefined : (copied ?? findTranslatedVersion(post, original));
  // Today's original would make a translation that is known to be outdated look current.
  if (stampedDigest && !isStampCurrent && !earlier)
    return [
      `${name} is outdated, and git does not have the original that it was made from. Bring it up to date, then run ${translateCommand("--done", post.file)}.`,
    ];

  const today = comparison?.original ?? readDocument(original);
  const translation = comparison?.translation ?? readDocument(post);
  const hasCopiedText = findCopiedBlocks(today, translation).length > 0;
  if (hasCopiedText && post.known.draft && !stampedDigest)
    return [
      `${name} is a draft that is not translated yet, so it is left alone. Once it is, run ${translateCommand("--done", post.file)}.`,
    ];
  const stamp = earlier ? textToStamp(original.locale, earlier) : todaysStamp;
  const baseline = createBaseline(earlier ? toDocument(earlier, original.format) : today, translation, stamp);
  if (!isDryRun) {
    writeBaseline(post, baseline);
    if (post.known.translatedFrom !== stamp) editFile(post.file, (text) => setField(text, "translatedFrom", stamp));
  }

  // The translation is read again, since adding the stamp may have moved its lines down.
  const { steps, changes, translation: stamped } = compare(today, baseline, readDocument(post));
  const paired = new Set(steps.flatMap(({ counterpart }) => counterpart));
  const untranslated = steps.flatMap(({ before, after, counterpart }) =>
    before && after && counterpart.length === 0 ? after.line : [],
  );
  const extra = stamped.blocks.filter((block) => !paired.has(block)).map(({ line }) => line);
  const state = changes.length > 0 ? `${count(changes.length, "change")} since` : "current";
  const taken = earlier ? `the original ${copied ? "as it was copied" : "from git"}` : "today's original";
  return [
    `${name}: ${isDryRun ? "would take" : "took"} ${taken}, ${state}.`,
    ...listLines(original.file, untranslated, post.file),
    ...listLines(post.file, extra, original.file),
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
