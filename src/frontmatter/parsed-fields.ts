import type { FieldPath } from "../content/references.js";
import { refuseDeepValue } from "../problems/depth.js";
import { Refusal, type Position } from "../problems/problems.js";

export type Fields = Record<string, unknown>;

/** YAML, JSON or TOML as plain values, with where each one was written and how. */
export interface ParsedFields {
  values: Fields;
  /** Where the value is, or else the nearest thing around it. */
  locate(path: FieldPath): Position;
  /** A number or boolean as it was typed: `1.10` and not `1.1`. */
  spelling(path: FieldPath): string | undefined;
  /** The `#5` of `title: Kite #5`, which YAML takes for a comment. */
  cutOff?(path: FieldPath): string | undefined;
}

/** A single value as text. A number or a boolean is taken as it was written, so that `1.10` does not become `1.1`. */
export function valueToText(parsed: ParsedFields, path: FieldPath, value: unknown): string {
  const written = typeof value === "string" ? value : (parsed.spelling(path) ?? String(value));
  return written.trim();
}

// A no-break space in a line's indentation, or on either side of the `:` or `=` after its key.
const NO_BREAK_SPACE_IN_SYNTAX = /^\s*\u00a0|^[^:=]*(?:\u00a0[:=]|[:=]\u00a0)/;

/** A parser's own message is of no help when the fault is a character that looks right. */
export function lookalikeFix(text: string, line: number): string | undefined {
  const source = text.split("\n")[line - 1] ?? "";
  if (NO_BREAK_SPACE_IN_SYNTAX.test(source)) return "Replace the no-break space on this line with a plain one.";
  return /^[\s\w-]+：/.test(source) ? "Replace the full-width colon with a plain one and a space." : undefined;
}

export function duplicateKey(key: string, firstLine: number, later: Position): Refusal {
  const message = `"${key}" has different values on lines ${firstLine} and ${later.line}.`;
  return new Refusal("duplicate-key", message, "Remove one of them.", later);
}

export function toFields(values: unknown): Fields {
  refuseDeepValue(values);
  if (values === null || values === undefined) return {};
  if (typeof values === "object" && !Array.isArray(values)) return values as Fields;
  throw new Refusal(
    "invalid-value",
    "Expected keys with values.",
    "Write one `key: value` on each line, with a space after the colon.",
    { line: 1 },
  );
}
