/** Readers of one frontmatter value. For a value of the wrong kind, each throws a `Refusal` or gives undefined. */
import type { FieldPath } from "../content/references.js";
import { tagToSlug } from "../content/tags.js";
import { MOST_NAME_BYTES } from "../files/files.js";
import { Refusal } from "../problems/problems.js";
import { textToDate } from "./dates.js";
import { valueToText, type ParsedFields } from "./parsed-fields.js";

export interface Field {
  value: unknown;
  path: FieldPath;
  parsed: ParsedFields;
  timeZone: string;
}

const invalidValue = (message: string, fix: string) => new Refusal("invalid-value", message, fix);

export function toText({ value, path, parsed }: Field): string {
  if (typeof value === "object")
    throw invalidValue("Expected text, but this is a list or a map.", "Put the whole value in quotes.");
  return valueToText(parsed, path, value);
}

export function toBoolean(field: Field): boolean {
  const text = typeof field.value === "object" ? "" : String(field.value).trim().toLowerCase();
  if (["true", "yes", "false", "no"].includes(text)) return text === "true" || text === "yes";
  throw invalidValue(`Expected true or false, but this is ${JSON.stringify(field.value)}.`, "Write true or false.");
}

export function toList(field: Field, separator = /,/): string[] {
  const { value, path } = field;
  const items = Array.isArray(value)
    ? value.map((item: unknown, at) => (item === null ? "" : toText({ ...field, value: item, path: [...path, at] })))
    : toText(field).split(separator);
  return items.map((item) => item.trim()).filter(Boolean);
}

export function toThumbnail(field: Field): { src?: string; alt?: string } {
  if (typeof field.value !== "object" || Array.isArray(field.value)) return { src: toText(field) };
  const given = Object.entries(field.value ?? {}).filter(([, value]) => value !== null);
  const read = (key: string, value: unknown) =>
    key === "src" || key === "alt" ? toText({ ...field, value, path: [...field.path, key] }) : value;
  return Object.fromEntries(given.map(([key, value]) => [key, read(key, value)]));
}

export function toTags(field: Field): string[] {
  const tags = toList(field, /[,、，،]/);
  if (tags.some((tag) => Buffer.byteLength(tagToSlug(tag)) > MOST_NAME_BYTES))
    throw invalidValue("A tag is too long to name a folder.", "Shorten it, or put commas between the tags.");
  return tags;
}

export const toDate = (field: Field) => textToDate(toText(field), field.timeZone);

export const toUrl = ({ value }: Field) =>
  /^https?:\/\//.test(String(value)) && URL.canParse(String(value)) ? new URL(String(value)).href : undefined;

export const toNumber = ({ value }: Field) =>
  typeof value === "object" || Number.isNaN(Number(value)) ? undefined : Number(value);
