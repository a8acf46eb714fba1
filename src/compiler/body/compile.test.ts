import { visit } from "unist-util-visit";
import { expect, test } from "vitest";
import { compileBody, problem, select, texts, warning } from "../../testing/compile";
import { textToMinutes } from "./measure";

const FORMATS = ["post.md", "post.mdx"];
const MDX = { name: "post.mdx" };

test.each([
  ["{braces} and {1 + 1}", "<p>{braces} and {1 + 1}</p>"],
  ["<https://example.org>", '<a href="https://example.org">https://example.org</a>'],
  ["a <!-- note --> b", "<p>a <!-- note --> b</p>"],
  ["a<br>b < c", "<p>a<br>b &lt; c</p>"],
  ["<details><summary>More</summary>\n\n*a*\n\n</details>", "<summary>More</summary>\n<p><em>a</em></p>"],
  ["import a from 'b'", "<p>import a from 'b'</p>"],
  ["~~a~~\n\n| b |\n| - |\n| c |", "<td>c</td>"],
])("Markdown takes %j", async (body, expected) => {
  expect(await compileBody(body)).toMatchObject({ html: expect.stringContaining(expected), problems: [] });
});

test.each([
  ["ab <!-- note -->", "{/*"],
  ["ab <https://example.org>", "[text](https://example.org)"],
  ["ab <me@example.org>", "without the brackets"],
  ["ab <3 kites", "\\<"],
  ["ab <br> c", "<br />"],
  ["ab {not code}", "\\{"],
])("MDX refuses %j with its place and what to write", async (line, fix) => {
  const { problems } = await compileBody(`Intro\n\n${line}`, MDX);
  expect(problems).toEqual([problem({ file: "content/en/a/post.mdx", line: 7, column: 4, fix })]);
});

test.each(FORMATS)("template tags in %s are text, with one warning, and none for code", async (name) => {
  const tags = [
    '{{< figure src="a_b_c" >}}',
    "{{% note %}}",
    "{% include a.html %}",
    "{{ page.title | upcase }}",
    "{{</note>}}",
  ];
  const code = "`{{< a >}}`\n\n```\n{% b %}\n```";
  const { html, problems } = await compileBody([code, ...tags].join("\n\n"), { name });
  expect(texts(html, "p").slice(1)).toEqual(tags);
  expect(texts(html, "code")).toEqual(["{{< a >}}", "{% b %}"]);
  expect(problems).toEqual([warning({ line: 11, column: 1 })]);
  expect((await compileBody(code, { name })).problems).toEqual([]);
});

test("a shortcode within raw HTML is text too", async () => {
  const { html, problems } = await compileBody("<div>\n{{<figure>}}\n</div>");
  expect(html).toBe("<div>\n{{&lt;figure>}}\n</div>");
  expect(problems).toEqual([warning({ line: 6 })]);
});

test.each(FORMATS)("headings in %s get chosen, distinct and usable ids", async (name) => {
  const { html, headings, problems } = await compileBody(
    "## Wind\n\n## Wind\n\n### Title {#wind-1}\n\n## طائرة ورقية\n\n## ?!\n\nUnder {#my_id}\n---",
    { name },
  );
  expect(select(html, "h2, h3").map(({ id, text }) => [id, text])).toEqual([
    ["wind", "Wind"],
    ["wind-2", "Wind"],
    ["wind-1", "Title"],
    ["طائرة-ورقية", "طائرة ورقية"],
    ["section", "?!"],
    ["my_id", "Under"],
  ]);
  expect(headings[1].children).toMatchObject([{ id: "wind-1", depth: 3 }]);
  expect(problems).toEqual([]);
});

test.each(FORMATS)("emphasis in %s may end in CJK punctuation", async (name) => {
  const { html } = await compileBody("**風が強い。**凧、**（注意）**的", { name });
  expect(texts(html, "strong")).toEqual(["風が強い。", "（注意）"]);
});

test.each([
  ['ts title="a.ts" {2-3}', ["a.ts"], ["b", "c"]],
  ["js{1,4}", [], ["a", "d"]],
  ["title=a.txt", ["a.txt"], []],
  ["{2} title='{1} b'", ["{1} b"], ["b"]],
])("the fence %s has its caption and marks", async (info, captions, marks) => {
  for (const name of FORMATS) {
    const { html } = await compileBody(`\`\`\`${info}\na\nb\nc\nd\n\`\`\`\n\n<hr />`, { name });
    expect([texts(html, "figcaption"), texts(html, "mark")]).toEqual([captions, marks]);
  }
});

