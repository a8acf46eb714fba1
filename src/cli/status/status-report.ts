import { relative } from "node:path";
import type { Compiler } from "../../compiler/compiler.js";
import { findLikelyOriginal, hasLostOriginal } from "../../compiler/index/lost-original.js";
import type { Freshness } from "../../compiler/index/translation-state.js";
import { translationKeyOf } from "../../compiler/index/translations.js";
import { findMissingStrings } from "../../compiler/read/messages.js";
import type { SourcePost } from "../../compiler/read/source-post.js";
import { byNumberThenLetter } from "../../content/menu-tree.js";
import type { TranslationState } from "../../content/model.js";
import { readText } from "../../files/decode.js";
import { toPosix } from "../../files/files.js";
import { ContentError, count } from "../../files/report.js";
import { splitPost } from "../../frontmatter/frontmatter.js";
import { ASSUMPTIONS } from "../../translation/baseline.js";
import { PLACEHOLDER } from "../../translation/placeholders.js";
import { countWords } from "../../translation/words.js";
import type { Workload } from "../../translation/workload.js";

export type State = TranslationState | "missing";

export const STATES_TO_MEND = ["outdated", "untracked", "missing"] as const satisfies State[];

export interface StatusCell {
  state: State;
  file?: string;
  draft?: boolean;
  /** A machine wrote some of it. */
  machine?: boolean;
  /** How many blocks have changed, if it is outdated and has a baseline. */
  changes?: number;
  /** Why it is only assumed, and not known, which version of the original it was made from. */
  assumed?: string;
  /** Its stamp names a post that is not there. `likelyFile` is the one that this may have been renamed to. */
  lostOriginal?: { likelyFile?: string };
}

export interface StatusRow {
  collection: string;
  translationKey: string;
  /** The original's. */
  title: string;
  originalLocale: string;
  locales: Record<string, StatusCell>;
}

/** Printed as it is by `status --json`. */
export interface StatusReport {
  locales: string[];
  posts: StatusRow[];
  /** Ids, by locale. */
  missingStrings: Record<string, string[]>;
  /** By locale. A post that is missing, or outdated with no baseline, counts whole. */
  toDo: Record<string, Workload>;
}

