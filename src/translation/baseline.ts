/**
 * A baseline is the original as it was when it was translated. Authors store it, so its form never changes:
 * frontmatter, the original's body, and a line for each of its blocks with a digest of that block's translation.
 * Empty lines keep everything apart, so that git can merge changes to neighbouring blocks.
 */
import { readFileSync, realpathSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { readText } from "../files/decode.js";
import { digest, isFile, writeAtomically } from "../files/files.js";
import { Refusal } from "../problems/problems.js";
import { fieldNameToKey, type Field } from "./fields.js";
import type { Post } from "./post.js";

/** What a block's translation was when it was last settled. */
export interface Mark {
  /** Empty if it had none. */
  digest: string;
  /** Given if the pair is more than a guess: a machine wrote the text for this block, or a person saw the two together. */
  origin?: "machine" | "seen";
  /** The pair was in doubt for the sake of a block that the baseline no longer shows. */
  isUnsure?: boolean;
}

/** Why it is not known which version of the original a translation was made from. */
export const ASSUMPTIONS = {
  uncommitted: "git has no history of it",
  shallow: "the clone is shallow, so its history is cut off",
  together: "git has no version of the original from before it, as when both were moved or migrated",
  pinned: "git lacks the commit that its frontmatter names",
  edited: "blocks that were edited after the original changed are taken to have caught up",
  partial: "only its prose was brought up to date, and its other blocks differ from the original's",
};

export type Assumption = keyof typeof ASSUMPTIONS;

export interface Baseline {
  /** Its frontmatter and body, which read as a post does. */
  text: string;
  format: "md" | "mdx";
  marks: Mark[];
  /** A digest of each block that the translation had and the original had not, such as a translator's note. */
  extras: string[];
  assumed?: Assumption;
}

const MARKS_START = "\n=== translated blocks ===\n";
const END = "\n=== end ===\n";

/** `kites.md` → `.kites.baseline`. The dot keeps it from being found as a post, or ever published. */
export const baselineFileOf = ({ file }: Pick<Post, "file">): string =>
  join(dirname(file), `.${basename(file).replace(/\.\w+$/, "")}.baseline`);

/**
 * While a translation is being written, this file holds its next baseline, below a digest of the post that it is for.
 * If the command is killed, that digest tells which of the two baselines is the right one.
 */
const pendingFileOf = (post: Pick<Post, "file">): string => `${baselineFileOf(post)}-next`;

/** Undefined unless a killed command left a baseline for the post as it is now. */
function readPendingText(post: Pick<Post, "file">): string | undefined {
  if (!isFile(pendingFileOf(post))) return undefined;
  const [pending, firstLine] = [readText(pendingFileOf(post)), `${digest(readFileSync(post.file))}\n`];
  return pending.startsWith(firstLine) ? pending.slice(firstLine.length) : undefined;
}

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

export function serializeBaseline({ text, marks, extras, assumed }: Baseline): string {
  const lines = [
    ...marks.map(({ digest, origin, isUnsure }) =>
      [digest || "none", isUnsure ? "unsure" : (origin ?? [])].flat().join(" "),
    ),
    ...extras.map((digest) => `extra ${digest}`),
    ...(assumed ? [`assumed ${assumed}`] : []),
  ];
  return text + MARKS_START + lines.map((line) => `\n${line}\n`).join("") + END;
}

export function writeBaseline(post: Pick<Post, "file">, baseline: Baseline): void {
  writeAtomically(baselineFileOf(post), serializeBaseline(baseline));
  rmSync(pendingFileOf(post), { force: true });
}

/** Wherever we are killed, the next run reads either the old pair or the new one. What is not given stays as it is. */
export function writePostAndBaseline(post: Post, bytes?: Buffer, baseline?: Baseline): void {
  // What a killed command left is put in place first, since its file is about to be used again.
  const pending = readPendingText(post);
  if (pending) writeAtomically(baselineFileOf(post), pending);
  if (bytes && baseline) writeAtomically(pendingFileOf(post), `${digest(bytes)}\n${serializeBaseline(baseline)}`);
  if (bytes) writeAtomically(realpathSync(post.file), bytes);
  if (baseline) writeBaseline(post, baseline);
}

// `--done` is never the advice, since it would settle the changes that are still open too.
const RESTORE = "Restore it from git, or delete it and run `qwik-collections translate --adopt`.";
const KEEP_ONE_SIDE =
  "Keep the same side in each conflict, as `git checkout --ours` does. `qwik-collections translate --diff` then lists what the other side had settled, beside what is still open: settle just the former, with --blocks.";

export const damagedBaseline = (reason: string, fix = RESTORE): Refusal =>
  new Refusal("invalid-baseline", `This baseline is not used, since ${reason}.`, fix, { line: 1 });

// The start of what `toBaselineText` writes. It captures the stamp and the format.
const HEADER = /^---\nbaseline: 1\nstamp: (\S+)\nformat: (mdx?)\n/;
// One block's mark: `none`, or a digest such as `0123abcd`, which `machine`, `seen` or `unsure` may follow.
const MARK_LINE = /^(?:([\da-f]{8})|none)(?: (machine|seen)|( unsure))?$/gm;
const EXTRA_LINE = /(?<=^extra )[\da-f]{8}$/gm;
const CONFLICT_START = /^<{7} /m;
const FENCED_CODE = /^```[^]*?^```/gm;

/** Undefined if the post has none. Throws a `Refusal` if it has one that cannot be used. */
export function readBaseline(post: Post): Baseline | undefined {
  const file = baselineFileOf(post);
  const whole = readPendingText(post) ?? (isFile(file) ? readText(file) : undefined);
  if (whole === undefined) return undefined;
  // Conflict markers within fenced code do not count, since the post may be about git.
  if (CONFLICT_START.test(whole) && CONFLICT_START.test(whole.replace(FENCED_CODE, "")))
    throw damagedBaseline("it holds a merge conflict", KEEP_ONE_SIDE);
  const [, stamp, format] = HEADER.exec(whole) ?? [];
  const marksAt = whole.lastIndexOf(MARKS_START);
  if (!stamp || marksAt < 0 || !`${whole.trimEnd()}\n`.endsWith(END))
    throw damagedBaseline("it is damaged or cut short");
  if (stamp !== post.known.translatedFrom)
    throw damagedBaseline(
      `it belongs to the stamp ${stamp}, and the translation has ${post.known.translatedFrom ?? "none"}`,
    );
  const lines = whole.slice(marksAt);
  return {
    text: whole.slice(0, marksAt),
    format: format === "mdx" ? "mdx" : "md",
    marks: Array.from(
      lines.matchAll(MARK_LINE),
      ([, digest = "", origin, unsure]) => ({ digest, origin, isUnsure: Boolean(unsure) }) as Mark,
    ),
    extras: lines.match(EXTRA_LINE) ?? [],
    assumed: (Object.keys(ASSUMPTIONS) as Assumption[]).find((name) => lines.includes(`\nassumed ${name}\n`)),
  };
}
