/** A block as a translator gets it: one line of Markdown, with `{1}` for each piece of code, URL or tag. */
import { markOf, type Protected } from "../markdown/spans.js";
import { Refusal } from "../problems/problems.js";
import type { Block, Format } from "./blocks.js";
import { frameOf } from "./own-links.js";

export interface Template {
  text: string;
  /** What each placeholder stands for, from `{1}` on. */
  parts: Pick<Protected, "role" | "value">[];
  /** The marks of a heading or a container, which the translator does not see. */
  prefix: string;
  suffix: string;
}

export const PLACEHOLDER = /\{(\d+)\}/g;

const CJK = String.raw`[\u3000-\u30ff\u3400-\u9fff\uff00-\uffef]`;
const BREAK_WITHIN_CJK = new RegExp(String.raw`(?<=${CJK})\n[ \t>]*(?=${CJK})`, "g");

/** Joins wrapped lines, without their indentation or `>`. Chinese and Japanese are joined with no space. */
export const unwrap = (source: string): string => source.replace(BREAK_WITHIN_CJK, "").replace(/[ \t]*\n[ \t>]*/g, " ");

// Captures the marks before and after a heading's text: `## ` and ` ##` in `## Kites ##`, or `\n===` in `Kites\n===`.
const HEADING_MARKS = /^(#+[ \t]+)?[^]*?([ \t]+#+|\n[ \t>]*[=-]+)?[ \t]*$/;

/** `numberOf` gives a part its placeholder's number, or none to leave it in the text. */
function replaceParts(block: Block, numberOf: (part: Protected) => number | undefined): Omit<Template, "parts"> {
  let text = "";
  const [opening, closing] = [markOf(block, "opening"), markOf(block, "closing")];
  let from = opening.length;
  for (const part of block.protectedParts) {
    const number = part.role !== "opening" && part.role !== "closing" && numberOf(part);
    if (!number) continue;
    const placeholder = part.role === "label" ? `[{${number}}]` : `{${number}}`;
    text += block.source.slice(from, part.start - block.start) + placeholder;
    from = part.end - block.start;
  }
  text += block.source.slice(from, block.source.length - closing.length);
  const marks = block.kind === "heading" ? HEADING_MARKS.exec(text) : undefined;
  const [prefix = "", suffix = ""] = [marks?.[1], marks?.[2]];
  const inner = unwrap(text.slice(prefix.length, text.length - suffix.length));
  const line = (block.kind === "row" ? inner.replace(/ {2,}/g, " ") : inner).trim();
  return { text: line, prefix: opening + prefix, suffix: suffix + closing };
}

export function toTemplate(block: Block): Template {
  if (block.field) return textToTemplate(block.source, PLACEHOLDER);
  const parts: Template["parts"] = [];
  // `push` returns the new length, which is the number of the part's placeholder.
  return { ...replaceParts(block, (part) => parts.push(part)), parts };
}

/** For plain text, in which only what `pattern` matches is protected. */
export function textToTemplate(text: string, pattern: RegExp): Template {
  const parts: Template["parts"] = [];
  const replaced = text.replace(pattern, (value) => `{${parts.push({ role: "markup", value })}}`);
  return { text: replaced, parts, prefix: "", suffix: "" };
}

/** One template for several paragraphs, whose answer is one paragraph. */
export function joinTemplates(templates: Template[]): Template {
  return templates.reduce((joined, { text, parts }) => {
    const renumbered = text.replace(PLACEHOLDER, (_, number: string) => `{${joined.parts.length + Number(number)}}`);
    return { ...joined, text: `${joined.text} ${renumbered}`, parts: [...joined.parts, ...parts] };
  });
}

/** An answer may spell out a link's destination, as in `[a](/de/)`, where its placeholder would be. */
export function withLinksAsPlaceholders(answer: string, { parts }: Template): string {
  return parts.reduce((text, { role, value }, at) => {
    const placeholder = `{${at + 1}}`;
    return role === "url" && !text.includes(placeholder) ? text.replace(`](${value})`, `](${placeholder})`) : text;
  }, answer);
}

/** An earlier translation, with the template's placeholders for the parts that the two share. */
export function toEarlierText(blocks: Block[], { parts }: Template): string {
  const unused = new Map(parts.map((part, at) => [at + 1, part]));
  const numberOf = (own: Protected) => {
    // Half of a tag cannot be shown as text, so it stands for the same half with another link.
    const isSameTag = (part: Template["parts"][number]) =>
      own.role === "markup" && frameOf(own) && frameOf(own) === frameOf(part);
    const [number] =
      [...unused].find(([, part]) => part.value === own.value) ?? [...unused].find(([, part]) => isSameTag(part)) ?? [];
    unused.delete(number ?? 0);
    return number;
  };
  return blocks.map((block) => (block.field ? block.source : replaceParts(block, numberOf).text)).join(" ");
}

/** A bare URL would run on into the letters that touch it. */
function toSeparateLink(address: string, format: Format): string {
  if (address.startsWith("<") || !address.includes("://")) return address;
  return format === "md" ? `<${address}>` : `[${address}](${address})`;
}

// Captures a placeholder's number, and the text from there to the next one.
const AFTER_PLACEHOLDER = /(?<=\{(\d+)\})(?:(?!\{\d+\}).)+/g;

/**
 * In `{1}A "big" kite{2}`, where `{1}` is `<img alt="`, a quotation mark would end the attribute. Text that looks like
 * more attributes or tags is left as it is, to be refused.
 */
function escapeWithinAttributes(line: string, parts: Template["parts"]): string {
  return line.replace(AFTER_PLACEHOLDER, (text, number: string) => {
    const isInAttribute = parts[Number(number) - 1]?.value.endsWith('="');
    return isInAttribute && !/[=<>{]/.test(text) ? text.replaceAll('"', "&quot;") : text;
  });
}

const LINE_BREAK = /\s*[\n\r\u2028\u2029]\s*/g;
// The number in `3. Flug`, which would start a list.
const ORDINAL_AT_START = /^\d{1,9}(?=[.)](?:\s|$))/;
const CONTROL_EXCEPT_TAB = /[^\P{Cc}\t]/gu;

/** Throws a `Refusal` unless the translation has each placeholder once. */
export function fillTemplate(template: Template, translated: string, format: Format, isParagraph = false): string {
  const { parts, prefix, suffix } = template;
  const used = Array.from(translated.matchAll(PLACEHOLDER), ([, number]) => Number(number));
  const fix = "Give each of the source's placeholders exactly once.";
  const lost = parts.findIndex((_, at) => !used.includes(at + 1));
  if (lost >= 0)
    throw new Refusal("refused-answer", `The placeholder {${lost + 1}}, for ${parts[lost]?.value}, is missing.`, fix);
  const extra = used.find((number, at) => !parts[number - 1] || used.indexOf(number) < at);
  if (extra !== undefined) throw new Refusal("refused-answer", `The placeholder {${extra}} is one too many.`, fix);

  // A line break could start a block of another kind, such as an import.
  const plain = translated.replace(LINE_BREAK, " ").replace(CONTROL_EXCEPT_TAB, "").trim();
  const line = escapeWithinAttributes(isParagraph ? plain.replace(ORDINAL_AT_START, "$&\\") : plain, parts);
  const filled = line.replace(PLACEHOLDER, (whole, number: string, at: number) => {
    const { role, value = "" } = parts[Number(number) - 1] ?? {};
    const isTouched = /[^\s("]$/.test(line.slice(0, at)) || /^[^\s.,;:!?)"]/.test(line.slice(at + whole.length));
    return role === "address" && isTouched ? toSeparateLink(value, format) : value;
  });
  return prefix + filled + suffix;
}
