import MiniSearch from "minisearch";
import { forEachTerm, queryToTerms } from "../i18n/terms.js";
import type { Catalog } from "./catalog.js";
import type { IndexedPost } from "./model.js";
import { store } from "./store.js";

const MOST_TERMS = 32;

// The key is the catalog's own list of posts, so that an index lasts as long as the content that it was made from.
const indexes = new WeakMap<IndexedPost[], MiniSearch>();

function textToTerms(text: string): string[] {
  const terms: string[] = [];
  forEachTerm(text, (term) => terms.push(term));
  return terms;
}

async function buildIndex(catalog: Catalog, posts: IndexedPost[]): Promise<MiniSearch> {
  const index = new MiniSearch({
    fields: ["title", "description", "tags"],
    tokenize: textToTerms,
    processTerm: (term) => term,
    searchOptions: {
      tokenize: (query) => queryToTerms(query).slice(0, MOST_TERMS),
      combineWith: "AND",
      prefix: true,
      boost: { title: 3, tags: 2 },
    },
  });
  for (const [id, post] of posts.entries()) {
    const description = post.frontmatter.description ?? (await store.record(post.id)).description;
    const tags = post.tags.map((tag) => catalog.tagName(post.locale, tag)).join(", ");
    index.add({ id, title: post.title, description, tags });
  }
  return index;
}

/** A score for each post that has every word of the text in its title, description or tags. Each list is one locale's. */
export async function scorePosts(catalog: Catalog, lists: IndexedPost[][], text: string) {
  const scores = new Map<IndexedPost, number>();
  for (const listed of lists) {
    // The finished index is kept and not its promise, which an edge runtime would not let another request await.
    const index = indexes.get(listed) ?? (await buildIndex(catalog, listed));
    indexes.set(listed, index);
    for (const { id, score } of index.search(text)) {
      const post = listed[id as number];
      if (post) scores.set(post, score);
    }
  }
  return scores;
}
