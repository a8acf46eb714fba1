/**
 * A baseline is the original as it was when it was translated. Authors store it, so its form never changes:
 * frontmatter, the original's body, and a line for each of its blocks with a digest of that block's translation.
 * Empty lines keep everything apart, so that git can merge changes to neighbouring blocks.
 */
import { basename, dirname, join } from "node:path";
import { isFile } from "../compiler/files.js";
import { Refusal } from "../compiler/problems.js";
import { readText } from "../compiler/read/decode.js";
import type { SourcePost } from "../compiler/read/source-post.js";
import { fieldNameToKey, type Field } from "./fields.js";

/** What a block's translation was when it was last settled. */
export interface Mark {
  /** Empty if it had none. */
  digest: string;
  isMachine: boolean;
}

export interface Baseline {
  /** Its frontmatter and body, which read as a post does. */
  text: string;
  format: "md" | "mdx";
  marks: Mark[];
}

const MARKS_START = "\n=== translated blocks ===\n";
const END = "\n=== end ===\n";

/** `kites.md` → `.kites.baseline`. The dot keeps it from being found as a post, or ever published. */
export const baselineFileOf = ({ file }: Pick<SourcePost, "file">): string =>
  join(dirname(file), `.${basename(file).replace(/\.\w+$/, "")}.baseline`);

export function toBaselineText(
  stamp: string,
  format: Baseline["format"],
  fields: Pick<Field, "name" | "value">[],
  body: string,
): string {
  const lines = fields.map(({ name, value }) => {
    const written = JSON.stringify(name === "alt" ? { alt: value } : value);
    return `\n${fieldNameToKey(name)}: ${written}\n`;
  });
  const text = `---\nbaseline: 1\nstamp: ${stamp}\nformat: ${format}\n${lines.join("")}\n---\n`;
  return text + body.replace(/^\n/, "");
}

export const withStamp = (baseline: Baseline, stamp: string): Baseline => ({
  ...baseline,
  text: baseline.text.replace(/^stamp: .*/m, `stamp: ${stamp}`),
});

export function serializeBaseline({ text, marks }: Baseline): string {
  const lines = marks.map(({ digest, isMachine }) => `\n${digest || "none"}${isMachine ? " machine" : ""}\n`);
  return text + MARKS_START + lines.join("") + END;
}

const START_AGAIN = "Restore it from git, or check the translation and run `qwik-collections translate --done` on it.";

export const damagedBaseline = (reason: string): Refusal =>
  new Refusal(`This baseline is not used, since ${reason}.`, START_AGAIN, { line: 1 });

// The start of what `toBaselineText` writes. It captures the stamp and the format.
const HEADER = /^---\nbaseline: 1\nstamp: (\S+)\nformat: (mdx?)\n/;
// One block's mark: `0123abcd`, `0123abcd machine` or `none`.
const MARK_LINE = /^(?:([\da-f]{8})|none)( machine)?$/gm;
const CONFLICT_START = /^<{7} /m;
const FENCED_CODE = /^```[^]*?^```/gm;

/** Undefined if the post has none. Throws a `Refusal` if it has one that cannot be used. */
export function readBaseline(post: SourcePost): Baseline | undefined {
  const file = baselineFileOf(post);
  if (!isFile(file)) return undefined;
  const whole = readText(file);
  const [, stamp, format] = HEADER.exec(whole) ?? [];
  const marksAt = whole.lastIndexOf(MARKS_START);
  if (!stamp || marksAt < 0 || !`${whole.trimEnd()}\n`.endsWith(END))
    throw damagedBaseline("it is damaged or cut short");
  if (stamp !== post.known.translatedFrom)
    throw damagedBaseline(
      `it belongs to the stamp ${stamp}, and the translation has ${post.known.translatedFrom ?? "none"}`,
    );
  // Conflict markers within fenced code do not count, since the post may be about git.
  if (CONFLICT_START.test(whole) && CONFLICT_START.test(whole.replace(FENCED_CODE, "")))
    throw damagedBaseline("it holds a merge conflict");
  const lines = whole.slice(marksAt).matchAll(MARK_LINE);
  const marks = Array.from(lines, ([, digest = "", machine]) => ({ digest, isMachine: Boolean(machine) }));
  return { text: whole.slice(0, marksAt), format: format === "mdx" ? "mdx" : "md", marks };
}
