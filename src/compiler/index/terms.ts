/** Each post's terms in every taxonomy, and what each locale calls them. Tags are the first taxonomy. */
import { pickNearest } from "../../content/catalog.js";
import { mapValues } from "../../content/map-values.js";
import type { ContentIndex, DataEntry, IndexedPost, TermNames } from "../../content/model.js";
import type { Reference } from "../../content/references.js";
import { tagToSlug, toMergedTerm } from "../../content/tags.js";
import type { SourcePost } from "../read/source-post.js";
import { nameTags } from "./tag-names.js";

// Many authors written on one line count as one name, whose slug must still be short enough to name a folder.
const MOST_SLUG_LETTERS = 60;

type Term = string | Reference;

const shorten = (name: string) => [...name].slice(0, MOST_SLUG_LETTERS).join("");

const termToSlug = (term: Term) => tagToSlug(typeof term === "string" ? shorten(term) : term.id);

export function toTermSlugs({ page }: SourcePost): IndexedPost["terms"] {
  return page.terms && mapValues(Object.entries(page.terms), (terms) => [...new Set(terms.map(termToSlug))]);
}

/** An entry's `name` or `title`, and its `description`, in its nearest version. A post's title serves too. */
function describeReference(index: ContentIndex, { collection, id }: Reference, locale: string) {
  const versions: Omit<DataEntry, "id">[] =
    index.data[collection]?.filter((entry) => entry.id === id) ??
    index.posts
      .filter((post) => post.collection === collection && post.translationKey === id)
      .map(({ locale, frontmatter, title }) => ({ locale, data: { ...frontmatter, title } }));
  const { name, title, description } = (pickNearest(index, locale, versions)?.data ?? {}) as Record<string, unknown>;
  return { name: String(name ?? title ?? id), description: typeof description === "string" ? description : undefined };
}

function nameTerms(index: ContentIndex, terms: Term[], locale: string): TermNames {
  const texts = terms.filter((term) => typeof term === "string");
  const { names, merged } = nameTags(texts, locale, termToSlug);
  const descriptions: Record<string, string> = {};
  const references = new Map(terms.filter((term) => typeof term !== "string").map((term) => [termToSlug(term), term]));
  for (const [slug, reference] of references) {
    const { name, description } = describeReference(index, reference, locale);
    names[slug] = name;
    if (description) descriptions[slug] = description;
  }
  return { names, merged, descriptions };
}

/** `sources` holds each post at its id. Fills in the locales' names, and gives posts the slugs of merged terms' pages. */
export function nameAllTerms(index: ContentIndex, sources: SourcePost[]): void {
  const taxonomies = new Set(Object.values(index.collections).flatMap((routes) => Object.keys(routes.taxonomies)));
  for (const [locale, info] of Object.entries(index.locales)) {
    // A locale's own spelling comes before that of a page that it falls back to.
    const posts = index.posts
      .filter((post) => post.locale === locale)
      .sort((a, b) => Number(a.lang !== locale) - Number(b.lang !== locale));
    const written = posts.flatMap(({ id }) => sources[id] ?? []);
    const tags = written.flatMap(({ known }) => known.tags ?? []);
    info.terms.tags = { ...nameTags(tags, locale, tagToSlug), descriptions: {} };
    for (const taxonomy of taxonomies) {
      if (taxonomy === "tags") continue;
      const terms = written.flatMap(({ page }) => page.terms?.[taxonomy] ?? []);
      info.terms[taxonomy] = nameTerms(index, terms, locale);
    }
  }
  for (const post of index.posts) {
    const toMerged = (slugs: string[], taxonomy: string) => [
      ...new Set(slugs.map((slug) => toMergedTerm(index, post.locale, slug, taxonomy))),
    ];
    post.tags = toMerged(post.tags, "tags");
    if (post.terms) post.terms = mapValues(Object.entries(post.terms), toMerged);
  }
}
