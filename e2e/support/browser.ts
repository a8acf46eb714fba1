import { test as base, expect } from "@playwright/test";

export { expect };

/** Every test also checks that the console stays clean and that no request leaves the machine. */
export const test = base.extend({
  /** Patterns of console messages that a test provokes on purpose. */
  expectedErrors: async ({}, use) => use([]), // eslint-disable-line no-empty-pattern
  /** The URL of each request that the page has made. */
  requests: async ({}, use) => use([]), // eslint-disable-line no-empty-pattern
  page: async ({ page, expectedErrors, requests }, use) => {
    const complaints = [];
    page.on(
      "console",
      (message) =>
        ["error", "warning"].includes(message.type()) && complaints.push(`${message.text()} ${message.location().url}`),
    );
    page.on("pageerror", (error) => complaints.push(error.stack));
    // Chromium's resolver refuses other hosts. Intercepting every request to do so would slow each page down.
    page.on("request", (request) => {
      const { protocol, hostname } = new URL(request.url());
      if (protocol.startsWith("http") && hostname !== "127.0.0.1") complaints.push(`Outside request: ${request.url()}`);
      requests.push(request.url());
    });
    await use(page);
    expect(complaints.filter((text) => !expectedErrors.some((pattern) => pattern.test(text)))).toEqual([]);
  },
});

/** Clicks a `<Link>`, and checks that the page was not loaded anew. */
export async function navigateInPage(page, link) {
  const href = await link.evaluate((element) => ((window.isSameDocument = true), element.href));
  await link.click();
  await page.waitForURL(href);
  expect(await page.evaluate(() => window.isSameDocument)).toBe(true);
}

/** Opens the theme's language menu, and follows its link to this locale. */
export async function chooseLanguage(page, locale) {
  await page.locator(".language-button").click();
  await page.locator(`.languages a[hreflang=${locale}]`).click();
}
