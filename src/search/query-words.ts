import { forEachTerm, isUnspaced, queryToTerms } from "../i18n/terms.js";

export interface Word {
  /** As it was typed. */
  text: string;
  /** One, or in a script without spaces, every pair of its letters. */
  terms: string[];
  /** A post ranks higher for having it, but need not. */
  isOptional?: boolean;
}

const KATAKANA = /^[\p{sc=Katakana}ーｰﾞﾟ]+$/u;
const HIRAGANA = /^[\p{sc=Hiragana}ー]+$/u;
/** Japanese grammar, which is written in hiragana, and the Chinese for "of", "and", "or", "in" and "done". */
const PARTICLE = /^(?:[\p{sc=Hiragana}ー]+|[的之和与與及或并並在了])$/u;

export const toWord = (text: string, isOptional = false): Word => ({ text, terms: queryToTerms(text), isOptional });

/** A dictionary cuts a word that it does not know into scraps, such as `メトリ|クス` or `飛行|機`. */
function areOneWord(before: string, after: string): boolean {
  if (PARTICLE.test(before) || PARTICLE.test(after)) return HIRAGANA.test(before + after);
  const shorter = Math.min(before.length, after.length);
  if (KATAKANA.test(before) || KATAKANA.test(after)) return KATAKANA.test(before + after) && shorter < 3;
  return shorter === 1;
}

/** `飛行機の作り方` → `飛行機`, `作り方`, and the whole as an optional word. */
function cutIntoWords(run: string): Word[] {
  // Firefox has had a segmenter only since version 125.
  if (!isUnspaced(run) || !Intl.Segmenter) return [toWord(run)];
  const parts: string[] = [];
  for (const { segment } of new Intl.Segmenter("und", { granularity: "word" }).segment(run)) {
    const last = parts.at(-1);
    parts.push(last && areOneWord(last, segment) ? parts.pop() + segment : segment);
  }
  const words = parts.filter((part) => !PARTICLE.test(part));
  return parts.length > 1 && words.length > 0
    ? [...words.map((word) => toWord(word)), toWord(run, true)]
    : [toWord(run)];
}

export function queryToWords(query: string): Word[] {
  const runs: { start: number; end: number }[] = [];
  forEachTerm(query, (_, start, end) => {
    const last = runs.at(-1);
    if (last && start < last.end) last.end = end;
    else runs.push({ start, end });
  });
  const words = runs.flatMap(({ start, end }) => cutIntoWords(query.slice(start, end)));
  return [...new Map(words.map((word) => [word.terms.join(), word])).values()];
}
