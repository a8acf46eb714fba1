/** What makes two terms forms of one word. */
import { fold, isUnspaced } from "../i18n/terms.js";

export type Stemmer = (word: string) => string;

// "And" or "so", then "by", "like" or "for", joined to three letters or more: `وب` in `وبقلم`. A word may also just begin so.
const ARABIC_PREFIXES = [/^[وف](?=...)/, /^[وف]?[بكل](?=...)/];
const HANGUL = /^[가-힣]/;
// Captures a Korean word without its particles, or the endings of 하다 and 이다: `비행기` from `비행기에서는`.
const BEFORE_PARTICLES =
  /^(..+?)(?:[이가은는을를의에와과도만로들]|에서|에게|으로|부터|까지|보다|처럼|이나|[하되][기는다고며여면]|[합입됩]니다|[한할된])+$/;
// Many words of two syllables end like a particle, so after one syllable only the plainest are taken for one.
const BEFORE_PLAIN_PARTICLE = /^(.)(?:[은는을를에]|에서|으로)$/;
const LEAST_GUESSED_STEM = 4;
const MOST_GUESSED_ENDING = 3;

/** Matches the locales whose words are written together, as in `Drachenfest`. */
const COMPOUNDING = /^(?:af|da|de|et|fi|hu|is|nb|nl|nn|no|sv)\b/;
export const LEAST_FIRST_PART = 3;
export const LEAST_LAST_PART = 4;

const isPlainWord = (term: string) => !/\d/.test(term) && !isUnspaced(term);

/** `hauser`, spelled `Häuser` → `haus`. Leaves out the term itself, which is taken for a stem too. */
export function findStems(term: string, spelling: string, stemmer: Stemmer | undefined): string[] {
  if (!isPlainWord(term)) return [];
  const stem = stemmer ? fold(stemmer(spelling.normalize("NFKC").toLowerCase())) : term;
  const stems = new Set([stem, ...ARABIC_PREFIXES.map((prefix) => term.replace(prefix, ""))]);
  return [...stems].filter((it) => it.length > 1 && it !== term);
}

/** For a language with no stemmer, the beginning that a word is taken to share with its other forms. */
export function guessStem(term: string): string {
  if (HANGUL.test(term)) return (BEFORE_PARTICLES.exec(term) ?? BEFORE_PLAIN_PARTICLE.exec(term))?.[1] ?? term;
  return isPlainWord(term) ? term.slice(0, Math.max(LEAST_GUESSED_STEM, term.length - MOST_GUESSED_ENDING)) : term;
}

export const hasCompounds = (locale: string): boolean => COMPOUNDING.test(locale);

/** A compound is also filed under its last letters, where a query for its last part looks. No term begins with a hyphen. */
export const endingKey = (form: string): string => `-${form.slice(-LEAST_LAST_PART)}`;

export const compoundKeys = (forms: string[], locale: string): string[] =>
  hasCompounds(locale) ? forms.filter((form) => form.length >= LEAST_FIRST_PART + LEAST_LAST_PART).map(endingKey) : [];
