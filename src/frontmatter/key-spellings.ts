/** Tells which of our keys an author means. Letter case, `_` and `-` do not count, as for Hugo. */
import { distance } from "fastest-levenshtein";
import { KEYS, type KeyName } from "./keys.js";
import type { Fields } from "./parsed-fields.js";

export const simplifyKey = (key: string) => key.toLowerCase().replace(/[-_\s]/g, "");

/** The first of `names` that `fields` has, as it is written there. */
export function findKey(fields: Fields, ...names: string[]): string | undefined {
  const written = Object.keys(fields);
  return names.map((name) => written.find((key) => simplifyKey(key) === simplifyKey(name))).find(Boolean);
}

/** The names of the keys that are tidied for the schema. The one with the lowest `rank` wins. */
export const SPELLINGS = new Map(
  KEYS.filter(({ expects }) => !expects).flatMap((key) =>
    [key.name, ...(key.spellings ?? [])].map((name, rank) => [simplifyKey(name), { key, name, rank }] as const),
  ),
);

export const SPARE_SPELLINGS = new Map(
  KEYS.flatMap((key) => (key.spareSpellings ?? []).map((name) => [simplifyKey(name), key] as const)),
);

/** `pubDate` → `createdAt` */
export function writtenKeyToKnown(written: string): KeyName | undefined {
  return (SPELLINGS.get(simplifyKey(written))?.key ?? SPARE_SPELLINGS.get(simplifyKey(written)))?.name;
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
export function findMeantKey(written: string, schemaKeys: string[]): string | undefined {
  if (schemaKeys.includes(written) || writtenKeyToKnown(written)) return undefined;
  const knownNames = Array.from(SPELLINGS.values(), ({ name }) => name);
  return [...knownNames, ...schemaKeys].find((name) => isNearMiss(simplifyKey(written), simplifyKey(name)));
}
