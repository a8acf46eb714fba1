/** The library as a user gets it: packed, and installed into the official starter from the npm registry. */
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chooseLanguage, expect, navigateInPage, test } from "./support/browser";
import { post, readTree, writeTree } from "../src/testing/files";
import { MINIMAL_ROUTES, VITE_CONFIG } from "./support/minimal-site";
import { REPO, run, succeed } from "./support/projects";
import { freePort, runPreview, startServer } from "./support/servers";

test.describe.configure({ mode: "serial" });

const env = { npm_config_audit: "false", npm_config_fund: "false", npm_config_prefer_offline: "true" };
let folder, app, tarball, packed;
const inApp = (command, ...args) => succeed(command, args, { cwd: app, env });
const cli = (...args) => inApp("node", "node_modules/.bin/qwik-collections", ...args);
const read = (path) => readFileSync(join(app, path), "utf8");

test.beforeAll(async () => {
  // Outside the repository, where its node_modules cannot stand in for a missing dependency.
  folder = realpathSync(mkdtempSync(join(tmpdir(), "qwik-collections-")));
  app = join(folder, "app");
  const { stdout } = await succeed("npm", ["pack", "--json", "--pack-destination", folder]);
  const [{ filename, files }] = Object.values(JSON.parse(stdout));
  tarball = join(folder, filename);
  packed = files.map(({ path }) => path);
});
test.afterAll(() => rmSync(folder, { recursive: true, force: true }));

test("the tarball passes publint, and holds no tests and none of the example's content", async () => {
  await succeed(join(REPO, "node_modules/.bin/publint"), ["run", tarball, "--strict"]);
  expect(packed).toEqual(expect.arrayContaining(["LICENSE", "lib/cli/main.js", "lib/index.d.ts"]));
  const expected =
    /^(lib\/|src\/(site|theme)\/|src\/cli\/starter-posts\/|(src\/content\.config\.ts|package\.json|LICENSE|README\.md)$)/;
  expect(packed.filter((path) => !expected.test(path))).toEqual([]);
  expect(
    packed.filter((path) => /\.(test|test-d|spec)\.|^src\/site\/.*(gallery|authors|graphql|proxy|server)/.test(path)),
  ).toEqual([]);
});

test("installs into the official starter, where a hand-wired site type-checks without @angular/localize", async () => {
  await succeed("npx", ["--yes", "create-qwik@1", "empty", "app"], { cwd: folder, env });
  await inApp("npm", "install", "-D", tarball);
  expect(existsSync(join(app, "node_modules/@angular/localize"))).toBe(false);
  expect((await inApp("npx", "tsc", "--version")).stdout).toContain("5.4.");

  // Below the starter, so that it shares the install and leaves the starter's own files untouched.
  const wired = join(app, "wired");
  for (const path of ["src", "tsconfig.json", "qwik.env.d.ts"])
    cpSync(join(app, path), join(wired, path), { recursive: true });
  writeTree(wired, {
    ...MINIMAL_ROUTES,
    "vite.config.ts": VITE_CONFIG,
    "content/en/kites.md": post({ title: "Kites" }),
    "content/ja/kites.md": post({ title: "凧" }),
  });
  await succeed("node", [join(app, "node_modules/typescript/bin/tsc"), "--noEmit"], { cwd: wired });
  await succeed("node", [join(app, "node_modules/.bin/qwik-collections"), "build"], { cwd: wired });
  expect(read("wired/dist/en/blog/kites/index.html")).toMatch(/<h1>.*Kites.*<\/h1>/);
  expect(read("wired/dist/ja/blog/kites/index.html")).toMatch(/<h1>.*凧.*<\/h1>/);
  rmSync(wired, { recursive: true });
});

test("a copy of the starter's home page is a route of the app's own, so init plans to keep the home page", async () => {
  const removal = /remove +src\/routes\/index\.tsx/;
  expect((await cli("init", "--dry-run")).stdout).toMatch(removal);
  writeTree(app, { "src/routes/pricing/index.tsx": read("src/routes/index.tsx") });
  expect((await cli("init", "--dry-run")).stdout).not.toMatch(removal);
  rmSync(join(app, "src/routes/pricing"), { recursive: true });
});

