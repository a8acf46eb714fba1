import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "node-html-parser";
import { AWKWARD_ORIGIN, buildAwkward, buildRespelled, NASTY } from "./support/awkward-site";
import { chooseLanguage, expect, navigateInPage, test } from "./support/browser";
import { crawl } from "./support/crawl";
import { readTree } from "../src/testing/files";
import { REPO } from "./support/projects";
import { serveFiles, useServer } from "./support/servers";

test.describe("awkward content under a base path", () => {
  const server = useServer(test, async () => serveFiles(await buildAwkward()));
  const url = (path) => `${AWKWARD_ORIGIN}/a/b/${encodeURI(path)}`;

  test("has no dead link and no one-way hreflang", async () => {
    const { dead, oneWay, pages } = await crawl(server.url, AWKWARD_ORIGIN);
    expect({ dead, oneWay }).toEqual({ dead: [], oneWay: [] });
    for (const path of [
      "ja/blog/凧/",
      "en/blog/release-2.5/",
      "en/blog/en/",
      "en/blog/été/",
      "en/blog/red-kite/",
      "en/page/2/",
      "en/tags/filler/page/2/",
      "en/tags/c-sharp/",
      "en/tags/ci-cd/",
      "fr/",
    ]) {
      expect([...pages.keys()]).toContain(url(path));
    }
    // The Arabic translation is a draft.
    expect(pages.get(url("en/blog/kites/")).alternates).toEqual({
      en: url("en/blog/kites/"),
      pt: url("pt/blog/papagaios/"),
      "pt-BR": url("pt-BR/blog/pipas/"),
      "x-default": url("en/blog/kites/"),
    });
    expect(pages.get(url("en/tags/sea-birds/")).document.querySelector("a[hreflang=pt]").getAttribute("href")).toBe(
      "/a/b/pt/tags/aves/",
    );
    expect(pages.get(url("fr/")).document.querySelector(".notice").text).toBe("Il n’y a pas encore d’articles.");
  });

  test("an unlisted post has a page and is in no other file; drafts and scheduled posts are in none", async () => {
    const files = [...readTree(await buildAwkward())];
    const holding = (text) => files.filter(([, bytes]) => bytes.includes(text)).map(([path]) => path);
    expect(holding("blog/hidden")).toEqual(["en/blog/hidden/index.html", "en/blog/hidden/q-data.json"]);
    expect([...holding("Secret draft"), ...holding("quince"), ...holding("scheduled post")]).toEqual([]);
  });

  test("a title stays text on the page, in the head and in JSON-LD", async ({ page }) => {
    await page.goto(`${server.url}en/`);
    await navigateInPage(page, page.getByRole("link", { name: "Jerry" }));
    for (let load = 0; load < 2; load++) {
      await expect(page.locator("article h1")).toHaveText(NASTY);
      await expect(page.locator('meta[property="og:title"]')).toHaveAttribute("content", NASTY);
      expect(JSON.parse(await page.locator('script[type="application/ld+json"]').textContent())).toMatchObject({
        headline: NASTY,
        description: NASTY,
      });
      await page.reload();
    }
  });

  test("aliases redirect, and keep the anchor", async ({ page }) => {
    for (const alias of ["en/blog/old-kites/", "2020/kites.html"]) {
      await page.goto(`${server.url}${alias}#main`, { waitUntil: "commit" });
      await expect(page).toHaveURL(`${server.url}en/blog/kites/#main`);
    }
  });

  test("two collections share one route, and a reference leads from one to the other", async ({ page }) => {
    await page.goto(`${server.url}en/notes/kites/`);
    await expect(page.locator("#facts")).toHaveText("calm, 1 note, 19 posts");
    await expect(page.locator("article")).toContainText("The note's own text.");
    await expect(page.locator("#about")).toHaveAttribute("href", "/a/b/en/blog/kites/");
  });

  test("200 pages rendered at once, each waiting before it translates, hold one language each", async () => {
    const tags = (locale) =>
      JSON.parse(readFileSync(join(REPO, `src/site/messages/${locale === "en" ? "source" : locale}.json`), "utf8"))
        .translations["tags.title"];
    const locales = ["en", "pt-BR", "ja", "ar"];
    expect(new Set(locales.map(tags)).size).toBeGreaterThan(2);
    const dist = await buildAwkward();
    for (let n = 0; n < 200; n++) {
      const locale = locales[n % 4];
      const document = parse(readFileSync(join(dist, `${locale}/slow/${n}/index.html`), "utf8"));
      expect(document.querySelectorAll("#slow li").map((item) => item.text)).toEqual(Array(3).fill(tags(locale)));
    }
  });

  test.describe("west of Greenwich", () => {
    test.use({ timezoneId: "America/Los_Angeles" });

    test("a date rendered in the browser is the author's day", async ({ page }) => {
      await page.goto(`${server.url}en/`);
      await navigateInPage(page, page.getByRole("link", { name: "A slug named like a locale" }));
      await expect(page.locator("article time").first()).toHaveText("March 1, 2025");
    });
  });

  test.describe("without JavaScript", () => {
    test.use({ javaScriptEnabled: false });

    test("choosing a language, paging, reading and switching all work", async ({ page }) => {
      await page.goto(server.url);
      await page.getByRole("link", { name: "English" }).click();
      await page.getByRole("link", { name: "Next" }).click();
      await expect(page.locator(".pager")).toContainText("Page 2 of 2");
      await page.getByRole("link", { name: "Previous" }).click();
      await page.getByRole("link", { name: "Kites", exact: true }).click();
      await expect(page.locator(".prose")).toContainText("English kites.");
      await chooseLanguage(page, "pt");
      await expect(page.locator(".prose")).toHaveText("Papagaios de Portugal.");
    });
  });
});

