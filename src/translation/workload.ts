import { unlessRefused } from "../problems/unless-refused.js";
import { damagedBaseline, type Baseline } from "./baseline.js";
import { toDocument, type Document, type Format } from "./blocks.js";
import { compareBlocks } from "./changes.js";
import { countWords } from "./words.js";

/** What the original's changes ask of a translator. */
export interface Workload {
  blocks: number;
  words: number;
}

export function parseBaseline({ text, format }: Baseline): Document {
  const document = unlessRefused(() => toDocument(text, format));
  if (!document) throw damagedBaseline("its text cannot be parsed");
  return document;
}

/** Null if the original cannot be parsed. */
export function measureChanges(baseline: Baseline, originalText: string, format: Format): Workload | null {
  const before = parseBaseline(baseline).blocks;
  const after = unlessRefused(() => toDocument(originalText, format).blocks);
  if (!after) return null;
  const changes = compareBlocks(before, after).filter(({ kind }) => kind !== "same");
  const words = changes.map(({ kind, after }) => (kind === "moved" ? 0 : countWords(after?.prose ?? "")));
  return { blocks: changes.length, words: words.reduce((sum, count) => sum + count, 0) };
}
