// What the example site costs a reader, measured in Chromium from a file host that compresses.
import { execFile } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { lookup } from "mrmime";
import { ensureChromium } from "../chromium.js";
import { installLighthouse } from "./peers.js";

const QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"];

export const launchBrowser = async () => chromium.launch({ executablePath: await ensureChromium(), args: QUIET });

export async function withHost(dist, port, work) {
  const host = { url: "", bytes: 0 };
  const server = createServer((request, response) => {
    const file = join(dist, decodeURIComponent(new URL(request.url, host.url).pathname).replace(/\/$/, "/index.html"));
    if (!existsSync(file)) return response.writeHead(404).end();
    const body = gzipSync(readFileSync(file));
    host.bytes += body.length;
    const type = lookup(file) ?? "application/octet-stream";
    response
      .writeHead(200, { "content-type": type, "content-encoding": "gzip", "cache-control": "max-age=31536000" })
      .end(body);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  host.url = `http://127.0.0.1:${server.address().port}/`;
  try {
    return await work(host);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

/** The most that a first query downloads, over three words of a title in each locale and in all at once. */
export async function measureTransfers({ root }) {
  const dist = join(root, "dist");
  const browser = await launchBrowser();
  const firstQuery = async (host, [locale, slug], isWide) => {
    const title = /^title: "(.*) \d+"/m.exec(readFileSync(join(root, "content", locale, slug, "post.md"), "utf8"))[1];
    const page = await browser.newPage();
    await page.goto(`${host.url}${locale}/search/`, { waitUntil: "networkidle" });
    host.bytes = 0;
    await page.getByRole("checkbox").setChecked(isWide);
    await page
      .getByRole("searchbox")
      .fill(locale === "ja" ? title.slice(0, 6) : title.split(" ").slice(0, 3).join(" "));
    await page.locator(".search li").first().waitFor();
    await page.close();
    return host.bytes / 1000;
  };
  const kilobytes = (path) => readFileSync(join(dist, path, "index.html")).length / 1000;
  try {
    return await withHost(dist, 0, async (host) => {
      const most = async (isWide) => {
        const sizes = [];
        for (const post of [
          ["en", "post-9"],
          ["pt-BR", "artigo-9"],
          ["ja", "kiji-9"],
          ["ar", "maqal-9"],
        ])
          sizes.push(await firstQuery(host, post, isWide));
        return Math.max(...sizes);
      };
      return {
        "first query (kB)": await most(false),
        "first query, all languages (kB)": await most(true),
        "list page (kB)": kilobytes("en"),
        "post page (kB)": kilobytes("en/blog/post-9"),
      };
    });
  } finally {
    await browser.close();
  }
}

/** The site is built for this port, so that its canonical URLs are those that Lighthouse sees. */
export const LIGHTHOUSE_PORT = 4174;

export async function measureLighthouse({ root }) {
  const env = { ...process.env, CHROME_PATH: await ensureChromium() };
  const flags = ["--headless", ...QUIET, ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])].join(" ");
  const cli = installLighthouse();
  return withHost(join(root, "dist"), LIGHTHOUSE_PORT, async ({ url }) => {
    const figures = {};
    for (const [name, path] of [
      ["list", "en/"],
      ["post", "en/blog/responsive-images/"],
      ["docs", "en/docs/tabs-and-steps/"],
    ]) {
      const args = [
        cli,
        url + path,
        "--output=json",
        "--quiet",
        "--no-enable-error-reporting",
        `--chrome-flags=${flags}`,
      ];
      const { categories, audits } = JSON.parse(
        (await promisify(execFile)(process.execPath, args, { env, maxBuffer: 2 ** 27 })).stdout,
      );
      for (const { id, score } of Object.values(categories)) figures[`${name}: ${id}`] = score * 100;
      figures[`${name}: layout shift`] = audits["cumulative-layout-shift"].numericValue;
    }
    return figures;
  });
}
