/** An author's first day on Windows, with the packed library in the official starter, in a path with spaces. */
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { picture, post, readTree, writeTree } from "../src/testing/files";
import { expect, navigateInPage, test } from "./support/browser";
import { REPO } from "./support/projects";
import { freePort, serveFiles } from "./support/servers";
import { snapshot } from "./support/snapshots";
import { npm, prepareWindows, runOnWindows, startOnWindows } from "./support/windows";

test.describe.configure({ mode: "serial" });

const [EN, JA] = ["content/en/red-kites/post.mdx", "content/ja/red-kites/post.mdx"];

let temporary, folder, app;
const read = (path) => readFileSync(join(app, path), "utf8");
const edit = (path, from, to) => writeTree(app, { [path]: read(path).replace(from, to) });
const withCrLf = (text) => text.replace(/\r?\n/g, "\r\n");
const attempt = (...args) => runOnWindows(["node_modules/qwik-collections/lib/cli/main.js", ...args], app);

async function cli(...args) {
  const { code, output } = await attempt(...args);
  expect(code, output).toBe(0);
  return output;
}

test.beforeAll(async () => {
  await prepareWindows();
  temporary = realpathSync.native(mkdtempSync(join(tmpdir(), "qwik-collections-")));
  // Vite's globs list the folder above a name with brackets, so that one must not change between builds.
  folder = join(temporary, "My sites (Windows)");
  mkdirSync(folder);
  app = join(folder, "app");
});
test.afterAll(() => temporary && rmSync(temporary, { recursive: true, force: true, maxRetries: 10 }));

test("init makes a blog in the official starter", async () => {
  const { stdout } = await npm(["pack", "--json", "--pack-destination", folder], REPO);
  const [{ filename }] = Object.values(JSON.parse(stdout));
  await npm(["exec", "--yes", "--", "create-qwik@1", "empty", "app"], folder);
  await npm(["install", "--save-dev", `../${filename}`], app);
  const { output } = await runOnWindows(["--print", "`${process.platform} ${process.cwd()}`"], app);
  expect(output).toMatch(/^win32 [A-Z]:\\.* .*\\app\s*$/i);

  expect(await cli("init", "--no-install")).not.toContain("by hand");
  await npm(["install"], app);
  expect(existsSync(join(app, "src/routes/index.tsx"))).toBe(false);
  expect(JSON.parse(await cli("check", "--json"))).toMatchObject({ problems: [] });
});

test("in development, a new post and an edit show in the open page", async ({ page }) => {
  const port = String(await freePort());
  const url = `http://127.0.0.1:${port}/`;
  const server = startOnWindows(
    ["node_modules/vite/bin/vite.js", "--mode", "ssr", "--host", "127.0.0.1", "--port", port],
    app,
  );
  try {
    await expect.poll(server.readOutput).toContain(url);
    const connected = page.waitForEvent("console", {
      predicate: (it) => it.text() === "[vite] connected.",
      timeout: 0,
    });
    await page.goto(`${url}en/`);
    await connected;

    await cli("new", "en", "Red kites");
    const card = page.locator(".cards li", { hasText: "Red kites" });
    await expect(card.locator(".badge")).toHaveText("Draft");
    writeTree(app, { [EN]: withCrLf(post({ title: "Red kites" }, "We flew 3 kites.\n\nThe wind was mild.")) });
    await expect(card).toContainText("We flew 3 kites.");
    writeTree(app, { "content/en/red-kites/thumbnail.png": await picture({ width: 300 }) });
    await expect(card.locator("img")).toHaveJSProperty("complete", true);
    await expect(card.locator("img")).not.toHaveJSProperty("naturalWidth", 0);

    await page.goto(`${url}en/blog/components/`, { waitUntil: "networkidle" });
    await page.getByRole("button", { name: "Kites in the air: 0" }).click();
    await expect(page.getByRole("button", { name: "Kites in the air: 1" })).toBeVisible();
  } finally {
    // A development page keeps asking its server for things.
    await page.goto("about:blank");
    await server.stop();
  }
});

