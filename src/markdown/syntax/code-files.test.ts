import { symlinkSync } from "node:fs";
import { join } from "node:path";
import rehypePrettyCode from "rehype-pretty-code";
import { visit } from "unist-util-visit";
import { expect, test } from "vitest";
import { bodyToText } from "../../search/plain-text";
import {
  compile,
  compileBody,
  compileEachWay,
  compileFolder,
  feedsAndSitemaps,
  problem,
  publishedFiles,
  select,
  temporaryFolder,
  texts,
  warning,
} from "../../testing/compile";
import { post, writeTree } from "../../testing/files";

const OVEN = `import time

def bake():
    # region heat
    heat(230)

    # region wait
    if hot: wait("<b>")
    # endregion
    # region of interest
    # endregion heat
    serve()
`;
const fence = (info) => `\`\`\`${info}\n\`\`\``;
const files = { "en/a/oven.py": OVEN, "../src/my [id].txt": "far", "../.env": "KEY=1", "../.git/config": "KEY=1" };

test.each([
  ["py file=./oven.py", OVEN.trimEnd()],
  ["py file=oven.py#L1", "import time"],
  ["py file=./oven.py#L5-L6", "heat(230)\n"],
  ["py file=./oven.py#L12-L12", "serve()"],
  ["py file=./oven.py#wait", 'if hot: wait("<b>")'],
  ["py file=./oven.py#heat", 'heat(230)\n\nif hot: wait("<b>")\n# region of interest'],
  ['file="../../../src/my [id].txt"', "far"],
])("an empty fence with %s shows that code", async (info, code) => {
  const { html, problems } = await compileEachWay(fence(info), { files });
  expect([texts(html, "pre"), problems]).toEqual([[code], []]);
});

test.each([
  ["// #region a", "// #endregion"],
  ["#region a", "#endregion a"],
  ["//region a", "//endregion"],
  ["<!-- #region a -->", "<!-- #endregion a -->"],
  ["{/* #region a */}", "{/* #endregion */}"],
  ["-- #region a", "-- #endregion"],
  ["#pragma region a", "#pragma endregion"],
  ["REM #region a", "REM #endregion"],
])("regions are read from %s, and those of one name are joined", async (start, end) => {
  const text = ["0", start, "1", 'region = "eu"', end, "2", start, "3", end].join("\n");
  const { html } = await compileBody(fence("txt file=./a.txt#a"), { files: { "en/a/a.txt": text } });
  expect(texts(html, "pre")).toEqual(['1\nregion = "eu"\n3']);
});

test("it works in a list, a quotation and a callout, with a title and marked lines", async () => {
  const inner = fence('py file=./oven.py#L3-L5 title="Oven" {3}');
  const body = [`- ${inner.replace("\n", "\n  ")}`, inner.replace(/^/gm, "> "), `:::tip\n${inner}\n:::`].join("\n\n");
  const { html } = await compileEachWay(body, { files });
  expect([texts(html, "figcaption"), texts(html, "mark")]).toEqual([
    Array(3).fill("Oven"),
    Array(3).fill("    heat(230)"),
  ]);
});

test("a fence with code of its own, and one within an example, stay as they are", async () => {
  const body = `\`\`\`py file=./oven.py\nown\n\`\`\`\n\n\`\`\`\`md\n${fence("py file=./gone.py")}\n\`\`\`\``;
  const { html, problems } = await compileEachWay(body, { files });
  expect([texts(html, "pre"), problems]).toEqual([["own", fence("py file=./gone.py")], []]);
});

test.each([
  ["./gone.py", "broken-include", "./gone.py cannot be shown. There is no such file"],
  ["../a", "broken-include", "no such file"],
  ["./oven.py#L13", "broken-include", "no such lines", "#L1-L12"],
  ["./oven.py#L0", "broken-include", "no such lines"],
  ["./oven.py#L4-L2", "broken-include", "no such lines"],
  ["./oven.py#haet", "broken-include", 'no region "haet"', 'Did you mean "heat"?'],
  ["./open.js#a", "broken-include", "never ends"],
  ["./latin.txt", "invalid-encoding", "./latin.txt"],
  ["../../../.env", "private-file", "hidden"],
  ["../../../%2Eenv", "private-file", "hidden"],
  ["../../../.git/config", "private-file", "hidden"],
])("%s is an error on the fence's line", async (path, code, message, fix) => {
  const more = { "en/a/open.js": "// #region a\n1", "en/a/latin.txt": Buffer.from("café", "latin1") };
  const { html, problems } = await compileBody(`Text\n\n${fence(`py file=${path}`)}`, { files: { ...files, ...more } });
  expect(problems).toEqual([problem({ file: "content/en/a/post.md", line: 7, code, message, fix })]);
  expect(html).not.toContain("KEY");
});

