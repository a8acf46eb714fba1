/** The compiler alone, on files that a test declares inline. For unit tests: it runs the source, and no Vite. */
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { parse } from "node-html-parser";
import * as v from "valibot";
import { expect, onTestFinished } from "vitest";
import { compileSite } from "../compiler/compile-site";
import { Compiler } from "../compiler/compiler";
import { Progress } from "../compiler/progress";
import { configSchema } from "../compiler/project/config-schema";
import { toProject } from "../compiler/project/project";
import { sortProblems } from "../files/report";
import { nodesToHtml } from "../content/body";
import { crawlerFiles, feedFiles } from "../build/published-files";
import { post, writeTree } from "./files";

export function temporaryFolder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "qwik-collections-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  writeTree(root, files);
  return root;
}

export async function compileFolder(root, config = {}, purpose = "build") {
  const project = toProject(root, join(root, "src/content.config.ts"), v.parse(configSchema, config));
  const compiler = new Compiler(project, purpose);
  const { store, modules, problems: found } = await compileSite(compiler, new Progress(false));
  const { catalog } = compiler.indexed;
  const problems = sortProblems(found).map((problem) => ({ ...problem, file: relative(root, problem.file) }));
  const load = async (indexed) => {
    const body = await store.body(indexed.id);
    return { ...indexed, ...(await store.record(indexed.id)), body, html: nodesToHtml(body.content) };
  };
  const posts = await Promise.all(catalog.index.posts.map(load));
  return {
    root,
    compiler,
    catalog,
    store,
    modules,
    posts,
    problems,
    errors: problems.filter(({ severity }) => severity === "error"),
    warnings: problems.filter(({ severity }) => severity === "warning"),
    /** By `<locale>/<slug>`. */
    post: (name) => posts.find(({ locale, slug }) => `${locale}/${slug}` === name),
    /** The bytes that would be published at a URL. */
    asset: (url) =>
      compiler.assets.files.get(
        decodeURIComponent(new URL(url, "http://localhost").pathname.slice(catalog.index.site.base.length)),
      )(),
  };
}

/** `files` are below `content/`, or below the project's root if they start with `../`. */
export function compile(files, config, purpose) {
  const root = temporaryFolder();
  writeTree(join(root, "content"), files);
  return compileFolder(root, config, purpose);
}

/** One post, `en/a`, from its whole text. */
export async function compileText(text, { name = "post.md", files = {}, config } = {}) {
  const site = await compile({ [`en/a/${name}`]: text, ...files }, config);
  return { ...site, ...site.post("en/a") };
}

/** One post, `en/a`, whose body starts on line 5. */
export const compileBody = (body, options) => compileText(post({}, body), options);

/** Matches a problem. Its message and fix need only hold the given text, or match the given pattern. */
export function problem({ message = /\S/, fix = /\S/, severity = "error", ...place }) {
  const holding = (text) => (typeof text === "string" ? expect.stringContaining(text) : expect.stringMatching(text));
  return expect.objectContaining({ severity, message: holding(message), fix: holding(fix), ...place });
}

export const warning = (expected) => problem({ severity: "warning", ...expected });

/** Every published file, by its path. */
export async function publishedFiles({ compiler }) {
  const files = new Map();
  for (const [path, make] of compiler.assets.files) files.set(path, await make());
  return files;
}

export async function feedsAndSitemaps({ catalog, store }, routes = []) {
  const makers = [
    ...feedFiles(catalog, store, 50),
    ...crawlerFiles(catalog, routes, { written: [], rendersMore: true }),
  ];
  return new Map(await Promise.all(makers.map(async ([path, make]) => [path, await make()])));
}

const COMPONENT_TAIL = '\n\nexport const n = 1;\n\n<i id="tail">{n}</i>';

/**
 * Compiles a body as Markdown, as MDX with no code, and as MDX with a module, and checks that the three agree.
 * `mdx` is the body as MDX spells it, where that differs.
 */
export async function compileEachWay(body, { mdx = body, ...options } = {}) {
  const results = [
    await compileBody(body, options),
    await compileBody(mdx, { ...options, name: "post.mdx" }),
    await compileBody(mdx + COMPONENT_TAIL, { ...options, name: "post.mdx" }),
  ];
  const [prose, ...others] = results.map(({ root, html, description, headings, problems }) => ({
    html: html.replace(/<i id="tail"><\/i>|<!--.*?-->|(?<=>)\n+/g, "").trim(),
    description,
    headings,
    problems: problems.map(({ severity, line, message }) => ({ severity, line, message: message.replace(root, "") })),
  }));
  expect(others).toEqual([prose, prose]);
  if (results[2].errors.length === 0) expect(results[2].modules.size).toBeGreaterThan(0);
  return results[0];
}

export const select = (html, selector) => parse(html, { blockTextElements: {} }).querySelectorAll(selector);
export const texts = (html, selector) => select(html, selector).map(({ text }) => text);
