import { readFileSync } from "node:fs";
import { join } from "node:path";
import { AWKWARD_ORIGIN, buildAwkward, buildRespelled } from "./support/awkward-site";
import { expect, test } from "./support/browser";
import { crawl } from "./support/crawl";
import { serveFiles, useServer } from "./support/servers";

for (const [name, build, english, japanese, slash] of [
  ["with every locale prefixed", buildAwkward, "/a/b/en/", "/a/b/ja/", "/"],
  ["with the default locale unprefixed", buildRespelled, "/c/", "/c/ja/", ""],
]) {
  test.describe(`the site's own pages, ${name}`, () => {
    const server = useServer(test, async () => serveFiles(await build()));
    const [alone, kites, translated] = [
      `${english}category/alone`,
      `${english}category/kites`,
      `${japanese}category/${encodeURI("凧")}`,
    ].map((path) => AWKWARD_ORIGIN + path + slash);

    test("lead only to translations that exist, which their route names", async () => {
      const starts = [alone, kites, translated].map((url) =>
        url.replace(AWKWARD_ORIGIN + new URL(server.url).pathname, ""),
      );
      const { pages, dead, oneWay } = await crawl(server.url, AWKWARD_ORIGIN, [...starts, `pricing${slash}`]);
      expect([dead, oneWay]).toEqual([[], []]);
      expect([pages.get(alone).alternates, pages.get(kites).alternates]).toEqual([
        {},
        { en: kites, ja: translated, "x-default": kites },
      ]);
      const link = (url) => pages.get(url).document.querySelector(".languages [hreflang=ja]").attributes;
      expect([link(alone), AWKWARD_ORIGIN + link(kites).href]).toEqual([
        expect.objectContaining({ "data-untranslated": "" }),
        translated,
      ]);
    });

    test("are in the sitemap, unless they may not be indexed", async () => {
      const sitemap = readFileSync(join(await build(), "sitemap.xml"), "utf8");
      for (const url of [alone, translated, `/pricing${slash}`, `/gallery/2${slash}`])
        expect(sitemap).toContain(`${url}</loc>`);
      expect(sitemap).toContain(`<loc>${kites}</loc><xhtml:link rel="alternate" hreflang="en"`);
      expect(sitemap).not.toMatch(/search|busca|old-kites|hidden|demo/);
    });

    test("keep the styles and scripts of their head", async ({ page }) => {
      await page.goto(`${server.url}pricing${slash}`);
      await expect(page.locator("h1")).toHaveCSS("color", "rgb(1, 2, 3)");
      await expect(page.locator("head script#own")).toHaveAttribute("type", "application/json");
    });
  });
}