test("no path or link leads out of the project, or to a hidden file", async () => {
  const paths = ["../../../outside.txt", "./out.txt", "./up/outside.txt", "./env.txt", "../../.linked"];
  const top = temporaryFolder({ "outside.txt": "KEY", "site/.env": "KEY", "site/keys.txt": "KEY" });
  const body = [...paths, join(top, "outside.txt")].map((path) => fence(`txt file=${path}`)).join("\n");
  writeTree(top, { "site/content/en/a.md": post({}, body) });
  const links = { "content/en/out.txt": "outside.txt", "content/en/up": ".", "content/en/env.txt": "site/.env" };
  for (const [link, target] of Object.entries({ ...links, ".linked": "site/keys.txt" }))
    symlinkSync(join(top, target), join(top, "site", link));
  const { errors, posts } = await compileFolder(join(top, "site"));
  expect(errors.map(({ code, line }) => [code, line])).toEqual([5, 7, 9, 11, 13, 15].map((it) => ["private-file", it]));
  expect(posts[0].html).not.toContain("KEY");
});

test("a translation shows its own file, or else its original's", async () => {
  const text = post({}, fence("txt file=./a.txt"));
  const site = await compile({
    ...Object.fromEntries(["en", "de", "fr"].map((locale) => [`${locale}/a/post.md`, text])),
    "en/a/a.txt": "kite",
    "de/a/a.txt": "Drachen",
  });
  expect(["de/a", "fr/a"].flatMap((name) => texts(site.post(name).html, "pre"))).toEqual(["Drachen", "kite"]);
});

test("a partial's paths start from its own file, which its errors name", async () => {
  const { html, problems } = await compileBody('import Part from "../../_shared/part.md";\n\n<Part />', {
    name: "post.mdx",
    files: { "_shared/part.md": `${fence("txt file=./a.txt")}\n\n${fence("txt file=./b.txt")}`, "_shared/a.txt": "A" },
  });
  expect([texts(html, "pre")[0], problems]).toEqual(["A", [problem({ file: "content/_shared/part.md", line: 4 })]]);
});

test("an edit to the file reaches a cached post", async () => {
  const { root } = await compileBody(fence("txt file=./a.txt"), { files: { "en/a/a.txt": "old" } });
  writeTree(root, { "content/en/a/a.txt": "\ufeffnew\r\nlines\r\n" });
  expect(texts((await compileFolder(root)).posts[0].html, "pre")).toEqual(["new\nlines"]);
});

test("search and feeds get the code, and the file is neither published nor taken for a hidden post", async () => {
  const site = await compileBody(`${fence("py file=./oven.py#L5")}\n\n${fence("md file=./_sample.md")}`, {
    files: { ...files, "en/a/_sample.md": post() },
    config: { site: "https://example.com" },
  });
  expect([site.problems, bodyToText(site.body)]).toEqual([[], expect.stringContaining("heat(230)")]);
  const { items } = JSON.parse((await feedsAndSitemaps(site)).get("en/feed.json"));
  expect(texts(items[0].content_html, "pre")[0]).toBe("heat(230)");
  expect([...(await publishedFiles(site)).values()].join()).not.toContain("serve()");
});

test("an example that is read as a post too gets a warning", async () => {
  const { problems } = await compileBody(fence("md file=./sample.md"), { files: { "en/a/sample.md": post() } });
  expect(problems).toEqual([warning({ code: "included-post", file: "content/en/a/sample.md" })]);
});

test("a site's highlighter gets the code, and its own way to include files wins", async () => {
  const include = () => (tree) =>
    visit(tree, "code", (node) => void (node.meta.includes("<rootDir>") && (node.value = "theirs")));
  const { html, problems } = await compileBody(`${fence("txt file=./oven.py#L1")}\n${fence("txt file=<rootDir>/a")}`, {
    files,
    config: { markdown: { remarkPlugins: [include], rehypePlugins: [rehypePrettyCode] } },
  });
  expect([texts(html, "[data-rehype-pretty-code-figure]"), select(html, "pre.shiki"), problems]).toEqual([
    ["import time", "theirs"],
    [],
    [],
  ]);
});
