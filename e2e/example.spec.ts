import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "node-html-parser";
import sharp from "sharp";
import { testAwkwardUrls } from "./support/awkward-urls";
import { expect, navigateInPage, test } from "./support/browser";
import { crawl } from "./support/crawl";
import { readTree } from "../src/testing/files";
import { buildExample, buildPreview, REPO } from "./support/projects";
import { testReading } from "./support/reading";
import { runPreview, serveFiles, useServer } from "./support/servers";

const readPage = async (build, path) => parse(readFileSync(join(await build(), path, "index.html"), "utf8"));

for (const [name, build, origin] of [
  ["at the root", buildExample, "http://localhost:4173"],
  ["as a preview under a sub-path", buildPreview, "https://example.org"],
]) {
  test.describe(`static files ${name}`, () => {
    const server = useServer(test, async () => runPreview(await build()));
    testReading(server);

    test("every link and srcset resolves, and every hreflang is returned", async () => {
      const { dead, oneWay, pages, urls } = await crawl(server.url, origin);
      expect({ dead, oneWay }).toEqual({ dead: [], oneWay: [] });
      expect(pages.size).toBeGreaterThan(40);
      for (const path of ["ar/about/", "ja/authors/", "ja/authors/model/", "en/series/first-steps/"]) {
        const [, { alternates }] = [...pages].find(([url]) => url.endsWith(path));
        expect(Object.keys(alternates), path).toHaveLength(5);
      }
      expect(urls.filter((url) => url.includes("/ar/docs/")).length).toBeGreaterThan(15);
      expect(urls.filter((url) => url.endsWith(".avif")).length).toBeGreaterThan(30);
    });
  });
}

test.describe("the preview of a static build", () =>
  testAwkwardUrls(useServer(test, async () => serveFiles(await buildExample()))));

test("the build tells GitHub Pages to publish every file", async () => {
  expect(readTree(await buildExample()).has(".nojekyll")).toBe(true);
});

