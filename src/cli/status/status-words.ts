/** The counts and phrases that the table and the page share. */
import { count } from "../../files/report.js";
import type { Workload } from "../../translation/query.js";
import type { State, StatusCell, StatusReport, StatusRow } from "./status-report.js";

export const STATES_TO_MEND = ["outdated", "untracked", "missing"] as const satisfies State[];

export const describeWorkload = ({ blocks, words }: Workload): string =>
  `${count(blocks, "block")} and ${count(words, "word")}`;

export const cellsOf = (posts: StatusRow[]): StatusCell[] => posts.flatMap((post) => Object.values(post.locales));

/** Nobody is asked to keep up with a post that is still being written, so it does not count against a locale. */
export const withoutDrafts = (posts: StatusRow[]): StatusRow[] =>
  posts.filter(({ locales, originalLocale }) => !locales[originalLocale]?.draft);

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
