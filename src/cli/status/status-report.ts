import { relative } from "node:path";
import type { Compiler } from "../../compiler/compiler.js";
import { toPosix } from "../../compiler/files.js";
import { translationKeyOf } from "../../compiler/index/translations.js";
import { findMissingStrings } from "../../compiler/read/messages.js";
import type { TranslationState } from "../../content/model.js";

export type State = TranslationState | "missing";

export const STATES_TO_MEND = ["outdated", "untracked", "missing"] as const satisfies State[];

export interface StatusCell {
  state: State;
  file?: string;
  draft?: boolean;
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
}

export function toStatusReport({ project, sources, indexed }: Compiler): StatusReport {
  const { translations, catalog, shown } = indexed;
  const { locales } = catalog.index.site;
  const indexedOf = new Map(shown.map((post) => [post.source, post.indexed]));
  const groups = [...translations.groups].sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }));
  const posts = groups.flatMap(([, group]) => {
    const original = group[0] && translations.lineageOf(group[0]).at(-1);
    if (!original) return [];
    const toCell = (locale: string): StatusCell => {
      const post = group.find((it) => it.locale === locale);
      if (!post) return { state: "missing" };
      const file = toPosix(relative(project.root, post.file));
      return { state: translations.stateOf(post), file, draft: indexedOf.get(post)?.status === "draft" };
    };
    return {
      collection: original.collection.name,
      translationKey: translationKeyOf(original),
      title: indexedOf.get(original)?.title ?? original.path,
      originalLocale: original.locale,
      locales: Object.fromEntries(locales.map((locale) => [locale, toCell(locale)])),
    };
  });
  const missingStrings = locales.map((locale) => [locale, findMissingStrings(sources.messages, locale)] as const);
  return { locales, posts, missingStrings: Object.fromEntries(missingStrings) };
}

export function countState(posts: StatusRow[], state: State): number {
  return posts.flatMap((post) => Object.values(post.locales)).filter((cell) => cell.state === state).length;
}

/** `3 current, 1 outdated, 0 untracked, 2 missing` */
export const summarize = ({ posts }: StatusReport): string =>
  (["current", ...STATES_TO_MEND] as const).map((state) => `${countState(posts, state)} ${state}`).join(", ");

/** The collection is named only where there are several. */
export function rowToName({ posts }: StatusReport, row: StatusRow): string {
  // A collection's home page has an empty key.
  const [collection, translationKey] = [row.collection, row.translationKey || "index"];
  return posts[0]?.collection === posts.at(-1)?.collection ? translationKey : `${collection}: ${translationKey}`;
}
