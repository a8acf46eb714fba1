import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, navigateInPage, test } from "./support/browser";
import { post, readTree } from "../src/testing/files";
import { buildOnce, REPO } from "./support/projects";
import { useServer } from "./support/servers";

const buildForNetlify = () =>
  buildOnce("netlify", {
    env: { OG_CARDS: "off" },
    config: 'host: "netlify", lowerCaseLocales: true, trailingSlash: false',
    files: {
      "vite.config.ts": readFileSync(join(REPO, "vite.config.ts"), "utf8").replace(
        "({ routesDir",
        "({ trailingSlash: false, routesDir",
      ),
      "public/_redirects": "/mine /en\n",
      "content/en/kites.md": post({ aliases: ["old", "kites.html"] }),
      "content/pt-BR/kites.md": post({ title: "Pipas" }),
      "content/es-419/kites.md": post({ title: "Cometas" }),
      "content/is/kites.md": post({ title: "Flugdrekar" }),
      "content/kk/kites.md": post({ title: "Батпырауық" }),
    },
  });

/** A mock of Netlify's rules for files: it lowers each page's URL, and adds a slash to a folder that has no page beside it. */
async function serveAsNetlify() {
  const files = readTree(await buildForNetlify());
  const types = { js: "text/javascript", css: "text/css", json: "application/json", html: "text/html; charset=utf-8" };
  const server = createServer(({ url }, response) => {
    const path = new URL(url, "http://host").pathname.slice(1);
    const redirect = (location) => response.writeHead(301, { location }).end();
    if (!files.has(path) && path !== path.toLowerCase()) return redirect(`/${path.toLowerCase()}`);
    const file = [path, `${path}.html`, `${path}index.html`].find((name) => files.has(name));
    if (!file && files.has(`${path}/index.html`)) return redirect(`/${path}/`);
    const name = file ?? "404.html";
    response.writeHead(file ? 200 : 404, { "content-type": types[name.split(".").at(-1)] ?? "" }).end(files.get(name));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}/`, files, stop: () => server.close().closeAllConnections() };
}

const server = useServer(test, serveAsNetlify);
const read = (path) => String(server.files.get(path));

test("every URL in the sitemap is served with no redirect", async () => {
  const paths = Array.from(read("sitemap.xml").matchAll(/<loc>http:\/\/[^/]+\/([^<]*)/g), ([, path]) => path);
  expect(paths).toContain("pt-br/blog/kites");
  for (const path of paths) expect((await fetch(server.url + path, { redirect: "manual" })).status, path).toBe(200);
  expect(read("en/blog/kites.html")).toBe(read("en/blog/kites/index.html"));
});

test("a locale in lower case keeps its language, after navigation and on the 404 page", async ({
  page,
  expectedErrors,
}) => {
  expectedErrors.push(/404/);
  await page.goto(`${server.url}pt-BR`);
  await navigateInPage(page, page.getByRole("link", { name: "Pipas" }));
  await expect(page.locator("article time")).toHaveText("1 de março de 2025");
  await page.goto(`${server.url}pt-BR/nope`, { waitUntil: "commit" });
  await expect(page.locator("html:has(h1)")).toHaveAttribute("lang", "pt-BR");
});

test("the host's files hold our rules after the site's own, and the build counts its files", async () => {
  expect(read("_redirects")).toBe("/mine /en\n/en/blog/old /en/blog/kites 301!\n");
  expect(read("_headers")).toContain("/build/*\n  Cache-Control: public, max-age=31536000, immutable\n");
  expect(readFileSync(join(await buildForNetlify(), "../build.log"), "utf8")).toContain(`${server.files.size} files`);
});

test("search engines and Open Graph get codes that they read", () => {
  const html = read("es-419/blog/kites.html");
  expect(html.match(/hreflang="es[^"]*"(?=[^>]*http)/g)).toEqual(['hreflang="es-419"', 'hreflang="es"']);
  expect(html).toContain('property="og:locale" content="es_LA"');
});

for (const [locale, title] of Object.entries({ is: "Flugdrekar", kk: "Батпырауық" })) {
  test(`a date in ${locale} is what the server wrote, after navigation and in search results`, async ({ page }) => {
    const [, date] = /<time[^>]*>(?:<!--[^>]*>)?([^<]+)/.exec(read(`${locale}/blog/kites.html`));
    expect(date).not.toMatch(/March|M03/);
    await page.goto(server.url + locale);
    await navigateInPage(page, page.getByRole("link", { name: title }));
    await expect(page.locator("article time")).toHaveText(date);
    await page.goto(`${server.url}${locale}/search?q=${title}`);
    await expect(page.locator(".search time")).toHaveText(date);
  });
}

test("no script for the browser has a lookbehind, which Safari before 16.4 cannot parse", () => {
  const scripts = [...server.files].filter(([path]) => path.endsWith(".js"));
  expect(scripts.some(([, code]) => code.includes("fuzzyShard"))).toBe(true);
  expect(scripts.filter(([, code]) => /\(\?<[=!]/.test(code)).map(([path]) => path)).toEqual([]);
});
