/** Reads the frontmatter keys that the library acts on, however they are spelled. */
import { isDeepStrictEqual } from "node:util";
import { distance } from "fastest-levenshtein";
import type { Schema } from "../../config/types.js";
import type { FieldPath } from "../../content/references.js";
import { tagToSlug } from "../../content/tags.js";
import { Refusal, refusalToFinding, warningOf, type Report } from "../problems.js";
import { textToDate } from "./dates.js";
import { duplicateKey, valueToText, type ParsedFields } from "./parsed-fields.js";
import { MOST_NAME_BYTES } from "./slugs.js";
import { shapeOf } from "./schema-shape.js";

export interface KnownFields {
  title?: string;
  description?: string;
  createdAt?: string;
  updatedAt?: string;
  thumbnail?: { src?: string; alt?: string };
  draft?: boolean;
  unlisted?: boolean;
  tags?: string[];
  slug?: string;
  translationKey?: string;
  translatedFrom?: string;
  aliases?: string[];
}

interface Field {
  value: unknown;
  path: FieldPath;
  parsed: ParsedFields;
  timeZone: string;
}

function toText({ value, path, parsed }: Field): string {
  if (typeof value === "object")
    throw new Refusal("invalid-value", "Expected text, but this is a list or a map.", "Put the whole value in quotes.");
  return valueToText(parsed, path, value);
}

function toBoolean(field: Field): boolean {
  const text = typeof field.value === "object" ? "" : String(field.value).trim().toLowerCase();
  if (["true", "yes", "false", "no"].includes(text)) return text === "true" || text === "yes";
  throw new Refusal(
    "invalid-value",
    `Expected true or false, but this is ${JSON.stringify(field.value)}.`,
    "Write true or false.",
  );
}

function toList(field: Field, separator: RegExp): string[] {
  const { value, path } = field;
  const items = Array.isArray(value)
    ? value.map((item: unknown, at) => (item === null ? "" : toText({ ...field, value: item, path: [...path, at] })))
    : toText(field).split(separator);
  return items.map((item) => item.trim()).filter(Boolean);
}

function toThumbnail(field: Field): KnownFields["thumbnail"] {
  if (typeof field.value !== "object" || Array.isArray(field.value)) return { src: toText(field) };
  const given = Object.entries(field.value ?? {}).filter(([, value]) => value !== null);
  const read = (key: string, value: unknown) =>
    key === "src" || key === "alt" ? toText({ ...field, value, path: [...field.path, key] }) : value;
  return Object.fromEntries(given.map(([key, value]) => [key, read(key, value)]));
}

function toTags(field: Field): string[] {
  const tags = toList(field, /[,、，،]/);
  if (tags.some((tag) => Buffer.byteLength(tagToSlug(tag)) > MOST_NAME_BYTES))
    throw new Refusal(
      "invalid-value",
      "A tag is too long to name a folder.",
      "Shorten it, or put commas between the tags.",
    );
  return tags;
}

const toDate = (field: Field) => textToDate(toText(field), field.timeZone);

const READERS: { [Key in keyof KnownFields]-?: (field: Field) => KnownFields[Key] } = {
  title: toText,
  description: toText,
  createdAt: toDate,
  updatedAt: toDate,
  thumbnail: toThumbnail,
  draft: toBoolean,
  unlisted: toBoolean,
  tags: toTags,
  slug: toText,
  translationKey: toText,
  translatedFrom: toText,
  aliases: (field) => toList(field, /,/),
};

/** Where several are given, the library's own name wins, and then the first listed here. */
const OTHER_NAMES: Partial<Record<keyof KnownFields, string[]>> = {
  createdAt: ["publishDate", "pubDate", "date"],
  updatedAt: ["updatedDate", "lastmod", "updated"],
  description: ["desc", "summary"],
};

export const simplifyKey = (key: string) => key.toLowerCase().replace(/[-_\s]/g, "");
const KNOWN_KEYS = Object.keys(READERS) as (keyof KnownFields)[];
const SPELLINGS = new Map(
  KNOWN_KEYS.flatMap((key) =>
    [key, ...(OTHER_NAMES[key] ?? [])].map((name, rank) => [simplifyKey(name), { key, name, rank }] as const),
  ),
);

/** Read only if none of the names above is given. A schema may use one for something else, so it gets them as written. */
const SPARE_DATE_NAMES = new Map<string, "createdAt" | "updatedAt">([
  ["pubdatetime", "createdAt"],
  ["publishedat", "createdAt"],
  ["moddatetime", "updatedAt"],
  ["lastmodifiedat", "updatedAt"],
]);

/** `pubDate` → `createdAt` */
export function writtenKeyToKnown(written: string): keyof KnownFields | undefined {
  return SPELLINGS.get(simplifyKey(written))?.key ?? SPARE_DATE_NAMES.get(simplifyKey(written));
}

