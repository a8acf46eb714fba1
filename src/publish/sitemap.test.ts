import { expect, test } from "vitest";
import { compile } from "../testing/compile";
import { post } from "../testing/files";
import { Catalog } from "../content/catalog";
import { renderSitemaps } from "./sitemap";

const ON_SERVER = { written: [], rendersMore: true };
const locations = (xml) => xml.match(/(?<=<loc>)[^<]+/g);

test("only pages that have a route are listed", async () => {
  const { catalog } = await compile({ "en/a.md": post({ tags: ["x"] }) }, { site: "https://example.org/" });
  const listed = (routes) =>
    locations(renderSitemaps(catalog, routes, ON_SERVER).get("sitemap.xml")).map((url) => new URL(url).pathname);
  expect(listed(["/blog/[...slug]"])).toEqual(["/en/blog/a/"]);
  expect(listed(["", "/tags/[tag]", "/about", "/blog/[...slug]"])).toEqual([
    "/en/",
    "/en/tags/x/",
    "/en/blog/a/",
    "/en/about/",
  ]);
});

test("past 50,000 URLs the sitemap is an index of parts", async () => {
  const { index } = (await compile({ "en/a.md": post() }, { site: "https://example.org/b/" })).catalog;
  const posts = Array.from({ length: 50_001 }, (_, n) => ({
    ...index.posts[0],
    slug: `${n}`,
    translationKey: `${n}`,
    href: `/b/${n}/`,
  }));
  expect([...renderSitemaps(new Catalog({ ...index, posts: posts.slice(1) }), [], ON_SERVER).keys()]).toEqual([
    "sitemap.xml",
  ]);
  const files = renderSitemaps(new Catalog({ ...index, posts }), [], ON_SERVER);
  expect(locations(files.get("sitemap.xml"))).toEqual([
    "https://example.org/b/sitemap-1.xml",
    "https://example.org/b/sitemap-2.xml",
  ]);
  expect([1, 2].map((n) => locations(files.get(`sitemap-${n}.xml`)).length)).toEqual([50_000, 1]);
});

test("an apostrophe in a URL is escaped", async () => {
  const { catalog } = await compile({ "en/l'air.md": post() });
  expect(renderSitemaps(catalog, [], ON_SERVER).get("sitemap.xml")).toContain("/en/blog/l&apos;air/</loc>");
});

test("a sitemap is split before it reaches the 25 MiB that Cloudflare Pages allows a file", async () => {
  const { catalog } = await compile({ "en/a.md": post() });
  const written = Array.from({ length: 14_000 }, (_, at) => ({ href: `/${"a".repeat(2000)}${at}/`, alternates: [] }));
  const files = renderSitemaps(catalog, [], { written, rendersMore: false });
  expect([...files.keys()]).toEqual(["sitemap-1.xml", "sitemap-2.xml", "sitemap.xml"]);
  expect(files.get("sitemap-1.xml").length).toBeLessThan(25 * 2 ** 20);
});

test("a taxonomy's index is left out where it has no term, as an alternate too", async () => {
  const tagged = post({ tags: ["x"] });
  const { catalog } = await compile({ "en/a.md": tagged, "fr/a.md": tagged, "ja/a.md": post() });
  const xml = renderSitemaps(catalog, ["/tags"], ON_SERVER).get("sitemap.xml");
  expect(xml).toMatch(/\/en\/tags\/<\/loc>.*hreflang="fr"/);
  expect(xml).not.toContain("/ja/tags/");
});
