/** What a locale still needs, file by file, for `export`, `import` and `--machine`. */
import { join } from "node:path";
import type { Compiler } from "../../compiler/compiler.js";
import { hasLostOriginal } from "../../compiler/index/lost-original.js";
import { translationKeyOf } from "../../compiler/index/translations.js";
import { findMissingStrings, messagesInLanguage, SOURCE_MESSAGES_FILE } from "../../compiler/read/messages.js";
import type { SourcePost } from "../../compiler/read/source-post.js";
import { readText } from "../../files/decode.js";
import { isFile, writeAtomically } from "../../files/files.js";
import { count } from "../../files/report.js";
import { writeBaseline } from "../../translation/baseline.js";
import { toDocument } from "../../translation/blocks.js";
import { readComparison, readDocument, writeText } from "../../translation/files.js";
import { fillTemplate, textToTemplate } from "../../translation/placeholders.js";
import type { Answerer } from "../../translation/plan.js";
import { postToStamp } from "../../translation/stamps.js";
import { forUnit, idToOwner, toUnitId, UnitRefusal, type Unit } from "../../translation/unit.js";
import { PostUnits, type Outcome, type PostWork } from "../../translation/units.js";
import { findMessageFileName } from "../authoring/create-post.js";
import { withMessages } from "../json-file.js";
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

const ownerOf = (post: SourcePost): string => `${post.collection.name}/${translationKeyOf(post)}`;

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

const MESSAGES_OWNER = "interface strings";

// Matches `{$count}` or `{1}`.
const MESSAGE_PLACEHOLDER = /\{\$[^}]*\}|\{\d+\}/g;

function checkMessage(unit: Unit, answer: string): string {
  const fix = "Write only those of the source, such as {1}.";
  if (answer.includes("{$")) throw new UnitRefusal(unit, "It has a placeholder that the source has not.", fix);
  return forUnit(unit, () => fillTemplate(unit.template, answer, "md"));
}

/** The interface strings that a locale still needs. */
function findMessagesTask({ sources: { messages }, project }: Compiler, locale: string): Task | undefined {
  if (!messages.source) return undefined;
  const source = messages.source.messages;
  const file = fromRoot(project.root, join(messages.dir, SOURCE_MESSAGES_FILE));
  const target = join(messages.dir, findMessageFileName(messages.dir, locale) ?? `${locale}.json`);
  const missing = new Set(findMissingStrings(messages, locale));
  const toUnit = (key: string): Unit => ({
    id: toUnitId(MESSAGES_OWNER, `${key}\n${source[key]}`),
    template: textToTemplate(source[key] ?? "", MESSAGE_PLACEHOLDER),
    place: `${file}:${key}`,
    isHumans: false,
    context: { before: "", after: "" },
    closed: missing.has(key)
      ? undefined
      : { message: "It has a translation already.", fix: `Change "${key}" in ${shownPath(target)}.` },
  });
  const keys = new Map(Object.keys(source).map((key) => [toUnit(key), key]));

  const save: Task["save"] = (answers, _, isDryRun) => {
    const added = Array.from(answers, ([unit, answer]) => [keys.get(unit) ?? "", checkMessage(unit, answer)] as const);
    const from = isFile(target) ? readText(target) : "";
    const text = withMessages(from || JSON.stringify({ locale, translations: {} }), Object.fromEntries(added));
    if (!isDryRun) (from ? writeText : writeAtomically)(target, text);
    const summary = `${isDryRun ? "Would update" : "Updated"} ${shownPath(target)}: ${count(answers.size, "string")}.`;
    return { report: [summary, ...(isDryRun ? describeEdit(from, text) : [])], held: new Map() };
  };
  return {
    file,
    sourceLocale: messages.source.locale,
    title: "",
    units: [...keys.keys()].filter(({ closed }) => !closed),
    leftovers: [],
    find: (id) => [...keys.keys()].find((unit) => unit.id === id),
    findHeld: () => new Map(),
    has: (unit, answer) => messagesInLanguage(messages, locale)[keys.get(unit) ?? ""] === checkMessage(unit, answer),
    check: checkMessage,
    save,
  };
}

/** Nobody is asked to translate a post that is still being written, unless it is the one `named`. */
export async function* findTasks(compiler: Compiler, locale: string, named?: SourcePost): AsyncGenerator<Task> {
  const { translations } = compiler.indexed;
  const members = named ? [named] : [...translations.groups.values()].flatMap(([first]) => first ?? []);
  for (const member of members) {
    const isDraft = translations.lineageOf(member).at(-1)?.known.draft;
    const task = isDraft && !named ? undefined : await findPostTask(compiler, member, locale);
    if (task && task.units.length + task.leftovers.length > 0) yield task;
  }
  const strings = named ? undefined : findMessagesTask(compiler, locale);
  if (strings?.units.length) yield strings;
}

/** Gives the task for an owner's digest, with which the ids of its units start. */
export function toTaskFinder(compiler: Compiler, locale: string): (digest: string) => Promise<Task | undefined> {
  const digestOf = (owner: string) => idToOwner(toUnitId(owner, ""));
  const members = new Map(Array.from(compiler.sources.posts.values(), (post) => [digestOf(ownerOf(post)), post]));
  return async (digest) => {
    const member = members.get(digest);
    if (member) return findPostTask(compiler, member, locale, true);
    return digest === digestOf(MESSAGES_OWNER) ? findMessagesTask(compiler, locale) : undefined;
  };
}
