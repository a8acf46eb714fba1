import store from "virtual:qwik-collections/store";
import type { Body } from "./body.js";
import { Catalog } from "./catalog.js";
import type { QuestionName } from "./model.js";

let catalog: Catalog | undefined;

export async function loadCatalog(): Promise<Catalog> {
  const index = await store.index();
  // Development makes a new index after each change.
  if (catalog?.index !== index) catalog = new Catalog(index);
  return catalog;
}

/** Every query goes through this, so that an incremental build learns what each page depends on. */
export async function answerQuery<Answer>(
  name: QuestionName,
  query: object,
  find: (catalog: Catalog) => Answer | Promise<Answer>,
): Promise<Answer> {
  let outcome: { answer: Answer } | undefined;
  try {
    outcome = { answer: await find(await loadCatalog()) };
    return outcome.answer;
  } finally {
    store.recordQuestion?.(name, query, outcome);
  }
}

export async function readBodyAt(href: string): Promise<Body> {
  const page = (await loadCatalog()).pageAt(href);
  if (page?.kind !== "post") throw new Error(`No post is at ${href}. Give <Content> a post from usePost or getPost.`);
  return store.body(page.post.id);
}

export { store };
