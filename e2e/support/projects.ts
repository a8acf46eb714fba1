import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeTree } from "../../src/testing/files";
import { AWKWARD_FILES } from "./awkward-urls";
import { makeOnce } from "./once";

export const REPO = fileURLToPath(new URL("../..", import.meta.url));
export const WORK = join(REPO, "tmp/e2e");
export const VITE = join(REPO, "node_modules/vite/bin/vite.js");
export const CLI = join(REPO, "lib/cli/main.js");

/** The environment without what would change a build, or its output, from outside the test. */
export function cleanEnv(env = {}) {
  const own =
    /^(npm_|FORCE_COLOR|NODE_ENV|CONTENT_DIR|DOCS_DIR|SITE_URL|DRAFTS|BROKEN_LINKS|OG_CARDS|API_TARGET|PORT|HOST|GITHUB_ACTIONS)/;
  return { ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !own.test(name))), ...env };
}

/** Resolves with the exit code and everything printed. */
export async function run(command, args, { cwd = REPO, env = {} } = {}) {
  const child = spawn(command, args, { cwd, env: cleanEnv(env), stdio: ["ignore", "pipe", "pipe"] });
  const result = { code: 0, stdout: "", output: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => ((result.stdout += text), (result.output += text)));
  child.stderr.setEncoding("utf8").on("data", (text) => (result.output += text));
  [result.code] = await once(child, "close");
  return result;
}

export async function succeed(command, args, options) {
  const result = await run(command, args, options);
  if (result.code !== 0) throw new Error(`${command} ${args.join(" ")} failed:\n${result.output}`);
  return result;
}

/**
 * A copy of the example site. `config` is the source of options that override the example's, and with `files` there
 * are no posts but those given. It lies within the repository, so it imports the library by its package name.
 */
export function exampleProject(name, { config = "", imports = "", files, folders = [] } = {}) {
  const root = join(WORK, name);
  rmSync(root, { recursive: true, force: true });
  for (const path of ["vite.config.ts", "tsconfig.json", "src/site", ...(files ? [] : ["content"]), ...folders]) {
    cpSync(join(REPO, path), join(root, path), { recursive: true });
  }
  cpSync(join(REPO, "src/content.config.ts"), join(root, "src/example.config.ts"));
  writeTree(root, {
    "src/content.config.ts": `${imports}\nimport example from "./example.config";\nexport default { ...example, ${config} };\n`,
    ...files,
  });
  return root;
}

/** For a project whose own package.json hides the repository's, by whose name the others find the library. */
export function linkLibrary(root) {
  mkdirSync(join(root, "node_modules"), { recursive: true });
  symlinkSync(REPO, join(root, "node_modules/qwik-collections"));
}

/** Saves encoding the same pictures for every project. */
export function shareCache(root) {
  for (const dir of [join(REPO, ".qwik-collections/cache"), join(root, ".qwik-collections")])
    mkdirSync(dir, { recursive: true });
  symlinkSync(join(REPO, ".qwik-collections/cache"), join(root, ".qwik-collections/cache"));
}

/** Builds a copy of the example site once per run, however many tests ask for it. Returns its `dist`, which has `build.log` beside it. */
export async function buildOnce(name, { env = {}, prepare, ...project } = {}) {
  const root = await makeOnce(join(WORK, name), async () => {
    const root = exampleProject(name, project);
    shareCache(root);
    await prepare?.(root);
    writeTree(root, { "build.log": (await succeed("node", [CLI, "build"], { cwd: root, env })).output });
  });
  return join(root, "dist");
}

const PAGE_FOLDERS = ["pages", "docs"];
const MORE_CONTENT = { ...AWKWARD_FILES, "docs/ja/proxy.md": "# プロキシ\n\n本文。\n" };
export const SUB_PATH_URL = "https://example.org/pr-12/";
export const buildExample = () =>
  buildOnce("example", {
    config: 'host: "cloudflare-pages"',
    folders: PAGE_FOLDERS,
    prepare: (root) => writeTree(root, MORE_CONTENT),
  });

export const UNUSED_BACKEND = "http://backend.invalid/";

function refuseServerPackages(root) {
  const refuse = `{ name: "refuse", enforce: "pre", resolveId(id) { if (/^(@apollo|graphql|httpxy)/.test(id)) throw new Error(id); } }`;
  const config = join(root, "vite.config.ts");
  writeFileSync(config, readFileSync(config, "utf8").replace("plugins: [", `plugins: [${refuse}, `));
}

/** It declares a proxy, and fails if it asks for a package that only a server needs. */
export const buildPreview = () =>
  buildOnce("preview", {
    env: { SITE_URL: SUB_PATH_URL, DRAFTS: "1", API_TARGET: UNUSED_BACKEND },
    prepare: refuseServerPackages,
    folders: PAGE_FOLDERS,
  });
