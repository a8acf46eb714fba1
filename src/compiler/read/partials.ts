/** Finds the Markdown files that a post imports. They are compiled as part of it, so its cache key holds their text. */
import { dirname, relative, resolve } from "node:path";
import { readText } from "../../files/decode.js";
import { isFile, toPosix } from "../../files/files.js";
import { parseFrontmatter, splitPost } from "../../frontmatter/frontmatter.js";
import type { FenceCode } from "../../markdown/syntax/code-files.js";
import { unlessRefused } from "../../problems/unless-refused.js";
import { aliasToPaths } from "../project/path-aliases.js";
import type { Project } from "../project/project.js";
import { readFenceCode } from "./fence-code.js";
import type { PostFile } from "./discover.js";

// `from "./_note.mdx"`. It may match within a code fence too, which costs no more than a look for the file.
const MARKDOWN_IMPORT = /\bfrom\s*["']([^"'\n]+\.(?:mdx?|markdown))["']/gi;
// Partials that each import the next several times would multiply without bound.
const MOST_PARTIALS = 500;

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

export const importsMarkdown = (text: string): boolean => text.search(MARKDOWN_IMPORT) >= 0;

/** `lineage` is the post and its originals. A file that cannot be read, or that imports itself, is left to the bundler. */
export function readPartials(project: Project, lineage: PostFile[], found: Set<string>): Partials {
  let count = 0;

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
        fenceCode: readFenceCode(project, lineage, file, split.body, found),
      };
    });
  }

  const post = lineage[0]?.file ?? "";
  const folders = lineage.map(({ file }) => dirname(file));
  return unlessRefused(() => readImportsOf(readText(post), folders, [post])) ?? {};
}