test.describe("no trailing slashes, an unprefixed default locale, translated routes and fallbacks", () => {
  const server = useServer(test, async () => serveFiles(await buildRespelled()));
  const url = (path) => `${AWKWARD_ORIGIN}/c/${encodeURI(path)}`;

  test("there is no dead link and no one-way hreflang, and each page has one spelling", async () => {
    const { dead, oneWay, pages } = await crawl(server.url, AWKWARD_ORIGIN);
    expect({ dead, oneWay }).toEqual({ dead: [], oneWay: [] });
    for (const path of ["", "page/2", "blog/en", "blog/release-2.5", "ja/記事/凧", "pt-PT/blog/pipas"])
      expect([...pages.keys()]).toContain(url(path));
    expect((await fetch(`${server.url}pt-BR/busca`)).status).toBe(200);
    expect(pages.get(url("blog/kites")).alternates).toEqual({
      en: url("blog/kites"),
      pt: url("pt/blog/papagaios"),
      "pt-BR": url("pt-BR/artigos/pipas"),
      "x-default": url("blog/kites"),
    });
    for (const folder of ["en", "pt-BR/blog"]) expect(existsSync(join(await buildRespelled(), folder))).toBe(false);
  });

  test("a fallback page has a notice, its text's language and the original's canonical URL", async ({ page }) => {
    await page.goto(`${server.url}ar/blog/kites`);
    await expect(page.locator("html")).toHaveAttribute("dir", "rtl");
    await expect(page.locator("article .notice")).toContainText("الإنجليزية");
    await expect(page.locator("[lang=en][dir=ltr] .prose")).toContainText("English kites.");
    await expect(page.locator("link[rel=canonical]")).toHaveAttribute("href", url("blog/kites"));
    await expect(page.locator("link[hreflang]")).toHaveCount(0);
    for (const file of ["sitemap.xml", "ar/rss.xml"])
      expect(readFileSync(join(await buildRespelled(), file), "utf8")).not.toContain("ar/blog/kites");

    await page.goto(`${server.url}pt-PT/blog/pipas`);
    await expect(page.locator("[lang=pt-BR] .prose")).toHaveText("Pipas do Brasil.");
  });

  test("client navigation follows the other spellings", async ({ page }) => {
    for (const [list, title] of [
      ["", "Responsive images"],
      ["pt-BR", "Pipas"],
      ["ja", "紙飛行機を作る"],
    ]) {
      await page.goto(server.url + list);
      await navigateInPage(page, page.getByRole("link", { name: title }));
      await expect(page.locator("article h1")).toHaveText(title);
    }
  });
});
