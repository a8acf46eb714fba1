import fc from "fast-check";
import RssParser from "rss-parser";
import * as v from "valibot";
import { expect, test } from "vitest";
import { compile, select } from "../testing/compile";
import { post } from "../testing/files";
import { renderFeeds } from "./feeds";

async function feedsOf(files, config) {
  const { catalog, store, errors } = await compile(files, config);
  expect(errors).toEqual([]);
  const findPosts = () => catalog.postsIn("blog", "en").listed;
  return renderFeeds(catalog, store, { locale: "en", folder: "/en/", findPosts });
}

test("a title's markup characters are hexadecimal references", async () => {
  const feeds = await feedsOf({ "en/a.md": post({ title: "A<B & C", tags: ["R&D"] }) });
  expect(feeds["rss.xml"]).toContain("<title>A&#x3C;B &#x26; C</title>");
  expect(feeds["rss.xml"]).toContain("<category>R&#x26;D</category>");
});

test("any title and any raw HTML come back from a parser as they were written", async () => {
  const pieces = ["a", "&", "&amp;", "<", ">", "]]>", "<![CDATA[", "<title>", "</title>", '"', "凧"];
  const titles = fc
    .sample(fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 6 }), { seed: 1, numRuns: 40 })
    .map((parts) => parts.join(""));
  const body = "<svg><title>A kite</title></svg>";
  const feeds = await feedsOf(Object.fromEntries(titles.map((title, at) => [`en/${at}.md`, post({ title }, body)])));
  for (const [name, key] of [
    ["rss.xml", "content:encoded"],
    ["atom.xml", "content"],
  ]) {
    const { items } = await new RssParser().parseString(feeds[name]);
    expect(items.map(({ title }) => title).sort()).toEqual([...titles].sort());
    expect(new Set(items.map((item) => item[key]))).toEqual(new Set([`<p>${body}</p>`]));
  }
});

test("a post with no text still has content, and one with no date is not from 1970", async () => {
  const feeds = await feedsOf(
    { "en/a.md": post({ title: "A & B", createdAt: undefined }, "") },
    { collections: { blog: { dir: "content", schema: v.object({ title: v.string() }) } } },
  );
  expect(JSON.parse(feeds["feed.json"]).items).toMatchObject([{ content_html: "<p>A &amp; B</p>" }]);
  expect(feeds["feed.json"] + feeds["rss.xml"]).not.toContain("1970");
  // Atom alone requires a date.
  expect(feeds["atom.xml"]).toMatch(/<entry>[^]*<updated>/);
});

test("a link to a footnote or a heading stays in its item, and one to a place that the item lacks leaves it", async () => {
  const body = "Wind[^1] and rain[^雨]. [Down](#風) [Up](#top)\n\n## 風\n\n[^1]: Strong.\n[^雨]: Light.";
  const feeds = await feedsOf({ "en/a.md": post({}, body) }, { site: "https://example.org/" });
  const [{ content_html: html }] = JSON.parse(feeds["feed.json"]).items;
  expect(select(html, "a").map((link) => decodeURI(link.getAttribute("href")))).toEqual([
    "#fn-1",
    "#fn-雨",
    "#風",
    "https://example.org/en/blog/a/#top",
    "#風",
    "#fnref-1",
    "#fnref-雨",
  ]);
});
