/** Fetches the part of a locale's index that a query needs, and finds the terms that match each word. */
import { distance } from "fastest-levenshtein";
import { fold } from "../i18n/terms.js";
import { FUZZY_FIELD_COUNT, type Entry, type Manifest, type Shard } from "./index-format.js";
import { toWord, type Word } from "./query-words.js";
import {
  endingKey,
  findStems,
  guessStem,
  hasCompounds,
  LEAST_FIRST_PART,
  LEAST_LAST_PART,
  type Stemmer,
} from "./word-forms.js";

export type FetchJson = <Value>(url: string) => Promise<Value>;

interface Index {
  manifest: Manifest;
  locale: string;
  /** Whether the query is taken to be in this locale's language. */
  isFirst: boolean;
  fetchJson: FetchJson;
  stemmer?: Stemmer;
}

export interface Match {
  entry: Entry;
  /** 1 for the very term, and less for one that is only like it. */
  closeness: number;
}

export interface MatchedWord extends Word {
  /** For each of its terms. */
  matches: Match[][];
}

const CLOSENESS = { exact: 1, form: 0.8, beginning: 0.3, compound: 0.3, typo: 0.3 };
// One or two letters begin a great many terms. The whole word, if there is one, is in the first shard.
const MOST_SHARDS_PER_KEY = 2;
/** What may join the parts of a compound: the `s` of `Arbeitszimmer`. */
const LINKING_LETTERS = /(?:e?[ns]|e)$/i;

function allowedTypos(term: string): number {
  if (/\d/.test(term) || term.length < 4) return 0;
  return term.length < 6 ? 1 : 2;
}

/** The URLs of the shard where the key belongs, and of the next if its first key begins with this one. */
function shardsFor({ shards }: Manifest, key: string): string[] {
  const after = shards.findIndex(([first]) => first > key);
  const start = Math.max(0, (after < 0 ? shards.length : after) - 1);
  return shards
    .slice(start, start + MOST_SHARDS_PER_KEY)
    .flatMap(([first, url], at) => (at === 0 || first.startsWith(key) ? url : []));
}

async function fetchEntries({ manifest, fetchJson }: Index, keys: string[]): Promise<Map<string, Entry>> {
  const urls = new Set(keys.flatMap((key) => shardsFor(manifest, key)));
  const shards = await Promise.all([...urls].map((url) => fetchJson<Shard>(url)));
  return new Map(shards.flat().map((entry) => [entry[0], entry]));
}

async function matchForms(index: Index, term: string, spelling: string): Promise<Match[]> {
  const { manifest, locale, stemmer } = index;
  const typedForms = [term, ...findStems(term, spelling, stemmer)];
  // Vietnamese words never change, and many differ only in their last letters.
  const guess = manifest.stemmer || /^vi\b/.test(locale) ? undefined : guessStem(term);
  const lastParts = hasCompounds(locale) ? typedForms.filter((form) => form.length >= LEAST_LAST_PART) : [];
  const entries = await fetchEntries(index, [...typedForms, guess ?? term, ...lastParts.map(endingKey)]);
  // The index has the right stem for a word that was typed without its accents.
  const [, , ...indexedStems] = entries.get(term) ?? [];
  const wanted = new Set([...typedForms, ...indexedStems]);

  function closenessOf([other, , ...stems]: Entry): number {
    if (other === term) return CLOSENESS.exact;
    const forms = [other, ...stems];
    if (forms.some((form) => wanted.has(form))) return CLOSENESS.form;
    if (guess && other.startsWith(guess) && term.startsWith(guessStem(other))) return CLOSENESS.form;
    if (forms.some((form) => form.startsWith(term))) return CLOSENESS.beginning;
    const endsWith = (part: string) => forms.some((form) => form.slice(LEAST_FIRST_PART).endsWith(part));
    return lastParts.some(endsWith) ? CLOSENESS.compound : 0;
  }
  return Array.from(entries.values(), (entry) => ({ entry, closeness: closenessOf(entry) })).filter(
    ({ closeness }) => closeness > 0,
  );
}

const isInTitleOrTag = ({ entry: [, postings] }: Match) => postings.slice(0, FUZZY_FIELD_COUNT).flat().length > 0;

/** A term is taken to be typed correctly if it matches some word of a title or a tag. */
async function matchTerm(index: Index, term: string, spelling: string): Promise<Match[]> {
  const matches = await matchForms(index, term, spelling);
  if (!index.isFirst || allowedTypos(term) === 0 || matches.some(isInTitleOrTag)) return matches;
  const entries = await index.fetchJson<Shard>(index.manifest.fuzzyShard);
  const near = entries.filter(([other]) => distance(term, other) <= allowedTypos(term));
  return [...matches, ...near.map((entry) => ({ entry, closeness: CLOSENESS.typo }))];
}

/** `Drachenfest` → `Drachen`, `fest`, if the site has both. */
async function splitCompound(index: Index, { text, terms }: Word): Promise<MatchedWord[] | undefined> {
  const entries = await fetchEntries(index, [...terms, fold(text).slice(0, LEAST_LAST_PART)]);
  const known = new Set([...entries.values()].flatMap(([term, , ...stems]) => [term, ...stems]));
  for (let cut = text.length - LEAST_LAST_PART; cut >= LEAST_FIRST_PART; cut--) {
    const typed = text.slice(0, cut);
    const first = [typed, typed.replace(LINKING_LETTERS, "")].find((part) => known.has(fold(part)));
    if (!first) continue;
    const parts = await Promise.all([first, text.slice(cut)].map((part) => matchWord(index, toWord(part))));
    if (parts.every(hasMatches)) return parts;
  }
  return undefined;
}

const hasMatches = ({ matches }: MatchedWord) => matches.flat().length > 0;

async function matchWord(index: Index, word: Word): Promise<MatchedWord> {
  return { ...word, matches: await Promise.all(word.terms.map((term) => matchTerm(index, term, word.text))) };
}

export async function matchWords(given: Index, words: Word[]): Promise<MatchedWord[]> {
  const url = given.isFirst && given.manifest.stemmer;
  // Without its stemmer, a search still finds the forms of each word that the site has.
  const loaded = url ? import(/* @vite-ignore */ url).catch(() => ({})) : {};
  const index = { ...given, stemmer: ((await loaded) as { stemmer?: Stemmer }).stemmer };
  const matching = words.map(async (word) => {
    const whole = await matchWord(index, word);
    const mayBeCompound = index.isFirst && hasCompounds(index.locale) && !hasMatches(whole);
    const parts = mayBeCompound && (await splitCompound({ ...index, isFirst: false }, word));
    return parts || whole;
  });
  return (await Promise.all(matching)).flat();
}
