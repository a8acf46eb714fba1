// Scores the changes that we flag against those that translators made: `node scripts/score-changes.js <folder>`.
import { toDocument } from "../lib/translation/blocks.js";
import { compare, createBaseline } from "../lib/translation/comparison.js";
import { readUpdates } from "./updates.js";

const [folder] = process.argv.slice(2);
if (!folder) throw new Error("Give the folder of updates.");

const totals = { flagged: 0, edited: 0, both: 0, flaggedLength: 0, length: 0 };
const updates = readUpdates(folder);
const read = (text) => toDocument(text, "md");
for (const texts of updates) {
  const translation = read(texts.translationBefore);
  const { changes } = compare(
    read(texts.originalAfter),
    createBaseline(read(texts.originalBefore), translation, "en@0"),
    translation,
  );
  const flagged = new Set(changes.flatMap(({ kind, counterpart }) => (kind === "moved" ? [] : counterpart)));

  // A block was edited if the later translation does not have its text, white space aside.
  const textOf = ({ source }) => source.replace(/\n[\s>]*|\s+/g, "");
  const later = new Set(read(texts.translationAfter).blocks.map(textOf));
  for (const block of translation.blocks) {
    const [isFlagged, isEdited] = [flagged.has(block), !later.has(textOf(block))];
    totals.flagged += isFlagged;
    totals.edited += isEdited;
    totals.both += isFlagged && isEdited;
    totals.flaggedLength += isFlagged ? block.source.length : 0;
    totals.length += block.source.length;
  }
}
const percent = (part, whole) => `${((100 * part) / whole).toFixed(1)}%`;
console.log(`${updates.length} updates
Flagged blocks that were edited: ${percent(totals.both, totals.flagged)} of ${totals.flagged}
Edited blocks that were flagged: ${percent(totals.both, totals.edited)} of ${totals.edited}
Text that was flagged: ${percent(totals.flaggedLength, totals.length)}`);
