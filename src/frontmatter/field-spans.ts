/** Where the keys of frontmatter are written, as offsets into it. */
import { parse as parseToml } from "smol-toml";
import { isMap, isNode, isScalar } from "yaml";
import { unlessFailed } from "../problems/problems.js";
import { parseInPlace } from "./parse-yaml.js";

interface FieldSpan {
  key: string;
  start: number;
  keyEnd: number;
  /** Before any comment that follows the value. */
  end: number;
}

export function yamlToSpans(text: string): { spans: FieldSpan[]; isFlow: boolean } {
  const { contents } = parseInPlace(text);
  if (!isMap(contents)) return { spans: [], isFlow: false };
  const spans = contents.items.flatMap(({ key, value }) => {
    if (!isScalar(key)) return [];
    const [start, keyEnd] = key.range;
    const end = text.slice(0, isNode(value) ? value.range[1] : keyEnd).trimEnd().length;
    return { key: String(key.value), start, keyEnd, end };
  });
  return { spans, isFlow: Boolean(contents.flow) };
}

const readToml = (text: string) => unlessFailed(() => parseToml(text));

/** The parser tells no positions, so a value ends at the first line end or `#` up to which its assignment parses. */
export function tomlToSpans(text: string): FieldSpan[] {
  const spans: FieldSpan[] = [];
  // This matches `  title =`, capturing the indent and the key. A table's `[` matches with no key, which ends the loop.
  const assignment = /^([ \t]*)(?:\[|([^\s#][^=\n]*?)[ \t]*=)/gm;
  for (let found = assignment.exec(text); found?.[2]; found = assignment.exec(text)) {
    const start = found.index + (found[1]?.length ?? 0);
    for (const { index } of text.slice(start).matchAll(/[#\n]/g)) {
      const written = text.slice(start, start + index).trimEnd();
      const [key] = Object.keys(readToml(written) ?? {});
      if (key === undefined) continue;
      spans.push({ key, start, keyEnd: start + found[2].length, end: start + written.length });
      assignment.lastIndex = start + index;
      break;
    }
  }
  return spans;
}

type Range = Pick<FieldSpan, "start" | "end">;

/** Where the text of `inner` is, within the map under `key`. */
export function findInnerInYaml(text: string, key: string, inner: string): Range | undefined {
  const value = parseInPlace(text).getIn([key, inner], true);
  if (!isScalar(value) || !value.range || value.value === null) return undefined;
  return { start: value.range[0], end: text.slice(0, value.range[1]).trimEnd().length };
}

// A string in any of TOML's four kinds of quotes.
const TOML_STRING = String.raw`"""[^]*?"""|\x27{3}[^]*?\x27{3}|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'`;

/** TOML can write it in a table, an inline table or a dotted key. So each `inner = "…"` is swapped for a mark in turn. */
export function findInnerInToml(text: string, key: string, inner: string): Range | undefined {
  const assigned = new RegExp(String.raw`(?<=\b${inner}["']?[ \t]*=[ \t]*)(?:${TOML_STRING})`, "g");
  for (const { 0: value, index: start } of text.matchAll(assigned)) {
    const end = start + value.length;
    const table = readToml(`${text.slice(0, start)}"~"${text.slice(end)}`)?.[key];
    if ((table as Record<string, unknown> | undefined)?.[inner] === "~") return { start, end };
  }
  return undefined;
}