test("init makes a blog from the packed files, and changes nothing the second time", async () => {
  expect((await inApp("npx", "--no", "qwik-collections", "init")).stdout).not.toContain("by hand");
  for (const path of ["src/routes/index.tsx", "public/robots.txt"])
    expect(existsSync(join(app, path)), path).toBe(false);

  const state = () => [
    readTree(join(app, "src")),
    readTree(join(app, "content")),
    read("package.json"),
    read("vite.config.ts"),
  ];
  const before = state();
  expect((await cli("init", "--no-install")).stdout).toContain("in place already");
  expect(state()).toEqual(before);
  await cli("status", "--fail-on", "outdated,untracked,missing");
  await inApp("npm", "run", "fmt.check");
});

test("after new and translate, the blog builds with no warning, and passes the starter's type check and lint", async () => {
  await cli("new", "en", "Red kites");
  await cli("translate", "en/red-kites", "ja", "--slug", "凧");
  for (const path of ["content/en/red-kites/post.mdx", "content/ja/red-kites/post.mdx"]) {
    const text = `${read(path).replace("draft: true\n", "")}\nThey fly.\n`;
    writeFileSync(join(app, path), path.includes("/ja/") ? text.replace("Red kites", "赤い凧") : text);
  }
  await cli("translate", "--done", "ja/凧");
  // The starter's type check and lint then see these too.
  for (const part of ["header", "footer", "hero", "post-footer"]) await cli("eject", part);
  const step = /Add to its collections: (.*)/.exec((await cli("init", "--docs", "--no-install")).stdout)[1];
  writeFileSync(join(app, "src/content.config.ts"), read("src/content.config.ts").replace("pages:", `${step}\npages:`));

  const { output, stdout } = await inApp("npm", "run", "build");
  // Standard error may hold nothing but progress, which a slow machine prints.
  expect(output.replace(/^\w+ \d+\/\d+\n/gm, "")).toBe(stdout);
  expect(output).not.toMatch(/warn/i);
  expect(read("dist/pt-BR/about/index.html")).toContain('href="/pt-BR/docs/"');
  expect(read("dist/ja/docs/index.html")).toContain('aria-current="page"');
  expect(read("dist/ja/docs/index.html")).toContain('aria-label="メニュー"');
  await Promise.all([inApp("npm", "run", "build.types"), inApp("npm", "run", "lint", "--", "--max-warnings", "0")]);
});

test("every inferred type can be named, and a change to the schema reaches the starter's incremental type check", async () => {
  const config = read("src/content.config.ts");
  writeTree(app, {
    "src/inferred.ts": `import * as main from "qwik-collections";
import * as config from "qwik-collections/config";
import { searchPosts } from "qwik-collections/search";
export const { usePost: useOne, usePosts: useMany } = main.createLoaders("blog");
export const loaders = main.createLoaders("blog");
export const load = async () => {
  const post = (await main.getPost({ locale: "en", slug: "a" }))!;
  const { items } = await searchPosts({ query: "a" });
  return [{ ...post }, { ...main.usePage().value }, { ...main.usePosts().value }, await main.getPosts(), await main.getTags({ locale: "en" }), await main.getImages(), { ...items[0] }] as const;
};
export const fields = [config.reference("blog"), config.imageName(), config.defineCollection({ dir: "a" })] as const;
`,
  });
  await inApp("npx", "tsc", "--incremental", "false", "--noEmit", "false", "--declaration", "--emitDeclarationOnly");
  rmSync(join(app, "src/inferred.ts"));
  writeFileSync(join(app, "src/content.config.ts"), config.replace("endsWith:", "startsWith:"));
  expect((await run("npm", ["run", "build.types"], { cwd: app, env })).output).toContain("'endsWith' does not exist");
  writeFileSync(join(app, "src/content.config.ts"), config);
  rmSync(join(app, "tmp"), { recursive: true });
});

