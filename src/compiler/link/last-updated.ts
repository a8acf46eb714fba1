/** When a post last changed: by its frontmatter, or by git where git really knows. */
import { spawnSync } from "node:child_process";
import { relative } from "node:path";
import { getOrMake } from "../../content/get-or-make.js";
import { toPosix } from "../../files/files.js";
import type { Collection } from "../project/project.js";
import type { SourcePost } from "../read/source-post.js";
import type { Sources } from "../read/sources.js";
import type { LinkContext } from "./context.js";

type Days = Map<string, string | undefined>;

// One entry of `git log -z --name-status`. Captures a commit's day, a moved file's status and paths, or any other file's path.
const LOG_ENTRY = /(\d{4}-\d\d-\d\d)\0|([RC]\d+)\0([^\0]+)\0([^\0]+)\0|[A-Z]\0([^\0]+)\0/g;

/** By each file's path within `dir`. A file that was only moved keeps the day of its last edit. */
function readCommitDays(dir: string): Days {
  const git = (...args: string[]) => spawnSync("git", args, { cwd: dir, encoding: "utf8", maxBuffer: 2 ** 28 });
  const days: Days = new Map();
  // In a shallow clone, every older file seems to have been written in the oldest commit that was fetched.
  if (git("rev-parse", "--is-shallow-repository").stdout?.trim() !== "false") return days;
  const log = git("log", "--reverse", "--format=%cs", "--name-status", "-z", "-M", "--relative", "--", ".");
  const edited = git("diff", "HEAD", "--name-only", "-z", "--relative");
  if (log.status !== 0 || edited.status !== 0) return days;

  let day: string | undefined;
  for (const [, commitDay, status, from = "", to, path = to ?? ""] of log.stdout.matchAll(LOG_ENTRY)) {
    day = commitDay ?? day;
    if (!commitDay) days.set(path, status === "R100" ? days.get(from) : day);
  }
  // An edit that is not committed yet has no known day.
  for (const path of edited.stdout.split("\0")) days.delete(path);
  return days;
}

const daysByReading = new WeakMap<Sources, Map<Collection, Days>>();

function findCommitDay(sources: Sources, { collection, file }: SourcePost): string | undefined {
  const byCollection = getOrMake(daysByReading, sources, () => new Map<Collection, Days>());
  const days = getOrMake(byCollection, collection, () => readCommitDays(collection.dir));
  return days.get(toPosix(relative(collection.dir, file)));
}

export function findLastUpdated({ sources }: LinkContext, post: SourcePost): string | undefined {
  const { createdAt, updatedAt } = post.known;
  if (updatedAt) return updatedAt === createdAt ? undefined : updatedAt;
  const day = post.collection.lastUpdated ? findCommitDay(sources, post) : undefined;
  // A post that was committed before its date has not been updated since it was published.
  return day && day > (createdAt ?? "") ? day : undefined;
}
