import { expectNoViolation } from "./support/axe";
import { chooseLanguage, expect, navigateInPage, test } from "./support/browser";
import { readTree } from "../src/testing/files";
import { buildParallel } from "./support/parallel-site";
import { serveFiles, useServer } from "./support/servers";

const server = useServer(test, async () => serveFiles(await buildParallel()));

const others = (page) => page.locator('[data-added="other"]');
const boxOf = (page, text) => page.getByText(text).first().boundingBox();

async function open(page, path) {
  await page.goto(server.url + path);
  if (path.includes("with=")) await page.locator('[data-parallel]:not([data-parallel=""])').waitFor();
}

async function expectLevel(page, own, other) {
  const [first, second] = [await boxOf(page, own), await boxOf(page, other)];
  expect(Math.abs(first.y - second.y)).toBeLessThan(3);
  expect(Math.abs(first.x - second.x)).toBeGreaterThan(300);
}

test("a reader who does not use it loads neither its script nor the other text", async ({ page, requests }) => {
  await page.goto(`${server.url}en/blog/kites/`, { waitUntil: "networkidle" });
  expect(requests.filter((url) => /parallel|\/ja\/|\/ar\//.test(url))).toEqual([]);
});

test("English and Japanese are level, through a split and a missing paragraph", async ({ page }) => {
  await open(page, "en/blog/kites/");
  await page.getByLabel("Read alongside").selectOption({ label: "日本語" });
  await expect(page).toHaveURL(/\?with=ja$/);
  await expectLevel(page, "A kite needs", "凧には時速");
  await expectLevel(page, "The frame has", "骨組みは 2 本");
  await expect(others(page).filter({ hasText: "骨組みは 2 本" })).toContainText("帆は 80 cm");
  await expectLevel(page, "Never fly", "No counterpart");
  await expectLevel(page, "Walk 20 steps", "風を背にして");
  await expect(page.locator("li", { hasText: "風を背にして" })).toHaveAttribute("value", "2");
  await expectLevel(page, "Landing 229", "着地 229");
  await expect(page.locator("article pre")).toHaveCount(1);

  const ids = await page.locator("[id]").evaluateAll((elements) => elements.map(({ id }) => id));
  expect(new Set(ids).size).toBe(ids.length);
  await others(page).locator("sup a").click();
  await expect(page.locator(":target")).toContainText("風力 3");
  await expectNoViolation(page);

  await page.getByLabel("Read alongside").selectOption({ label: "None" });
  await expect(page.locator("[data-added]")).toHaveCount(0);
  expect(new URL(page.url()).search).toBe("");
});

for (const width of [360, 900, 1280]) {
  test(`at ${width} pixels, nothing above the text moves when the other language arrives`, async ({ page }) => {
    await page.setViewportSize({ width, height: 720 });
    const held = [];
    await page.route("**/ja/blog/**", (route) => held.push(route));
    await page.goto(`${server.url}en/blog/kites/?with=ja`);
    const parts = [page.locator("article > header"), page.locator("h1"), page.getByLabel("Read alongside")];
    // The title may grow wider, to hold the other language's beside it.
    const place = async (part) => ({ ...(await part.boundingBox()), width: undefined });
    const measure = () => Promise.all(parts.map(place));
    const before = await measure();
    await expect.poll(() => held.length).toBe(1);

    await held[0].continue();
    await others(page).first().waitFor();
    expect(await measure()).toEqual(before);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  });
}

test("any two languages pair up, each with its own direction", async ({ page }) => {
  await open(page, "en/blog/kites/?with=ar");
  await expect(others(page).first()).toHaveAttribute("lang", "ar");
  await expect(others(page).first()).toHaveCSS("direction", "rtl");
  await expectLevel(page, "A kite needs", "تحتاج الطائرة");

  await open(page, "ar/blog/kites/?with=ja");
  await expect(others(page).first()).toHaveCSS("direction", "ltr");
  await expectLevel(page, "تحتاج الطائرة", "凧には時速");
  await expectNoViolation(page);
});

test("a figure shows its picture once, and both captions", async ({ page }) => {
  await open(page, "en/blog/sky/?with=ja");
  await expect(page.locator("figure img")).toHaveCount(1);
  const [own, other] = [await boxOf(page, "The sky at 6"), await boxOf(page, "6 時の空")];
  expect(other.y + other.height).toBeCloseTo(own.y + own.height, 0);
});

test("on a phone, each paragraph is followed by its counterpart", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.emulateMedia({ colorScheme: "dark" });
  await open(page, "en/blog/kites/?with=ja");
  const texts = ["A kite needs", "凧には時速", "The frame has", "骨組みは 2 本", "Tie the line", "糸を糸目", "Walk 20"];
  const tops = await Promise.all(texts.map(async (text) => (await boxOf(page, text)).y));
  expect(tops).toEqual([...new Set(tops)].sort((a, b) => a - b));
  await expectNoViolation(page);
});

test("the choice carries through client navigation and Back, and a component stays alive", async ({ page }) => {
  await open(page, "en/blog/kites/?with=ja");
  await navigateInPage(page, page.locator(".read-on a[rel]", { hasText: "Count" }));
  await expect(others(page)).toHaveText(["3 回押します。", "以上です。"]);
  await expect(page).toHaveURL(/count\/\?with=ja$/);
  const counter = page.locator(".prose button");
  await counter.click();
  await expect(counter).toContainText("1");
  await expect(others(page)).toHaveCount(2);

  await page.goBack();
  await expect(others(page).first()).toContainText("凧には時速");
  await expect(page).toHaveURL(/kites\/\?with=ja$/);
  await page.goForward();
  await expect(others(page)).toHaveCount(2);

  await chooseLanguage(page, "ja");
  await expect(others(page)).toHaveText(["Press it 3 times.", "That is all."]);
});

test("one paragraph can be revealed by keyboard alone", async ({ page }) => {
  await open(page, "en/blog/kites/");
  await page.getByLabel("Read alongside").focus();
  await page.keyboard.press("End");
  await others(page).first().waitFor();
  for (const key of ["Tab", "Space"]) await page.keyboard.press(key);
  await expect(page).toHaveURL(/\?with=ja&by=paragraph$/);
  // The first stop is the paragraph's footnote.
  for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  const revealed = page.locator('[data-added="revealed"]');
  await expect(revealed).toHaveText(/^凧には時速/);
  await expect(page.locator(":focus")).toHaveAttribute("aria-expanded", "true");
  await expectNoViolation(page);
  await page.keyboard.press("Enter");
  await expect(revealed).toHaveCount(0);
});

test("switching language keeps the reader's place", async ({ page }) => {
  await open(page, "en/blog/kites/");
  await page.getByText("Flight 120").evaluate((paragraph) => paragraph.scrollIntoView());
  // Playwright's own click would first scroll to where the sticky switcher rests.
  for (const selector of [".language-button", ".languages a[hreflang=ja]"]) {
    const { x, y } = await page.locator(selector).boundingBox();
    await page.mouse.click(x + 5, y + 5);
  }
  await expect.poll(async () => Math.round((await boxOf(page, "飛行 120")).y / 50)).toBe(2);
});

test("a link to a heading finds the translated heading", async ({ page }) => {
  await open(page, "ja/blog/凧/#landing");
  await expect(page.getByRole("heading", { name: "着地" })).toBeInViewport();
  expect(decodeURI(new URL(page.url()).hash)).toBe("#着地");
});

test("an outdated translation marks its stale paragraph and what the original has gained", async ({ page }) => {
  await open(page, "ja/blog/tides/");
  await expect(page.locator(".notice")).toContainText("2");
  await expect(page.locator("[data-stale]")).toHaveText(/^干潮は 12 時です。/);
  await page.locator("[data-stale] button").click();
  await page.locator("[data-gained] button").click();
  await expect(page.locator('[data-added="revealed"]')).toHaveText([
    "Low tide is at 12.",
    "Parking costs 5 euros at the harbour.",
  ]);
  await expectNoViolation(page);
});

test("if the other text fails to load, the page stays as it was and says so", async ({ page, expectedErrors }) => {
  expectedErrors.push(/503/);
  await open(page, "en/blog/kites/");
  const before = await page.locator(".prose").innerHTML();
  await page.route("**/ja/blog/**", (route) => route.fulfill({ status: 503 }), { times: 1 });
  await page.getByLabel("Read alongside").selectOption({ label: "日本語" });
  await expect(page.getByRole("alert")).toHaveText("The other language could not be loaded.");
  expect(await page.locator(".prose").innerHTML()).toBe(before);

  await page.getByLabel("Read alongside").selectOption({ label: "日本語" });
  await others(page).first().waitFor();
  await expect(page.getByRole("alert")).toBeHidden();
});

test("a draft or an unlisted translation is not offered", async ({ page }) => {
  await page.goto(`${server.url}en/blog/secret/?with=ar`, { waitUntil: "networkidle" });
  await expect(page.locator("[data-parallel]")).toHaveCount(0);
  expect(await page.content()).not.toContain("hidden-slug");
});

test("no text that only a baseline has is published", async () => {
  const files = [...readTree(await buildParallel())];
  const holding = (text) => files.filter(([, bytes]) => bytes.includes(text));
  // The page, three feeds, the body and a shard of the search index have today's text.
  expect(holding("harbour")).toHaveLength(6);
  expect(holding("almanac")).toEqual([]);
});

test.describe("with no JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("the choice is hidden, and the switcher leads to the translation", async ({ page }) => {
    await open(page, "en/blog/kites/");
    await expect(page.getByLabel("Read alongside")).toBeHidden();
    await chooseLanguage(page, "ja");
    await expect(page.locator("h1")).toHaveText("凧");
  });
});
