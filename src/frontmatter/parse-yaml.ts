import { isDeepStrictEqual } from "node:util";
import { isNode, isScalar, parseDocument, visit, type Document, type YAMLError } from "yaml";
import type { FieldPath } from "../content/references.js";
import { MOST_DEPTH, tooDeep } from "../problems/depth.js";
import { errorToMessage, offsetToPosition, Refusal, type Position } from "../problems/problems.js";
import { duplicateKey, lookalikeFix, toFields, type ParsedFields } from "./parsed-fields.js";

const QUOTE_IT = 'Put the value in quotes, as in title: "Kites: a history".';
const YAML_FIXES: Partial<Record<YAMLError["code"], string>> = {
  TAB_AS_INDENT: "Indent with spaces instead of tabs.",
  BLOCK_AS_IMPLICIT_KEY: QUOTE_IT,
  BAD_SCALAR_START: QUOTE_IT,
  UNEXPECTED_TOKEN: QUOTE_IT,
  MULTILINE_IMPLICIT_KEY: "Write each key as `key: value`, with a space after the colon.",
  MISSING_CHAR: "Close the quote or bracket, and write each key as `key: value`.",
};

const invalidYaml = (reason: string, fix: string, position: Position) =>
  new Refusal("invalid-syntax", `This is not valid YAML: ${reason}.`, fix, position);

function refuseConflictingKeys(document: Document, text: string): void {
  visit(document, {
    Map(_, map) {
      const seen = new Map<unknown, (typeof map.items)[number]>();
      for (const pair of map.items) {
        if (!isScalar(pair.key)) continue;
        const first = seen.get(pair.key.value);
        seen.set(pair.key.value, pair);
        const valueOf = ({ value }: typeof pair): unknown => (isNode(value) ? value.toJS(document) : value);
        if (!first || !isScalar(first.key) || isDeepStrictEqual(valueOf(first), valueOf(pair))) continue;
        const placeOf = ({ range }: typeof pair.key) => offsetToPosition(text, range?.[0] ?? 0);
        throw duplicateKey(String(pair.key.value), placeOf(first.key).line, placeOf(pair.key));
      }
    },
  });
}

/** The node at `path`, or else the nearest one around it. */
function findNearestNode(document: Document, path: FieldPath): unknown {
  const node = document.getIn(path, true);
  return isNode(node) || path.length === 0 ? node : findNearestNode(document, path.slice(0, -1));
}

// `key: "a value` whose closing quote is on a later line, and ends that line.
const WRAPPED_QUOTE = /^( *)([\w-]+: +)("(?:[^"\\]|\\[^])*"|'(?:[^']|'')*')(?= *(?:#.*)?$)/gm;

/** YAML wants the later lines of a quoted value indented. Jekyll and Hugo do not, so their authors often leave it out. */
function indentWrappedQuotes(text: string): string {
  const indent = (_: string, margin: string, key: string, quoted: string) =>
    margin + key + quoted.replaceAll("\n", `\n${margin} `);
  return text.replace(WRAPPED_QUOTE, indent);
}

const toDocument = (text: string) =>
  parseDocument(text, { uniqueKeys: false, prettyErrors: false, merge: true, logLevel: "error" });

/** The document in which every key has the offset that it has in `text`, for editing a file in place. */
export function parseInPlace(text: string): Document.Parsed {
  const isValid = toDocument(text).errors.length === 0;
  const unwrapped = isValid ? text : text.replace(WRAPPED_QUOTE, (pair) => pair.replaceAll("\n", " "));
  return parseDocument(unwrapped, { uniqueKeys: false });
}

// `[[[[…`, `{{{{…` or `- - - - …`, with more openings in a row than the limit of depth.
const DEEP_RUN = new RegExp(`(?:[[{]\\s*|- ){${MOST_DEPTH + 1}}`);

/** `toValues` is for a file that holds something other than keys with values. */
export function parseYaml(text: string, toValues = toFields): ParsedFields {
  const deepRun = DEEP_RUN.exec(text);
  if (deepRun) throw tooDeep(offsetToPosition(text, deepRun.index));
  const document = toDocument(text);
  const [error] = document.errors;
  if (error && toDocument(indentWrappedQuotes(text)).errors.length === 0)
    return parseYaml(indentWrappedQuotes(text), toValues);
  if (error) {
    const position = offsetToPosition(text, error.pos[0]);
    if (error.code === "RESOURCE_EXHAUSTION") throw tooDeep(position);
    const fix = lookalikeFix(text, position.line) ?? YAML_FIXES[error.code];
    throw invalidYaml(error.message, fix ?? "Check the indentation, and quote values that hold : or #.", position);
  }
  let values: unknown;
  try {
    refuseConflictingKeys(document, text);
    values = document.toJS({ maxAliasCount: 100 });
  } catch (error) {
    if (error instanceof Refusal) throw error;
    // These errors have no position, so that of the first alias, such as `*name`, stands in.
    const position = offsetToPosition(text, Math.max(0, text.search(/\*\S/)));
    if (error instanceof RangeError) throw tooDeep(position);
    if (!/excessive/i.test(errorToMessage(error))) throw invalidYaml(errorToMessage(error), QUOTE_IT, position);
    throw new Refusal(
      "over-limit",
      "The YAML aliases expand past the limit of 100 uses.",
      "Write the values out, without aliases of aliases.",
      position,
    );
  }
  return {
    values: toValues(values),
    locate(path) {
      const node = findNearestNode(document, path);
      return offsetToPosition(text, (isNode(node) && node.range?.[0]) || 0);
    },
    spelling(path) {
      const node = document.getIn(path, true);
      return isScalar(node) ? node.source : undefined;
    },
    cutOff(path) {
      const node = document.getIn(path, true);
      if (!isScalar(node) || node.type !== "PLAIN") return undefined;
      return /^ (#\S.*)/.exec(text.slice(node.range?.[1]))?.[1];
    },
  };
}

/** YAML reads JSON too, and knows the line of each value. */
export function parseJson(text: string): ParsedFields {
  try {
    return parseYaml(text);
  } catch (error) {
    if (!(error instanceof Refusal) || error.finding.code !== "invalid-syntax") throw error;
    const { line, column } = error.finding;
    const fix = "Look for a missing comma, quote or brace, and remove any comment.";
    throw new Refusal("invalid-syntax", "This is not valid JSON.", fix, { line, column });
  }
}
