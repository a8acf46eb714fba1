/** What a locale still needs, file by file, for `export`, `import` and `--machine`. */
import { join, relative } from "node:path";
import type { Compiler } from "../../compiler/compiler.js";
import { isFile, toPosix, writeAtomically } from "../../compiler/files.js";
import { translationKeyOf } from "../../compiler/index/translations.js";
import { Refusal } from "../../compiler/problems.js";
import { readText } from "../../compiler/read/decode.js";
import { findMissingStrings, SOURCE_MESSAGES_FILE } from "../../compiler/read/messages.js";
import type { SourcePost } from "../../compiler/read/source-post.js";
import { count } from "../../compiler/report.js";
import { toDocument } from "../../translation/blocks.js";
import { readComparison, readDocument, writeBaseline, writeText } from "../../translation/files.js";
import { fillTemplate, textToTemplate } from "../../translation/placeholders.js";
import { postToStamp } from "../../translation/stamps.js";
import { PostUnits, toUnitId, UnitRefusal, type PostWork, type Unit } from "../../translation/units.js";
import { findMessageFileName } from "../authoring/create-post.js";
import { refuseBrokenPosts } from "../authoring/find-post.js";
import { withMessages } from "../json-file.js";
import { shownPath } from "../terminal.js";
import { asUnstampedDraft, createTranslation, toCopyText } from "./start.js";

export interface Task {
  /** The file that holds the source, from the project's root. */
  file: string;
  /** The translation's file, if it has one yet. */
  targetFile?: string;
  sourceLocale: string;
  title: string;
  units: Unit[];
  /** The id of every unit in the file, including those that need no work. */
  allIds: Set<string>;
  /** Throws a `UnitRefusal` if the answer cannot be used. */
  check(unit: Unit, answer: string): void;
  /** Returns a line that says what it did. If it throws a `UnitRefusal`, it has written nothing. */
  save(answers: Map<Unit, string>, isMachine: boolean): string;
}

/** Runs a task's `check` or `save`, and hands a refusal to `onRefusal` in place of throwing it. */
export function catchRefusal(step: () => void, onRefusal: (refusal: UnitRefusal) => void): void {
  try {
    step();
  } catch (error) {
    if (!(error instanceof UnitRefusal)) throw error;
    onRefusal(error);
  }
}

const fromRoot = ({ project }: Compiler, file: string) => toPosix(relative(project.root, file));

export const ownerOf = (post: SourcePost): string => `${post.collection.name}/${translationKeyOf(post)}`;

/** The work that a translation needs. Undefined if none is known: it is current, or published and never stamped. */
async function describeExisting(
  compiler: Compiler,
  post: SourcePost,
  original: SourcePost,
): Promise<Pick<PostWork, "baseline" | "scope"> | undefined> {
  const { state } = await compiler.standingOf(post);
  const isUnfinished = state === "untracked" && post.known.draft;
  if (state !== "outdated" && !isUnfinished) return undefined;
  const baseline = readComparison(post, original)?.baseline;
  if (isUnfinished) return { baseline, scope: "copy" };
  return { baseline, scope: baseline ? "changes" : "all" };
}

