import { buildAwkward } from "./support/awkward-site";
import { expect, navigateInPage, test } from "./support/browser";
import { serveFiles, useServer } from "./support/servers";

const server = useServer(test, async () => serveFiles(await buildAwkward()));

test("a link scrolls to a heading that is not ASCII, after client navigation and after a reload", async ({ page }) => {
  const follow = async (name) => {
    const heading = page.getByRole("heading", { name });
    await expect(heading).not.toBeInViewport();
    await page.locator(".contents").getByRole("link", { name }).click();
    await expect(heading).toBeInViewport();
  };
  await page.setViewportSize({ width: 1280, height: 400 });
  await page.goto(`${server.url}fi/blog/start/`);
  await navigateInPage(page, page.locator('a[rel="prev"]'));
  await follow("发酵");
  // After a reload, Qwik City handles these links with other code, which it loads on its own.
  await page.reload();
  await page.waitForFunction(() => window._qCityInitAnchors);
  await follow("Fermentação");
});

test("the copy button leaves out deleted lines", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto(`${server.url}fi/blog/dough/`);
  await page.locator("button.copy").click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe("flour\n\nwater");
  await expect(page.locator("pre del")).toHaveText(["sugar", "milk"]);
});
