import { buildAwkward, NASTY } from "./support/awkward-site";
import { expect, test } from "./support/browser";
import { serveFiles, useServer } from "./support/servers";

const server = useServer(test, async () => serveFiles(await buildAwkward()));
const titles = (page) => page.locator(".search li a");

for (const [locale, query, title, marked] of [
  ["en", "foret", "Responsive images", "forêt"],
  ["en", "imges", "Responsive images", "images"],
  ["en", "respnosive", "Responsive images", "Responsive"],
  ["en", "photograhpy", "Responsive images"],
  ["en", "ｆｏｒｅｔ", "Responsive images", "forêt"],
  ["en", "2025-02-06", "Summer"],
  ["en", "February 6", "Summer"],
  ["en", "slotted", "Widgets", "Slotted"],
  ["ja", "飛行機", "紙飛行機を作る", "飛行機"],
  ["ja", "webp", "紙飛行機を作る", "ＷｅｂＰ"],
  ["ko", "비행기", "종이 접기", "비행기를"],
  ["ar", "الكتاب", "الْكِتَابُ الجديد", "الْكِتَابُ"],
  ["ar", "طَائِرَة", "الْكِتَابُ الجديد", "طائرة"],
]) {
  test(`${query} finds ${title}`, async ({ page }) => {
    await page.goto(`${server.url}${locale}/search/`);
    await page.getByRole("searchbox").fill(query);
    await expect(titles(page).first()).toHaveText(title);
    if (marked) await expect(page.locator(".search mark").first()).toHaveText(marked);
    expect(new URL(page.url()).searchParams.get("q")).toBe(query);
  });
}

test("a match in a title ranks above many in a text, and the keyboard reaches it", async ({ page }) => {
  await page.goto(`${server.url}en/search/?q=responsive+images`);
  await expect(titles(page)).toHaveText(["Responsive images", "A slug named like a locale"]);
  await expect(page.getByRole("status")).toHaveText("Results: 2");
  await page.getByRole("searchbox").press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(`${server.url}en/blog/release-2.5/`);
});

test("a near match says which words it lacks, and a stem is found with that language's stemmer alone", async ({
  page,
  requests,
}) => {
  await page.goto(`${server.url}en/search/?q=imaging+xyzzyq`);
  await expect(titles(page).first()).toHaveText("Responsive images");
  await expect(page.locator(".search li > small").first()).toHaveText("Missing: xyzzyq");
  const { stemmer } = await (await fetch(`${server.url}search-index/en.json`)).json();
  expect(requests.filter((url) => /search-index/.test(url) || url.endsWith(stemmer))).toHaveLength(2);
});

test("markup in a query and in a result stays text", async ({ page }) => {
  await page.goto(`${server.url}en/search/?q=${encodeURIComponent("<script>alert(1)</script>")}`);
  await expect(titles(page).first()).toHaveText(NASTY);
  await expect(page.getByRole("searchbox")).toHaveValue("<script>alert(1)</script>");
  await expect(page.locator(".search script")).toHaveCount(0);
});

test("nonsense, drafts, scheduled and unlisted posts give no results, even in all languages", async ({ page }) => {
  for (const query of ["xyzzyq", "secret", "quince", "marmalade"]) {
    await page.goto(`${server.url}en/search/?all=1&q=${query}`);
    await expect(page.getByRole("status")).toHaveText("Nothing was found.");
  }
});

test("a search keeps to its locale until it is widened, and shows more on request", async ({ page }) => {
  await page.goto(`${server.url}en/search/?q=pipas`);
  await expect(page.getByRole("status")).toHaveText("Nothing was found.");
  await page.getByLabel("All languages").check();
  await expect(page.locator(".search li[lang=pt-BR] a")).toHaveText("Pipas");
  await page.getByRole("searchbox").fill("filler");
  await expect(titles(page)).toHaveCount(10);
  await page.getByRole("button", { name: "More results" }).click();
  await expect(titles(page)).toHaveCount(12);
});

test("nothing is downloaded until a query is whole, which during composition it is not", async ({ page, context }) => {
  const downloads = [];
  page.on("response", (response) =>
    downloads.push(
      response.text().then(
        (text) => (/search-index/.test(response.url()) || text.includes("fuzzyShard") ? response.url() : []),
        () => [],
      ),
    ),
  );
  const searchDownloads = async () => (await Promise.all(downloads)).flat();
  await page.goto(`${server.url}ja/search/`, { waitUntil: "networkidle" });
  await page.getByRole("searchbox").focus();
  const keyboard = await context.newCDPSession(page);
  await keyboard.send("Input.imeSetComposition", { text: "ひこう", selectionStart: 3, selectionEnd: 3 });
  await page.waitForTimeout(1000);
  expect(await searchDownloads()).toEqual([]);
  expect(page.url()).not.toContain("q=");
  await keyboard.send("Input.insertText", { text: "飛行" });
  await expect(titles(page)).toHaveText(["紙飛行機を作る"]);
  expect(await searchDownloads()).toHaveLength(2);
});

test("a failed download is told, and the next query tries again", async ({ page, expectedErrors }) => {
  expectedErrors.push(/ERR_FAILED/);
  await page.route("**/search-index/*", (route) => route.abort(), { times: 1 });
  await page.goto(`${server.url}en/search/?q=summer`);
  await expect(page.getByRole("status")).toContainText("could not be loaded");
  await page.getByRole("searchbox").press("Enter");
  await expect(titles(page)).toHaveText(["Summer"]);
});
