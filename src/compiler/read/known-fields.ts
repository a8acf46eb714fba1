/** Reads the frontmatter keys that the library acts on, however they are spelled. */
import { isDeepStrictEqual } from "node:util";
import { findReferences, type Reference } from "../../content/references.js";
import { findKey, findMeantKey, simplifyKey, SPARE_SPELLINGS, SPELLINGS } from "../../frontmatter/key-spellings.js";
import { KEYS, MACHINE_KEY, type Key, type NameWith, type ValuesOf } from "../../frontmatter/keys.js";
import { duplicateKey, type Fields, type ParsedFields } from "../../frontmatter/parsed-fields.js";
import { refusalToFinding, toWarning, unlessRefused, type Report } from "../../problems/problems.js";
import type { Collection } from "../project/project.js";

/** What a post has beside its schema's fields. A schema may have such a key for its own ends, so none is ever an error. */
export interface PageFields extends ValuesOf<NameWith<{ expects: string }>> {
  isMachineMade?: boolean;
  /** By taxonomy, tags aside: names as they were written, or the entries that they refer to. */
  terms?: Record<string, (string | Reference)[]>;
  /** The names of the files and folders beside it that a folder's own page links to, in order. */
  linkedNames?: string[];
}

export type KnownFields = Omit<ValuesOf<NameWith<Key>>, keyof PageFields>;

export interface TidyFields {
  known: KnownFields;
  page: PageFields;
  /** For the schema: known keys under their proper names, and without empty values. */
  values: Fields;
  /** The key that the author wrote for each known one, whether or not its value could be read. */
  writtenAs: Map<string, string>;
  /** The keys that are read beside the schema, as the author wrote them. */
  pageKeys: string[];
}

const isGiven = (value: unknown) => value !== null && (typeof value !== "string" || value.trim() !== "");
const rankOf = (written: string) => SPELLINGS.get(simplifyKey(written))?.rank ?? 0;

export function tidyFields(parsed: ParsedFields, collection: Collection, report: Report): TidyFields {
  const { keys: schemaKeys, refusesOtherKeys } = collection.shape;
  const given = Object.keys(parsed.values).filter((written) => isGiven(parsed.values[written]));
  const values = Object.fromEntries(given.map((written) => [written, parsed.values[written]]));
  const [known, page]: [Fields, Fields] = [{}, {}];
  const writtenAs = new Map<string, string>();
  const read = (key: Key, written: string) =>
    key.read({ value: parsed.values[written], path: [written], parsed, timeZone: collection.timeZone });
  const placeOf = (written: string) => ({ field: written, ...parsed.locate([written]) });

  function warnIfMisspelled(written: string): void {
    const meant = findMeantKey(written, schemaKeys);
    if (!meant) return;
    const message = `"${written}" is not a known key, so it has no effect.`;
    report(toWarning("misspelled-key", message, `Write "${meant}".`, { ...placeOf(written), column: 1 }));
  }

  function warnIfCutOff(written: string): void {
    const cutOff = parsed.cutOff?.([written]);
    if (!cutOff) return;
    const message = `YAML reads "${cutOff}" as a comment, so it is left out.`;
    const fix = "Put the value in quotes, or put a space after # if a comment is meant.";
    report(toWarning("cut-off-value", message, fix, placeOf(written)));
  }

  function readForSchema(written: string): void {
    const { key, name = "" } = SPELLINGS.get(simplifyKey(written)) ?? {};
    if (!key) return warnIfMisspelled(written);
    if (key.translated === "text") warnIfCutOff(written);
    const rival = writtenAs.get(key.name);
    if (!rival) writtenAs.set(key.name, written);
    delete values[written];
    try {
      const value = read(key, written);
      // A schema of the user's own may ask for `date` or `summary` by that name.
      if (written !== key.name && schemaKeys.includes(written)) values[written] = value;
      if (!rival) known[key.name] = value;
      else if (simplifyKey(rival) === simplifyKey(written) && !isDeepStrictEqual(known[key.name], value))
        throw duplicateKey(name, placeOf(rival).line, placeOf(written));
    } catch (error) {
      report({ ...refusalToFinding(error), ...placeOf(written) });
    }
  }

  function readSpare(written: string): void {
    const key = SPARE_SPELLINGS.get(simplifyKey(written));
    if (!key || writtenAs.has(key.name)) return;
    const isSchemasOwn = schemaKeys.includes(written);
    try {
      known[key.name] = read(key, written);
    } catch (error) {
      if (!isSchemasOwn) report({ ...refusalToFinding(error), severity: "warning", ...placeOf(written) });
      return;
    }
    writtenAs.set(key.name, written);
    // A schema whose keys cannot be read is taken to want it.
    if (schemaKeys.includes(key.name) || schemaKeys.length === 0) values[key.name] = known[key.name];
    if (refusesOtherKeys && !isSchemasOwn) delete values[written];
  }

  /** Returns the key that it read, as the author wrote it. */
  function readBesideSchema(key: (typeof KEYS)[number]): string[] {
    const applies = key.expects && (!key.onlyIn || key.onlyIn === collection.routes?.type);
    const written = applies && findKey(values, key.name, ...(key.spellings ?? []));
    if (!written) return [];
    page[key.name] = unlessRefused(() => read(key, written));
    if (page[key.name] === undefined && !schemaKeys.includes(written)) {
      const message = `"${written}" has no effect, since it is not ${key.expects}.`;
      report(toWarning("invalid-value", message, `Write ${key.expects}, or remove it.`, placeOf(written)));
    }
    return [written];
  }

  given.toSorted((a, b) => rankOf(a) - rankOf(b)).forEach(readForSchema);
  Object.assign(values, known);
  // `translatedFrom` is the library's own, and a strict schema should not have to list it.
  if (!schemaKeys.includes("translatedFrom")) delete values.translatedFrom;
  given.forEach(readSpare);

  const otherPageKeys = [[MACHINE_KEY], ...Object.values(collection.taxonomyFields)];
  const pageKeys = [
    ...KEYS.flatMap(readBesideSchema),
    ...otherPageKeys.flatMap((names) => findKey(values, ...names) ?? []),
  ];
  // Among posts, `order` is the schema's own key, and gives a post its place in a series.
  if (typeof values.order === "number") page.order ??= values.order;
  // A schema that has a `menu` means something of its own by it.
  if (schemaKeys.includes("menu")) delete page.menu;
  if (values[MACHINE_KEY] === true) page.isMachineMade = true;
  return { known, page, values, writtenAs, pageKeys };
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
