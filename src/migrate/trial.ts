/** Compiles the new folder in a temporary place, and sets aside each post that would stop a build. */
import { copyFileSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, sep } from "node:path";
import * as v from "valibot";
import { compileSite } from "../compiler/compile-site.js";
import { Compiler } from "../compiler/compiler.js";
import { Progress } from "../compiler/progress.js";
import { configSchema } from "../compiler/project/config-schema.js";
import { toProject } from "../compiler/project/project.js";
import { toPosix } from "../files/files.js";
import { sortProblems } from "../files/report.js";
import { setField } from "../frontmatter/set-field.js";
import { PROBLEM_CODES, type ProblemCode } from "../problems/codes.js";
import { isError, type Problem } from "../problems/problems.js";
import { toReason, type OldPost, type OldSite } from "./model.js";

export const toCollection = (site: OldSite, dir: string) =>
  site.isOfPages
    ? { docs: { type: "pages", dir, route: "/[locale]/docs/[...slug]", rootLocale: site.locale, fallback: true } }
    : { blog: { dir } };

export function toFinalText({ text, oldUrls }: OldPost): string | undefined {
  return text !== undefined && oldUrls.length > 0 ? setField(text, "aliases", oldUrls) : text;
}

/** The errors that `brokenLinks: "warn"` turns into warnings. */
const LINK_CODES = new Set<ProblemCode>([...PROBLEM_CODES.links, "letter-case", "missing-image"]);
const isBrokenLink = (problem: Problem) => isError(problem) && LINK_CODES.has(problem.code);

/** The post loses the old URLs that these errors are about, and so can stay. */
function dropUrls(post: OldPost, errors: Problem[]): void {
  const messages = errors.map(({ message }) => message).join(" ");
  const named = post.oldUrls.filter((url, at) => errors.some((it) => it.url === url || it.field === `aliases.${at}`));
  const lost = named.length > 0 ? named : post.oldUrls;
  post.oldUrls = post.oldUrls.filter((url) => !lost.includes(url));
  post.text &&= setField(post.text, "aliases", []);
  post.left.push({ message: `The old URL ${lost.join(" and ")} does not lead here. ${messages}`, near: "aliases" });
}

export type Trial = Awaited<ReturnType<typeof tryBuilding>>;

/** Gives what the compiler still has to say, with paths from the new folder. `files` are as in `Links`. */
export async function tryBuilding(site: OldSite, posts: OldPost[], files: Map<string, string>) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "qwik-collections-")));
  const dir = join(root, "content");
  const prepare = (target: string) => {
    mkdirSync(dirname(join(dir, target)), { recursive: true });
    return join(dir, target);
  };
  const config = v.parse(configSchema, { collections: toCollection(site, dir), defaultLocale: site.locale });
  const project = toProject(root, join(root, "src/content.config.ts"), config);
  const shorten = (text: string) => text.replaceAll(dir + sep, "");
  const toReported = (problem: Problem): Problem => ({
    ...problem,
    severity: isBrokenLink(problem) ? "warning" : problem.severity,
    file: toPosix(relative(dir, problem.file)),
    message: shorten(problem.message),
    fix: shorten(problem.fix),
  });
  try {
    for (const [file, target] of files) copyFileSync(file, prepare(target));
    for (;;) {
      const kept = new Map(posts.filter(({ reason }) => !reason).map((post) => [post.target, post]));
      for (const { target } of posts) rmSync(join(dir, target), { force: true });
      for (const [target, post] of kept) writeFileSync(prepare(target), toFinalText(post) ?? "");

      const compiled = await compileSite(new Compiler(project, "check"), new Progress(false));
      // With no routes to ask, the compiler is unsure of each link from the root that leads to no post.
      const found = [...compiled.problems, ...compiled.unsureLinks.map(({ problem }) => problem)];
      const problems = sortProblems(found.map(toReported)).filter(({ file }) => !file.startsWith(".."));
      const errors = problems.filter((problem) => isError(problem) && kept.has(problem.file));
      if (errors.length === 0) return { problems, hasBrokenLinks: found.some(isBrokenLink) };
      for (const [target, post] of kept) {
        const own = errors.filter(({ file }) => file === target);
        const fatal = own.find(({ field }) => !field?.startsWith("aliases") || post.oldUrls.length === 0);
        if (fatal) post.reason = toReason(fatal);
        else if (own.length > 0) dropUrls(post, own);
      }
    }
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
