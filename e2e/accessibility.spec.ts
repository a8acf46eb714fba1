import { expectNoViolationInEitherLook } from "./support/axe";
import { test } from "./support/browser";
import { buildPreview } from "./support/projects";
import { serveFiles, useServer } from "./support/servers";

const server = useServer(test, async () => serveFiles(await buildPreview()));

const POSTS = {
  en: ["getting-started", "interactive-posts", "release-checklist"],
  ar: ["الترجمات", "مقالات-تفاعلية"],
  ja: ["翻訳"],
};

const OTHER_PAGES = [
  ...["", "archive/", "gallery/", "live/", "404.html", "search/?q=qwik&all=1"],
  ...["about/", "docs/", "docs/pages/", "authors/", "authors/model/", "tags/", "series/"],
];

for (const [locale, slugs] of Object.entries(POSTS)) {
  test(`axe finds nothing on any kind of page in ${locale}`, async ({ page }) => {
    const others = locale === "ja" ? [] : OTHER_PAGES;
    for (const path of [...slugs.map((slug) => `blog/${slug}/`), ...others]) {
      await page.goto(`${server.url}${locale}/${path}`);
      if (path.startsWith("search")) await page.locator(".search li").first().waitFor();
      await expectNoViolationInEitherLook(page);
    }
    await page.locator(".tags a").first().click();
    await page.locator(".cards").waitFor();
    await expectNoViolationInEitherLook(page);
  });
}

test("axe finds nothing on the root page", async ({ page }) => {
  // Its script would leave for a locale at once.
  await page.route(server.url, async (route) =>
    route.fulfill({
      contentType: "text/html",
      body: (await (await route.fetch()).text()).replace("location.replace", ""),
    }),
  );
  await page.goto(server.url);
  await expectNoViolationInEitherLook(page);
});
