import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  compile,
  compileBody,
  compileFolder,
  problem,
  publishedFiles,
  temporaryFolder,
  warning,
} from "../../testing/compile";
import { picture, post } from "../../testing/files";

const hrefOf = (html) => /href="([^"]*)"/.exec(html)?.[1];
const OTHERS = {
  "en/other/post.mdx": post({ aliases: ["former"] }, "## Part"),
  "fr/other/post.md": post({ slug: "autre" }, "## Partie {#part}"),
  "en/english.md": post(),
  "fr/english.md": post({ draft: true }),
  "ja/凧/post.md": post({}, "## 風"),
  "en/draft/post.md": post({ draft: true }),
  "en/later/post.md": post({ createdAt: "2999-01-01" }),
};

test.each([
  ["en", "../other/post.mdx#part", "/base/en/blog/other/#part"],
  ["en", "../other/", "/base/en/blog/other/"],
  ["en", "../other?a=1", "/base/en/blog/other/?a=1"],
  ["fr", "../other/post.mdx#part", "/base/fr/blog/autre/#part"],
  ["fr", "../autre/", "/base/fr/blog/autre/"],
  ["fr", "../../en/other/post.mdx", "/base/en/blog/other/"],
  ["fr", "../english.md", "/base/en/blog/english/"],
  ["en", "../凧/#風", "/base/ja/blog/%E5%87%A7/#%E9%A2%A8"],
  ["en", "/en/blog/former", "/base/en/blog/other/"],
  ["en", "/en/tags", "/base/en/tags/"],
  ...["/docs/x", "/en/about/", "https://example.org/a.md", "//example.org/a", "mailto:a@example.org", "#top"].map(
    (url) => ["en", url, url],
  ),
])("from %s, %s leads to %s", async (locale, link, href) => {
  const site = await compile(
    { ...OTHERS, [`${locale}/a/post.md`]: post({}, `[a](${link})`) },
    { site: "https://example.org/base/" },
  );
  expect([hrefOf(site.post(`${locale}/a`).html), site.problems]).toEqual([href, []]);
});

