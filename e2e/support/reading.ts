import { chooseLanguage, expect, navigateInPage, test } from "./browser";

/** What a reader does on the example site. It must hold however the site is served. */
export function testReading(server) {
  test("a post has one article, its title, its date and a loaded picture", async ({ page }) => {
    await page.goto(`${server.url}en/`);
    await navigateInPage(page, page.getByRole("link", { name: "Responsive images" }));
    await expect(page.locator("article h1")).toHaveText("Responsive images");
    await expect(page).toHaveTitle(/^Responsive images/);
    await expect(page.locator("article")).toHaveCount(1);
    await expect(page.locator("article time").first()).toHaveAttribute("datetime", /^2026-/);
    await expect(page.locator(".prose pre").first()).toBeVisible();
    await expect
      .poll(() =>
        page
          .locator("article img")
          .first()
          .evaluate((image) => image.naturalWidth && image.currentSrc),
      )
      .toMatch(/\.avif$/);
  });

  test("a post can be read beside its translation", async ({ page }) => {
    await page.goto(`${server.url}en/blog/translations/?with=ja`);
    await expect(page.locator('[data-added="other"][lang=ja] h2').first()).toHaveText("記事を対にする");
  });

  test("the switcher leads to the same post in another language and direction", async ({ page }) => {
    await page.goto(`${server.url}en/blog/getting-started/`);
    await chooseLanguage(page, "pt-BR");
    await expect(page).toHaveURL(`${server.url}pt-BR/blog/primeiros-passos/`);
    await expect(page.locator("html")).toHaveAttribute("lang", "pt-BR");
    await chooseLanguage(page, "ar");
    await expect(page).toHaveURL(server.url + encodeURI("ar/blog/البداية/"));
    await expect(page.locator("html")).toHaveAttribute("dir", "rtl");
    await expect(page.locator(".prose pre").first()).toHaveCSS("direction", "ltr");
  });

  test("an interactive post works on direct load, with strings in the page's language", async ({ page }) => {
    await page.goto(`${server.url}pt-BR/blog/posts-interativos/`);
    const counter = page.locator(".prose .button").first();
    const label = await counter.textContent();
    expect(label).not.toContain("Kites");
    await counter.click();
    await expect(counter).toHaveText(label.replace("0", "1"));
  });

  test("links lead from prose to an interactive post and back without a reload", async ({ page }) => {
    await page.goto(`${server.url}en/blog/responsive-images/`);
    const prose = await page.locator(".prose").innerText();
    await navigateInPage(page, page.locator("a[rel=next]"));
    await page.getByRole("button", { name: "Kites in the air: 0" }).first().click();
    await expect(page.getByRole("button", { name: "Kites in the air: 1" })).toHaveCount(1);
    await expect(page.locator(".component-preview pre")).toContainText("useSignal(0)");
    await navigateInPage(page, page.locator("a[rel=prev]"));
    await expect(page.locator(".prose")).toHaveText(prose, { useInnerText: true });

    await page.goto(`${server.url}en/blog/interactive-posts/`);
    await navigateInPage(page, page.locator("a[rel=prev]"));
    await expect(page.locator(".prose")).toHaveText(prose, { useInnerText: true });
    await page.goBack();
    await expect(page.getByRole("button", { name: "Kites in the air: 0" }).first()).toBeVisible();
  });

  test("another locale's slug, an unknown slug and an unknown locale are 404, in the URL's language", async ({
    page,
    expectedErrors,
  }) => {
    expectedErrors.push(/404/);
    for (const [path, lang] of [
      ["pt-BR/blog/getting-started/", "pt-BR"],
      ["ja/blog/nope/", "ja"],
      ["ar/no/such/page/", "ar"],
      ["xx/", "en"],
      ["xx/blog/getting-started/", "en"],
      ["en/page/9/", "en"],
    ]) {
      const response = await page.goto(server.url + path, { waitUntil: "commit" });
      expect(response.status(), path).toBe(404);
      await expect(page.locator("html:has(h1)")).toHaveAttribute("lang", lang);
      await expect(page.locator("h1")).toHaveText(lang === "en" ? "Page not found" : /^(?!Page not found)./);
    }
  });

  test("the search dialog finds a post by a stem, and leaves no query in the URL", async ({ page }) => {
    await page.goto(`${server.url}en/archive/`, { waitUntil: "networkidle" });
    await page.getByRole("button", { name: "Search" }).click();
    await page.getByRole("searchbox").fill("responsiveness imaging");
    await expect(page.locator("dialog li a").first()).toHaveText("Responsive images");
    await page.keyboard.press("Escape");
    await expect(page).toHaveURL(`${server.url}en/archive/`);
  });

  test("an alias leads to its post", async ({ page }) => {
    await page.goto(`${server.url}en/blog/translating-posts/`, { waitUntil: "commit" });
    await expect(page).toHaveURL(`${server.url}en/blog/translations/`);
  });

  test.describe("for a browser set to pt-PT", () => {
    test.use({ locale: "pt-PT" });

    test("the root goes to the nearest locale, and later to the reader's own choice", async ({ page }) => {
      await page.goto(server.url, { waitUntil: "commit" });
      await expect(page).toHaveURL(`${server.url}pt-BR/`);
      await page.waitForFunction(() => window.qwikevents?.events);
      await chooseLanguage(page, "ja");
      await expect(page).toHaveURL(`${server.url}ja/`);
      await page.goto(server.url, { waitUntil: "commit" });
      await expect(page).toHaveURL(`${server.url}ja/`);
    });
  });
}
