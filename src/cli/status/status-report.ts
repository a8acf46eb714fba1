import type { Compiler } from "../../compiler/compiler.js";
import { findLikelyOriginal, hasLostOriginal } from "../../compiler/index/lost-original.js";
import type { Freshness } from "../../compiler/index/translation-state.js";
import { translationKeyOf } from "../../compiler/index/translations.js";
import { findMissingStrings } from "../../compiler/read/messages.js";
import type { SourcePost } from "../../compiler/read/source-post.js";
import { byNumberThenLetter } from "../../content/menu-tree.js";
import type { TranslationState } from "../../content/model.js";
import { readText } from "../../files/decode.js";
import { ContentError } from "../../files/report.js";
import { splitPost } from "../../frontmatter/frontmatter.js";
import { ASSUMPTIONS } from "../../translation/baseline.js";
import { PLACEHOLDER } from "../../translation/placeholders.js";
import type { Workload } from "../../translation/query.js";
import { countWords } from "../../translation/words.js";
import { fromRoot } from "../terminal.js";

export type State = TranslationState | "missing";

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
    const texts = units.map(({ template }) => template.text.replace(PLACEHOLDER, " "));
    return { blocks: units.length, words: countWords(texts.join(" ")) };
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
  const fileOf = ({ file }: SourcePost) => fromRoot(project.root, file);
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
      const freshness: Partial<Freshness> = post ? await compiler.freshnessOf(post) : {};
      const { state = "missing", changes, assumed } = freshness;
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
        file: post && fileOf(post),
        draft: post && indexedOf.get(post)?.status === "draft",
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
