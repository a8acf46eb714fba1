import type { Catalog } from "../../content/catalog.js";
import { findReferences, type Reference } from "../../content/references.js";
import { suggest, type Complaint, type Problem } from "../../problems/problems.js";
import { checkRegisteredName } from "../read/registered.js";
import { locateField, type SourcePost } from "../read/source-post.js";
import type { Sources } from "../read/sources.js";

export function checkReferences(catalog: Catalog, sources: Sources, posts: SourcePost[]): Problem[] {
  const entryIds = new Map(
    Array.from(sources.entries, ([name, entries]) => [name, new Set(entries.map(({ id }) => id))]),
  );

  function check({ "~reference": kind, collection, id }: Reference): Complaint | undefined {
    if (kind === "image" || kind === "component") return checkRegisteredName(sources.registered, kind, id);
    const ids = entryIds.get(collection);
    if (ids ? ids.has(id) : catalog.translations(collection, id).length > 0) return undefined;
    if (!ids && !catalog.index.collections[collection]) {
      return {
        code: "unknown-collection",
        message: `The schema refers to a collection "${collection}", and there is none.`,
        fix: "Correct the name given to `reference()`.",
      };
    }
    const known = ids
      ? [...ids]
      : catalog.index.posts.filter((post) => post.collection === collection).map((post) => post.translationKey);
    const what = ids ? "entry" : "published post with the translation key";
    return {
      code: "broken-reference",
      message: `"${collection}" has no ${what} "${id}".`,
      fix: `${suggest(id, known)}Correct the name, or add what it names.`,
    };
  }

  const problems: Problem[] = [];
  for (const post of posts) {
    for (const { reference, path } of post.references) {
      const complaint = check(reference);
      if (complaint) problems.push({ severity: "error", ...locateField(post, path), ...complaint });
    }
  }
  for (const { file, data, locate } of [...sources.entries.values()].flat()) {
    for (const { reference, path } of findReferences(data)) {
      const complaint = check(reference);
      if (complaint) problems.push({ severity: "error", file, field: path.join("."), ...locate(path), ...complaint });
    }
  }
  return problems;
}
