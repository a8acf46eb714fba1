import { sep } from "node:path";
import { defineCommand } from "citty";
import { compileSite } from "../../compiler/compile-site.js";
import { Compiler } from "../../compiler/compiler.js";
import { Progress } from "../../compiler/progress.js";
import { warnOfUnknownCollections } from "../../compiler/project/app-files.js";
import { loadProject } from "../../compiler/project/project.js";
import type { SourcePost } from "../../compiler/read/source-post.js";
import { getOrMake } from "../../content/get-or-make.js";
import { colorsFor, ContentError, count, formatProblems, sortProblems, unlessBroken } from "../../files/report.js";
import { isError, type Problem } from "../../problems/problems.js";
import type { Document } from "../../translation/blocks.js";
import { readDocument } from "../../translation/files.js";
import { findGaps } from "../../translation/gaps.js";
import { fromRoot } from "../terminal.js";

/** Only `check` looks for these, since it takes parsing every translation and its original once more. */
async function findTranslationGaps(compiler: Compiler): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const group of compiler.indexed.translations.groups.values()) {
    const documents = new Map<SourcePost, Document>();
    const documentOf = (post: SourcePost) => getOrMake(documents, post, () => readDocument(post));
    for (const post of group) {
      if ((await compiler.freshnessOf(post)).state !== "current") continue;
      const original = compiler.indexed.translations.originalOf(post);
      // Compiling has reported a post that cannot be parsed, or a plugin of the site's can read what we cannot.
      const gaps = unlessBroken(() => findGaps(documentOf(original), documentOf(post))) ?? [];
      problems.push(...gaps.map((finding) => ({ ...finding, file: post.file })));
    }
  }
  return problems;
}

async function findProblems(root: string): Promise<{ posts: number; problems: Problem[] }> {
  try {
    const progress = new Progress();
    const project = await loadProject(root);
    const compiler = await progress.stage("read", () => new Compiler(project, "check"));
    const { problems } = await compileSite(compiler, progress);
    problems.push(...warnOfUnknownCollections(project), ...(await findTranslationGaps(compiler)));
    return { posts: compiler.sources.posts.size, problems };
  } catch (error) {
    // A mistake in the config belongs in the JSON and the annotations too.
    if (error instanceof ContentError) return { posts: 0, problems: error.problems };
    throw error;
  }
}

const escapeMessage = (text: string) => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string) => text.replace(/[%\r\n:,]/g, encodeURIComponent);

/** A workflow command of GitHub Actions, which finds the file from the repository's root and not the project's. */
function problemToAnnotation(problem: Problem, repository: string): string {
  const { severity, file, line, column, field, message, fix } = problem;
  const properties = Object.entries({ file: fromRoot(repository, file), line, col: column, title: field })
    .filter(([, value]) => value)
    .map(([name, value]) => `${name}=${escapeProperty(String(value))}`);
  return `::${severity} ${properties.join(",")}::${escapeMessage(`${message}\nFix: ${fix}`)}`;
}

export default defineCommand({
  meta: { name: "check", description: "Find every problem in the content, drafts included, without building" },
  args: { json: { type: "boolean", description: "Print the report as JSON" } },
  async run({ args }) {
    const root = process.cwd();
    const { posts, problems: found } = await findProblems(root);
    const shorten = (text: string) => text.replaceAll(root + sep, "");
    const problems = sortProblems(found).map((it) => ({ ...it, message: shorten(it.message), fix: shorten(it.fix) }));
    const errors = problems.filter(isError).length;

    if (process.env.GITHUB_ACTIONS) {
      // The runner reads both streams, and standard output must stay JSON.
      const print = args.json ? console.error : console.log;
      for (const problem of problems) print(problemToAnnotation(problem, process.env.GITHUB_WORKSPACE || root));
    }
    if (args.json) {
      // `url` is for `migrate`, and is no part of the documented report.
      const listed = problems.map((problem) => ({ ...problem, file: fromRoot(root, problem.file), url: undefined }));
      console.log(JSON.stringify({ posts, errors, warnings: problems.length - errors, problems: listed }, null, 2));
    } else if (problems.length > 0) console.log(formatProblems(problems, colorsFor(process.stdout)));
    else console.log(`No problems in ${count(posts, "post")}.`);
    if (errors > 0) process.exitCode = 1;
  },
});
