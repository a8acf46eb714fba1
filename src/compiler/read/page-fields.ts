/** Frontmatter that the library reads beside the schema. A schema may have such a key for its own ends, so none is ever an error. */
import { posix } from "node:path";
import { findReferences, type Reference } from "../../content/references.js";
import { decodePath } from "../../content/urls.js";
import { warningOf, type Report } from "../problems.js";
import type { Collection } from "../project/project.js";
import { POST_FILE } from "./discover.js";
import { simplifyKey } from "./known-fields.js";
import type { ParsedFields } from "./parsed-fields.js";
import { shapeOf } from "./schema-shape.js";

/** Set by `translate --machine`, and removed by `translate --done`. */
export const MACHINE_KEY = "machineTranslated";

export interface PageFields {
  isMachineMade?: boolean;
  canonical?: string;
  socialImage?: string;
  order?: number;
  label?: string;
  /** By taxonomy, tags aside: names as they were written, or the entries that they refer to. */
  terms?: Record<string, (string | Reference)[]>;
  /** The names of the files and folders beside it that a folder's own page links to, in order. */
  linkedNames?: string[];
}

/** Documentation tools agree on what these mean, and on nothing else about their names. */
const ORDER_KEYS = ["order", "sidebar_position", "weight", "nav_order"];
const LABEL_KEYS = ["label", "sidebar_label", "linkTitle"];

// The `./kites.md` of `[Kites](./kites.md#top)`. A URL with a scheme does not match.
const LINK_PATH = /\]\(<?([^\s)#?>:]+)[)#?>\s]/g;

type Fields = Record<string, unknown>;

function findKey(values: Fields, names: string[]): string | undefined {
  const written = Object.keys(values);
  return names.map((name) => written.find((key) => simplifyKey(key) === simplifyKey(name))).find(Boolean);
}

/** The keys that `readPageFields` acts on, as the author wrote them. */
export function findPageKeys(values: Fields, { routes, taxonomyFields }: Collection): string[] {
  const ofPages = routes?.type === "pages" ? [ORDER_KEYS, LABEL_KEYS] : [];
  return [["canonical"], ["socialImage"], [MACHINE_KEY], ...ofPages, ...Object.values(taxonomyFields)].flatMap(
    (names) => findKey(values, names) ?? [],
  );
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

function readTerms(values: Fields, output: Fields, { taxonomyFields }: Collection): PageFields["terms"] {
  const entries = Object.entries(taxonomyFields).flatMap(([taxonomy, names]) => {
    // A schema may give the field a default, or make a reference of it.
    const key = findKey({ ...values, ...output }, names);
    const value = key && (output[key] ?? values[key]);
    const references = findReferences(value).map(({ reference }) => reference);
    return value ? [[taxonomy, references.length > 0 ? references : toTermNames(value)] as const] : [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** `[Kites](./kites.md#top)` and `[Wind](wind/)` → `kites`, `wind` */
export function findLinkedNames(body: string): string[] {
  const names = Array.from(body.matchAll(LINK_PATH), ([, path = ""]) => {
    const [firstSegment = ""] = posix.normalize(decodePath(path)).split("/");
    return firstSegment.replace(POST_FILE, "$1").normalize("NFC");
  });
  return [...new Set(names)];
}

export function readPageFields(
  parsed: ParsedFields,
  output: Fields,
  collection: Collection,
  report: Report,
): PageFields {
  const { values } = parsed;
  const isOfPages = collection.routes?.type === "pages";
  function read<Value>(
    names: string[],
    convert: (value: unknown) => Value | undefined,
    expected: string,
  ): Value | undefined {
    const key = findKey(values, names);
    if (!key || values[key] === null || values[key] === "") return undefined;
    const value = convert(values[key]);
    if (value === undefined && !shapeOf(collection.schema).keys.includes(key))
      report({
        ...warningOf("invalid-value"),
        field: key,
        ...parsed.locate([key]),
        message: `"${key}" has no effect, since it is not ${expected}.`,
        fix: `Write ${expected}, or remove it.`,
      });
    return value;
  }
  const toText = (value: unknown) => (typeof value === "object" ? undefined : String(value).trim());
  const toUrl = (value: unknown) =>
    /^https?:\/\//.test(String(value)) && URL.canParse(String(value)) ? new URL(String(value)).href : undefined;
  const toNumber = (value: unknown) =>
    typeof value === "object" || Number.isNaN(Number(value)) ? undefined : Number(value);
  const orderOfPost = typeof values.order === "number" ? values.order : undefined;
  return {
    canonical: read(["canonical"], toUrl, "a full URL, such as https://example.org/kites/"),
    socialImage: read(["socialImage"], toText, "the path of a picture"),
    order: isOfPages ? read(ORDER_KEYS, toNumber, "a number") : orderOfPost,
    label: isOfPages ? read(LABEL_KEYS, toText, "text") : undefined,
    terms: readTerms(values, output, collection),
  };
}