test("a translation is started, marked done, outdated by an edit, and brought up to date through a PO file", async () => {
  async function findInJapanese() {
    const { posts } = JSON.parse(await cli("status", "--json"));
    return posts.find(({ title }) => title === "Red kites").locales.ja;
  }
  await cli("translate", "en/red-kites", "ja", "--slug", "凧");
  writeTree(app, { [JA]: withCrLf(read(JA).replace(/draft: true\s+/, "")) });
  edit(JA, "Red kites", "赤い凧");
  edit(JA, "We flew 3 kites.", "凧を 3 つ揚げました。");
  edit(JA, "The wind was mild.", "風は穏やかでした。");
  await cli("translate", "--done", JA.replaceAll("/", "\\"));
  expect(await findInJapanese()).toMatchObject({ state: "current", file: JA });

  edit(EN, "3 kites", "4 kites");
  expect(await findInJapanese()).toMatchObject({ state: "outdated" });
  const { changes } = JSON.parse(await cli("translate", "--diff", "ja/凧", "--json"));
  expect(changes).toMatchObject([{ before: "We flew 3 kites.", after: "We flew 4 kites." }]);
  await cli("translate", "--update", "ja");

  await cli("export", "ja", "--out", "for translators\\ja.po");
  edit("for translators/ja.po", /(?<=msgid "We flew 4 kites\."\r?\nmsgstr ).*/, '"凧を 4 つ揚げました。"');
  await cli("import", "for translators\\ja.po");
  expect(read(JA)).toContain("凧を 4 つ揚げました。\r\n\r\n風は穏やかでした。\r\n");
  expect(await findInJapanese()).toMatchObject({ state: "current" });
});

test("the built blog works in a browser", async ({ page }) => {
  expect(await cli("build", "--incremental")).not.toMatch(/warn/i);
  const leaks = [...readTree(join(app, "dist"))].filter(([, bytes]) => bytes.includes("(Windows)"));
  expect(leaks.map(([path]) => path)).toEqual([]);

  const server = await serveFiles(join(app, "dist"));
  try {
    await page.goto(`${server.url}en/`);
    await navigateInPage(page, page.getByRole("link", { name: "Components in a post" }));
    await page.getByRole("button", { name: "Kites in the air: 0" }).click();
    await expect(page.getByRole("button", { name: "Kites in the air: 1" })).toBeVisible();
    await page.goto(`${server.url}ja/blog/凧/`);
    await expect(page.locator(".prose")).toContainText("凧を 4 つ揚げました。");
    await expect.poll(() => page.locator("article img").evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
  } finally {
    // A page that is still preloading would complain of the server's end.
    await page.goto("about:blank");
    await server.stop();
  }
});

test("a rebuild reuses the bundles, and equals a clean build", async () => {
  edit(JA, "穏やかでした", "強かったです");
  // The files of the earlier picture must go.
  writeTree(app, { "content/en/red-kites/thumbnail.png": await picture({ width: 250 }) });
  expect(await cli("build", "--incremental")).toContain("Reused the bundles");
  expect(read("dist/ja/blog/凧/index.html")).toContain("強かったです");
  const rebuilt = snapshot(app);
  rmSync(join(app, ".qwik-collections"), { recursive: true });
  await cli("build");
  expect(snapshot(app)).toEqual(rebuilt);
});

test("a path in the wrong letter case is a warning", async () => {
  writeTree(app, {
    "content/en/case/post.md": post({}, "![A kite](./Thumbnail.PNG)"),
    "content/en/case/thumbnail.png": await picture(),
  });
  const { problems } = JSON.parse(await cli("check", "--json"));
  expect(problems).toMatchObject([
    { severity: "warning", file: "content/en/case/post.md", line: 5, fix: 'Write "thumbnail.png".' },
  ]);
});

test("a reserved name and a drive that does not exist are refused, with no stack trace", async () => {
  writeTree(app, { "old/_config.yml": "", "old/_posts/2020-01-02-kites.md": post() });
  const drive = [..."QRSTUV"].map((letter) => `${letter}:\\`).find((root) => !existsSync(root));
  for (const [args, message] of [
    [["new", "en", "Con"], 'Windows allows no folder named "con"'],
    [["migrate", "old\\_posts", "--out", `${drive}x`], drive],
    [["build", "--out", `${drive}x`], drive],
  ]) {
    const { code, output } = await attempt(...args);
    expect([code, output]).toEqual([1, expect.stringContaining(message)]);
    expect(output).not.toMatch(/^\s+at /m);
  }
});
