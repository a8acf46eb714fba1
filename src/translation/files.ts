/** Reads and writes a translation and its baseline. */
import { readFileSync } from "node:fs";
import { diffArrays } from "diff";
import { readText } from "../files/decode.js";
import { editFile, toEditedBytes } from "../files/edit-file.js";
import { ContentError } from "../files/report.js";
import { errorOf, refusalToFinding, unlessRefused } from "../problems/problems.js";
import { readBaseline, writePostAndBaseline, type Baseline } from "./baseline.js";
import { toDocument, type Document } from "./blocks.js";
import { compare, type Comparison } from "./comparison.js";
import type { Post } from "./post.js";

/** Throws a `ContentError` if the post cannot be parsed. */
export function readDocument({ file, format }: Post): Document {
  try {
    return toDocument(readText(file), format);
  } catch (error) {
    throw new ContentError([{ ...refusalToFinding(error), file }]);
  }
}

/** Undefined if the translation has no baseline that can be used. Builds and `check` say why. */
export function readComparison(post: Post, original: Post): Comparison | undefined {
  const baseline = unlessRefused(() => readBaseline(post));
  return baseline && unlessRefused(() => compare(readDocument(original), baseline, readDocument(post)));
}

/** `a\r\nb` → `a\r\n`, `b`: each line keeps its line end. */
const toLines = (text: string) => text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];

/** `text` has `\n` line ends. Each line that `written` has already keeps its own, and the byte order mark stays. */
function withLineEndsOf(written: string, text: string): string {
  const mark = written.startsWith("\ufeff") ? "\ufeff" : "";
  const lineEnd = /\r\n?|\n/.exec(written)?.[0] ?? "\n";
  if (!written.includes("\r")) return mark + text;
  const lines = toLines(written.slice(mark.length));
  const normalizedLines = lines.map((line) => line.replace(/\r\n?/, "\n"));
  let at = 0;
  const parts = diffArrays(normalizedLines, toLines(text)).map(({ added, removed, value, count }) => {
    if (added) return value.join("").replaceAll("\n", lineEnd);
    const own = lines.slice(at, (at += count));
    return removed ? "" : own.join("");
  });
  return mark + parts.join("");
}

export const writeText = (file: string, text: string): void =>
  editFile(file, (written) => withLineEndsOf(written, text));

/** A translation's next text and baseline. `from` is the text that they were worked out from. */
export interface Rewrite {
  from: string;
  text: string;
  baseline?: Baseline;
}

export function saveTranslation(post: Post, { from, text, baseline }: Rewrite): void {
  const { file } = post;
  // A machine may take minutes to answer.
  if (readText(file) !== from) {
    const message = "It was edited while this command ran, so it is left as it is.";
    throw new ContentError([{ ...errorOf("edited-meanwhile"), file, message, fix: "Run the command again." }]);
  }
  const bytes = toEditedBytes(readFileSync(file), (written) => withLineEndsOf(written, text));
  writePostAndBaseline(post, text === from ? undefined : bytes, baseline);
}
