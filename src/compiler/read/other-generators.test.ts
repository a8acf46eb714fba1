/** Files and frontmatter as other generators' authors write them. */
import * as v from "valibot";
import { expect, test } from "vitest";
import { compile, compileText, problem, select, warning } from "../../testing/compile";
import { picture, post } from "../../testing/files";
import { setField } from "../../frontmatter/set-field";
import { blogSchema } from "../../config/schema";
import { wordsToDigest } from "../../translation/stamps";
import { formatProblems } from "../../files/report";

const withSchema = (schema) => ({ collections: { blog: { dir: "content", schema } } });

test("posts under a name with _ get one notice, with their count and folders", async () => {
  const { posts, problems } = await compile({
    "en/a.md": post(),
    "en/_topic/a.md": post(),
    "en/_topic/_deep/b/index.md": post({ createdAt: undefined, pubDate: "2025-03-01" }),
    "_posts/2025-03-01-c.md": post({ createdAt: undefined }),
    "en/_topic/held.md": post({ draft: true }),
    "en/_index.md": post({ createdAt: undefined }),
    "en/_shared.mdx": "A partial",
  });
  expect([posts.length, problems]).toEqual([1, [warning({ message: /^3 posts .* in _posts, en\/_topic\.$/ })]]);
});

test.each(['"', "'"])(
  "a title in %s may wrap on to an unindented line, and its file can still be edited",
  async (quote) => {
    const text = `---\ntitle: ${quote}Kites: a\nhistory${quote}\ncreatedAt: 2025-03-01\ndraft: true\n---\n`;
    const edited = setField(setField(text, "draft", false), "slug", "a");
    expect(edited).toBe(text.replace("draft: true", "draft: false\nslug: a"));
    expect(await compileText(edited)).toMatchObject({ title: "Kites: a history", problems: [] });
  },
);

test("a field can be added to empty frontmatter in braces", () => {
  expect(setField("---\n{}\n---\n", "draft", true)).toBe("---\n{draft: true}\n---\n");
});

test.each([
  ["pubDatetime", "modDatetime"],
  ["published_at", "last_modified_at"],
])("%s and %s are the dates", async (created, updated) => {
  const text = post({ createdAt: undefined, [created]: "2025-03-01T09:30:00Z", [updated]: "2 Mar 2025" });
  for (const schema of [blogSchema, v.strictObject(blogSchema.entries)]) {
    const { frontmatter, problems } = await compileText(text, { config: withSchema(schema) });
    expect([frontmatter.createdAt, frontmatter.updatedAt, problems]).toEqual([
      "2025-03-01T09:30:00Z",
      "2025-03-02",
      [],
    ]);
  }
});

test("a schema that has such a key for itself gets it as written, and elsewhere an unreadable one only warns", async () => {
  const config = withSchema(v.strictObject({ title: v.string(), published_at: v.string() }));
  for (const published_at of ["The Kite Gazette", "1 Mar 2025"]) {
    const { frontmatter, problems } = await compileText(post({ createdAt: undefined, published_at }), { config });
    expect([frontmatter.published_at, problems]).toEqual([published_at, []]);
  }
  expect((await compileText(post({ last_modified_at: "lately" }))).problems).toEqual([warning({ line: 4 })]);
});

test("a picture that is also named by our own key gets no notice", async () => {
  const fields = { cover: { image: "a.png" }, thumbnail: "a.png" };
  const { problems } = await compile({ "en/a.md": post(fields), "en/a.png": await picture() });
  expect(problems).toEqual([]);
});

test("each well-known key that nothing reads gets one notice, with its count and our name for it", async () => {
  const fields = {
    heroImage: "a.png",
    cover: { image: "a.png" },
    ogImage: "a.png",
    canonicalURL: "https://example.org/",
    categories: ["a"],
    weight: 1,
    sidebar_position: 1,
  };
  const files = {
    "en/a.md": post(fields),
    "en/b.md": post({ weight: 2 }),
    "en/c.md": '+++\ntitle = "c"\ndate = 2025-03-01\n[taxonomies]\ntags = ["a"]\n+++\n',
  };
  const { problems } = await compile(files);
  expect(problems.map(({ field }) => field)).toEqual([...Object.keys(fields), "taxonomies"]);
  expect(problems).toContainEqual(warning({ message: '"weight" is set in 2 posts', fix: "`order`" }));
  expect(formatProblems(problems)).not.toContain("more:");
  expect((await compile(files, withSchema(v.looseObject(blogSchema.entries)))).problems).toEqual([]);
});

test.each([
  ["post.md", "<!-- A note -->\n# The *red* kite {#top}\n\nText"],
  ["post.md", "The `red` kite\n===\n\nText"],
  ["post.mdx", "export const n = 1;\n\n# The red kite\n\nText {n}"],
])("the heading that opens %s %j is its title", async (name, body) => {
  const { title, frontmatter, html, problems } = await compileText(post({ title: undefined }, body), { name });
  expect([title, frontmatter.title, select(html, "h1"), problems]).toEqual(["The red kite", "The red kite", [], []]);
});

test("a title that is a heading is not stamped twice, and a later heading is no title", async () => {
  const translation = post({ translatedFrom: `en@${wordsToDigest("# Kite")}` });
  const site = await compile({
    "en/a.md": post({ title: undefined }, "# Kite"),
    "fr/a.md": translation,
    "en/b.md": post({ title: undefined }, "a\n\n# Kite"),
  });
  expect([site.post("fr/a").translation.state, site.problems]).toEqual([
    "current",
    [problem({ file: "content/en/b.md", field: "title" })],
  ]);
});

test("an alias that is the post's own URL is ignored", async () => {
  expect(await compileText(post({ aliases: ["a", "/en/blog/a"] }))).toMatchObject({ aliases: [], problems: [] });
});

test("a missing date says how to have undated pages", async () => {
  expect((await compileText(post({ createdAt: undefined }))).problems).toEqual([problem({ fix: "undated" })]);
});

test("src is no locale", async () => {
  const { catalog, problems } = await compile({ "en/a.md": post(), "src/b.md": post() });
  expect([catalog.index.site.locales, problems]).toEqual([["en"], [warning({ message: '"src" is not a language' })]]);
});

test("like warnings are printed as a few and a count, and every error is printed", async () => {
  const links = Array.from({ length: 40 }, (_, at) => `[a](../gone-${at}/) [b](#none-${at})`).join("\n\n");
  const undated = Array.from({ length: 6 }, (_, at) => [`en/undated-${at}.md`, post({ createdAt: undefined })]);
  const { problems } = await compile(
    { "en/a.md": post({}, `${links}\n\n[[other]]`), ...Object.fromEntries(undated) },
    { brokenLinks: "warn" },
  );
  const report = formatProblems(problems);
  expect(
    [/^warning /gm, /^error /gm, /37 more: 40 warnings like this, in 1 file/g].map((it) => report.match(it).length),
  ).toEqual([7, 6, 2]);
  expect(report).toMatch(/6 errors, 81 warnings$/);
});
