/** The frontmatter that a translator translates. */
import { parseFrontmatter, splitPost } from "../frontmatter/frontmatter.js";
import { writtenKeyToKnown } from "../frontmatter/key-spellings.js";
import { KEYS, type NameWith } from "../frontmatter/keys.js";
import { valueToText } from "../frontmatter/parsed-fields.js";
import { removeField, setField, setPictureAlt } from "../frontmatter/set-field.js";
import { countLineEnds } from "../markdown/nodes.js";

/** `alt` is the thumbnail's. */
export type FieldName = NameWith<{ translated: "text" }> | "alt";

export const FIELD_NAMES = KEYS.filter((key) => key.translated).map(
  ({ name, translated }) => (translated === "alt" ? "alt" : name) as FieldName,
);

export interface Field {
  name: FieldName;
  /** As the author spelled it, such as `summary`. For `alt`, the key of the picture. */
  key: string;
  value: string;
  line: number;
}

export const fieldNameToKey = (name: FieldName): string => (name === "alt" ? "thumbnail" : name);

/** `text` is `head + body`, and `body` starts on the line `firstLine`. */
export function splitText(text: string): { head: string; body: string; firstLine: number } {
  const split = splitPost(text);
  const padding = countLineEnds(split.frontmatter);
  const body = split.body.slice(padding);
  return { head: text.slice(0, text.length - body.length), body, firstLine: padding + 1 };
}

export function readFields(text: string): Field[] {
  const parsed = parseFrontmatter(splitPost(text));
  const keys = Object.keys(parsed.values);
  return FIELD_NAMES.flatMap((name) => {
    const wanted = fieldNameToKey(name);
    const key = keys.includes(wanted) ? wanted : keys.find((it) => writtenKeyToKnown(it) === wanted);
    if (!key) return [];
    const path = name === "alt" ? [key, name] : [key];
    const given = name === "alt" ? (parsed.values[key] as { alt?: unknown } | null)?.alt : parsed.values[key];
    if (given === undefined || typeof given === "object") return [];
    const value = valueToText(parsed, path, given);
    return value ? { name, key, value, line: parsed.locate(path).line } : [];
  });
}

/** With no `value`, the field is removed. A picture stays, and its `alt` becomes empty. */
export function writeField(text: string, { name, key }: Pick<Field, "name" | "key">, value?: string): string {
  if (name === "alt") return setPictureAlt(text, key, value ?? "");
  return value === undefined ? removeField(text, key) : setField(text, key, value);
}
