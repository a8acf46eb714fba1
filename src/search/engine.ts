import type { Body } from "../content/body.js";
import { localeToDirection, type Direction } from "../i18n/locales.js";
import { countWords, excerpt, highlight, type FoundWord, type Highlighted } from "./highlight.js";
import { CARDS_PER_FILE, manifestPath, type Card, type Manifest } from "./index-format.js";
import { matchWords, type FetchJson } from "./match.js";
import { bodyToSections, type Section } from "./plain-text.js";
import { queryToWords } from "./query-words.js";
import { rank, type Hit } from "./rank.js";

/** A post that matches, with the words that matched marked. */
export interface SearchResult {
  href: string;
  /** The heading above the words that matched, unless the title has them all. Link to it with `#` and its id. */
  heading?: { id: string; text: string };
  /** The language of the post's text, and its direction. */
  lang: string;
  dir: Direction;
  createdAt: string | undefined;
  title: Highlighted;
  excerpt: Highlighted;
  /** In a near match, the words of the query that the post lacks, as they were typed. */
  missing?: string[];
}

/** What `searchPosts` gives. */
export interface SearchResults {
  items: SearchResult[];
  /** How many posts match, shown or not. */
  total: number;
}

// A query is cut short, since each of its terms can mean another download.
const MOST_QUERY_LENGTH = 80;

/** The section whose text has the most of the words. A tie goes to the one with more in its heading, and then to the first. */
function findBestSection(sections: Section[], words: FoundWord[]): Section | undefined {
  const scoreOf = ({ heading, text }: Section) =>
    countWords(text, words) + countWords(heading?.text ?? "", words) / (words.length + 1);
  const scores = sections.map(scoreOf);
  const best = scores.reduce((most, score) => Math.max(most, score), 0);
  return best > 0 ? sections[scores.indexOf(best)] : undefined;
}

async function toResult(
  card: Card,
  { words, missing, isTitleEnough }: Hit,
  fetchJson: FetchJson,
): Promise<SearchResult> {
  const { href, lang, createdAt, title, description, bodyUrl } = card;
  const inDescription = excerpt(description, words);
  // An undated page is read for one of its parts. A post whose description matches needs no download.
  const needsText = !inDescription || (!createdAt && !isTitleEnough);
  // Without its excerpt a result is still worth showing.
  const sections = needsText ? await fetchJson<Body>(bodyUrl).then(bodyToSections, () => []) : [];
  const section = findBestSection(sections, words);
  return {
    href,
    heading: isTitleEnough ? undefined : section?.heading,
    lang,
    dir: localeToDirection(lang),
    createdAt,
    title: highlight(title, words),
    excerpt: (section && excerpt(section.text, words)) ?? inDescription ?? highlight(description, []),
    ...(missing.length > 0 && { missing }),
  };
}

interface Search {
  query: string;
  base: string;
  /** Only the first gets its stemmer and has typos corrected, since each of those costs a download. */
  locales: string[];
  limit: number;
  collection?: string;
  partial?: boolean;
}

export async function runSearch(
  { query, base, locales, limit, collection, partial }: Search,
  fetchJson: FetchJson,
): Promise<SearchResults> {
  const words = queryToWords(query.slice(0, MOST_QUERY_LENGTH));
  if (words.length === 0) return { items: [], total: 0 };
  const searchIn = async (locale: string) => {
    const manifest = await fetchJson<Manifest>(base + manifestPath(locale));
    // Across locales a fallback page would repeat the post that it shows.
    const repeated = new Set(locales.length === 1 ? [] : manifest.fallbacks);
    const [start = 0, end = 0] = collection === undefined ? [0, Infinity] : (manifest.collections[collection] ?? []);
    const isWanted = ({ post }: Hit) => post >= start && post < end && !repeated.has(post);
    const matched = await matchWords({ manifest, locale, isFirst: locale === locales[0], fetchJson }, words);
    const ranked = rank(manifest, matched).filter(({ missing }) => partial || missing.length === 0);
    return ranked.filter(isWanted).map((hit) => ({ hit, manifest }));
  };
  const hitsByLocale = await Promise.all(locales.map(searchIn));
  const hits = hitsByLocale.flat().sort((a, b) => b.hit.score - a.hit.score);
  const items = hits.slice(0, limit).map(async ({ hit, manifest }) => {
    const cardFile = manifest.cardFiles[Math.floor(hit.post / CARDS_PER_FILE)] ?? "";
    const cards = await fetchJson<Card[]>(cardFile);
    const card = cards[hit.post % CARDS_PER_FILE];
    return card ? toResult(card, hit, fetchJson) : [];
  });
  return { items: (await Promise.all(items)).flat(), total: hits.length };
}
