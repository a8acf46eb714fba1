/** Works out a baseline for a translation that has none, and says where that is only assumed. */
import { parseFrontmatter, splitPost } from "../frontmatter/frontmatter.js";
import { valueToText } from "../frontmatter/parsed-fields.js";
import { unlessRefused } from "../problems/problems.js";
import type { Assumption, Baseline } from "./baseline.js";
import { hasProse, toDocument, type Block, type Document } from "./blocks.js";
import { compare, createBaseline, isUnedited, type Comparison, type PlacedStep } from "./comparison.js";
import { readFields, splitText } from "./fields.js";
import { findCommits, isShallow, readAtCommits, readVersions, type Commit } from "./history.js";
import { findOrder } from "./plan.js";
import type { Post } from "./post.js";
import { rewrite } from "./rewrite.js";
import { settleByHand } from "./settle.js";
import { postToStamp, stampedDigestOf, wordsToDigest } from "./stamps.js";
import { tiesOf } from "./ties.js";

export function textToStamp(locale: string, text: string): string {
  const fields = readFields(text);
  const [title = "", description = ""] = ["title", "description"].map(
    (name) => fields.find((field) => field.name === name)?.value,
  );
  return `${locale}@${wordsToDigest(title, description, splitText(text).body)}`;
}

/** A translation and its original, as they are today. */
interface Adoptee {
  post: Post;
  original: Post;
  translation: Document;
  today: Document;
}

interface Adoption {
  /** The version of the original that it was made from. */
  source: Document;
  from: "git" | "copy" | "today";
  assumed?: Assumption;
}

// Where other tools keep the original's commit: Docsy and OpenTelemetry, MDN, and plainer spellings.
const PIN_KEYS = [["default_lang_commit"], ["l10n", "sourceCommit"], ["source_commit"], ["sourceCommit"]];

/** What another tool has noted in the translation's frontmatter. */
export function readPin({ head }: Document): { commit?: string; isBehind: boolean } {
  const parsed = parseFrontmatter(splitPost(head));
  const valueAt = (path: string[]) =>
    path.reduce<unknown>((value, key) => (value as Record<string, unknown> | null)?.[key], parsed.values);
  const written = PIN_KEYS.map((path) => valueAt(path) && valueToText(parsed, path, valueAt(path))).find(Boolean);
  return { commit: /^[\da-f]{7,64}/.exec(String(written))?.[0], isBehind: parsed.values.drifted_from_default === true };
}

/** Whether the translator has been at a change: the block is edited, and has the new numbers and links. `newcomers` are used up. */
function isAttended(comparison: Comparison, step: PlacedStep, newcomers: Block[]): boolean {
  const { before, after, counterpart } = step;
  if (step.kind === "moved") return findOrder(comparison) === "new";
  if (!after) return counterpart.length === 0;
  if (!before) {
    const at = newcomers.findIndex(({ kind }) => kind === after.kind);
    return at >= 0 && newcomers.splice(at, 1).length > 0;
  }
  const [had, has] = [tiesOf(before), counterpart.flatMap(tiesOf)];
  const gained = tiesOf(after).filter((tie) => /^(?:number|page) /.test(tie) && !had.includes(tie));
  return !isUnedited(step) && gained.every((tie) => has.includes(tie));
}

/** The original as far as the translation has kept up with it, after one more commit. Undefined if that is no further. */
function catchUp(source: Document, earlier: Document, original: Document, translation: Document): Document | undefined {
  const comparison = compare(original, createBaseline(source, earlier, "none"), translation);
  // A paragraph that was added beside an edited one looks like half of it.
  const halves = comparison.steps.flatMap((step) => (isUnedited(step) ? [] : step.counterpart.slice(1)));
  const newcomers = [...comparison.newcomers, ...halves];
  const attended = comparison.changes.filter((step) => isAttended(comparison, step, newcomers));
  if (attended.length === 0) return undefined;
  if (attended.length === comparison.changes.length) return original;
  return unlessRefused(() => toDocument(settleByHand(comparison, attended).text, source.format));
}

/**
 * Starts from the original as it was at the translation's first commit. A later commit may be just a typo's mending,
 * so it is taken to have caught up only with the changes whose blocks it edited.
 */
