/**
 * Reads the Markdown files that a post imports, and the files that its fences name. They are compiled as part of it, so
 * its cache key holds their text, and an edit to one rebuilds the post.
 */
import { dirname, relative, resolve } from "node:path";
import { readText } from "../../files/decode.js";
import { isFile, toPosix } from "../../files/files.js";
import { parseFrontmatter, splitPost } from "../../frontmatter/frontmatter.js";
import { findFileFences, pickCode, type FenceCode } from "../../markdown/syntax/code-files.js";
import { Refusal, refusalToFinding, unlessRefused } from "../../problems/problems.js";
import { findInLineage } from "../link/local-files.js";
import { aliasToPaths } from "../project/path-aliases.js";
import type { Project } from "../project/project.js";
import type { PostFile } from "./discover.js";
import { MARKDOWN_IMPORT, type SourcePost } from "./source-post.js";

// Partials that each import the next several times would multiply without bound.
const MOST_PARTIALS = 500;
// A name that starts with a dot, other than `.` and `..`. It is refused even if it is a link to an open file.
const HIDDEN_NAME = /(?:^|[\\/])\.(?!\.?(?:[\\/]|$))/;

export interface PartialFile {
  /** From the project's root. */
  path: string;
  format: "md" | "mdx";
  text: string;
  frontmatter?: Record<string, unknown>;
  partials: Partials;
  fenceCode: FenceCode;
}

/** By the specifier that imports each. */
export type Partials = Record<string, PartialFile | undefined>;

/** `lineage` is the post and its originals. Each file to watch is added to `found`. */
export function readIncludedFiles(project: Project, post: SourcePost, lineage: PostFile[], found: Set<string>) {
  let count = 0;

  function readCode(from: string, path: string, part?: string): string {
    if (HIDDEN_NAME.test(path))
      throw new Refusal("private-file", "A hidden file is never published.", "Copy the code to a file that is not.");
    const file = findInLineage(project, lineage, path, from);
    // A file that is missing may be about to be made.
    found.add(file ?? resolve(dirname(from), path));
    if (!file) throw new Refusal("broken-include", "There is no such file.", "Give its path from this file's folder.");
    return pickCode(readText(file), part);
  }

  /** `text` is that of `from`: the post, or a partial of it. */
  function readFenceCode(from: string, text: string): FenceCode {
    const entries = findFileFences(text).map(({ line, path, part }) => {
      try {
        return [line, readCode(from, path, part)] as const;
      } catch (error) {
        const { code, message, fix } = refusalToFinding(error);
        return [line, { code, message: `The code of ${path} cannot be shown. ${message}`, fix }] as const;
      }
    });
    return Object.fromEntries(entries);
  }

  /** A file that cannot be read, or that imports itself, is left to the bundler. */
  function readImportsOf(text: string, folders: string[], importers: string[]): Partials {
    const entries = Array.from(text.matchAll(MARKDOWN_IMPORT), ([, specifier = ""]) => {
      const isRelative = specifier.startsWith(".");
      const places = isRelative ? folders.map((it) => resolve(it, specifier)) : aliasToPaths(project.root, specifier);
      const file = places.find(isFile);
      const isReadable = file && !importers.includes(file) && count++ < MOST_PARTIALS;
      return [specifier, isReadable ? readPartial(file, importers) : undefined] as const;
    });
    return Object.fromEntries(entries);
  }

  function readPartial(file: string, importers: string[]): PartialFile | undefined {
    found.add(file);
    return unlessRefused(() => {
      const split = splitPost(readText(file));
      const format = /\.mdx$/i.test(file) ? "mdx" : "md";
      return {
        path: toPosix(relative(project.root, file)),
        format,
        text: split.body,
        frontmatter: split.frontmatter ? parseFrontmatter(split).values : undefined,
        partials: format === "mdx" ? readImportsOf(split.body, [dirname(file)], [...importers, file]) : {},
        fenceCode: readFenceCode(file, split.body),
      };
    });
  }

  const folders = lineage.map(({ file }) => dirname(file));
  const readOwnImports = () => readImportsOf(readText(post.file), folders, [post.file]);
  const textWithFences = post.codePaths?.length && unlessRefused(() => splitPost(readText(post.file)).body);
  return {
    partials: post.importsMarkdown ? (unlessRefused(readOwnImports) ?? {}) : undefined,
    fenceCode: textWithFences ? readFenceCode(post.file, textWithFences) : undefined,
  };
}
