/** Compiles the new folder in a temporary place, and sets aside each post that would stop a build. */
import { copyFileSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, sep } from "node:path";
import * as v from "valibot";
import { compileSite } from "../compiler/compile-site.js";
import { Compiler } from "../compiler/compiler.js";
import { setField } from "../compiler/edit/set-field.js";
import { toPosix } from "../compiler/files.js";
import { isError, type Problem } from "../compiler/problems.js";
import { Progress } from "../compiler/progress.js";
import { configSchema } from "../compiler/project/config-schema.js";
import { toProject } from "../compiler/project/project.js";
import { sortProblems } from "../compiler/report.js";
import { toReason, type Layout, type OldPost } from "./model.js";

export const toCollection = ({ site, isOfPages }: Layout, dir: string) =>
  isOfPages
    ? { docs: { type: "pages", dir, route: "/[locale]/docs/[...slug]", rootLocale: site.locale, fallback: true } }
    : { blog: { dir } };

export function toFinalText({ text, oldUrls }: OldPost): string | undefined {
  return text !== undefined && oldUrls.length > 0 ? setField(text, "aliases", oldUrls) : text;
}

function setAsideImporters(posts: OldPost[]): void {
  const broken = new Map(posts.filter(({ reason }) => reason).map((post) => [post.file, post]));
  let hasMore = false;
  for (const post of posts.filter(({ reason }) => !reason)) {
    const partial = post.imports.map((file) => broken.get(file)).find(Boolean);
    if (!partial) continue;
    post.reason = `It imports ${partial.target}, which is set aside.`;
    hasMore = true;
  }
  if (hasMore) setAsideImporters(posts);
}

/** Sets the post aside, unless its only errors are about old URLs. Then it loses just those URLs. */
function setAsideOrDropUrls(post: OldPost, errors: Problem[]): void {
  const fatal = errors.find(({ field }) => field !== "aliases" || post.oldUrls.length === 0);
  if (fatal) {
    post.reason = toReason(fatal);
    return;
  }
  const messages = errors.map(({ message }) => message).join(" ");
  const named = post.oldUrls.filter((url) => errors.some((error) => error.url === url));
  const lost = named.length > 0 ? named : post.oldUrls;
  post.oldUrls = post.oldUrls.filter((url) => !lost.includes(url));
  post.text &&= setField(post.text, "aliases", []);
  post.left.push({ message: `The old URL ${lost.join(" and ")} does not lead here. ${messages}`, near: "aliases" });
}

export interface Trial {
  /** What the compiler still has to say, with paths from the new folder. */
  problems: Problem[];
  /** Whether the folder builds only with `brokenLinks: "warn"`. */
  hasBrokenLinks: boolean;
}

/** `files` are as in `Links`. */
export async function tryBuilding(layout: Layout, posts: OldPost[], files: Map<string, string>): Promise<Trial> {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "qwik-collections-")));
  const dir = join(root, "content");
  const prepare = (target: string) => {
    mkdirSync(dirname(join(dir, target)), { recursive: true });
    return join(dir, target);
  };
  const compile = (brokenLinks: "warn" | "error") => {
    const config = { collections: toCollection(layout, dir), brokenLinks, defaultLocale: layout.site.locale };
    const project = toProject(root, join(root, "src/content.config.ts"), v.parse(configSchema, config));
    return compileSite(new Compiler(project, "check"), new Progress(false));
  };
  const shorten = (text: string) => text.replaceAll(dir + sep, "");
  try {
    for (const [file, target] of files) copyFileSync(file, prepare(target));
    for (;;) {
      setAsideImporters(posts);
      const kept = new Map(posts.filter(({ reason }) => !reason).map((post) => [post.target, post]));
      for (const { target } of posts) rmSync(join(dir, target), { force: true });
      for (const [target, post] of kept) writeFileSync(prepare(target), toFinalText(post) ?? "");

      const site = await compile("warn");
      // With no routes to ask, the compiler is unsure of each link from the root that leads to no post.
      const found = sortProblems([...site.problems, ...site.unsureLinks.map(({ problem }) => problem)]);
      const problems = found.map((it) => ({
        ...it,
        file: toPosix(relative(dir, it.file)),
        message: shorten(it.message),
        fix: shorten(it.fix),
      }));
      const errors = problems.filter((problem) => isError(problem) && kept.has(problem.file));
      if (errors.length === 0) {
        const hasBrokenLinks = site.problems.length > 0 && (await compile("error")).problems.some(isError);
        return { problems: problems.filter(({ file }) => !file.startsWith("..")), hasBrokenLinks };
      }
      for (const [target, post] of kept) {
        const own = errors.filter(({ file }) => file === target);
        if (own.length > 0) setAsideOrDropUrls(post, own);
      }
    }
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
