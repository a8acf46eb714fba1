import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "node-html-parser";
import { expectNoViolationInEitherLook } from "./support/axe";
import { chooseLanguage, expect, test } from "./support/browser";
import { buildExample } from "./support/projects";
import { serveFiles, useServer } from "./support/servers";

const server = useServer(test, async () => serveFiles(await buildExample()));

async function readLinkedData(path) {
  const document = parse(readFileSync(join(await buildExample(), path, "index.html"), "utf8"));
  return JSON.parse(document.querySelector('script[type="application/ld+json"]').rawText);
}

test("About is an undated WebPage, and a post names its author", async () => {
  const about = await readLinkedData("ja/about");
  expect([about["@type"], about.inLanguage, about.datePublished]).toEqual(["WebPage", "ja", undefined]);
  expect(await readLinkedData("en/blog/translations")).toMatchObject({
    author: [{ name: "Model-written", url: "http://localhost:4173/en/authors/model/" }],
  });
});

test("a translated docs page and its original name each other, and no fallback page", async () => {
  const alternatesOf = async (locale) =>
    parse(readFileSync(join(await buildExample(), locale, "docs/proxy/index.html"), "utf8"))
      .querySelectorAll("link[hreflang]")
      .map((link) => link.getAttribute("hreflang"));
  const pair = ["en", "ja", "x-default"];
  expect(await Promise.all(["en", "ja", "ar"].map(alternatesOf))).toEqual([pair, pair, []]);
});

for (const width of [800, 1100, 1280]) {
  test(`at ${width} pixels, a docs page keeps its menu and the choice in place beside a translation`, async ({
    page,
  }) => {
    await page.setViewportSize({ width, height: 1000 });
    await page.goto(`${server.url}en/docs/proxy/`);
    const choice = page.getByLabel("Read alongside");
    const before = await choice.boundingBox();
    await choice.selectOption({ label: "日本語" });
    await page.locator('[data-added="other"]').first().waitFor();
    expect(await choice.boundingBox()).toEqual(before);
    await expect(page.locator(width > 1024 ? ".sidebar" : ".docs-side summary")).toBeVisible();
  });
}

test("where two languages need the menu's room, it folds and can still be opened", async ({ page }) => {
  await page.setViewportSize({ width: 900, height: 1000 });
  await page.goto(`${server.url}en/docs/proxy/?with=ja`);
  await expect(page.locator(".sidebar")).toBeHidden();
  await page.locator(".docs-side summary").click();
  await expect(page.locator(".sidebar")).toBeVisible();
});

test("the manual's menu has groups and an outside link, which the breadcrumbs follow", async ({ page }) => {
  await page.goto(`${server.url}ar/docs/pages/`);
  const sidebar = page.locator(".sidebar");
  await expect(sidebar.locator("li > span").first()).toHaveText("ابدأ هنا");
  await expect(sidebar.getByRole("link", { name: "Qwik City" })).toHaveAttribute("href", /^https:\/\/qwik\.dev/);
  await expect(page.locator(".breadcrumbs li").last()).toHaveText("الكتابة");
  await expectNoViolationInEitherLook(page);
});

test("a post leads to its series, which the switcher finds in another language", async ({ page }) => {
  await page.goto(`${server.url}en/blog/translations/`);
  await expect(page.locator("article header")).toContainText("Part 2 of 3");
  await page.getByRole("link", { name: "First steps" }).click();
  await chooseLanguage(page, "ja");
  await expect(page.locator("h1")).toHaveText("はじめの一歩");
  await expect(page.locator(".cards h2 a").first()).toHaveAttribute("href", encodeURI("/ja/blog/はじめに/"));
});

test("a search can keep to the docs, and leads to a heading", async ({ page }) => {
  await page.goto(`${server.url}en/search/?in=docs`);
  await page.getByRole("searchbox").fill("ignored hamza");
  await page.keyboard.press("Enter");
  await page.locator('.search li a[href="/en/docs/search/#what-matches"]').waitFor();
  await page.getByRole("searchbox").fill("locale");
  await expect(page.locator(".search li")).toHaveCount(10);
  const posts = page.locator('.search li a[href*="/blog/"]');
  await page.getByRole("searchbox").fill("Getting started");
  await expect(page).toHaveURL(/started/);
  await expect(posts).toHaveCount(0);
  await page.getByLabel("Whole site").check();
  await expect(posts.first()).toBeVisible();
});

test.describe("on a phone with no JavaScript", () => {
  test.use({ javaScriptEnabled: false, viewport: { width: 360, height: 740 } });

  test("the menu opens, and keeps the reader's locale on a page that is not translated", async ({ page }) => {
    await page.goto(`${server.url}ar/docs/tutorial/`);
    await expect(page.locator(".sidebar")).toBeHidden();
    await page.locator(".docs-side summary").click();
    await page.locator(".sidebar").getByRole("link", { name: "Add callouts and maths", exact: true }).click();
    await expect(page).toHaveURL(`${server.url}ar/docs/markdown/`);
    await expect(page.locator(".sidebar [aria-current=page]")).toHaveText("Add callouts and maths");
    await expect(page.locator("a[rel=prev]")).toHaveText("Write a post");
    await expect(page.locator("article .notice")).toContainText("الإنجليزية");
  });
});
