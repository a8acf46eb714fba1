import type { Body } from "../content/body.js";
import { localeToDirection, type Direction } from "../i18n/locales.js";
import { excerpt, highlight, type Highlighted } from "./highlight.js";
import { CARDS_PER_FILE, manifestPath, type Card, type Manifest } from "./index-format.js";
import { bodyToText } from "./plain-text.js";
import { rank, type FetchJson, type Hit } from "./rank.js";
import { queryToWords } from "../i18n/terms.js";

/** A post that matches, with the words that matched marked. */
export interface SearchResult {
  href: string;
  /** The language of the post's text, and its direction. */
  lang: string;
  dir: Direction;
  createdAt: string | undefined;
  title: Highlighted;
  excerpt: Highlighted;
}

/** What `searchPosts` gives. */
export interface SearchResults {
  items: SearchResult[];
  /** How many posts match, shown or not. */
  total: number;
}

// Each term can mean another download.
const MOST_QUERY_LENGTH = 80;

async function toResult(card: Card, { words }: Hit, fetchJson: FetchJson): Promise<SearchResult> {
  const { href, lang, createdAt, title, description, bodyUrl } = card;
  // Without its excerpt a result is still worth showing.
  const fromText = async () => excerpt(await fetchJson<Body>(bodyUrl).then(bodyToText, () => ""), words);
  const found = excerpt(description, words) ?? (await fromText()) ?? highlight(description, []);
  return { href, lang, dir: localeToDirection(lang), createdAt, title: highlight(title, words), excerpt: found };
}

/** Slips are forgiven in the first of `locales` alone: to the others, any word looks mistyped and costs a download. */
export async function runSearch(
  query: string,
  base: string,
  locales: string[],
  limit: number,
  fetchJson: FetchJson,
): Promise<SearchResults> {
  const words = queryToWords(query.slice(0, MOST_QUERY_LENGTH));
  if (words.length === 0) return { items: [], total: 0 };
  const searchIn = async (locale: string) => {
    const manifest = await fetchJson<Manifest>(base + manifestPath(locale));
    // Across locales a fallback page would repeat the post that it shows.
    const isWanted = ({ post }: Hit) => locales.length === 1 || !manifest.fallbacks.includes(post);
    return (await rank(manifest, words, fetchJson, locale === locales[0]))
      .filter(isWanted)
      .map((hit) => ({ hit, manifest }));
  };
  const hits = (await Promise.all(locales.map(searchIn)))
    .flat()
    .sort((a, b) => b.hit.inTitle - a.hit.inTitle || b.hit.score - a.hit.score);
  const items = hits.slice(0, limit).map(async ({ hit, manifest }) => {
    const cards = await fetchJson<Card[]>(manifest.cardFiles[Math.floor(hit.post / CARDS_PER_FILE)] ?? "");
    const card = cards[hit.post % CARDS_PER_FILE];
    return card ? toResult(card, hit, fetchJson) : [];
  });
  return { items: (await Promise.all(items)).flat(), total: hits.length };
}
