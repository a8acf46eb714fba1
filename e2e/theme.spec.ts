/** A site of documentation alone in 30 languages, just as `init` makes it. */
import { readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { parse } from "node-html-parser";
import { writeTree } from "../src/testing/files";
import { expectNoViolationInEitherLook } from "./support/axe";
import { expect, test } from "./support/browser";
import { commandLine } from "./support/cli-project";
import { bareProject, VITE_CONFIG } from "./support/minimal-site";
import { makeOnce } from "./support/once";
import { linkLibrary, WORK } from "./support/projects";
import { serveFiles, useServer } from "./support/servers";

const LOCALES = "en,ar,bn,cs,de,el,es,fa,fr,he,hi,id,it,ja,ko,nl,pl,pt,ru,sv,th,tr,uk,ur,vi,zh,fi,da,ro,hu";
const root = join(WORK, "theme");
const { cli } = commandLine(root);

const oven = (title, text) =>
  `---\ntitle: ${title}\nupdatedAt: 2025-03-02\ntags: [heat]\n---\n\n${text}\n\n## 1\n\n220 °C\n\n## 2\n\n240 °C\n`;

const buildSite = () =>
  makeOnce(root, async () => {
    const manifest = { type: "module", devDependencies: { "@builder.io/qwik-city": "^1.20.0" } };
    bareProject("theme", { "package.json": JSON.stringify(manifest), "vite.config.ts": VITE_CONFIG });
    linkLibrary(root);
    const { stdout } = await cli(
      "init",
      "--no-install",
      "--no-blog",
      "--title",
      "The bakers' handbook",
      "--locales",
      LOCALES,
    );
    expect(stdout).not.toContain("by hand");
    writeTree(root, {
      "docs/guide/oven.md": oven("Heat the oven", "Sourdough needs steam."),
      "docs/ja/guide/oven.md": oven("オーブンを温める", "蒸気が必要です。"),
    });
    await cli("build");
  });

const server = useServer(test, async () => serveFiles(join(await buildSite(), "dist")));
const open = (page, locale = "en") => page.goto(`${server.url}${locale}/guide/oven/`);

test("the site opens on a landing page, and has no links of a blog", async ({ page }) => {
  await page.goto(`${server.url}en/`);
  await expect(page.locator(".site-links a, .site-footer a")).toHaveText(["Documentation"]);
  await expectNoViolationInEitherLook(page);
  await page.locator(".hero .button").click();
  await expect(page.locator("h1")).toHaveText("Hello, world");
});

test("on a phone the header is one row, and the text starts within 320 pixels", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 800 });
  // The Arabic page is not translated, and has a notice that says so.
  for (const locale of ["en", "ja", "ar"]) {
    await open(page, locale);
    expect((await page.locator(".site-header").boundingBox()).height).toBeLessThan(60);
    expect((await page.locator(".prose p").first().boundingBox()).y, locale).toBeLessThanOrEqual(320);
  }
  await expect(page.locator(".contents a").first()).toBeHidden();
  await page.locator(".contents summary").click();
  await expect(page.locator(".contents a").first()).toBeVisible();
});

test.describe("with no JavaScript", () => {
  test.use({ javaScriptEnabled: false, viewport: { width: 360, height: 800 } });

  test("the language menu holds every language, and says which have this page", async ({ page }) => {
    await open(page);
    await page.getByRole("button", { name: "Language: English" }).click();
    await expect(page.locator(".languages a")).toHaveCount(30);
    await expect(page.locator(".languages a:not([data-untranslated])")).toHaveText(["English", "日本語"]);
    await page.locator(".languages a").last().click();
    await expect(page).toHaveURL(`${server.url}hu/guide/oven/`);
  });
});

test("axe finds nothing with a menu or the dialog open", async ({ page }) => {
  await open(page, "ar");
  await page.locator(".language-button").click();
  await expectNoViolationInEitherLook(page);
  await page.keyboard.press("Escape");
  await page.locator(".docs-side summary").click();
  await expectNoViolationInEitherLook(page);
  await page.locator(".search-button").click();
  await page.getByRole("searchbox").fill("steam");
  await page.locator("dialog li").waitFor();
  await expectNoViolationInEitherLook(page);
});

