import * as v from "valibot";
import { expect, test } from "vitest";
import { compile, compileText, problem, warning } from "../testing/compile";
import { post } from "../testing/files";
import { blogSchema } from "../config/schema";

/** The given lines start on line 4. */
const withLines = (lines, options) => compileText(`---\ntitle: a\ndate: 2025-03-01\n${lines}\n---\nText`, options);
const withSchema = (schema) => ({ config: { collections: { blog: { dir: "content", schema } } } });

test("YAML and TOML give the same post", async () => {
  const yaml = await compileText(
    "---\ntitle: 1.10\ndate: 2025-03-01T00:30:00+03:30\ntags: [a, 2025]\nthumbnail:\n  alt: Kite\n---\n",
  );
  const toml = await compileText(
    '+++\ntitle = 1.10\ndate = 2025-03-01T00:30:00+03:30\ntags = ["a", 2025]\n[thumbnail]\nalt = "Kite"\n+++\n',
  );
  expect(yaml.frontmatter).toEqual({
    title: "1.10",
    createdAt: "2025-03-01T00:30:00+03:30",
    tags: ["a", "2025"],
    thumbnail: { alt: "Kite" },
    draft: false,
    unlisted: false,
    aliases: [],
  });
  expect(toml.frontmatter).toEqual(yaml.frontmatter);
});

test.each(
  Object.entries({
    createdAt: ["date", "pubDate", "publishDate", "created_at"],
    updatedAt: ["updated", "lastmod", "updatedDate"],
    description: ["desc", "summary"],
    title: ["Title", "TITLE"],
  }),
)("%s may be written %j", async (key, names) => {
  for (const name of names)
    expect(await compileText(post({ [key]: undefined, [name]: "2024-05-06" }))).toMatchObject({
      frontmatter: { [key]: "2024-05-06" },
      problems: [],
    });
});

test.each([
  ["kites", ["kites"]],
  ["kites, wind", ["kites", "wind"]],
  ["凧、風", ["凧", "風"]],
  ["[2025, C#, 1.10]", ["2025", "C#", "1.10"]],
  ["", []],
  ["\n  - a, b\n  -", ["a, b"]],
])("tags: %j is %j", async (given, tags) => {
  expect(await withLines(`tags: ${given}`)).toMatchObject({ frontmatter: { tags }, problems: [] });
});

test("spellings of one tag share a page, and signs keep tags apart", async () => {
  const { catalog } = await compile({
    "en/a.md": post({ tags: ["sea-birds", "C", "C#", "C++", "CI/CD"] }),
    "en/b.md": post({ tags: ["Sea Birds", "sea birds"] }),
  });
  const counts = Array.from(catalog.terms("blog", "en"), ([tag, posts]) => [catalog.tagName("en", tag), posts.length]);
  expect(counts).toEqual([
    ["Sea Birds", 2],
    ["C", 1],
    ["C#", 1],
    ["C++", 1],
    ["CI/CD", 1],
  ]);
  expect(catalog.pageAt("/en/tags/ci-cd/")).toMatchObject({ tag: "ci-cd" });
});

test.each([
  ['"true"', 0],
  ["yes", 0],
  ["True", 0],
  ['"false"', 1],
  ["no", 1],
  ["FALSE", 1],
])("draft: %s publishes %i posts", async (value, count) => {
  const { posts, problems } = await withLines(`draft: ${value}`);
  expect([posts.length, problems]).toEqual([count, []]);
});

test.each([
  ["darft", "draft"],
  ["drafts", "draft"],
  ["tag", "tags"],
  ["descripton", "description"],
  ["Order", "order"],
])("the key %s gets a warning that spells %s", async (key, meant) => {
  expect((await withLines(`${key}: true`)).problems).toEqual([warning({ line: 4, fix: `"${meant}"` })]);
});

test("text that YAML cuts off at # gets a warning, and a real comment does not", async () => {
  expect((await withLines("description: Kite #5 flies")).problems).toEqual([
    warning({ line: 4, message: "#5 flies", fix: "quotes" }),
  ]);
  for (const line of ["description: Kite # to do", 'description: "Kite #5"', "description: C# kites"])
    expect((await withLines(line)).problems).toEqual([]);
});

test("other keys pass quietly, and empty ones are absent", async () => {
  const { problems, frontmatter } = await withLines(
    'author: a\nlayout: b\ndata: c\nmood: 1\nupdatedAt:\nslug: ""\ndescription: " "\nthumbnail: ~',
  );
  expect(problems).toEqual([]);
  expect(Object.keys(frontmatter).sort()).toEqual(["aliases", "createdAt", "draft", "tags", "title", "unlisted"]);
});

test.each(["1984", "007", "1e3", "true", "2025-03-01"])("the title %s is that text", async (title) => {
  expect(await compileText(`---\ntitle: ${title}\ndate: 2025-03-01\n---\n`)).toMatchObject({ title, problems: [] });
});