/** One slip of a finger: a letter added, dropped or changed, or two swapped. */
function isNearMiss(given: string, known: string): boolean {
  const sorted = (text: string) => [...text].sort().join("");
  if (Math.abs(given.length - known.length) > 1) return false;
  const edits = distance(given, known);
  if (edits === 0) return true;
  // `data` and `rate` are words in their own right.
  if (edits === 1) return known.length > 4 || given.length !== known.length;
  return edits === 2 && sorted(given) === sorted(known);
}

/** The key that `written` is probably a slip for. Undefined if the schema or the library reads it as it is. */
function findMeantKey(written: string, schemaKeys: string[]): string | undefined {
  if (schemaKeys.includes(written) || writtenKeyToKnown(written)) return undefined;
  const knownNames = Array.from(SPELLINGS.values(), ({ name }) => name);
  return [...knownNames, ...schemaKeys].find((name) => isNearMiss(simplifyKey(written), simplifyKey(name)));
}

export interface TidyFields {
  known: KnownFields;
  /** Everything, for the schema: known keys under their proper names, and without empty values. */
  values: Record<string, unknown>;
  /** The key that the author wrote for each known one, whether or not its value could be read. */
  writtenAs: Map<string, string>;
}

function readSpareDates(tidy: TidyFields, parsed: ParsedFields, schema: Schema, timeZone: string, report: Report) {
  const { keys: schemaKeys, refusesOtherKeys } = shapeOf(schema);
  for (const [written, value] of Object.entries(tidy.values)) {
    const key = SPARE_DATE_NAMES.get(simplifyKey(written));
    if (!key || tidy.writtenAs.has(key)) continue;
    const isSchemasOwn = schemaKeys.includes(written);
    try {
      tidy.known[key] = toDate({ value, path: [written], parsed, timeZone });
    } catch (error) {
      if (!isSchemasOwn)
        report({ ...refusalToFinding(error), severity: "warning", field: written, ...parsed.locate([written]) });
      continue;
    }
    tidy.writtenAs.set(key, written);
    // A schema whose keys cannot be read is taken to want it.
    if (schemaKeys.includes(key) || schemaKeys.length === 0) tidy.values[key] = tidy.known[key];
    if (refusesOtherKeys && !isSchemasOwn) delete tidy.values[written];
  }
}

export function tidyFields(parsed: ParsedFields, schema: Schema, timeZone: string, report: Report): TidyFields {
  const schemaKeys = shapeOf(schema).keys;
  const given = Object.entries(parsed.values).filter(
    ([, value]) => value !== null && (typeof value !== "string" || value.trim() !== ""),
  );
  const known: Record<string, unknown> = {};
  const others: [string, unknown][] = [];
  const writtenAs = new Map<string, string>();
  const rankOf = (written: string) => SPELLINGS.get(simplifyKey(written))?.rank ?? 0;

  for (const [written, value] of given.sort(([a], [b]) => rankOf(a) - rankOf(b))) {
    const spelling = SPELLINGS.get(simplifyKey(written));
    const place = () => ({ field: written, ...parsed.locate([written]) });
    if (!spelling) {
      others.push([written, value]);
      const meant = findMeantKey(written, schemaKeys);
      if (meant)
        report({
          ...warningOf("misspelled-key"),
          ...place(),
          column: 1,
          message: `"${written}" is not a known key, so it has no effect.`,
          fix: `Write "${meant}".`,
        });
      continue;
    }
    const cutOff = (spelling.key === "title" || spelling.key === "description") && parsed.cutOff?.([written]);
    if (cutOff)
      report({
        ...warningOf("cut-off-value"),
        ...place(),
        message: `YAML reads "${cutOff}" as a comment, so it is left out.`,
        fix: "Put the value in quotes, or put a space after # if a comment is meant.",
      });
    const rival = writtenAs.get(spelling.key);
    if (!rival) writtenAs.set(spelling.key, written);
    // A schema of the user's own may ask for `date` or `summary` by that name.
    const isWantedAsWritten = written !== spelling.key && schemaKeys.includes(written);
    try {
      const read = READERS[spelling.key]({ value, path: [written], parsed, timeZone });
      if (isWantedAsWritten) others.push([written, read]);
      if (!rival) known[spelling.key] = read;
      else if (simplifyKey(rival) === simplifyKey(written) && !isDeepStrictEqual(known[spelling.key], read)) {
        throw duplicateKey(spelling.name, parsed.locate([rival]).line, place());
      }
    } catch (error) {
      report({ ...refusalToFinding(error), ...place() });
    }
  }
  // `translatedFrom` is the library's own, and a strict schema should not have to list it.
  const forSchema = Object.entries(known).filter(([key]) => key !== "translatedFrom" || schemaKeys.includes(key));
  const tidy = { known, values: Object.fromEntries([...others, ...forSchema]), writtenAs };
  readSpareDates(tidy, parsed, schema, timeZone, report);
  return tidy;
}
