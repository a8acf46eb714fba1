/** A locale's index is cut into small files, so that a query downloads only the part that holds its terms. */

export const FIELDS = ["title", "tags", "description", "date", "headings", "text"] as const;

export type Field = (typeof FIELDS)[number];

/** Titles and tags, the first fields, also match with a typo or two. */
export const FUZZY_FIELD_COUNT = 2;

export const CARDS_PER_FILE = 16;

export const manifestPath = (locale: string): string => `search-index/${locale}.json`;

export interface Manifest {
  /** In the order of their keys: each shard's first key, and its URL. */
  shards: [firstKey: string, url: string][];
  /** A shard with the terms of titles and tags alone. */
  fuzzyShard: string;
  cardFiles: string[];
  /** The URL of a module that exports the language's `stemmer`, if it has one. */
  stemmer?: string;
  /** For each field, the number of terms that each post has in it, for ranking. */
  lengths: number[][];
  /** The posts that are shown in another language than the locale's. */
  fallbacks: number[];
  /** The numbers of each collection's posts, from the first up to the one after the last. */
  collections: Record<string, [start: number, end: number] | undefined>;
}

/** For each field, a flat list of pairs: the step from the previous post's number, and how often the term occurs. */
export type Postings = number[][];

/** A term is filed under itself, and under each other key by which a query can come to it. */
export type Entry = [term: string, postings: Postings, ...stems: string[]];

export type Shard = Entry[];

export interface Card {
  title: string;
  href: string;
  lang: string;
  description: string;
  createdAt?: string;
  bodyUrl: string;
}
