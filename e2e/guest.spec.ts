/** Every URL that an app answered before `init` gets the same answer after. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "node-html-parser";
import { expect, navigateInPage, test } from "./support/browser";
import { ownApp } from "./support/own-app";
import { CLI, linkLibrary, succeed, VITE } from "./support/projects";
import { serveDevelopment, serveFiles, startServer } from "./support/servers";

test.describe.configure({ mode: "serial" });

const PATHS = [
  "",
  "alice/",
  "alice",
  "nobody/",
  "en/",
  "de/blog/",
  "pricing/plans/",
  "en/no/such/",
  "greet/",
  "rss.xml",
  "alice/q-data.json",
];
const STATIC_PATHS = ["", "alice/", "greet/"];

let root;
const inApp = (...args) => succeed("node", args, { cwd: root, env: { TMPDIR: root } });

async function toAnswer(response) {
  const text = await response.text();
  const document = parse(text);
  const attributesOf = (selector) => document.querySelectorAll(selector).map(({ attributes }) => attributes);
  const tags = attributesOf("link:not([rel=modulepreload], [rel=preload]), meta, body");
  return {
    status: response.status,
    headers: ["location", "x-locale", "content-type"].map((name) => response.headers.get(name)),
    lang: document.querySelector("html")?.attributes.lang,
    tags: tags.map((it) => Object.entries(it).filter(([name]) => !/^(q|on|data-qwik)/.test(name))),
    styles: document.querySelectorAll("style[q\\:style]").map(({ text }) => text),
    text: document.querySelector("h1")
      ? document.querySelectorAll("title, #own-layout").map(({ text }) => text)
      : text.slice(-2000),
  };
}

async function record({ url }, paths = PATHS) {
  const ask = (path, init) =>
    fetch(url + path, {
      redirect: "manual",
      ...init,
      headers: { accept: "text/html", origin: new URL(url).origin },
    }).then(toAnswer);
  const answers = {};
  for (const path of paths) answers[path] = await ask(path);
  if (paths === PATHS)
    answers.action = await ask("greet/?qaction=id_greeting", {
      method: "POST",
      body: new URLSearchParams({ name: "Bo" }),
    });
  return answers;
}

async function startBuiltServer() {
  await inApp(VITE, "build");
  await inApp(VITE, "build", "-c", "adapter.config.ts");
  return startServer(["server/entry.node.js"], { cwd: root });
}

async function using(starting, step) {
  const server = await starting;
  try {
    return await step(server);
  } finally {
    await server.stop();
  }
}

const before = {};

test("the app's answers are recorded, and init leaves no step to do by hand", async () => {
  root = ownApp("guest");
  linkLibrary(root);
  before.development = await using(serveDevelopment(root), record);
  before.server = await using(startBuiltServer(), record);
  expect(before.server).toMatchObject({
    "": { status: 200, lang: "sv" },
    "en/": { text: ["User", expect.stringContaining('{"user":"en"}')] },
    "nobody/": { status: 404 },
    action: { text: ["Greet", expect.stringContaining("Hej Bo")] },
  });

  const { stdout } = await inApp(CLI, "init", "--no-install");
  expect(stdout).not.toContain("by hand");
  expect(JSON.parse(readFileSync(join(root, "package.json"), "utf8")).scripts.build).toBe("qwik build");
  expect(readFileSync(join(root, "src/components/pager.tsx"), "utf8")).toBe("export const mine = 1;");
});

async function expectBlog(page, { url }, english) {
  await page.goto(`${url}${english}blog/`);
  await expect(page.locator(".cards")).toHaveCSS("display", "grid");
  await navigateInPage(page, page.getByRole("link", { name: "Components in a post" }));
  await page.getByRole("button", { name: "Kites in the air: 0" }).click();
  await expect(page.getByRole("button", { name: "Kites in the air: 1" })).toBeVisible();
  await expect(page).toHaveTitle("Components in a post · My blog");
  await expect(page.locator("link[rel=canonical]")).toHaveCount(1);
  await page.locator(".site-links a").first().click();
  await expect(page.locator("h1")).toHaveText("Tags");

  await page.goto(url);
  await navigateInPage(page, page.getByRole("link", { name: "Alice" }));
  await expect(page.locator("h1")).toHaveText('User {"user":"alice"} /alice/');
  await page.goBack();
  await page.getByRole("link", { name: "Blog" }).click();
  await expect(page.locator("html")).toHaveAttribute("lang", "pt-BR");
  await expect(page.locator("body")).toHaveAttribute("lang", "pt-BR");
  await expect(page.locator("h1")).not.toHaveCSS("color", "rgb(0, 128, 0)");
  // The server is about to stop, and development pages keep asking it for things.
  await page.goto("about:blank");
}

for (const [isPrefixed, english] of [
  [true, "en/"],
  [false, ""],
]) {
  test.describe(`with prefixDefaultLocale ${isPrefixed}, they are unchanged beside a styled blog`, () => {
    const expectLocalNotFound = async ({ url }) => {
      const answer = await fetch(`${url}pt-BR/blog/nada/`).then(toAnswer);
      expect(answer).toMatchObject({ status: 404, lang: "pt-BR" });
    };

    test("in development", async ({ page }) => {
      const file = join(root, "src/content.config.ts");
      if (!isPrefixed)
        writeFileSync(file, readFileSync(file, "utf8").replace("drafts:", "prefixDefaultLocale: false, drafts:"));
      await using(serveDevelopment(root), async (server) => {
        expect(await record(server)).toEqual(before.development);
        await expectBlog(page, server, english);
        await expectLocalNotFound(server);
      });
    });

    test("on its server", async ({ page }) => {
      await using(startBuiltServer(), async (server) => {
        expect(await record(server)).toEqual(before.server);
        await expectBlog(page, server, english);
        await expectLocalNotFound(server);
      });
    });

    test("in a static build, which says that it leaves the server out", async ({ page }) => {
      expect((await inApp(CLI, "build")).output).toContain("leaves out the app's server");
      await using(serveFiles(join(root, "dist")), async (server) => {
        for (const [path, answer] of Object.entries(await record(server, STATIC_PATHS)))
          expect({ ...answer, headers: [] }).toEqual({ ...before.server[path], headers: [] });
        await expectBlog(page, server, english);
      });
      expect(readFileSync(join(root, "dist/rss.xml"), "utf8")).toBe("The app's own feed");
      expect(readFileSync(join(root, "dist/sitemap.xml"), "utf8")).toContain("/alice/</loc>");
    });
  });
}
