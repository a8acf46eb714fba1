/** What a post has beside its schema's fields. A schema may have such a key for its own ends, so none is ever an error. */
import { posix } from "node:path";
import { findReferences, type Reference } from "../../content/references.js";
import { decodePath } from "../../content/urls.js";
import { findKey } from "../../frontmatter/key-spellings.js";
import type { NameWith, ValuesOf } from "../../frontmatter/keys.js";
import type { Fields } from "../../frontmatter/parsed-fields.js";
import type { Format } from "../../markdown/construct.js";
import { findLinks } from "../../markdown/query.js";
import type { Collection } from "../project/project.js";
import { POST_FILE } from "./discover.js";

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

/** `[Kites](./kites.md#top)` and `[Wind](wind/)` → `kites`, `wind` */
export function findLinkedNames(body: string, format: Format): string[] {
  const links = findLinks(body, format).filter(({ isPicture, isDefinition }) => !isPicture && !isDefinition);
  const names = links
    .map(({ url }) => url.replace(/[#?].*/, ""))
    .filter((path) => path && !path.includes(":"))
    .map((path) => posix.normalize(decodePath(path)).split("/")[0] ?? "");
  return [...new Set(names.map((name) => name.replace(POST_FILE, "$1").normalize("NFC")))];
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
