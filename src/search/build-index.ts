import { termsOf, type Catalog } from "../content/catalog.js";
import { getOrMake } from "../content/get-or-make.js";
import type { ContentStore } from "../content/model.js";
import { formatDate } from "../i18n/format-date.js";
import { forEachTerm } from "../i18n/terms.js";
import {
  CARDS_PER_FILE,
  FIELDS,
  FUZZY_FIELD_COUNT,
  type Card,
  type Manifest,
  type Postings,
  type Shard,
} from "./index-format.js";
import { bodyToText } from "./plain-text.js";

// A shard's weight counts its terms' letters and its postings' numbers. This much is about 10 kB once compressed.
const SHARD_WEIGHT = 14_000;

interface Occurrences {
  postings: Postings;
  /** By field, the number of the last post that had the term. */
  lastPosts: number[];
}

const noOccurrences = (): Occurrences => ({ postings: FIELDS.map(() => []), lastPosts: FIELDS.map(() => -1) });

/** Adds one field of a post to `terms`. Returns how many terms the text has. */
function addText(terms: Map<string, Occurrences>, post: number, field: number, text: string): number {
  let length = 0;
  forEachTerm(text, (term) => {
    length++;
    const found = getOrMake(terms, term, noOccurrences);
    const pairs = found.postings[field] ?? [];
    const step = post - (found.lastPosts[field] ?? -1);
    // A term that comes again in the same post only raises the count in its last pair.
    if (step === 0) pairs.push((pairs.pop() ?? 0) + 1);
    else pairs.push(step, 1);
    found.lastPosts[field] = post;
  });
  return length;
}

function cutIntoShards(entries: Shard): Shard[] {
  const shards: Shard[] = [];
  let weight = Infinity;
  for (const entry of entries) {
    const [term, postings] = entry;
    const own = term.length + postings.reduce((sum, pairs) => sum + pairs.length, 0);
    if (weight + own > SHARD_WEIGHT) {
      shards.push([]);
      weight = 0;
    }
    shards.at(-1)?.push(entry);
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
): Promise<Manifest> {
  const terms = new Map<string, Occurrences>();
  const cards: Card[] = [];
  const lengths: number[] = [];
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
      text: bodyToText(body),
    };
    const fieldLengths = FIELDS.map((field, at) => addText(terms, postNumber, at, texts[field]));
    lengths.push(fieldLengths[FIELDS.indexOf("text")] ?? 0);
    cards.push({ title, href, lang, description, createdAt, bodyUrl });
  }

  const entries: Shard = [...terms.keys()].sort().map((term) => [term, terms.get(term)?.postings ?? []]);
  const fuzzy = entries
    .map(([term, postings]) => [term, postings.slice(0, FUZZY_FIELD_COUNT)] as const)
    .filter(([, postings]) => postings.flat().length > 0);
  const cardGroups = Array.from({ length: Math.ceil(cards.length / CARDS_PER_FILE) }, (_, at) =>
    cards.slice(at * CARDS_PER_FILE, (at + 1) * CARDS_PER_FILE),
  );
  const publishJson = (value: unknown) => publish(JSON.stringify(value));
  return {
    shards: cutIntoShards(entries).map((shard) => [shard[0]?.[0] ?? "", publishJson(shard)]),
    fuzzyShard: publishJson(fuzzy),
    cardFiles: cardGroups.map(publishJson),
    lengths,
    collections,
    fallbacks: cards.flatMap(({ lang }, post) => (lang === locale ? [] : post)),
  };
}
