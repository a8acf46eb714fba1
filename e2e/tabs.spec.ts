import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expectNoViolationInEitherLook } from "./support/axe";
import { expect, navigateInPage, test } from "./support/browser";
import { buildParallel } from "./support/parallel-site";
import { serveFiles, useServer } from "./support/servers";

const server = useServer(test, async () => serveFiles(await buildParallel()));

const visit = (page, path = "en/blog/tabs/") => page.goto(server.url + path);
const tab = (page, name) => page.getByRole("tab", { name, exact: true });
const chosen = (page) => page.locator("[data-sync=colour] > * > [aria-selected=true]");
const readPage = async (slug) => readFileSync(join(await buildParallel(), `en/blog/${slug}/index.html`), "utf8");

test("groups with one name move together, the tab stays in place, and the choice holds in another language", async ({
  page,
}) => {
  await visit(page);
  await expect(chosen(page)).toHaveText(["Red", "Red"]);
  const lower = tab(page, "Blue").last();
  await lower.scrollIntoViewIfNeeded();
  const { y } = await lower.boundingBox();
  await lower.click();
  await expect(chosen(page)).toHaveText(["Blue", "Blue"]);
  expect(Math.abs((await lower.boundingBox()).y - y)).toBeLessThan(2);
  await expect(page.getByText("Blue 5.")).toBeVisible();
  await expect(page.getByText("Red 4.")).toBeHidden();

  await tab(page, "pnpm").first().click();
  await expect(tab(page, "pnpm").last()).toHaveAttribute("aria-selected", "false");
  await visit(page, "ar/blog/tabs/");
  await expect(chosen(page)).toHaveText(["أزرق", "أزرق"]);
});

test("the first tab is not shown while the remembered one has yet to arrive", async ({ page }) => {
  const html = (await readPage("tabs")).replace(/<link [^>]*>|<script [^>]*>[^]*?<\/script>/g, "");
  const slow = createServer((_, response) => {
    response.setHeader("Content-Type", "text/html; charset=utf-8").write(html.slice(0, html.indexOf("Red 1.") + 10));
  });
  await new Promise((resolve) => slow.listen(0, "127.0.0.1", resolve));
  await page.addInitScript(() => localStorage.setItem("qwik-collections:tabs:colour", "2"));
  await page.goto(`http://127.0.0.1:${slow.address().port}/`, { waitUntil: "commit" });
  const first = page.getByText("Red 1.");
  await first.waitFor({ state: "attached" });
  expect([await first.isVisible(), await chosen(page).allTextContents()]).toEqual([false, ["Green"]]);
  await page.close();
  slow.close().closeAllConnections();
});

test("tabs work after client navigation, with a live component, and where storage is forbidden", async ({ page }) => {
  await visit(page, "en/blog/plain/");
  await navigateInPage(page, page.locator("a[rel=next]"));
  await tab(page, "Blue").first().click();
  await navigateInPage(page, page.locator("a[rel=next]"));
  await expect(chosen(page)).toHaveText(["Blue"]);
  await page.addInitScript(() => Object.defineProperty(window, "localStorage", { get: () => undefined.forbidden }));
  await page.reload();
  await tab(page, "Blue").click();
  const counter = page.getByRole("tabpanel", { name: "Blue" }).getByRole("button");
  await counter.click();
  await expect(counter).toContainText("1");
  await expect(chosen(page)).toHaveText(["Blue"]);
});

test("the arrow keys follow the direction of the text, and Tab leads to the open panel", async ({ page }) => {
  for (const [locale, next, previous] of [
    ["en", "ArrowRight", "ArrowLeft"],
    ["ar", "ArrowLeft", "ArrowRight"],
  ]) {
    await visit(page, `${locale}/blog/tabs/`);
    await chosen(page).first().focus();
    const values = [];
    for (const key of ["Home", next, "End", next, previous]) {
      await page.keyboard.press(key);
      values.push(await page.locator("[aria-selected=true]:focus").getAttribute("value"));
    }
    expect(values).toEqual(["0", "1", "2", "0", "2"]);
    await page.keyboard.press("Tab");
    await expect(page.locator(":focus")).toHaveId("tab.3");
  }
});

