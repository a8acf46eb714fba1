/** A locale's index is cut into small files, so that a query downloads only the part that holds its terms. */

export const FIELDS = ["title", "tags", "description", "date", "text"] as const;

/** Titles and tags, the first fields, also match with a slip or two. */
export const FUZZY_FIELD_COUNT = 2;

export const CARDS_PER_FILE = 16;

export const manifestPath = (locale: string): string => `search-index/${locale}.json`;

export interface Manifest {
  /** In the order of their terms: each shard's first term, and its URL. */
  shards: [firstTerm: string, url: string][];
  /** A shard with the terms of titles and tags alone. */
  fuzzyShard: string;
  cardFiles: string[];
  /** The number of terms in each post's text, for ranking. */
  lengths: number[];
  /** The posts that are shown in another language than the locale's. */
  fallbacks: number[];
  /** The numbers of each collection's posts, from the first up to the one after the last. */
  collections: Record<string, [start: number, end: number] | undefined>;
}

/** For each field, a flat list of pairs: the step from the previous post's number, and how often the term occurs. */
export type Postings = number[][];

export type Shard = [term: string, postings: Postings][];

export interface Card {
  title: string;
  href: string;
  lang: string;
  description: string;
  createdAt?: string;
  bodyUrl: string;
}