test("the built blog works in a browser", async ({ page }) => {
  const server = await runPreview(join(app, "dist"));
  try {
    await page.goto(server.url);
    await page.waitForURL("**/en/");
    await navigateInPage(page, page.getByRole("link", { name: "Components in a post" }));
    await page.getByRole("button", { name: "Kites in the air: 0" }).click();
    await expect(page.getByRole("button", { name: "Kites in the air: 1" })).toBeVisible();
    await expect.poll(() => page.locator("article img").evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);

    await chooseLanguage(page, "pt-BR");
    await expect(page).toHaveURL(/\/pt-BR\/blog\/componentes\/$/);
    await expect(page.locator("html")).toHaveAttribute("lang", "pt-BR");
    await expect(page.locator(".site-links")).toContainText("Arquivo");

    await page.goto(`${server.url}en/search/?q=fly`);
    await page.getByRole("link", { name: "Red kites" }).click();
    await expect(page.locator("h1")).toHaveText("Red kites");
    await chooseLanguage(page, "ja");
    await expect(page.locator("h1")).toHaveText("赤い凧");
    await expect(page.locator(".site-links")).toContainText("アーカイブ");
  } finally {
    // A page that is still preloading would complain of the server's end.
    await page.goto("about:blank");
    await server.stop();
  }
});

test("in the playground starter, with Tailwind and express added afterwards, the app's own scripts make a server with a styled blog", async ({
  page,
}) => {
  await succeed("npx", ["--yes", "create-qwik@1", "playground", "playground"], { cwd: folder, env });
  // It has the same packages, so it takes over the other's install.
  for (const name of ["node_modules", "package-lock.json"])
    renameSync(join(app, name), join(folder, "playground", name));
  const { devDependencies } = JSON.parse(read("package.json"));
  app = join(folder, "playground");
  writeFileSync(
    join(app, "package.json"),
    `${JSON.stringify({ ...JSON.parse(read("package.json")), devDependencies }, null, 2)}\n`,
  );
  expect((await cli("init", "--title", "Drachen", "--locales", "de,fa")).stdout).not.toContain("by hand");
  await inApp("npm", "run", "fmt.check");
  for (const name of ["tailwind", "express"]) await inApp("npx", "qwik", "add", name, "--skipConfirmation=true");
  const route = "src/routes/[locale]/blog/[...slug]/index.tsx";
  writeFileSync(join(app, route), read(route).replace("</PostPage>", '<hr class="opacity-90" /></PostPage>'));
  writeTree(app, { "content/de/liste.md": post({}, "## Wind\n\n- Eins") });
  // This runs build.types and lint too.
  await inApp("npm", "run", "build");

  const port = await freePort();
  writeFileSync(
    join(app, "serve.js"),
    `await import("./server/entry.express.js"); console.log("http://127.0.0.1:${port}/ ");`,
  );
  const server = await startServer(["serve.js"], { cwd: app, env: { PORT: String(port) } });
  try {
    await page.goto(`${server.url}de/blog/liste/`);
    await expect(page.locator("article hr")).toHaveCSS("opacity", "0.9");
    await expect(page.locator(".prose ul")).toHaveCSS("list-style-type", "disc");
    await expect(page.locator(".prose h2")).toHaveCSS("font-weight", "700");
    for (const selector of ["title", "link[rel=canonical]"])
      await expect(page.locator(`head ${selector}`)).toHaveCount(1);
    await page.goto(`${server.url}fa/blog/`);
    expect(await page.locator("body").innerText()).not.toMatch(/Latest|Search|Archive|Skip/);
    await expect(page.locator("body")).toHaveAttribute("lang", "fa");
    await page.locator('.site-links a[href="/fa/about/"]').click();
    await expect(page.locator("article .prose")).not.toBeEmpty();
    await page.goto(`${server.url}demo/todolist/`);
    await expect(page).toHaveTitle("Qwik Todo List");
    await expect(page.locator("html")).toHaveCSS("--paper", "");
    await expect(page.locator("html")).toHaveAttribute("lang", "en-us");
  } finally {
    // A page that is still preloading would complain of the server's end.
    await page.goto("about:blank");
    await server.stop();
  }
});
