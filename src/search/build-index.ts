import { termsOf, type Catalog } from "../content/catalog.js";
import { getOrMake } from "../content/get-or-make.js";
import type { ContentStore } from "../content/model.js";
import { formatDate } from "../i18n/format-date.js";
import { forEachTerm } from "../i18n/terms.js";
import { CARDS_PER_FILE, FIELDS, FUZZY_FIELD_COUNT, type Card, type Entry, type Manifest } from "./index-format.js";
import { bodyToHeadings, bodyToText } from "./plain-text.js";
import { compoundKeys, findStems, type Stemmer } from "./word-forms.js";

// A shard's weight counts its terms' letters and its postings' numbers. This much is about 10 kB once compressed.
const SHARD_WEIGHT = 14_000;

const noOccurrences = (spelling: string) => ({
  /** The word as it was first met. A stemmer needs the accents that a term has lost. */
  spelling,
  postings: FIELDS.map((): number[] => []),
  /** By field, the number of the last post that had the term. */
  lastPosts: FIELDS.map(() => -1),
});

type Occurrences = ReturnType<typeof noOccurrences>;

/** Adds one field of a post to `terms`. Returns how many terms the text has. */
function addText(terms: Map<string, Occurrences>, post: number, field: number, text: string): number {
  let length = 0;
  forEachTerm(text, (term, start, end, isExtra) => {
    length++;
    const found = getOrMake(terms, term, () => noOccurrences(isExtra ? term : text.slice(start, end)));
    const pairs = found.postings[field] ?? [];
    const step = post - (found.lastPosts[field] ?? -1);
    // A term that comes again in the same post only raises the count in its last pair.
    if (step === 0) pairs.push((pairs.pop() ?? 0) + 1);
    else pairs.push(step, 1);
    found.lastPosts[field] = post;
  });
  return length;
}

/** A query looks up the beginnings of keys, so a stem that begins its term needs no key of its own. */
function keysOf([term, , ...stems]: Entry, locale: string): Set<string> {
  return new Set([term, ...stems.filter((stem) => !term.startsWith(stem)), ...compoundKeys([term, ...stems], locale)]);
}

function cutIntoShards(entries: Entry[], locale: string): [firstKey: string, shard: Set<Entry>][] {
  const byKey = new Map<string, Entry[]>();
  for (const entry of entries) for (const key of keysOf(entry, locale)) getOrMake(byKey, key, () => []).push(entry);
  const shards: [string, Set<Entry>][] = [];
  let weight = Infinity;
  for (const key of [...byKey.keys()].sort()) {
    const filed = byKey.get(key) ?? [];
    let own = 0;
    for (const [term, postings] of filed) own += postings.reduce((sum, pairs) => sum + pairs.length, term.length);
    if (weight + own > SHARD_WEIGHT) {
      shards.push([key, new Set()]);
      weight = 0;
    }
    for (const entry of filed) shards.at(-1)?.[1].add(entry);
    weight += own;
  }
  return shards;
}

/** Indexes a locale's listed posts from every collection. `publish` stores a file and gives its URL. */
export async function buildSearchIndex(
  catalog: Catalog,
  store: ContentStore,
  locale: string,
  publish: (json: string) => string,
  stemming?: { stemmer: Stemmer; url: string },
): Promise<Manifest> {
  const terms = new Map<string, Occurrences>();
  const cards: Card[] = [];
  const lengths = FIELDS.map((): number[] => []);
  const collections: Manifest["collections"] = {};
  const listed = Object.keys(catalog.index.collections).flatMap((name) => catalog.postsIn(name, locale).listed);
  for (const post of listed) {
    const { id, collection, title, href, lang, createdAt } = post;
    const postNumber = cards.length;
    const firstOfCollection = collections[collection]?.[0] ?? postNumber;
    collections[collection] = [firstOfCollection, postNumber + 1];
    const taxonomies = Object.keys({ tags: true, ...post.terms });
    const names = taxonomies.flatMap((taxonomy) =>
      termsOf(post, taxonomy).map((term) => catalog.tagName(locale, term, taxonomy)),
    );
    const [{ description, bodyUrl }, body] = await Promise.all([store.record(id), store.body(id)]);
    const texts = {
      title,
      tags: names.join(" "),
      description,
      date: createdAt ? `${createdAt.slice(0, 10)} ${formatDate(createdAt, locale)}` : "",
      headings: bodyToHeadings(body),
      text: bodyToText(body),
    };
    for (const [at, field] of FIELDS.entries()) lengths[at]?.push(addText(terms, postNumber, at, texts[field]));
    cards.push({ title, href, lang, description, createdAt, bodyUrl });
  }

  const entries = Array.from(terms, ([term, { postings, spelling }]): Entry => [
    term,
    postings,
    ...findStems(term, spelling, stemming?.stemmer),
  ]);
  const fuzzy = entries
    .map(([term, postings]) => [term, postings.slice(0, FUZZY_FIELD_COUNT)] as const)
    .filter(([, postings]) => postings.flat().length > 0);
  const cardGroups = Array.from({ length: Math.ceil(cards.length / CARDS_PER_FILE) }, (_, at) =>
    cards.slice(at * CARDS_PER_FILE, (at + 1) * CARDS_PER_FILE),
  );
  const publishJson = (value: unknown) => publish(JSON.stringify(value));
  return {
    shards: cutIntoShards(entries, locale).map(([firstKey, shard]) => [firstKey, publishJson([...shard])]),
    fuzzyShard: publishJson(fuzzy),
    cardFiles: cardGroups.map(publishJson),
    stemmer: stemming?.url,
    lengths,
    collections,
    fallbacks: cards.flatMap(({ lang }, post) => (lang === locale ? [] : post)),
  };
}
