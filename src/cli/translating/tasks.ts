/** What a locale still needs, file by file, for `export`, `import` and `--machine`. */
import type { Compiler } from "../../compiler/compiler.js";
import { hasLostOriginal } from "../../compiler/index/lost-original.js";
import { translationKeyOf } from "../../compiler/index/translations.js";
import type { SourcePost } from "../../compiler/read/source-post.js";
import { count } from "../../files/report.js";
import { writeBaseline } from "../../translation/baseline.js";
import { toDocument } from "../../translation/blocks.js";
import { readComparison, readDocument } from "../../translation/files.js";
import type { Answerer } from "../../translation/plan.js";
import { postToStamp } from "../../translation/stamps.js";
import { UnitRefusal, type Unit } from "../../translation/unit.js";
import { PostUnits, type Outcome, type PostWork } from "../../translation/units.js";
import { fromRoot, shownPath } from "../terminal.js";
import { describeEdit, describeLeftovers, saveOrShow } from "./report.js";
import { refuseBrokenPosts } from "./select.js";
import { asUnstampedDraft, createTranslation, toCopyText } from "./start.js";

export interface Task extends Pick<PostUnits, "units" | "find" | "findHeld" | "has" | "check"> {
  /** The file that holds the source, from the project's root. */
  file: string;
  /** The translation's file, if it has one yet. */
  targetFile?: string;
  sourceLocale: string;
  title: string;
  /** Lines that say what a person must do, since no answer can. */
  leftovers: string[];
  /** The task as it is once its translation has been saved. Undefined if nothing is left. */
  reread?(): Promise<Task | undefined>;
  /** If it throws a `UnitRefusal`, it has written nothing. */
  save(answers: Map<Unit, string>, answerer: Answerer, isDryRun: boolean): { report: string[]; held: Outcome["held"] };
}

/** Runs a task's `check` or `save`, and hands a refusal to `onRefusal` in place of throwing it. */
export function catchRefusal<T>(step: () => T, onRefusal: (refusal: UnitRefusal) => void): T | undefined {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof UnitRefusal)) throw error;
    onRefusal(error);
    return undefined;
  }
}

export const ownerOf = (post: SourcePost): string => `${post.collection.name}/${translationKeyOf(post)}`;

/** Undefined if no work is known: it is current, or published and never stamped. */
async function findScope(compiler: Compiler, post?: SourcePost): Promise<PostWork["scope"] | undefined> {
  if (!post) return "copy";
  const { state } = await compiler.freshnessOf(post);
  if (state === "outdated") return "changes";
  return state === "untracked" && post.known.draft ? "copy" : undefined;
}

/** `member` is any post of a group of translations. With `isAnswered`, a translation that needs no work has a task too. */
export async function findPostTask(
  compiler: Compiler,
  member: SourcePost,
  locale: string,
  isAnswered = false,
): Promise<Task | undefined> {
  const { translations } = compiler.indexed;
  const post = translations.of(member).find((it) => it.locale === locale);
  const original = post ? translations.originalOf(post) : (translations.lineageOf(member).at(-1) ?? member);
  const scope = await findScope(compiler, post);
  if (original === post || hasLostOriginal(original, translations) || (!scope && !isAnswered)) return undefined;
  refuseBrokenPosts(original, post ?? original);
  const file = fromRoot(compiler.project.root, original.file);
  const stored = post && readComparison(post, original);
  const translation = post
    ? (stored?.translation ?? readDocument(post))
    : toDocument(toCopyText(original), original.format);
  const work = new PostUnits({
    owner: ownerOf(original),
    originalFile: file,
    original: stored?.original ?? readDocument(original),
    translation,
    stamp: postToStamp(original),
    baseline: stored?.baseline,
    scope: scope === "changes" && !stored ? "all" : (scope ?? "changes"),
  });

  function create({ text, baseline, isWhole }: Outcome, isDryRun: boolean): { name: string; edit: string[] } {
    const written = isWhole ? text : asUnstampedDraft(text, original);
    if (isDryRun) return { name: `${file} in ${locale}`, edit: describeEdit("", written) };
    const created = createTranslation(compiler.sources, original, locale, written);
    if (baseline) writeBaseline(created, baseline);
    return { name: shownPath(created.file), edit: [] };
  }
  const save: Task["save"] = (answers, answerer, isDryRun) => {
    const outcome = work.apply(answers, answerer);
    const taken = [...answers.keys()].filter((unit) => !outcome.held.has(unit));
    if (taken.length === 0) return { report: [], held: outcome.held };
    const { name, edit } = post
      ? { name: shownPath(post.file), edit: saveOrShow(post, { ...outcome, from: translation.text }, isDryRun) }
      : create(outcome, isDryRun);
    const left = work.units.filter((unit) => !taken.includes(unit)).length;
    const isDraft = post ? post.known.draft : !outcome.isWhole;
    const notes = [count(taken.length, "block"), left > 0 && `${left} left`, isDraft && "a draft"].filter(Boolean);
    const hint = isDraft && outcome.isWhole ? " To publish it, remove its `draft: true`." : "";
    const [done, wouldDo] = post ? ["Updated", "Would update"] : ["Created", "Would create"];
    const summary = `${isDryRun ? wouldDo : done} ${name}: ${notes.join(", ")}.${hint}`;
    return { report: [summary, ...edit], held: outcome.held };
  };
  return {
    file,
    targetFile: post && fromRoot(compiler.project.root, post.file),
    sourceLocale: original.locale,
    title: original.known.title ?? "",
    units: work.units,
    leftovers: post ? describeLeftovers(post.file, work.leftovers) : [],
    find: (id) => work.find(id),
    findHeld: (units, answerer) => work.findHeld(units, answerer),
    has: (unit, answer) => work.has(unit, answer),
    check: (unit, answer) => work.check(unit, answer),
    save,
    reread() {
      if (post) compiler.update([post.file]);
      return post ? findPostTask(compiler, original, locale) : Promise.resolve(undefined);
    },
  };
}
