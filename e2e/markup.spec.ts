import { buildAwkward } from "./support/awkward-site";
import { expectNoViolationInEitherLook } from "./support/axe";
import { expect, navigateInPage, test } from "./support/browser";
import { serveFiles, useServer } from "./support/servers";

const server = useServer(test, async () => serveFiles(await buildAwkward()));

async function expectMarkup(page) {
  await expect(page.locator("#ran")).toHaveText("Ran: external&inline");
  await expect(page.frameLocator("iframe").locator("body")).toHaveText("From the neighbour");
  expect((await page.getByAltText("Small").boundingBox()).height).toBe(40);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "Report" }).click(),
  ]);
  expect(download.suggestedFilename()).toBe("report.pdf");
  await expect(page.locator("#ran")).toHaveText("Ran: external&inline");
}

async function expectCode(page) {
  await expect(page.locator("#shared")).toHaveText("Ana in the partial. Passed to the post");
  await expect(page.locator("#shared b")).toHaveCSS("color", "rgb(1, 2, 3)");
  for (const alt of ["Shared", "Computed"]) {
    await page.getByAltText(alt).scrollIntoViewIfNeeded();
    await expect.poll(() => page.getByAltText(alt).evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
  }
  await page.getByAltText("Computed").click();
  expect(await page.getByAltText("Clicked").boundingBox()).toMatchObject({ width: 50, height: 50 });
}

test("scripts, frames, downloads, sizes and partials work on direct load", async ({ page }) => {
  await page.goto(`${server.url}fi/blog/prose/`);
  await expectMarkup(page);
  await page.goto(`${server.url}fi/blog/code/`);
  await expectMarkup(page);
  await expectCode(page);
});

test("they work after client navigation, and each script runs once a visit", async ({ page }) => {
  await page.goto(`${server.url}fi/blog/start/`);
  await navigateInPage(page, page.locator("a[rel=next]"));
  await expectMarkup(page);
  await navigateInPage(page, page.locator("a[rel=next]"));
  await expectCode(page);
  await expectMarkup(page);
  await page.goBack();
  await expect(page.locator("#shared")).toHaveCount(0);
  await expectMarkup(page);
});

const leftOf = (locator, text) =>
  locator.evaluate((element, text) => {
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (!walker.nextNode().data.includes(text));
    const range = new Range();
    range.setStart(walker.currentNode, walker.currentNode.data.indexOf(text));
    range.setEnd(walker.currentNode, range.startOffset + 1);
    return range.getBoundingClientRect().left;
  }, text);

test("an English title, a description and a formula read from left to right on an Arabic page", async ({ page }) => {
  const expectOrder = async (locator, first, last) =>
    expect(await leftOf(locator, first)).toBeLessThan(await leftOf(locator, last));
  await page.goto(`${server.url}ar/blog/callouts/`);
  await expectOrder(page.locator("h1"), "What", "?");
  await expectOrder(page.locator(".prose > p > .math"), "x", "y");
  for (const path of ["ar/", "ar/search/?q=fast"]) {
    await page.goto(server.url + path);
    await expectOrder(page.locator("main li", { hasText: "Qwik" }).locator("a"), "What", "?");
    await expectOrder(page.locator("main li p", { hasText: "Is it" }), "Is", "?");
  }
});

test("axe finds nothing in callouts, maths and marked code", async ({ page }) => {
  for (const locale of ["fi", "ar"]) {
    await page.goto(`${server.url}${locale}/blog/callouts/`);
    await page.locator("summary").click();
    await expect(page.locator(".callout")).toHaveCount(8);
    await expectNoViolationInEitherLook(page);
  }
});