function replayHistory({ post, original, translation, today }: Adoptee, originals: Commit[]): Adoption {
  const commits = findCommits(post);
  const hashes = commits.map(({ hash }) => hash);
  const sources = readAtCommits(original, originals, hashes);
  const versions = readVersions(post, commits).flatMap((text, at) => {
    const parse = (it: string | undefined, { format }: Post) => it && unlessRefused(() => toDocument(it, format));
    const [own, source] = [parse(text, post), parse(sources[at], original)];
    return own && source ? { own, source, commit: commits[at] as Commit } : [];
  });
  const [first] = versions;
  if (!first) return { source: today, from: "today", assumed: commits.length > 0 ? "together" : "uncommitted" };

  let [{ source, own }, hasCaughtUp] = [first, false];
  for (const next of [...versions.slice(1), { own: translation, source: today }]) {
    if (next.own.text === own.text) continue;
    const caught = next.source.text === source.text ? undefined : catchUp(source, own, next.source, next.own);
    hasCaughtUp ||= Boolean(caught);
    [source, own] = [caught ?? source, next.own];
  }
  const cameTogether = first.commit !== commits[0] || first.commit.hash === originals[0]?.hash;
  if (first.commit.isFirst && isShallow(post)) return { source, from: "git", assumed: "shallow" };
  return { source, from: "git", assumed: cameTogether ? "together" : hasCaughtUp ? "edited" : undefined };
}

/** The version of the original that the stamp's digest stands for. Undefined if git has none. */
function findStamped(original: Post, digest: string): Adoption | undefined {
  const isStamped = (text?: string) => text && unlessRefused(() => textToStamp(original.locale, text).endsWith(digest));
  const text = readVersions(original, findCommits(original)).findLast(isStamped);
  return text ? { source: toDocument(text, original.format), from: "git" } : undefined;
}

/** For a translation with no stamp: the commit that it names, or else what its history tells. */
function findInHistory(adoptee: Adoptee): Adoption {
  const { original, translation } = adoptee;
  const originals = findCommits(original);
  const { commit } = readPin(translation);
  const [pinned] = commit ? readAtCommits(original, originals, [commit]) : [];
  if (pinned) return { source: toDocument(pinned, original.format), from: "git" };
  const replayed = replayHistory(adoptee, originals);
  return commit ? { ...replayed, assumed: "pinned" } : replayed;
}

/** Undefined if it is known to be outdated, and not known since when. `comparison` is with the baseline of a copy. */
export function findSource(adoptee: Adoptee, comparison?: Comparison): Adoption | undefined {
  const { post, original, today } = adoptee;
  const digest = stampedDigestOf(post);
  if (comparison) return digest ? findInHistory(adoptee) : { source: comparison.before, from: "copy" };
  if (!digest) return findInHistory(adoptee);
  return postToStamp(original).endsWith(digest) ? { source: today, from: "today" } : findStamped(original, digest);
}

/**
 * The baseline without the blocks that the translation lacks. They then count as added to the original, and so stay
 * on the list until someone translates or waives them.
 */
export function createBaselineWithGaps(source: Document, translation: Document, stamp: string): Baseline {
  const whole = createBaseline(source, translation, stamp);
  // Fields that are left out are inherited, and comments and imports are not seen.
  const isSeen = (block: Block) =>
    !block.field && (hasProse(block) || block.kind === "code" || block.kind === "paragraph");
  const gaps = source.blocks.filter((block, at) => !whole.marks[at]?.digest && isSeen(block));
  const leaveOut = (blocks: Block[]) => {
    const pieces = source.blocks.filter((block) => !blocks.includes(block)).map((own) => ({ own, model: own }));
    return unlessRefused(() => rewrite(source, source, pieces));
  };
  if (gaps.length === 0) return whole;
  // Some cannot go without others, as a table's head cannot without its rows.
  const removable = () => gaps.reduce<Block[]>((out, gap) => (leaveOut([...out, gap]) ? [...out, gap] : out), []);
  const left = leaveOut(gaps) ? gaps : removable();
  const { text } = createBaseline(leaveOut(left) ?? source, translation, stamp);
  // Which of two like blocks is the missing one is a guess, and that must not be forgotten with the gap.
  const marks = compare(source, whole, translation).steps.flatMap(({ after, mark, doubt }) =>
    left.includes(after as Block) ? [] : { digest: mark?.digest ?? "", isUnsure: Boolean(doubt) },
  );
  return { ...whole, text, marks };
}