test.each([
  ["description: Kites: a history", 4, "quotes"],
  ["description: @kites", 4, "quotes"],
  ["description: *Kites*", 4, "quotes"],
  ["description: [a, b]", 4, "quotes"],
  ["thumbnail:\n\talt: a", 5, "spaces instead of tabs"],
  ["draft:true", 4, "key: value"],
  ["draft:\u00a0true", 4, "no-break space"],
  ["draft：true", 4, "full-width colon"],
  ["draft: maybe", 4, "true or false"],
  ["draft: 1", 4, "true or false"],
  [`tags: ${"凧".repeat(90)}`, 4, "Shorten"],
])("%j is an error on line %i", async (lines, line, fix) => {
  expect((await withLines(lines)).problems).toEqual([problem({ file: "content/en/a/post.md", line, fix })]);
});

test.each([
  ["---\ntitle: a\n\nText", 1, "---"],
  ["\n+++\ntitle = 'a'\n---\n", 2, "+++"],
  ["+++\ntitle = Kites\n+++\n", 2, "quotes"],
  ["---\ndate: 2025-03-01\n---\n", 2, "title: My post"],
  ["---\ntitle: a\n---\n", 2, "createdAt: 2025-03-01"],
])("the post %j is an error on line %i", async (text, line, fix) => {
  expect((await compileText(text)).problems).toEqual([problem({ line, fix })]);
});

test.each([
  ["---\ntitle: a\ndate: 2025-03-01\ntitle: 'VALUE'\n---\n"],
  ["---\ntitle: a\ndate: 2025-03-01\nTitle: VALUE\n---\n"],
  ["+++\ntitle = \"a\"\ndate = 2025-03-01\ntitle = 'VALUE'\n+++\n"],
])("a key given twice must agree: %j", async (text) => {
  expect(await compileText(text.replace("VALUE", "a"))).toMatchObject({ title: "a", problems: [] });
  expect((await compileText(text.replace("VALUE", "b"))).problems).toEqual([
    problem({ line: 4, message: "lines 2 and 4" }),
  ]);
});

test("markup and control characters in frontmatter stay text", async () => {
  const text = '<script>a & b]]>"\b!';
  const result = await compileText(post({ title: text, description: text, tags: [text] }));
  expect(result).toMatchObject({ title: text, description: text, tags: ["script-a-b"], problems: [] });
  expect(result.catalog.tagName("en", "script-a-b")).toBe(text);
});

test("an extended schema adds keys, defaults and errors", async () => {
  const options = withSchema(
    v.object({ ...blogSchema.entries, wind: v.object({ knots: v.number() }), mood: v.optional(v.string(), "calm") }),
  );
  expect((await withLines("wind: { knots: 3 }", options)).frontmatter).toMatchObject({
    title: "a",
    wind: { knots: 3 },
    mood: "calm",
  });
  expect((await withLines("wind:\n  from: N\n  knots: many", options)).problems).toEqual([
    problem({ line: 6, field: "wind.knots", fix: "number" }),
  ]);
});

test("a replaced schema needs no title or date, and cannot publish a draft by dropping the key", async () => {
  const { config } = withSchema(
    v.object({
      name: v.string(),
      date: v.optional(
        v.pipe(
          v.string(),
          v.transform((text) => new Date(text)),
        ),
      ),
    }),
  );
  const site = await compile(
    {
      "en/a.md": "---\nname: A\n---\n",
      "en/b.md": "---\nname: B\ndate: 1 Mar 2025\n---\n",
      "en/c.md": "---\nname: C\ndraft: true\n---\n",
    },
    config,
  );
  expect(site.problems).toEqual([]);
  expect((await site.store.index()).posts.map(({ frontmatter }) => frontmatter)).toEqual([
    { name: "B", date: new Date("2025-03-01") },
    { name: "A" },
  ]);
});

test("a strict schema refuses other keys, and one that throws is blamed", async () => {
  expect((await withLines("mood: calm", withSchema(v.strictObject(blogSchema.entries)))).problems).toEqual([
    problem({ line: 4, message: 'no key "mood"' }),
  ]);
  const throwing = v.object({
    home: v.pipe(
      v.string(),
      v.transform((text) => new URL(text).href),
    ),
  });
  expect((await withLines("home: nowhere", withSchema(throwing))).problems).toEqual([
    problem({ message: "schema threw" }),
  ]);
});

test.each(["- - -", "* * *", "----", "—"])(
  "keys between lines of %s get a warning that names the cause",
  async (rule) => {
    const config = { collections: { blog: { dir: "content", schema: v.object({}) } } };
    const problemsOf = async (text) => (await compileText(text, { config })).problems;
    expect(await problemsOf(`\n${rule}\ntitle: Kites\n${rule}\n\nText`)).toEqual([
      warning({ line: 2, message: `cannot start with "${rule}"`, fix: "---" }),
    ]);
    expect(await problemsOf(`${rule}\n\nPlain text`)).toEqual([]);
    expect(await problemsOf(post({}, `${rule}\nNote: text`))).not.toContainEqual(warning({ message: "cannot start" }));
  },
);