test.each([
  ["JS", "let a = '<b>';", true],
  ["js,ignore", "let a;", true],
  ["kitescript", "<b>&amp;", false],
  ["constructor", "a", false],
  ["js", "a=1;".repeat(600), false],
])("code in %s keeps its text (case %#)", async (language, code, isColoured) => {
  const { html, problems } = await compileBody(`\`\`\`${language}\n${code}\n\`\`\``);
  expect([texts(html, "code"), problems]).toEqual([[code], []]);
  expect(select(html, "code span").length > 0).toBe(isColoured);
  expect(html).not.toMatch(/undefined|light-dark\(,/);
});

test("code within a Markdown fence is coloured whatever was compiled before", async () => {
  const body = "````md\n```lua\nlocal a = 1\n```\n````";
  const first = await compileBody(body);
  await compileBody("```lua\nlocal a\n```");
  expect((await compileBody(body)).html).toBe(first.html);
});

test.each(FORMATS)("footnotes in %s link both ways and stay out of the outline and excerpt", async (name) => {
  const { html, headings, description, problems } = await compileBody("Kites[^凧] fly[^凧].\n\n[^凧]: A note.", {
    name,
  });
  const ids = select(html, "[id]").map(({ id }) => `#${id}`);
  const links = select(html, "a").map((link) => link.getAttribute("href"));
  expect(links).toHaveLength(4);
  expect(ids).toEqual(expect.arrayContaining(links));
  expect([headings, description, problems]).toEqual([[], "Kites fly.", []]);
});

test.each([
  ["# Top\n\n> Quote\n\nA *red*\n[kite](https://example.org) &amp; `string`.\n\nMore", "A red kite & string."],
  ["One<br>two", "One two"],
  ["風が\n強い。", "風が強い。"],
  ["kites ".repeat(60), `${"kites ".repeat(26).trim()}…`],
  ["", ""],
])("the excerpt of body %# is its first paragraph", async (body, description) => {
  expect((await compileBody(body)).description).toBe(description);
});

test("reading time counts letters where a script has no spaces", () => {
  const samples = [
    "",
    "kite ".repeat(920),
    "風が強い。".repeat(450),
    "ว่าว".repeat(1000),
    "kite ".repeat(460) + "凧".repeat(900),
  ];
  expect(samples.map(textToMinutes)).toEqual([1, 4, 4, 4, 4]);
});

test("MDX needs a module only if it has code, and prose stays out of the module", async () => {
  expect((await compileBody("{/* note */}\n\n<kbd>a</kbd><br />", MDX)).modules.size).toBe(0);
  const { modules, html } = await compileBody("export const n = 1;\n\nSome prose {n}", MDX);
  expect(modules.size).toBe(1);
  expect(html).toContain("Some prose");
  expect(JSON.stringify([...modules.values()])).not.toContain("Some prose");
});

test.each([
  ["post.md", "*kite*"],
  ["post.mdx", "*kite*"],
  ["post.mdx", "<Note>\n\n*kite* {1 + 1}\n\n</Note>"],
])("plugins apply to %s with %j", async (name, body) => {
  const replace = (options) => (tree, file) =>
    visit(tree, "text", (node) => void (node.value = node.value.replace(options.word, file.data.frontmatter.title)));
  const mark = () => async (tree) =>
    visit(tree, { tagName: "em" }, (node) => void (node.properties.className = ["marked"]));
  const options = { word: "kite" };
  options.itself = options;
  const { html, problems } = await compileBody(body, {
    name,
    files: { "../embeds/note.tsx": "" },
    config: { components: "embeds", markdown: { remarkPlugins: [[replace, options]], rehypePlugins: [mark] } },
  });
  expect(html).toContain('<em class="marked">A title</em>');
  expect(problems).toEqual([]);
});

test.each([
  [() => (tree, file) => void file.message("Too windy", tree.children[0]), warning({ line: 5, message: "Too windy" })],
  [() => (tree, file) => file.fail("Too windy", tree.children[0]), problem({ line: 5, message: "Too windy" })],
  [() => JSON.parse("{"), problem({ message: "failed to start" })],
])("what plugin %# objects to is a problem and no crash", async (plugin, expected) => {
  expect((await compileBody("a", { config: { markdown: { remarkPlugins: [plugin] } } })).problems).toEqual([expected]);
});