test.describe("a post", () => {
  const server = useServer(test, async () => serveFiles(await buildExample()));

  test("has its body in its HTML once, and downloads no other post's", async ({ page, requests }) => {
    for (const slug of ["getting-started", "interactive-posts"]) {
      const html = readFileSync(join(await buildExample(), `en/blog/${slug}/index.html`), "utf8");
      const [phrase] = parse(html)
        .querySelectorAll(".prose > p")
        .at(-1)
        .innerHTML.match(/[a-z][a-z ]{24}/);
      expect(html.split(phrase)).toHaveLength(2);
      const holders = [...readTree(await buildExample())].filter(
        ([path, bytes]) => /\.js$|q-data/.test(path) && bytes.includes(phrase),
      );
      expect(holders.map(([path]) => path)).toEqual([]);
      await page.goto(`${server.url}en/blog/${slug}/`);
      await page.locator("a[rel=next]").hover();
      await page.waitForLoadState("networkidle");
    }
    const bodies = () => requests.filter((url) => /content\/\w+\.json/.test(url));
    expect(bodies()).toEqual([]);
    await navigateInPage(page, page.locator("a[rel=next]"));
    await expect.poll(bodies).toHaveLength(1);
  });

  test("has a srcset per format, with dimensions and a placeholder", async () => {
    const picture = (await readPage(buildExample, "ja/blog/はじめに")).querySelector("article picture");
    expect(picture.querySelectorAll("source").map((source) => source.getAttribute("type"))).toEqual([
      "image/avif",
      "image/webp",
    ]);
    for (const node of picture.querySelectorAll("source, img"))
      expect(node.getAttribute("srcset").match(/\d+w/g)).toEqual(["200w", "400w", "600w", "800w", "1200w"]);
    expect(picture.querySelector("img").attributes).toMatchObject({
      width: "1200",
      height: "675",
      style: expect.stringContaining("data:image/webp"),
    });
  });

  test("has metadata for search engines and social networks", async () => {
    const document = await readPage(buildExample, "pt-BR/blog/primeiros-passos");
    const contents = (property) =>
      document.querySelectorAll(`meta[property="${property}"]`).map((node) => node.getAttribute("content"));
    const url = "http://localhost:4173/pt-BR/blog/primeiros-passos/";
    expect(document.querySelector("link[rel=canonical]").getAttribute("href")).toBe(url);
    expect(document.querySelectorAll("link[hreflang]").map((node) => node.getAttribute("hreflang"))).toEqual([
      "en",
      "ar",
      "ja",
      "pt-BR",
      "x-default",
    ]);
    expect(contents("og:locale")).toEqual(["pt_BR"]);
    expect(contents("og:locale:alternate")).toEqual(["en_US", "ar_EG", "ja_JP"]);
    expect(JSON.parse(document.querySelector('script[type="application/ld+json"]').rawText)).toMatchObject({
      "@type": "BlogPosting",
      url,
      inLanguage: "pt-BR",
    });
    const image = join(await buildExample(), new URL(contents("og:image")[0]).pathname);
    expect(await sharp(image).metadata()).toMatchObject({ format: "jpeg", width: 1200, height: 630 });
  });

  test("names its author in the reader's language, and tells when it is behind its original", async () => {
    const outdated = await readPage(buildExample, "ja/blog/翻訳");
    expect(outdated.querySelector("article header").text).toContain("言語モデルによる執筆");
    expect(outdated.querySelector(".notice a").getAttribute("href")).toBe("/en/blog/translations/");
    expect((await readPage(buildExample, "pt-BR/blog/traducoes")).querySelector(".notice")).toBeNull();
  });

  test("with no translation says so in the switcher, which then leads to the list", async ({ page }) => {
    await page.goto(`${server.url}en/blog/preview-builds/`);
    await page.getByRole("button", { name: "Language: English" }).click();
    await expect(page.getByRole("link", { name: "日本語 not translated" })).toHaveAttribute("href", "/ja/");
    await expect(page.locator("link[hreflang]")).toHaveCount(0);
  });

  test("marks the current section, copies code, skips to its text and prints without its frame", async ({
    page,
    context,
  }) => {
    await context.grantPermissions(["clipboard-read", "clipboard-write"]);
    await page.goto(`${server.url}en/blog/getting-started/`);
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await expect(page.locator("main")).toBeFocused();

    const section = page.locator(".contents a").nth(1);
    await section.click();
    await expect(page.locator(".contents [aria-current]")).toHaveText(await section.textContent());

    const block = page.locator("figure.code").first();
    await block.locator("button").click();
    await expect(block.locator("button")).toHaveText("Copied");
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(await block.locator("pre").textContent());

    await page.emulateMedia({ media: "print" });
    for (const hidden of [".language-button", ".contents", ".read-on"]) await expect(page.locator(hidden)).toBeHidden();
  });

  test("highlights code for light and for dark", async ({ page }) => {
    await page.goto(`${server.url}en/blog/getting-started/`);
    const color = () =>
      page
        .locator("pre span[style]")
        .first()
        .evaluate((span) => getComputedStyle(span).color);
    const light = await color();
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await color()).not.toBe(light);
  });
});

test("a draft is badged in a preview, where no page may be indexed, and leaves nothing in a release", async () => {
  const draft = await readPage(buildPreview, "en/blog/release-checklist");
  expect(draft.querySelector(".badge").text).toBe("Draft");
  expect(draft.text).toContain("zeppelin");
  const pages = [...readTree(await buildPreview())].filter(([path]) => path.endsWith(".html"));
  expect(pages.filter(([, html]) => !html.includes('name="robots" content="noindex"')).map(([path]) => path)).toEqual(
    [],
  );

  const [, imageName] = /content\/(\w+)-/.exec(draft.querySelector("article img").getAttribute("src"));
  const leaks = [...readTree(await buildExample())].filter(([path, bytes]) =>
    ["zeppelin", "release-checklist", imageName, REPO].some((it) => path.includes(it) || bytes.includes(it)),
  );
  expect(leaks.map(([path]) => path)).toEqual([]);
});