/** `member` is any post of a group of translations. */
export async function findPostTask(compiler: Compiler, member: SourcePost, locale: string): Promise<Task | undefined> {
  const { translations } = compiler.indexed;
  const post = translations.of(member).find((it) => it.locale === locale);
  const original = post ? translations.originalOf(post) : (translations.lineageOf(member).at(-1) ?? member);
  const need = post ? await describeExisting(compiler, post, original) : ({ scope: "copy" } as const);
  if (!need) return undefined;
  refuseBrokenPosts(original, post ?? original);
  const file = fromRoot(compiler, original.file);
  const work = new PostUnits({
    ...need,
    owner: ownerOf(original),
    originalFile: file,
    original: readDocument(original),
    translation: post ? readDocument(post) : toDocument(toCopyText(original), original.format),
    stamp: postToStamp(original),
  });

  function save(answers: Map<Unit, string>, isMachine: boolean): string {
    const { text, baseline, isWhole } = work.apply(answers, isMachine);
    if (post) writeText(post.file, text);
    const target =
      post ?? createTranslation(compiler, original, locale, isWhole ? text : asUnstampedDraft(text, original));
    if (baseline) writeBaseline(target, baseline);
    const left = work.units.length - answers.size;
    const isDraft = post ? post.known.draft : !isWhole;
    const notes = [...(left > 0 ? [`${left} left`] : []), ...(isDraft ? ["a draft"] : [])];
    const hint = isDraft && left === 0 ? " To publish it, remove its `draft: true`." : "";
    return `${post ? "Updated" : "Created"} ${shownPath(target.file)}: ${[count(answers.size, "block"), ...notes].join(", ")}.${hint}`;
  }
  const check = (unit: Unit, answer: string) => work.check(unit, answer);
  return {
    file,
    targetFile: post && fromRoot(compiler, post.file),
    sourceLocale: original.locale,
    title: original.known.title ?? "",
    units: work.units,
    allIds: work.allIds,
    check,
    save,
  };
}

export const MESSAGES_OWNER = "interface strings";

// Matches `{$count}` or `{1}`.
const MESSAGE_PLACEHOLDER = /\{\$[^}]*\}|\{\d+\}/g;

function addMessages(dir: string, locale: string, added: Record<string, string>): string {
  const file = join(dir, findMessageFileName(dir, locale) ?? `${locale}.json`);
  const text = isFile(file) ? readText(file) : JSON.stringify({ locale, translations: {} });
  const write = isFile(file) ? writeText : writeAtomically;
  write(file, withMessages(text, added));
  return file;
}

export function findMessagesTask(compiler: Compiler, locale: string): Task | undefined {
  const { messages } = compiler.sources;
  if (!messages.source) return undefined;
  const source = messages.source.messages;
  const file = fromRoot(compiler, join(messages.dir, SOURCE_MESSAGES_FILE));
  const toId = (key: string) => toUnitId(MESSAGES_OWNER, `${key}\n${source[key]}`);
  const toUnit = (key: string): Unit => ({
    id: toId(key),
    template: textToTemplate(source[key] ?? "", MESSAGE_PLACEHOLDER),
    place: `${file}:${key}`,
    isHumans: false,
    context: { before: "", after: "" },
  });
  const keys = new Map(findMissingStrings(messages, locale).map((key) => [toUnit(key), key]));

  function check(unit: Unit, answer: string): string {
    try {
      if (answer.includes("{$"))
        throw new Refusal(
          "It has a placeholder that the source has not.",
          "Write only those of the source, such as {1}.",
        );
      return fillTemplate(unit.template, answer, "md");
    } catch (error) {
      throw error instanceof Refusal ? new UnitRefusal(unit, error) : error;
    }
  }
  function save(answers: Map<Unit, string>): string {
    const added = Object.fromEntries(
      Array.from(answers, ([unit, answer]) => [keys.get(unit) ?? "", check(unit, answer)]),
    );
    return `Updated ${shownPath(addMessages(messages.dir, locale, added))}: ${count(answers.size, "string")}.`;
  }
  const allIds = new Set(Object.keys(source).map(toId));
  return { file, sourceLocale: messages.source.locale, title: "", units: [...keys.keys()], allIds, check, save };
}

/** Nobody is asked to translate a post that is still being written, unless it is the one `named`. */
export async function* findTasks(compiler: Compiler, locale: string, named?: SourcePost): AsyncGenerator<Task> {
  const { translations } = compiler.indexed;
  const members = named ? [named] : [...translations.groups.values()].flatMap(([first]) => first ?? []);
  for (const member of members) {
    const isDraft = translations.lineageOf(member).at(-1)?.known.draft;
    const task = isDraft && !named ? undefined : await findPostTask(compiler, member, locale);
    if (task?.units.length) yield task;
  }
  const strings = named ? undefined : findMessagesTask(compiler, locale);
  if (strings?.units.length) yield strings;
}
