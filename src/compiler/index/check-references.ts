import type { Catalog } from "../../content/catalog.js";
import { toComponentName } from "../../content/component-names.js";
import { findReferences, type Reference } from "../../content/references.js";
import { suggest, type Complaint, type Problem } from "../../problems/problems.js";
import type { Registered } from "../read/registered.js";
import { locateField, type SourcePost } from "../read/source-post.js";
import type { Sources } from "../read/sources.js";

/** `LikeButton` → `like-button` */
const tagToFileName = (tag: string) => tag.replace(/(?<=[a-z])(?=[A-Z])/g, "-").toLowerCase();

export function checkRegisteredName(
  registered: Registered,
  kind: "component" | "image",
  name: string,
): Complaint | undefined {
  const files = kind === "image" ? registered.images : registered.components;
  if (files.has(kind === "image" ? name : toComponentName(name))) return undefined;
  const names = Array.from(files.values(), (file) => file.name);
  const option = kind === "image" ? "images.dir" : "components";
  const near = suggest(kind === "image" ? name : tagToFileName(name), names);
  return {
    code: kind === "image" ? "missing-image" : "unknown-component",
    message: `No ${kind} is registered as "${name}".`,
    fix: `${near}Names are those of the files in the folder that the config gives as \`${option}\`.`,
  };
}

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