test("a link to an original's heading leads to the translated heading", async () => {
  const site = await compile({
    "en/knots.md": post({}, "## The `bowline`\n\nOne.\n\n### Use\n\nTwo.\n\n## A [hitch](https://a.org)\n\n### Use"),
    "fr/knots.md": post({}, "## La chaise\n\nUn.\n\n### Emploi\n\n[Deux](#use-1).\n\n## La clé\n\n### Emploi"),
    "fr/a.md": post({}, "[a](knots.md#the-bowline) [b](knots.md#a-hitch)"),
  });
  expect(site.problems).toEqual([]);
  expect(site.post("fr/a").html).toMatch(/fr\/blog\/knots\/#la-chaise".*fr\/blog\/knots\/#la-cl%C3%A9"/);
  expect(site.post("fr/knots").html).toContain('#emploi-1">Deux');
});

test.each([
  ["../missing/", "no post or file", "Correct the path"],
  ["../draft/post.md", "a draft", "Publish"],
  ["../later/", "scheduled", "Publish"],
  ["../other/#prat", "no anchor #prat", '"#part"'],
  ["#nowhere", "This post has no anchor", "{#nowhere}"],
  ["/en/blog/othre/", "No post is at", '"/en/blog/other"'],
  ["<{{% param url %}}>", "shortcode", "Write the address"],
])("%s is broken, and leaves its text", async (link, message, fix) => {
  const body = `Intro\n\nSee [this][1].\n\n[1]: ${link}`;
  const expected = { file: "content/en/a/post.md", line: 7, column: 5, message, fix };
  expect((await compileBody(body, { files: OTHERS })).problems).toEqual([problem(expected)]);
  const { problems, html } = await compileBody(body, { files: OTHERS, config: { brokenLinks: "warn" } });
  expect(problems).toEqual([warning(expected)]);
  expect(html).toContain("See <span>this</span>.");
});

test.each([
  ["[a](./slides.pdf#page=2)", "slides.pdf"],
  ["[a](<my notes.txt>)", "my notes.txt"],
  ['<video src="clip.webm"></video>', "clip.webm"],
  ["[a](../../../files/a.zip)", "../../../files/a.zip"],
])("%s publishes its file", async (body, name) => {
  const { html, asset, problems } = await compileBody(body, {
    files: { [`en/a/${name}`]: "bytes", "en/a/unused.pdf": "" },
  });
  expect([String(await asset(/="([^"]*)"/.exec(html)[1])), problems]).toEqual(["bytes", []]);
});

test.each([
  "[a](../../../../outside.txt)",
  "[a](..%2F..%2F..%2F..%2Foutside.txt)",
  "[a](linked.txt)",
  "[a](../../../.env)",
  "![a](../../../../outside.png)",
])("%s publishes nothing, even when broken links only warn", async (body) => {
  const folder = temporaryFolder({
    "outside.txt": "private",
    "outside.png": await picture(),
    "site/.env": "private",
    "site/content/en/a/post.md": post({}, body),
  });
  symlinkSync(join(folder, "outside.txt"), join(folder, "site/content/en/a/linked.txt"));
  const site = await compileFolder(join(folder, "site"), { brokenLinks: "warn" });
  expect(site.problems).toEqual([warning({ line: 5, message: "never published" })]);
  expect([...(await publishedFiles(site)).keys()]).toEqual([expect.stringMatching(/\.json$/)]);
});

test("a thumbnail that links out of the project is refused, but a linked post keeps its own", async () => {
  const folder = temporaryFolder({
    "kept/post.md": post(),
    "kept/thumbnail.png": await picture(),
    "site/content/en/a/post.md": post(),
  });
  symlinkSync(join(folder, "kept/thumbnail.png"), join(folder, "site/content/en/a/thumbnail.png"));
  symlinkSync(join(folder, "kept"), join(folder, "site/content/en/b"));
  const site = await compileFolder(join(folder, "site"));
  expect(site.problems).toEqual([problem({ file: "content/en/a/post.md", message: "never published" })]);
  expect([site.post("en/a").thumbnail, site.post("en/b").thumbnail.width]).toEqual([undefined, 64]);
});

test("a link from the root may use the route's own spelling, a folder's name, or a feed", async () => {
  const body = "[a](/pt/blog/b/) [b](/pt/blog/bê/) [c](/en/rss.xml) [d](/x/sitemap.xml)";
  const config = { site: "https://example.org/x/", translatedSegments: { pt: { blog: "artigos" } } };
  const site = await compile({ "en/a.md": post({}, body), "pt/b.md": post({ slug: "bê" }) }, config);
  const hrefs = site
    .post("en/a")
    .html.match(/(?<=href=")[^"]+/g)
    .map(decodeURI);
  expect(hrefs).toEqual(["/x/pt/artigos/bê/", "/x/pt/artigos/bê/", "/x/en/rss.xml", "/x/sitemap.xml"]);
});

test("a mistyped link to a post gets the nearest one", async () => {
  const { errors } = await compile({ "en/a/post.md": post({}, "[a](../helo/)"), "en/hello/post.md": post() });
  expect(errors).toMatchObject([{ line: 5, fix: expect.stringContaining('Did you mean "../hello/"?') }]);
});

test.each([
  [false, "/docs/oven/#heat", "/docs/docs/oven/#heat"],
  [false, "/docs/docs/oven/", "/docs/docs/oven/"],
  [false, "/docs/blog/a/", "/docs/blog/a/"],
  [false, "/docs/prices/", "/docs/docs/prices/"],
  [true, "/docs/oven/", "/docs/en/docs/oven/"],
])("under the base /docs/, with prefixDefaultLocale %s, %s leads to %s", async (prefixDefaultLocale, link, href) => {
  const docs = { type: "pages", dir: "docs", route: "/[locale]/docs/[...slug]" };
  const { html, problems } = await compileBody(`[a](${link})`, {
    files: { "../docs/en/oven.md": "# Oven\n\n## Heat", "../src/routes/docs/prices/index.tsx": "" },
    config: { site: "https://example.org/docs/", prefixDefaultLocale, collections: { blog: { dir: "content" }, docs } },
  });
  expect([hrefOf(html), problems]).toEqual([href, []]);
});
