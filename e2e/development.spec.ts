import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { respelledProject } from "./support/awkward-site";
import { expect, navigateInPage, test } from "./support/browser";
import { testByName } from "./support/by-name";
import { picture, post, writeTree } from "../src/testing/files";
import { exampleProject, shareCache, WORK } from "./support/projects";
import { testReading } from "./support/reading";
import { serveDevelopment, useServer } from "./support/servers";

async function develop(name, project) {
  const root = exampleProject(name, project);
  shareCache(root);
  return serveDevelopment(root);
}

test.describe("the example site in development", () => {
  // Vite's watcher would ignore a folder of the first name, and read the second as a pattern.
  const name = "test-results/development (2)";
  const server = useServer(test, () => develop(name));
  const content = join(WORK, name, "content");

  testReading(server);

  test("drafts are badged, and search, feeds and the sitemap work", async ({ page, request }) => {
    await page.goto(`${server.url}en/search/?q=zeppelin`);
    await page.locator(".search li a").click();
    await expect(page.locator("article .badge")).toHaveText("Draft");
    for (const file of ["en/rss.xml", "sitemap.xml"])
      expect(await (await request.get(server.url + file)).text()).toContain("/en/blog/getting-started/");
  });

  test("adding, editing, renaming and deleting a post or an image shows in the open page", async ({
    page,
    expectedErrors,
  }) => {
    // An image may be gone by the time that the page, or Qwik's size hint, asks for it.
    expectedErrors.push(/404.*\.avif/);
    await page.goto(`${server.url}en/`, { waitUntil: "networkidle" });
    const card = page.locator(".cards li", { hasText: "Fresh" });
    writeTree(content, { "en/fresh/post.md": post({ title: "Fresh", createdAt: "2999-01-01" }, "First words.") });
    await expect(card).toContainText("First words.");
    await expect(card.locator(".badge")).toHaveText("Scheduled");
    writeTree(content, { "en/fresh/post.md": post({ title: "Fresh", createdAt: "2999-01-01" }, "Second words.") });
    await expect(card).toContainText("Second words.");
    for (const width of [300, 500]) {
      writeTree(content, { "en/fresh/thumbnail.png": await picture({ width }) });
      await expect(card.locator("img")).toHaveAttribute("width", String(width));
    }
    rmSync(join(content, "en/fresh/thumbnail.png"));
    await expect(card.locator("h2:not(picture ~ *)")).toBeVisible();
    renameSync(join(content, "en/fresh"), join(content, "en/renamed"));
    await expect(card.getByRole("link")).toHaveAttribute("href", "/en/blog/renamed/");
    rmSync(join(content, "en/renamed"), { recursive: true });
    await expect(page.locator(".cards:not(:has([href*=renamed]))")).toBeVisible();
  });

  test("an edit to a partial shows in the post that imports it", async ({ page }) => {
    const text = post({}, 'import Shared from "../../src/_shared.mdx";\n\n<Shared />');
    writeTree(content, { "../src/_shared.mdx": "First words.", "en/with-partial.mdx": text });
    await expect(async () =>
      expect((await page.request.get(`${server.url}en/blog/with-partial/`)).ok()).toBe(true),
    ).toPass();
    await page.goto(`${server.url}en/blog/with-partial/`, { waitUntil: "networkidle" });
    await expect(page.locator(".prose")).toHaveText("First words.");
    writeTree(content, { "../src/_shared.mdx": "Second words." });
    await expect(page.locator(".prose")).toHaveText("Second words.");
  });

  test("an edit to a file shows in the post that includes its code", async ({ page }) => {
    const text = post({}, "```txt file=../../src/a.txt\n```");
    writeTree(content, { "../src/a.txt": "First words.", "en/with-code.md": text });
    await expect(async () =>
      expect((await page.request.get(`${server.url}en/blog/with-code/`)).ok()).toBe(true),
    ).toPass();
    await page.goto(`${server.url}en/blog/with-code/`, { waitUntil: "networkidle" });
    await expect(page.locator(".prose pre")).toHaveText("First words.");
    writeTree(content, { "../src/a.txt": "Second words." });
    await expect(page.locator(".prose pre")).toHaveText("Second words.");
  });

  test("a mistake in the config shows in the overlay, and goes when it is mended", async ({ page, expectedErrors }) => {
    expectedErrors.push(/500|serach|ERR_CONNECTION|vite/i);
    const file = join(content, "../src/content.config.ts");
    const config = readFileSync(file, "utf8");
    await page.goto(`${server.url}en/`, { waitUntil: "networkidle" });
    writeFileSync(file, config.replace("...example,", "...example, serach: true,"));
    await expect(page.locator("vite-error-overlay")).toContainText('Did you mean "search"?');
    // The server has just restarted, and on a busy machine its watcher may not be watching the file yet.
    await expect(async () => {
      writeFileSync(file, config);
      await expect(page.locator(".cards")).toBeVisible();
    }).toPass({ timeout: 100_000 });
  });

  test("a locale comes and goes with its folder", async ({ page, request }) => {
    await page.goto(`${server.url}en/`, { waitUntil: "networkidle" });
    writeTree(content, { "he/shalom.md": post({ title: "שלום" }) });
    await expect(page.locator(".languages")).toContainText("עברית");
    expect(await (await request.get(`${server.url}he/blog/shalom/`)).text()).toMatch(/lang="he" dir="rtl"/);
    await page.goto(`${server.url}he/`, { waitUntil: "networkidle" });
    await expect(page.locator(".site-links a").first()).not.toContainText(/[a-z]/i);
    expect(server.output).not.toContain("interface strings");
    await page.goto(`${server.url}en/`, { waitUntil: "networkidle" });
    renameSync(join(content, "he"), join(content, "fr"));
    await expect(page.locator(".languages")).toContainText("Français");
    rmSync(join(content, "fr"), { recursive: true });
    await expect(page.locator(".languages li")).toHaveCount(4);
  });

  test("a mistake shows in the overlay with its file and line, and clears when mended", async ({
    page,
    expectedErrors,
  }) => {
    expectedErrors.push(/500|404/);
    const write = (text) => writeTree(content, { "en/shaky/post.mdx": text });
    write(post({}, "Fine."));
    await expect(async () =>
      expect((await page.goto(`${server.url}en/blog/shaky/`, { waitUntil: "networkidle" })).status()).toBe(200),
    ).toPass();
    const overlay = page.locator("vite-error-overlay");
    for (const [text, place, words] of [
      [post({ createdAt: "2025-02-30" }), "post.mdx:3:", "no such day"],
      [post({}, "Fine.\n\n<!-- not in MDX -->"), "post.mdx:7:1", "no HTML comments"],
      [post({}, "<Countr />"), "post.mdx:5:1", 'Did you mean "Counter"?'],
    ]) {
      write(text);
      await expect(overlay.locator(".message-body")).toContainText(words);
      await expect(overlay.locator(".file")).toContainText(place);
    }
    write(post({}, "Mended. <Counter />"));
    await page.getByRole("button", { name: "Kites in the air: 0" }).click();
    await expect(page.locator(".prose")).toHaveText("Mended. Kites in the air: 1");
    await expect(overlay).toHaveCount(0);
    rmSync(join(content, "en/shaky"), { recursive: true });
  });
});

