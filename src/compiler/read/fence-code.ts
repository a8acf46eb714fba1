/** Reads the files that fences name. The code is part of the post's cache key, so an edit to it rebuilds the post. */
import { dirname, resolve } from "node:path";
import { readText } from "../../files/decode.js";
import { findFileFences, pickCode, type FenceCode } from "../../markdown/syntax/code-files.js";
import { Refusal, refusalToFinding } from "../../problems/problems.js";
import { findInLineage } from "../link/local-files.js";
import type { Project } from "../project/project.js";
import type { PostFile } from "./discover.js";

// A name that starts with a dot, other than `.` and `..`. It is refused even if it is a link to an open file.
const HIDDEN_NAME = /(?:^|[\\/])\.(?!\.?(?:[\\/]|$))/;

/** `text` is that of `from`: the first post of `lineage`, or a partial of it. Each file to watch is added to `found`. */
export function readFenceCode(
  project: Project,
  lineage: PostFile[],
  from: string,
  text: string,
  found: Set<string>,
): FenceCode {
  function read(path: string, part?: string): string {
    if (HIDDEN_NAME.test(path))
      throw new Refusal("private-file", "A hidden file is never published.", "Copy the code to a file that is not.");
    const file = findInLineage(project, lineage, path, from);
    // A file that is missing may be about to be made.
    found.add(file ?? resolve(dirname(from), path));
    if (!file) throw new Refusal("broken-include", "There is no such file.", "Give its path from this file's folder.");
    return pickCode(readText(file), part);
  }

  const entries = findFileFences(text).map(({ line, path, part }) => {
    try {
      return [line, read(path, part)] as const;
    } catch (error) {
      const { code, message, fix } = refusalToFinding(error);
      return [line, { code, message: `The code of ${path} cannot be shown. ${message}`, fix }] as const;
    }
  });
  return Object.fromEntries(entries);
}
