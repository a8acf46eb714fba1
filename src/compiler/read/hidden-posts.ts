/** A name that starts with `_` hides a file. An author may have hidden a post, or not hidden an example, by mistake. */
import { dirname, join, relative, resolve } from "node:path";
import { readText } from "../../files/decode.js";
import { toPosix } from "../../files/files.js";
import { count } from "../../files/report.js";
import { pathToDateText } from "../../frontmatter/dates.js";
import { parseFrontmatter, splitPost } from "../../frontmatter/frontmatter.js";
import { writtenKeyToKnown } from "../../frontmatter/key-spellings.js";
import { toWarning, unlessRefused, type Problem } from "../../problems/problems.js";
import type { Collection } from "../project/project.js";
import { POST_FILE } from "./discover.js";
import type { SourcePost } from "./source-post.js";
import { walk } from "./walk.js";

const MOST_FOLDERS_NAMED = 5;
// The `.md` of `kites.md`, and the `/index.md` of `kites/index.md`.
const FILE_ENDING = /(?:\/(?:index|post))?\.\w+$/i;

/** A partial has no frontmatter, and a section's `_index.md` has no date. A draft is meant to be held back. */
function looksLikePost(file: string): boolean {
  const values = unlessRefused(() => parseFrontmatter(splitPost(readText(file))).values);
  if (!values || values.draft === true) return false;
  const keys = Object.keys(values).map(writtenKeyToKnown);
  const path = toPosix(file).replace(FILE_ENDING, "");
  return keys.includes("title") && (keys.includes("createdAt") || pathToDateText(path) !== undefined);
}

/** `<dir>/en/_old/2020/kites.md` → `en/_old`: the file's folder, as far as the first name that starts with `_`. */
function fileToHiddenFolder({ dir }: Collection, file: string): string {
  const folder = toPosix(relative(dir, dirname(file)));
  return folder.replace(/((?:^|\/)_[^/]*)\/.*/, "$1") || ".";
}

/** `hidden` holds the files and folders that the walk of the collection passed over. */
function filesWithin(hidden: string[]): string[] {
  return hidden.flatMap((path) => {
    const deeper: string[] = [];
    const files = [...walk(path, [], deeper)].flatMap(([folder, names]) => names.map((it) => join(path, folder, it)));
    return [path, ...files, ...filesWithin(deeper)];
  });
}

/** Other generators publish such files. `examples` are the files that posts show as code. */
function warnOfHiddenPosts(collection: Collection, hidden: string[], examples: Set<string>): Problem[] {
  const posts = filesWithin(hidden).filter((it) => POST_FILE.test(it) && !examples.has(it) && looksLikePost(it));
  const [first] = posts;
  if (!first) return [];
  const folders = [...new Set(posts.map((file) => fileToHiddenFolder(collection, file)))];
  const more = folders.length - MOST_FOLDERS_NAMED;
  const named =
    folders.slice(0, MOST_FOLDERS_NAMED).join(", ") + (more > 0 ? ` and ${count(more, "more folder")}` : "");
  const message = `${count(posts.length, "post")} with a title and a date ${posts.length === 1 ? "is" : "are"} not published, because a name starts with "_": in ${named}.`;
  const fix = 'To publish them, remove the "_". To hold them back with no warning, set `draft: true` in them.';
  return [toWarning("unpublished-post", message, fix, { file: first })];
}

/** The other files that a post shows as code. */
const findExamples = ({ file, codePaths = [] }: SourcePost): string[] =>
  codePaths.map((path) => resolve(dirname(file), path)).filter((example) => example !== file);

function includedPost(file: string): Problem {
  const message = "Another post shows this file as code, and it is read as a post of its own too.";
  return toWarning("included-post", message, 'If it is only an example, start its name with "_".', { file });
}

export function checkHiding(posts: Map<string, SourcePost>, hidden: Map<Collection, string[]>): Problem[] {
  const examples = new Set([...posts.values()].flatMap(findExamples));
  const hiddenPosts = [...hidden].flatMap(([collection, paths]) => warnOfHiddenPosts(collection, paths, examples));
  return [...hiddenPosts, ...[...examples].filter((file) => posts.has(file)).map(includedPost)];
}