test.describe("awkward content and routes in development", () => {
  const server = useServer(test, async () => develop("development-respelled", await respelledProject()));

  testByName((path) => server.url + path);

  test("each page is served under its one spelling", async ({ page, request }) => {
    const statusOf = async (path) =>
      (await request.get(server.url + path, { headers: { accept: "text/html" } })).status();
    for (const path of [
      "",
      "page/2",
      "blog/été",
      "blog/release-2.5",
      "blog/red-kite",
      "blog/en",
      "pt-BR/busca",
      "pt/blog/papagaios",
    ])
      expect(await statusOf(path), path).toBe(200);
    for (const path of ["en/blog/kites", "pt-BR/blog/pipas", "nope"]) expect(await statusOf(path), path).toBe(404);
    await page.goto(`${server.url}ja`);
    await navigateInPage(page, page.getByRole("link", { name: "紙飛行機を作る" }));
    await expect(page.locator("article h1")).toHaveText("紙飛行機を作る");
    await expect(page).toHaveURL(server.url + encodeURI("ja/記事/凧"));
  });
});

test.describe("locales in lower case, within an app, in development", () => {
  const files = {
    "content/pt-BR/kites.md": post({ title: "Pipas" }),
    "content/en/kites.md": post(),
    "docs/a.md": "# A",
  };
  const config = 'lowerCaseLocales: true, localeRoutesOnly: true, locales: ["en", "fr"]';
  const server = useServer(test, () => develop("development-lower-case", { config, files }));

  test("a post is served, and so is the starter's 404 page outside any locale", async ({ request }) => {
    const get = (path) => request.get(server.url + path, { headers: { accept: "text/html" } });
    const response = await get("pt-BR/blog/kites/");
    expect([response.status(), response.url()]).toEqual([200, `${server.url}pt-br/blog/kites/`]);
    expect(await response.text()).toContain("Pipas");
    expect(await (await get("404.html")).text()).toContain("Go to the home page");
  });

  test("an edit to the menu shows in the open page", async ({ page }) => {
    await page.goto(`${server.url}en/docs/a/`, { waitUntil: "networkidle" });
    for (const label of ["First", "Second"]) {
      writeTree(join(WORK, "development-lower-case"), { "docs/_menu.yaml": `- { label: ${label}, items: [a] }` });
      await expect(page.locator(".sidebar")).toContainText(label);
    }
  });

  test("a locale with no posts says where the first one goes", async ({ page }) => {
    await page.goto(`${server.url}fr/`);
    await expect(page.locator(".notice")).toContainText("content/fr/hello/post.md");
  });
});
