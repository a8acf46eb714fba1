/** Sets one key of a post's frontmatter and leaves every other character as the author wrote it. */
import { stringify } from "yaml";
import { offsetToPosition } from "../problems/problems.js";
import { findInnerInToml, findInnerInYaml, tomlToSpans, yamlToSpans } from "./field-spans.js";
import { parseFrontmatter, splitPost, type SplitPost } from "./frontmatter.js";
import { simplifyKey } from "./key-spellings.js";

export type Value = string | number | boolean | string[] | Record<string, string>;

interface Edit {
  start: number;
  end: number;
  text: string;
}

const LINE_END = /\r\n?|\n/g;
const INDENT_AT_END = /(?<=^|\n) *$/;
// A removed field takes with it the comma after it in `{ a: 1, b: 2 }`, or else the rest of its line.
const TRAILING_COMMA = /^\s*,?/;
const REST_OF_LINE = /^.*\n/;
// Matches a line as far as the value of `src`, and captures what is before that key: nothing in a table, or `thumbnail.`.
const SRC_ON_OWN_LINE = /^([^={]*?)["']?src["']?[ \t]*=[ \t]*$/;

const spansOf = ({ syntax, frontmatter }: SplitPost) =>
  syntax === "toml" ? { spans: tomlToSpans(frontmatter), isFlow: false } : yamlToSpans(frontmatter);

/** `{ src: "a.png" }` → `{ src = "a.png" }`. TOML writes any other value as JSON does. */
function toToml(value: Value): string {
  if (typeof value !== "object" || Array.isArray(value)) return JSON.stringify(value);
  const pairs = Object.entries(value).map(([key, text]) => `${key} = ${JSON.stringify(text)}`);
  return `{ ${pairs.join(", ")} }`;
}

function toYaml(value: Value, isFlow: boolean): string {
  return isFlow || typeof value === "object" ? JSON.stringify(value) : stringify(value, { lineWidth: 0 }).trimEnd();
}

function toEdits(split: SplitPost, key: string, value: Value): Edit[] {
  const { frontmatter } = split;
  const isToml = split.syntax === "toml";
  const { spans, isFlow } = spansOf(split);
  const written = isToml ? toToml(value) : toYaml(value, isFlow);
  const assigned = `${isToml ? " =" : ":"} ${written}`;
  const own = spans.filter((span) => simplifyKey(span.key) === simplifyKey(key));
  if (own.length > 0) return own.map(({ keyEnd, end }) => ({ start: keyEnd, end, text: assigned }));

  const insert = (at: number, text: string) => [{ start: at, end: at, text }];
  const [first, last] = [spans[0], spans.at(-1)];
  if (isFlow && first) return insert(first.start, `${key}${assigned}, `);
  if (isFlow) return insert(frontmatter.lastIndexOf("}"), `${key}${assigned}`);
  const indent = INDENT_AT_END.exec(frontmatter.slice(0, first?.start ?? 0))?.[0] ?? "";
  // In TOML, a key below a table's heading would belong to that table.
  const at = isToml ? frontmatter.indexOf("\n", last?.end ?? 0) + 1 : frontmatter.length;
  return insert(at, `${indent}${key}${assigned}\n`);
}

/** `text` may have a byte order mark and any line endings. Its frontmatter must be valid. */
function editFrontmatter(text: string, findEdits: (split: SplitPost) => Edit[]): string {
  const lineEnds = [...text.matchAll(LINE_END)];
  const lineEnd = lineEnds[0]?.[0] ?? "\n";
  const split = splitPost(text.replace(LINE_END, "\n"));
  if (!split.frontmatter) {
    // The new fences go after the byte order mark, if there is one.
    const withFences = text.replace(/^\ufeff?/, `$&---${lineEnd}---${lineEnd}`);
    return findEdits(split).length > 0 ? editFrontmatter(withFences, findEdits) : text;
  }

  // The split frontmatter has the file's lines and columns, but not its offsets.
  const lineStarts = [0, ...lineEnds.map((found) => found.index + found[0].length)];
  const toFileOffset = (offset: number) => {
    const { line, column } = offsetToPosition(split.frontmatter, offset);
    return (lineStarts[line - 1] ?? 0) + column - 1;
  };
  return findEdits(split).reduceRight(
    (edited, edit) =>
      edited.slice(0, toFileOffset(edit.start)) +
      edit.text.replaceAll("\n", lineEnd) +
      edited.slice(toFileOffset(edit.end)),
    text,
  );
}

export const setField = (text: string, key: string, value: Value): string =>
  editFrontmatter(text, (split) => toEdits(split, key, value));

/** In a TOML table, or among dotted keys, a picture is no one value to replace. So `alt` gets a line below `src`. */
function addAltLine(frontmatter: string, key: string, alt: string): Edit | undefined {
  const src = findInnerInToml(frontmatter, key, "src");
  if (!src) return undefined;
  const lineStart = frontmatter.lastIndexOf("\n", src.start) + 1;
  const prefix = SRC_ON_OWN_LINE.exec(frontmatter.slice(lineStart, src.start))?.[1];
  if (prefix === undefined) return undefined;
  const nextLine = frontmatter.indexOf("\n", src.end) + 1;
  return { start: nextLine, end: nextLine, text: `${prefix}alt = ${JSON.stringify(alt)}\n` };
}

/** Sets the `alt` of the picture under `key`, which may be absent, a path, or a map with a `src`. */
export const setPictureAlt = (text: string, key: string, alt: string): string =>
  editFrontmatter(text, (split) => {
    const findInner = split.syntax === "toml" ? findInnerInToml : findInnerInYaml;
    const written = findInner(split.frontmatter, key, "alt");
    if (written) return [{ ...written, text: JSON.stringify(alt) }];
    const ownLine = split.syntax === "toml" && addAltLine(split.frontmatter, key, alt);
    if (ownLine) return [ownLine];
    const picture = parseFrontmatter(split).values[key] as Record<string, string> | string | undefined;
    return toEdits(split, key, { ...(typeof picture === "string" ? { src: picture } : picture), alt });
  });

export const renameField = (text: string, key: string, name: string): string =>
  editFrontmatter(text, (split) =>
    spansOf(split).spans.flatMap((span) =>
      span.key === key ? { start: span.start, end: span.keyEnd, text: name } : [],
    ),
  );

/** Takes the key's line with it. A text that lacks the key is returned as it is. */
export const removeField = (text: string, key: string): string =>
  editFrontmatter(text, (split) => {
    const { spans, isFlow } = spansOf(split);
    return spans
      .filter((span) => span.key === key)
      .map(({ start, end }) => {
        const rest = (isFlow ? TRAILING_COMMA : REST_OF_LINE).exec(split.frontmatter.slice(end))?.[0] ?? "";
        const from = isFlow ? start : split.frontmatter.lastIndexOf("\n", start) + 1;
        return { start: from, end: end + rest.length, text: "" };
      });
  });
