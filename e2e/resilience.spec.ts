import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "@playwright/test";
import { picture, post, readTree, writeTree } from "../src/testing/files";
import { bareProject, minimalSite } from "./support/minimal-site";
import { cleanEnv, CLI, run, succeed } from "./support/projects";
import { seededRandom, snapshot } from "./support/snapshots";

const build = (root) => succeed("node", [CLI, "build"], { cwd: root });

async function cleanBuild(root) {
  for (const folder of ["dist", ".qwik-collections"]) rmSync(join(root, folder), { recursive: true, force: true });
  await build(root);
  return snapshot(root);
}

function posts(total, edition = "first") {
  const path = (at) => `content/${at % 2 ? "ja" : "en"}/post-${Math.floor(at / 2)}/post.md`;
  const text = (at) => post({ title: `Post ${at}` }, `## Part\n\nThe ${edition} edition of post ${at}.`);
  return Object.fromEntries(Array.from({ length: total }, (_, at) => [path(at), text(at)]));
}

let built;

/** A copy of a site of 40 posts, with its last build and its cache, and how long that build took. */
async function builtSite(name) {
  if (!built) {
    const root = minimalSite("built", { ...posts(40), "content/en/post-0/thumbnail.png": await picture() });
    const start = performance.now();
    await build(root);
    built = { root, duration: performance.now() - start };
  }
  const root = bareProject(name);
  cpSync(built.root, root, { recursive: true });
  return { root, duration: built.duration };
}

test("bad content gives every problem in one run, and leaves the last build as it was", async () => {
  const { root } = await builtSite("bad-content");
  const before = readTree(join(root, "dist"));
  writeTree(join(root, "content/en"), {
    "no-title.md": post({ title: undefined }),
    "bad-date.md": post({ createdAt: "2025-02-30" }),
    "bad-mdx.mdx": post({}, "<Open>"),
    "bad-link.md": post({}, "[a](./post-0/post.md#nowhere)"),
    "no-image.md": post({}, "![a](./absent.png)"),
    "post-0/thumbnail.png": (await picture()).subarray(0, 60),
  });

  const { code, output } = await run("node", [CLI, "build"], { cwd: root });
  expect(code).toBe(1);
  const places = [
    "no-title.md:",
    "bad-date.md:3",
    "bad-mdx.mdx:5",
    "bad-link.md:5",
    "no-image.md:5",
    "post-0/thumbnail",
  ];
  for (const place of places) expect(output).toContain(`error content/en/${place}`);
  expect(output.match(/^ {2}Fix: /gm)).toHaveLength(places.length);
  expect(output).not.toMatch(/^\s+at /m);
  expect(readTree(join(root, "dist"))).toEqual(before);
});

test("a build killed at ten random moments leaves a whole site, and the next equals a clean one", async () => {
  const random = seededRandom("kills");
  const { root, duration } = await builtSite("killed");
  let lastGood = snapshot(root);
  let kills = 0;

  // One moment in each tenth of a build. If a build outruns its kill, the moment is tried again sooner.
  for (let attempt = 0, span = duration; kills < 10; attempt++) {
    const edition = `edition-${attempt}-`;
    writeTree(root, posts(40, edition));
    const start = performance.now();
    const child = spawn("node", [CLI, "build"], { cwd: root, env: cleanEnv(), stdio: "ignore" });
    const closed = once(child, "close");
    await Promise.race([closed, setTimeout((span * (kills + random())) / 10)]);
    child.kill("SIGKILL");
    const [code, signal] = await closed;
    expect(signal ?? code).toEqual(signal ? "SIGKILL" : 0);
    if (signal) kills++;
    else span = 0.9 * (performance.now() - start);

    const pages = [...readTree(join(root, "dist"))].filter(([path]) => /blog.*index\.html$/.test(path));
    const fresh = pages.filter(([, html]) => html.includes(edition));
    if (fresh.length === 0) expect(snapshot(root)).toEqual(lastGood);
    else {
      expect(fresh).toHaveLength(40);
      expect(Object.keys(snapshot(root))).toHaveLength(Object.keys(lastGood).length);
      lastGood = snapshot(root);
    }
  }

  await build(root);
  expect(readdirSync(join(root, ".qwik-collections/builds"))).toEqual([]);
  expect(snapshot(root)).toEqual(await cleanBuild(root));
});

test("2,000 posts build with 256 open files at most", async () => {
  test.skip(process.platform === "win32", "Windows has no ulimit.");
  const root = minimalSite("many", posts(2000));
  await succeed("sh", ["-c", 'ulimit -n 256 && exec node "$0" build', CLI], { cwd: root });
  for (const locale of ["en", "ja"]) {
    const blog = join(root, "dist", locale, "blog");
    expect(readdirSync(blog).filter((slug) => existsSync(join(blog, slug, "index.html")))).toHaveLength(1000);
  }
  expect(readFileSync(join(root, "dist/ja/blog/post-999/index.html"), "utf8")).toContain("edition of post 1999.");
});

test("a name that nothing defines fails the build at its line, and pages that were not written warn", async () => {
  const { root } = await builtSite("undefined-name");
  const route = readFileSync(join(root, "src/routes/[locale]/index.tsx"), "utf8").replace(
    'staticParams("locales")',
    '() => ({ params: [{ locale: "en", name: "ana" }] })',
  );
  writeTree(root, {
    "src/routes/[locale]/team/[name]/index.tsx": route,
    "src/routes/[locale]/tags/[...term]/index.tsx": route.replace(
      /onStaticGenerate = .*/,
      "onStaticGenerate = staticParams('terms', 'blog', 'series');",
    ),
    "content/en/links.md": post({ tags: ["kites"] }, "[a](/en/team/ana/)\n\n[b](/en/team/nobody/)"),
  });
  const built = await build(root);
  expect(built.output).toMatch(/\[\.\.\.term\]\/index\.tsx\s+This route gave no page for any term of "tags"/);
  expect(built.output).toMatch(/links\.md:8:1\s+Nothing in this site answers \/en\/team\/nobody\/[^]* 1 warning\n/);
  writeTree(root, { "content/en/names.mdx": post({}, "Intro\n\n{[1].map(() => kite)}") });
  const { code, output } = await run("node", [CLI, "build"], { cwd: root });
  expect([code, output]).toEqual([
    1,
    expect.stringMatching(/error content\/en\/names\.mdx:7:\d+\s+"kite" is not defined/),
  ]);
  expect(output).not.toContain("    at ");
});

test("a route that names a collection which the config lacks is a problem with a fix", async () => {
  const { root } = await builtSite("unknown-collection");
  const route = readFileSync(join(root, "src/routes/[locale]/index.tsx"), "utf8")
    .replace("staticParams, usePosts", "createLoaders, staticParams")
    .replace("export { usePosts };", 'export const usePosts = createLoaders("blogs").usePosts;');
  writeTree(root, { "src/routes/[locale]/notes/index.tsx": route });
  const { code, output } = await run("node", [CLI, "build"], { cwd: root });
  expect([code, output]).toEqual([
    1,
    expect.stringMatching(/notes\/index\.tsx:4:\d+[^]*\/notes\/ asks for posts of "blogs"[^]*Did you mean "blog"/),
  ]);
  expect(output).not.toContain("    at ");
});
