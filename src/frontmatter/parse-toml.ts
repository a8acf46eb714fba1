import { isDeepStrictEqual } from "node:util";
import { parse as parseTomlText, TomlError } from "smol-toml";
import { escapePattern } from "../content/patterns.js";
import type { FieldPath } from "../content/references.js";
import { MOST_DEPTH, refuseDeepValue, tooDeep } from "../problems/depth.js";
import { offsetToPosition, Refusal, unlessFailed } from "../problems/problems.js";
import { duplicateKey, lookalikeFix, toFields, type ParsedFields } from "./parsed-fields.js";

// `[table]`, or the triple quote of a string that spans lines. Past either, a line may not be a top-level key.
const TABLE_OR_LONG_STRING = /^\s*\[|"""|'''/;
// `title = "Kites"`, with the key and the value captured.
const KEY_AND_VALUE = /^([\w-]+)\s*=\s*(.*?)\s*$/;

const tomlToValue = (text: string): unknown =>
  unlessFailed(() => parseTomlText(`value = ${text}`, { maxDepth: MOST_DEPTH }).value) ?? text;

/** TOML forbids a repeated key, but one with the same value does no harm. Blanking it keeps the line numbers. */
function blankRepeatedKeys(text: string): string {
  const seen = new Map<string, { value: string; line: number }>();
  const lines = text.split("\n");
  for (const [at, line] of lines.entries()) {
    if (TABLE_OR_LONG_STRING.test(line)) break;
    const [, key, value = ""] = KEY_AND_VALUE.exec(line) ?? [];
    const first = key && seen.get(key);
    if (key && !first) seen.set(key, { value, line: at + 1 });
    if (!first) continue;
    if (!isDeepStrictEqual(tomlToValue(first.value), tomlToValue(value)))
      throw duplicateKey(key, first.line, { line: at + 1, column: 1 });
    lines[at] = "";
  }
  return lines.join("\n");
}

/** Finds the line `key = value`, and captures the value as far as any comment. */
function findAssignment(text: string, key: unknown): RegExpExecArray | null {
  const escapedKey = escapePattern(String(key));
  return new RegExp(`^[ \\t]*"?${escapedKey}"?[ \\t]*=[ \\t]*([^#\\n]*)`, "m").exec(text);
}

/** The offset of a key at the top, or of one within a `[table]`. */
function findOffset(text: string, [key, inner]: FieldPath): number {
  const table = inner === undefined ? -1 : text.indexOf(`\n[${String(key)}]`);
  if (table >= 0) return table + (findAssignment(text.slice(table), inner)?.index ?? 1);
  return findAssignment(text, key)?.index ?? Math.max(0, text.search(/\S/));
}

export function parseToml(text: string): ParsedFields {
  let values: Record<string, unknown>;
  try {
    values = parseTomlText(blankRepeatedKeys(text), { maxDepth: MOST_DEPTH });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const position = { line: error.line, column: error.column };
    if (error.message.includes("nested")) throw tooDeep(position);
    throw new Refusal(
      "invalid-syntax",
      `${error.message.split("\n")[0]}.`,
      lookalikeFix(text, error.line) ?? 'Write each key as `key = "value"`, with text in quotes.',
      position,
    );
  }
  const spelling = ([key, ...rest]: FieldPath) => (rest.length ? undefined : findAssignment(text, key)?.[1]?.trim());
  refuseDeepValue(values);
  // As in YAML, a date is text, so that it is judged by what the author typed.
  const datesAsText = (value: unknown, path: FieldPath): unknown => {
    if (value instanceof Date) return spelling(path) ?? value.toISOString();
    if (Array.isArray(value)) return value.map((item, at) => datesAsText(item, [...path, at]));
    if (typeof value !== "object" || value === null) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, datesAsText(item, [...path, key])]));
  };
  return {
    values: toFields(datesAsText(values, [])),
    locate: (path) => offsetToPosition(text, findOffset(text, path)),
    spelling,
  };
}