// A block starts after an empty line, or with a list's marker or a table's bar.
const BLOCK_START = /(?:^\s*|\n\s*\n\s*)\S|\n[ \t]*(?:[-*+] |\d+[.)] |\|(?![ :|-]*$))/g;
// A block of code, from its opening ``` or ~~~ to the end of the line that closes it.
const FENCED_CODE = /^[ \t]*(```|~~~)[^]*?^[ \t]*\1.*/gm;

/** Counts from the lines alone, since parsing every post would take several times as long as the rest of the report. */
function estimateWhole({ file, known }: SourcePost): Workload {
  const prose = splitPost(readText(file)).body.replace(FENCED_CODE, "");
  const fields = [known.title, known.description, known.thumbnail?.alt].filter(Boolean);
  return {
    blocks: (prose.match(BLOCK_START)?.length ?? 0) + fields.length,
    words: countWords([...fields, prose].join(" ")),
  };
}

/** What `export` would give of a draft that is still being translated. */
async function measureUnfinished(compiler: Compiler, post: SourcePost): Promise<Workload | undefined> {
  const { findPostTask } = await import("../translating/tasks.js");
  try {
    const units = (await findPostTask(compiler, post, post.locale))?.units ?? [];
    return {
      blocks: units.length,
      words: countWords(units.map(({ template }) => template.text.replace(PLACEHOLDER, " ")).join(" ")),
    };
  } catch (error) {
    // A post that cannot be parsed is for `check` to report.
    if (error instanceof ContentError) return undefined;
    throw error;
  }
}

export async function toStatusReport(compiler: Compiler): Promise<StatusReport> {
  const { project, sources, indexed } = compiler;
  const { translations, catalog, shown } = indexed;
  const { locales } = catalog.index.site;
  const indexedOf = new Map(shown.map((post) => [post.source, post.indexed]));
  const groups = [...translations.groups].sort(([a], [b]) => byNumberThenLetter(a, b));
  const toDo = Object.fromEntries(locales.map((locale) => [locale, { blocks: 0, words: 0 }]));
  const fileOf = ({ file }: SourcePost) => toPosix(relative(project.root, file));
  function describeLostOriginal(post: SourcePost): StatusCell["lostOriginal"] {
    const likely = findLikelyOriginal(post, translations);
    return { likelyFile: likely && fileOf(likely) };
  }
  const posts: StatusRow[] = [];
  for (const [, group] of groups) {
    const original = group[0] && translations.lineageOf(group[0]).at(-1);
    if (!original) continue;
    const cells: StatusRow["locales"] = {};
    let whole: Workload | undefined;
    for (const [locale, total] of Object.entries(toDo)) {
      const post = group.find((it) => it.locale === locale);
      const {
        state = "missing",
        changes,
        assumed,
      } = post ? await compiler.freshnessOf(post) : ({} as Partial<Freshness>);
      const isUnfinished = state === "untracked" && post?.known.draft;
      const needsWork = (state === "missing" || state === "outdated" || isUnfinished) && !original.known.draft;
      if (needsWork) {
        const measured = isUnfinished ? await measureUnfinished(compiler, post) : changes;
        const work = measured ?? (whole ??= estimateWhole(original));
        total.blocks += work.blocks;
        total.words += work.words;
      }
      cells[locale] = {
        state,
        ...(post && {
          file: fileOf(post),
          draft: indexedOf.get(post)?.status === "draft",
        }),
        machine: post?.page.isMachineMade,
        changes: changes?.blocks,
        assumed: assumed && ASSUMPTIONS[assumed],
        lostOriginal: post && hasLostOriginal(post, translations) ? describeLostOriginal(post) : undefined,
      };
    }
    posts.push({
      collection: original.collection.name,
      translationKey: translationKeyOf(original),
      title: indexedOf.get(original)?.title ?? original.path,
      originalLocale: original.locale,
      locales: cells,
    });
  }
  const missingStrings = locales.map((locale) => [locale, findMissingStrings(sources.messages, locale)] as const);
  return { locales, posts, missingStrings: Object.fromEntries(missingStrings), toDo };
}

export const describeWorkload = ({ blocks, words }: Workload): string =>
  `${count(blocks, "block")} and ${count(words, "word")}`;

export const cellsOf = (posts: StatusRow[]): StatusCell[] => posts.flatMap((post) => Object.values(post.locales));

/** `assumed` counts the translations that are current only by assumption. */
export const countState = (posts: StatusRow[], state: State | "assumed"): number =>
  cellsOf(posts).filter((cell) =>
    state === "assumed" ? cell.assumed && cell.state === "current" : cell.state === state,
  ).length;

/** `3 current (1 assumed), 1 outdated, 0 untracked, 2 missing` */
export function summarize({ posts }: StatusReport): string {
  const assumed = countState(posts, "assumed");
  const current = `${countState(posts, "current")} current${assumed > 0 ? ` (${assumed} assumed)` : ""}`;
  return [current, ...STATES_TO_MEND.map((state) => `${countState(posts, state)} ${state}`)].join(", ");
}

/** The words that qualify a cell's state. */
export const notesOf = ({ draft, machine, assumed }: StatusCell): string[] =>
  Object.entries({ draft, machine, assumed }).flatMap(([note, isTrue]) => (isTrue ? note : []));

/** The collection is named only where there are several. */
export function rowToName({ posts }: StatusReport, row: StatusRow): string {
  // A collection's home page has an empty key.
  const [collection, translationKey] = [row.collection, row.translationKey || "index"];
  return posts[0]?.collection === posts.at(-1)?.collection ? translationKey : `${collection}: ${translationKey}`;
}
