import { Refusal } from "../problems/problems.js";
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
  try {
    return toDocument(text, format);
  } catch (error) {
    throw error instanceof Refusal ? damagedBaseline("its text cannot be parsed") : error;
  }
}

/** Null if the original cannot be parsed. */
export function measureChanges(baseline: Baseline, originalText: string, format: Format): Workload | null {
  const before = parseBaseline(baseline).blocks;
  try {
    const changes = compareBlocks(before, toDocument(originalText, format).blocks).filter(
      ({ kind }) => kind !== "same",
    );
    const words = changes.map(({ kind, after }) => (kind === "moved" ? 0 : countWords(after?.prose ?? "")));
    return { blocks: changes.length, words: words.reduce((sum, count) => sum + count, 0) };
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}
