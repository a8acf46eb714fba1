/** What follows the backticks of a fence, as the common tools spell it. */

/** Says whether a line, given by its number from 1 and its text, is meant. */
type LineTest = (number: number, text: string) => boolean;

export type FenceOptions = ReturnType<typeof readFenceOptions>;

// `ts`, and Gatsby's `ts:title=a.ts`. The first word of `title=a.ts` is no language.
const LANGUAGE = /^(?:([^\s{[,=:]+)(?=[\s{[,:]|$))?/;
// A value is quoted, in braces, in brackets, Zola's `1 3-5`, or one word.
const VALUE = String.raw`"[^"]*"|'[^']*'|\{[^{}]*\}|\[[^[\]]*\]|\d[\d ,-]*(?=[\s,}{]|$)|[^\s,{}]+`;
// This matches `linenos`, `title="a.ts"`, and `showLineNumbers{5}`, which alone needs no equals sign.
const KEY_AND_VALUE = String.raw`([a-z][\w-]*)(?:(?:\s*=\s*|(?<=showLineNumbers)(?=\{))(${VALUE}))?`;
// Two options have no key: a label, as in `[a.ts]`, and lines to mark, as in `{2-3,7}`.
const OPTION = new RegExp(String.raw`${KEY_AND_VALUE}|\[([^[\]]+)\]|\{([\d\s,-]+)\}`, "gi");

function matchToOption([, key, value = "", label, ranges = ""]: (string | undefined)[]): [key: string, value: string] {
  if (key) return [key.toLowerCase(), value];
  return label ? ["label", label] : ["mark", ranges];
}

const unquote = (value: string) => value.replace(/^(["'])(.*)\1$/s, "$2");

/** `{2-3,7}`, `[2, "4-6"]` and `2 4-6` are ranges. Expressive Code's `"text"` means each line that holds it. */
function valuesToTest(values: string[]): LineTest {
  const isRanges = (value: string) => /^[\d\s,"'[\]{}-]+$/.test(value);
  const ranges = values
    .filter(isRanges)
    .flatMap((value) => value.match(/\d+(?:\s*-\s*\d+)?/g) ?? [])
    .map((range) => range.split("-").map(Number));
  const words = values.filter((value) => !isRanges(value)).map(unquote);
  return (number, text) =>
    ranges.some(([first = 0, last = first]) => number >= first && number <= last) ||
    words.some((word) => word && text.includes(word));
}

const TITLE_KEYS = ["title", "filename", "name", "label"];

/** `{2} [a.ts] linenos` → `{2}  linenos` */
export const withoutTitle = (options: string): string =>
  options.replace(OPTION, (...match) => (TITLE_KEYS.includes(matchToOption(match)[0]) ? "" : match[0])).trim();

export function readFenceOptions(info: string) {
  const [written = "", language = ""] = LANGUAGE.exec(info) ?? [];
  const options = Array.from(info.slice(written.length).matchAll(OPTION), matchToOption);
  const valuesOf = (...keys: string[]) =>
    keys.flatMap((wanted) => options.filter(([key]) => key === wanted)).map(([, value]) => value);

  const [title] = valuesOf(...TITLE_KEYS).filter(Boolean);
  const [numbering] = valuesOf("showlinenumbers", "line-numbers", "linenos", "linenums");
  const [start = numbering ?? ""] = valuesOf("linenostart", "startlinenumber");
  const isNumbered = numbering !== undefined && unquote(numbering) !== "false";
  return {
    language,
    title: title && unquote(title),
    /** The file that an empty fence shows. */
    file: valuesOf("file").map(unquote)[0],
    /** Marks within the code are part of it, and are shown as they are. */
    keepsMarks: valuesOf("marks").map(unquote).includes("false"),
    isMarked: valuesToTest(valuesOf("mark", "hl_lines", "highlight")),
    isInserted: valuesToTest(valuesOf("ins")),
    isDeleted: valuesToTest(valuesOf("del")),
    /** The number of the first line, if lines are numbered. */
    firstNumber: isNumbered ? Number(/\d+/.exec(start)?.[0] ?? 1) : undefined,
  };
}