test("a link into a closed tab opens it: on a load, within the page, and after client navigation", async ({ page }) => {
  const heading = page.getByRole("heading", { name: "Tail" });
  await visit(page, "en/blog/tabs/#cauda-é");
  await expect(heading).toBeInViewport();
  await tab(page, "Red").first().click();
  await expect(heading).toBeHidden();
  await page.locator('.prose > p > a[href^="#"]').click();
  await expect(heading).toBeInViewport();

  await visit(page, "en/blog/live-tabs/#counted");
  await navigateInPage(page, page.locator("a[rel=prev]"));
  await expect(chosen(page)).toHaveText(["Red", "Red"]);
  await page.goBack();
  await expect(page.getByRole("heading", { name: "Counted" })).toBeVisible();
});

test("the browser's own search opens a closed tab", async ({ page }) => {
  await visit(page, "en/blog/tabs/#:~:text=zeppelin");
  await expect(chosen(page)).toHaveText(["Blue", "Red"]);
});

test("a search result opens the tab that has its words, and no other result does", async ({ page }) => {
  await visit(page, "en/search/?q=windsock");
  await expect(page.locator("main li a")).toHaveAttribute("href", /\/tabs\/$/);
  await visit(page, "en/search/?q=zeppelin");
  await page.locator("main li a").click();
  await expect(page.getByText("Blue 2, zeppelin.")).toBeInViewport();
});

test("in print and with no script, every panel is under its label", async ({ page, browser }) => {
  const unscripted = await browser.newPage({ javaScriptEnabled: false });
  await page.emulateMedia({ media: "print" });
  for (const each of [page, unscripted]) {
    await visit(each);
    await expect(each.getByRole("tab")).toHaveCount(0);
    expect(await each.locator(".qc-tabs").nth(2).innerText()).toMatch(
      /^Red\s+Red 4\.\s+Blue\s+Blue 5\.\s+Green\s+Green 6/,
    );
  }
  await unscripted.close();
});

test("side by side, both languages' tabs move together, steps pair one by one, and equal code is shown once", async ({
  page,
}) => {
  await visit(page, "en/blog/tabs/?with=ar");
  await tab(page, "أزرق").last().click();
  await expect(chosen(page)).toHaveText(["Blue", "أزرق", "Blue", "أزرق"]);
  // These have no `value`, so only their places tie them.
  await tab(page, "Green").first().click();
  await tab(page, "Tail").click();
  await expect(tab(page, "الذيل")).toHaveAttribute("aria-selected", "true");
  await expect(page.locator(".qc-steps > li")).toHaveText([/Tie it/, /اربطها/, /Run/, /اركض/]);
  await expect(page.locator(".qc-steps > li").last()).not.toHaveCSS("padding-right", "0px");
  await expect(page.locator(".prose > figure.qc-tabs")).toHaveCount(1);
  await expectNoViolationInEitherLook(page);
});

test("only the picture for the page's scheme is shown and downloaded", async ({ page, requests }) => {
  const shown = page.locator(".prose img:visible");
  await page.emulateMedia({ colorScheme: "dark" });
  await visit(page);
  await expect(shown).toHaveAttribute("alt", "Blue");
  await shown.scrollIntoViewIfNeeded();
  await expect.poll(() => shown.evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
  expect(requests.filter((url) => /\.(?:webp|avif|png)$/.test(url))).toHaveLength(1);
  await page.addStyleTag({ content: "html { color-scheme: light !important }" });
  await expect(shown).toHaveAttribute("alt", "Red");
});

test("a card is one link, apart from the links in its description", async ({ page }) => {
  await visit(page);
  const card = page.locator(".qc-cards li").first();
  await card.getByRole("link", { name: "More" }).click({ trial: true });
  await card.click({ position: { x: 8, y: 8 } });
  await expect(page).toHaveURL(/\/kites\/$/);
});

test("a site's own rule beats ours, and a page with no construct has none of their bytes", async ({ page }) => {
  await visit(page);
  await page.addStyleTag({ content: "button { padding: 1px }" });
  await expect(chosen(page).first()).toHaveCSS("padding", "1px");
  expect(await readPage("plain")).not.toMatch(/qc-support|qc-tab|qcTabs/);
});

test("axe finds nothing, in English or in Arabic", async ({ page }) => {
  for (const locale of ["en", "ar"]) {
    await visit(page, `${locale}/blog/tabs/#cauda-é`);
    await expectNoViolationInEitherLook(page);
  }
});
