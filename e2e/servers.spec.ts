import { once } from "node:events";
import { appendFileSync, existsSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { WebSocket as NodeSocket } from "ws";
import { testAwkwardUrls } from "./support/awkward-urls";
import { startBackend } from "./support/backend";
import { expect, navigateInPage, test } from "./support/browser";
import { serveCloudflare, serveVercel } from "./support/edge";
import { testEndpoint, testOrigins } from "./support/endpoint";
import { readTree } from "../src/testing/files";
import { openRequest, postGraphql, rawRequest } from "../src/testing/http";
import { buildPreview, succeed, UNUSED_BACKEND } from "./support/projects";
import { testNodeProxy, testProxy } from "./support/proxying";
import { testReading } from "./support/reading";
import { backendPort, buildServer, serveInDevelopment, serveNode, serveVitePreview } from "./support/server-site";
import { useServer } from "./support/servers";

const backend = useServer(test, async () => startBackend(await backendPort()));

for (const [platform, start] of Object.entries({ node: serveNode, cloudflare: serveCloudflare, vercel: serveVercel })) {
  test.describe(`built for ${platform}`, () => {
    const server = useServer(test, () => start());
    testReading(server);
    testEndpoint(server);
    testOrigins(server);
    testProxy(server, backend);
    if (platform === "node") testNodeProxy(server, backend);
    // Vercel's own file server has no stand-in, and that of `workerd` ignores ranges.
    if (platform !== "vercel") testAwkwardUrls(server, { hasRanges: platform === "node" });

    test("the root negotiates the language, and moved pages redirect", async () => {
      for (const [language, location] of [
        ["pt-PT,en;q=0.5", "/pt-BR/"],
        ["de, ja;q=0.1", "/ja/"],
        ["", "/en/"],
      ]) {
        const { status, headers } = await rawRequest(server, "/", { headers: { "accept-language": language } });
        expect([status, headers.location]).toEqual([302, location]);
        expect(headers.vary).toContain("Accept-Language");
      }
      for (const path of ["/en/blog/translating-posts/", "/en/blog/translations"]) {
        const { status, headers } = await rawRequest(server, path);
        expect([status, headers.location]).toEqual([301, "/en/blog/translations/"]);
      }
    });

    test("feeds and our sitemap are served, and no output has a draft", async () => {
      expect((await rawRequest(server, "/ja/rss.xml")).text).toContain("<rss");
      expect((await rawRequest(server, "/sitemap.xml")).text).toContain("/en/blog/getting-started/");
      for (const slug of ["quokka-draft", "quokka-scheduled"])
        expect((await rawRequest(server, `/en/blog/${slug}/`)).status).toBe(404);
      const files = [...readTree(await buildServer(platform))];
      const holding = (text) => files.filter(([, bytes]) => bytes.includes(text)).map(([path]) => path);
      expect([...holding("Quokka draft"), ...holding("Quokka scheduled")]).toEqual([]);
      expect(holding("Wombat unlisted").filter((path) => platform !== "node" || path.startsWith("public"))).toEqual([]);
      expect(holding(`${backend.url}v1`)).not.toEqual([]);
      expect(
        [...holding(backend.url), ...holding("ApolloServer")].filter((path) => /^(public|.*\/static)\//.test(path)),
      ).toEqual([]);
    });
  });
}

test("at the edge, a file that cannot be read is a 500, and the next request reads it again", async () => {
  const server = await serveVercel();
  const dir = join(await buildServer("vercel"), ".vercel/output/static/assets/content");
  const files = [...readTree(dir)];
  const named = (ending) => files.find(([path]) => path.endsWith(ending))[0];
  const [body] = files.find(([path, bytes]) => path.endsWith(".json") && bytes.includes("Q%26A.pdf"));
  const status = async () => (await rawRequest(server, "/en/blog/c++-tips/")).status;
  try {
    for (const name of [named("-0.bin"), named("-1.bin"), body]) {
      renameSync(join(dir, name), join(dir, "away"));
      expect(await status().finally(() => renameSync(join(dir, "away"), join(dir, name))), name).toBe(500);
    }
    expect(await status()).toBe(200);
  } finally {
    await server.stop();
  }
});

test("an edge adapter prerenders pages from the same files", async () => {
  const page = join(await buildServer("cloudflare"), "public/ar/tags/index.html");
  expect(readFileSync(page, "utf8")).toContain('href="/ar/tags/%');
});

test.describe("the Node server", () => {
  const server = useServer(test, () => serveNode());

  test("hashed files are immutable, and other files are checked each time", async () => {
    const html = (await rawRequest(server, "/en/blog/responsive-images/")).text;
    for (const pattern of [/\/build\/q-[\w-]+\.js/, /\/assets\/content\/[\w.-]+\.avif/, /\/assets\/\w+-parallel\.js/]) {
      const { status, headers } = await rawRequest(server, pattern.exec(html)[0]);
      expect([status, headers["cache-control"]]).toEqual([200, "public, max-age=31536000, immutable"]);
    }
    expect((await rawRequest(server, "/assets/own-notes.txt")).headers["cache-control"]).toBe("no-cache");
    const { headers } = await rawRequest(server, "/en/rss.xml");
    expect(headers["cache-control"]).toBe("no-cache");
    expect((await rawRequest(server, "/en/rss.xml", { headers: { "if-none-match": headers.etag } })).status).toBe(304);
    const missing = await rawRequest(server, "/build/q-missing.js");
    expect([missing.status, missing.headers["cache-control"]]).toEqual([404, undefined]);
  });

  test("odd requests get the right status, and give nothing away", async () => {
    const statuses = {
      "/%E0%A4/": 400,
      "/q-manifest.json": 404,
      "/favicon.ico": 404,
      "/../app/entry.node.js": 404,
      "/..%2fapp/entry.node.js": 404,
      "/broken/": 500,
    };
    for (const [path, status] of Object.entries(statuses)) {
      const response = await rawRequest(server, path);
      expect(response.status, path).toBe(status);
      expect(response.text).not.toContain("A secret reason");
    }
    expect((await rawRequest(server, "/en/", { headers: { host: "not a host" } })).status).toBe(400);
    expect(await rawRequest(server, "/en/", { method: "HEAD" })).toMatchObject({ status: 200, text: "" });
  });

  test("a small load run has no error and no wrong language, and recovers with its backend", async () => {
    const entry = join(await buildServer("node"), "app/entry.node.js");
    const args = ["--requests", "400", "--entry", entry, "--backend-port", String(await backendPort())];
    await backend.stop();
    const { output } = await succeed("node", ["scripts/load.js", ...args]).finally(backend.listen);
    expect(output).toMatch(/Errors: 0\nWrong language: 0\n502s while the backend was down: [1-9]/);
  });

  test("SIGTERM lets a request finish, closes WebSockets, and exits with 0", async () => {
    const socket = new NodeSocket(`${server.url.replace("http", "ws")}api/chat`);
    await once(socket, "open");
    const [response] = await once(openRequest(server, "/api/events").end(), "response");
    const exited = once(server.child, "exit");
    server.child.kill("SIGTERM");
    await once(socket, "close");
    await expect(rawRequest(server, "/en/")).rejects.toThrow(/ECONNREFUSED|ECONNRESET/);
    for (const open of backend.open) open.end("data: last\n\n");
    expect(await text(response)).toBe("data: first\n\ndata: last\n\n");
    expect(await exited).toEqual([0, null]);
  });
});

test.describe("a preview under a sub-path, with pages prerendered beside the server", () => {
  const server = useServer(test, () => serveNode("server-prerendered"));
  testEndpoint(server);

  test("a prerendered page is served from its file, with a non-ASCII path too", async ({ page }) => {
    const dir = join(await buildServer("node", "server-prerendered"), "public/pr-12");
    for (const path of ["en/blog/getting-started/", "ja/blog/はじめに/"]) {
      expect(await (await fetch(server.url + path)).text()).toBe(readFileSync(join(dir, path, "index.html"), "utf8"));
      expect(await (await fetch(`${server.url + path}q-data.json`)).text()).toBe(
        readFileSync(join(dir, path, "q-data.json"), "utf8"),
      );
    }
    expect(existsSync(join(dir, "ja/index.html"))).toBe(false);
    await page.goto(`${server.url}ja/`);
    await navigateInPage(page, page.locator(`main a[href$="${encodeURI("はじめに")}/"]`).first());
    await expect(page.locator(".prose")).toBeVisible();
    expect((await rawRequest(server, "/pr-12/en/blog/getting-started")).status).toBe(301);
    expect((await rawRequest(server, "/pr-12/")).status).toBe(302);
    expect((await rawRequest(server, "/")).headers.location).toBe("/pr-12/");
  });

  test("its drafts have pages, and the proxy is below the base path", async () => {
    expect((await fetch(`${server.url}en/blog/quokka-draft/`)).status).toBe(200);
    expect((await rawRequest(server, "/pr-12/api/redirect?to=/v1/next")).headers.location).toBe("/pr-12/api/next");
  });
});

test("a static build says once that it leaves out GraphQL and the proxy, and asks for none of their packages", async () => {
  const dist = await buildPreview();
  const output = readFileSync(join(dist, "../build.log"), "utf8");
  expect(output.match(/^.*GraphQL.*$/gm)).toEqual([
    "Static files have no server, so left out: the GraphQL endpoint, the proxy at /pr-12/api.",
  ]);
  const files = readTree(dist);
  expect([...files].filter(([path, bytes]) => path.startsWith("graphql") || bytes.includes(UNUSED_BACKEND))).toEqual(
    [],
  );
  expect(String(files.get("en/live/index.html"))).toContain("This page needs a server");
});

test.describe("vite preview", () => {
  const server = useServer(test, serveVitePreview);
  testProxy(server, backend);
  testNodeProxy(server, backend);
});

test.describe("in development", () => {
  const server = useServer(test, serveInDevelopment);
  testAwkwardUrls(server);
  testEndpoint(server);
  testProxy(server, backend);
  testNodeProxy(server, backend);

  test("with a proxied WebSocket open, an edit reloads the page exactly once", async ({ page }) => {
    const echo = () =>
      page.evaluate(
        () =>
          new Promise((resolve) => {
            const socket = new WebSocket(`ws://${location.host}/api/chat`);
            socket.onopen = () => socket.send("hello");
            socket.onmessage = ({ data }) => resolve(data);
          }),
      );
    const connected = page.waitForEvent("console", (message) => message.text() === "[vite] connected.");
    await page.goto(`${server.url}ja/blog/shared/`);
    await connected;
    expect(await echo()).toBe("/v1/chat hello");
    let loads = 0;
    page.on("request", (request) => (loads += Number(request.isNavigationRequest())));
    appendFileSync(join(server.root, "content/ja/shared/post.md"), "\nAn edit.\n");
    await expect(page.locator(".prose")).toContainText("An edit.");
    expect(await echo()).toBe("/v1/chat hello");
    // Long enough for Vite's client to have reloaded again, had its own socket been disturbed.
    await page.waitForTimeout(2000);
    expect(loads).toBe(1);
  });

  test("the site's own root page and robots.txt take the place of ours", async () => {
    const read = async (path) => (await fetch(server.url + path, { headers: { accept: "text/html" } })).text();
    expect(await read("")).toContain("Our own root page");
    expect(await read("robots.txt")).toBe("# Our own rules");
  });

  test("the explorer runs a query and shows the schema", async ({ page }) => {
    await page.goto(`${server.url}graphql`);
    await page.getByRole("button", { name: "Run" }).click();
    const { data } = await postGraphql(server, "{ posts(pageSize: 1) { items { href } } }");
    await expect(page.getByRole("status")).toContainText(data.posts.items[0].href);
    await expect(page.locator("#schema")).toContainText("type Visit");
  });
});
