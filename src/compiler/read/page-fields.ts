/** What a post has beside its schema's fields. A schema may have such a key for its own ends, so none is ever an error. */
import { findReferences, type Reference } from "../../content/references.js";
import { findKey } from "../../frontmatter/key-spellings.js";
import type { NameWith, ValuesOf } from "../../frontmatter/keys.js";
import type { Fields } from "../../frontmatter/parsed-fields.js";
import type { Collection } from "../project/project.js";

export interface PageFields extends ValuesOf<NameWith<{ expects: string }>> {
  isMachineMade?: boolean;
  /** By taxonomy, tags aside: names as they were written, or the entries that they refer to. */
  terms?: Record<string, (string | Reference)[]>;
  /** The names of the files and folders beside it that a folder's own page links to, in order. */
  linkedNames?: string[];
}

/** `Ana`, `[Ana](https://example.org)` and `{ name: Ana }` → `Ana` */
function toTermNames(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(toTermNames);
  if (typeof value === "object") return value && "name" in value ? toTermNames(value.name) : [];
  const name = String(value)
    .replace(/\[([^\]]*)\]\([^)]*\)/g, "$1")
    .replace(/\s+/g, " ")
    .trim();
  return name ? [name] : [];
}

export function readTerms(values: Fields, output: Fields, { taxonomyFields }: Collection): PageFields["terms"] {
  const entries = Object.entries(taxonomyFields).flatMap(([taxonomy, names]) => {
    // A schema may give the field a default, or make a reference of it.
    const key = findKey({ ...values, ...output }, ...names);
    const value = key && (output[key] ?? values[key]);
    const references = findReferences(value).map(({ reference }) => reference);
    return value ? [[taxonomy, references.length > 0 ? references : toTermNames(value)] as const] : [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
