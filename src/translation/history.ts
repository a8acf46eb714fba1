/** Reads from git the earlier versions of a translation and of its original. */
import { spawnSync } from "node:child_process";
import { basename, dirname } from "node:path";
import { decodeText } from "../files/decode.js";
import { unlessRefused } from "../problems/problems.js";
import type { Post } from "./post.js";

/** Undefined if there is no git, no repository, or no such thing in it. */
function git({ file }: Post, args: string[], input?: string): Buffer | undefined {
  const options = { cwd: dirname(file), input, maxBuffer: 2 ** 28 };
  const { status, stdout } = spawnSync("git", ["--literal-pathspecs", ...args], options);
  return status === 0 ? stdout : undefined;
}

export interface Commit {
  hash: string;
  /** The file's path in it, from the top of the repository. */
  path: string;
  /** It has no parent, or a shallow clone lacks its parents. */
  isFirst: boolean;
}

// One commit as `git log -z --name-status` prints it. Captures its hash, its parents, the status, and the file's last path.
const LOG_ENTRY = /([\da-f]{40,64}) ([\da-f ]*)\0\n(?:([RC])\d*\0[^\0]+|\w)\0([^\0]+)\0/g;

/** The commits that changed the post, oldest first, through renames. */
export function findCommits(post: Post): Commit[] {
  const log = git(post, ["log", "--follow", "--name-status", "-z", "--format=%H %P", "--", basename(post.file)]);
  const commits: Commit[] = [];
  for (const [, hash = "", parents, status, path = ""] of String(log ?? "").matchAll(LOG_ENTRY)) {
    commits.unshift({ hash, path, isFirst: !parents });
    // A translation often starts as a copy of its original, whose past is not its own.
    if (status === "C") break;
  }
  return commits;
}

export const isShallow = (post: Post): boolean =>
  String(git(post, ["rev-parse", "--is-shallow-repository"])).startsWith("true");

/** The text of each file in its commit, or undefined if git has none. */
export function readVersions(post: Post, versions: Omit<Commit, "isFirst">[]): (string | undefined)[] {
  const names = versions.map(({ hash, path }) => `${hash}:${path}\n`).join("");
  const output = (names && git(post, ["cat-file", "--batch"], names)) || Buffer.alloc(0);
  let at = 0;
  // Each is a line such as `3f2a… blob 120`, then that many bytes and a line end. A missing one is just a line.
  return versions.map(() => {
    const start = output.indexOf("\n", at) + 1;
    const [, type, size] = /^[\da-f]+ (\w+) (\d+)\n$/.exec(String(output.subarray(at, start))) ?? [];
    at = size ? start + Number(size) + 1 : start;
    return type === "blob" ? unlessRefused(() => decodeText(output.subarray(start, at - 1))) : undefined;
  });
}

/** The post's text in each of these commits, under whichever of the paths in `history` it had there. */
export function readAtCommits(post: Post, history: Commit[], hashes: string[]): (string | undefined)[] {
  const paths = [...new Set(history.map(({ path }) => path).reverse())];
  const candidates = hashes.flatMap((hash) => paths.map((path) => ({ hash, path })));
  const texts = readVersions(post, candidates);
  return hashes.map((_, at) => texts.slice(at * paths.length, (at + 1) * paths.length).find(Boolean));
}