test("each shortcut opens the search dialog, which is not downloaded before", async ({ page }) => {
  const scripts = [];
  page.on("response", (response) => response.url().endsWith(".js") && scripts.push(response.text().catch(() => "")));
  const hasDialogsCode = async () => (await Promise.all(scripts)).some((code) => code.includes("showModal"));
  await page.goto(`${server.url}en/hello/`, { waitUntil: "networkidle" });
  expect(await hasDialogsCode()).toBe(false);

  for (const key of ["Control+k", "Meta+k", "/"]) {
    await page.keyboard.press(key);
    await expect(page.getByRole("searchbox")).toBeFocused();
    await page.keyboard.press("Escape");
    await expect(page.getByRole("dialog")).toBeHidden();
    await expect(page.locator("dialog :focus")).toHaveCount(0);
  }
  expect(await hasDialogsCode()).toBe(true);

  await page.keyboard.press("/");
  await expect(page.getByRole("searchbox")).toBeFocused();
  await page.keyboard.type("sourdough/steam");
  await expect(page.getByRole("searchbox")).toHaveValue("sourdough/steam");
  await page.locator("dialog li a").click();
  await expect(page.locator("h1")).toHaveText("Heat the oven");
});

test("the reader's colours hold from the first paint of the next page, until they choose the system's", async ({
  page,
}) => {
  await open(page);
  await page.getByLabel("Appearance").selectOption("Dark");
  await page.addInitScript(() => {
    const record = () => document.body && (window.firstScheme ??= document.documentElement.dataset.theme ?? "none");
    new MutationObserver(record).observe(document, { childList: true, subtree: true });
  });
  await page.goto(`${server.url}en/hello/`);
  expect(await page.evaluate(() => window.firstScheme)).toBe("dark");
  await expect(page.locator("html")).toHaveCSS("background-color", "rgb(17, 21, 29)");
  await expect(page.getByLabel("Appearance")).toHaveValue("dark");
  await page.getByLabel("Appearance").selectOption("System");
  await page.reload();
  await expect(page.locator("html")).toHaveCSS("background-color", "rgb(252, 250, 246)");
});

test("a page says when it was updated, and its title is paired with its translation's", async ({ page }) => {
  await page.goto(`${server.url}en/guide/oven/?with=ja`);
  await expect(page.locator("article time")).toHaveText("Last updated: March 2, 2025");
  await expect(page.locator("h1 [lang=ja]")).toHaveText("オーブンを温める");
  await page.getByLabel("Read alongside").selectOption("None");
  await expect(page.locator("h1")).toHaveText("Heat the oven");
});

test("ejected parts render the same pages, and the site's own footer and colours win", async ({ page }) => {
  for (const part of ["header", "hero", "post-footer", "footer"]) await cli("eject", part);
  renameSync(join(root, "src/theme/footer.tsx"), join(root, "src/theme/old-footer.tsx"));
  writeTree(root, {
    "src/theme/footer.tsx": `import Footer from "./old-footer";\nexport default (props) => <><Footer {...props} /><p id="own">{props.page.locale}</p></>;`,
    "src/theme/styles.css": ":root { --accent: rgb(0, 90, 0); }",
  });
  expect((await cli("build", "--out", "ejected")).output).not.toMatch(/circular/i);

  const readParts = (folder, path) =>
    parse(readFileSync(join(root, folder, path, "index.html"), "utf8"))
      .querySelectorAll(".site-header, main, .site-footer")
      .map(({ outerHTML }) => outerHTML.replace(/ (q:[\w-]+|on[\w-]*:[\w-]+)(="[^"]*")?/g, ""));
  for (const path of ["en", "ja/guide/oven"]) {
    expect(readParts("dist", path)).toHaveLength(3);
    expect(readParts("ejected", path)).toEqual(readParts("dist", path));
  }

  const ejected = await serveFiles(join(root, "ejected"));
  try {
    await page.goto(`${ejected.url}ja/`);
    await expect(page.locator("#own")).toHaveText("ja");
    await expect(page.locator(".hero .button")).toHaveCSS("background-color", "rgb(0, 90, 0)");
  } finally {
    await page.goto("about:blank");
    await ejected.stop();
  }
});
