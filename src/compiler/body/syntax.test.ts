/** What authors bring from other tools: each is rendered as they meant it, or named in a warning. */
import { codeToTokensBase } from "shiki";
import { expect, test } from "vitest";
import { compile, compileBody, compileEachWay, select, texts, warning } from "../../testing/compile";
import { post } from "../../testing/files";

const MDX = { name: "post.mdx" };

test("a script and a style in MDX are raw text", async () => {
  const { html, problems } = await compileEachWay('<style>p > b {}</style>\n\n<script>f("a" < 1 && b)</script>', {
    mdx: '<style>{`p > b {}`}</style>\n\n<script>{`f("a" < 1 && b)`}</script>',
  });
  expect([html, problems]).toEqual(['<style>p > b {}</style>\n<script>f("a" < 1 && b)</script>', []]);
  expect((await compileBody('<script>\nf("*a*")\n</script>', MDX)).html).toBe('<script>f("*a*")</script>');
  const { modules } = await compileBody("export const c = 'red';\n\n<style>{`a > b { color: ${c} }`}</style>", MDX);
  expect(JSON.stringify([...modules.values()])).toContain('"dangerouslySetInnerHTML"');
});

test("no heading takes the layout's id, and links to it still arrive", async () => {
  const { html, headings, problems } = await compileEachWay("[a](#main)\n\n## Main");
  expect([headings[0].id, select(html, "a")[0].getAttribute("href"), problems]).toEqual(["main-1", "#main-1", []]);
});

test.each(["{.wide #lift}", "{#lift .wide}", "{: #lift .wide }", '{#lift .wide lang="en"}'])(
  "a heading takes %s",
  async (braces) => {
    const { html, headings } = await compileEachWay(`## Lift ${braces}`);
    expect([texts(html, "h2#lift.wide"), headings[0].text]).toEqual([["Lift"], "Lift"]);
  },
);

test("a component's tag in .md gets a warning, and swallows nothing", async () => {
  const { html, headings, problems } = await compileBody(
    '## Lift <Badge text="new" /> {#lift}\n\n<Chart />\n\nAfter <BR>',
  );
  expect([headings[0].id, texts(html, "badge, chart")]).toEqual(["lift", ["", ""]]);
  expect(problems).toEqual([
    warning({ line: 5, message: "<Badge>", fix: ".mdx" }),
    warning({ line: 7, message: "<Chart>" }),
  ]);
});

test("a placeholder in angle brackets gets a warning, and real elements none", async () => {
  const { problems } = await compileBody("Run it on <host>.\n\n<my-element></my-element> <kbd>a</kbd> <!-- <x> -->");
  expect(problems).toEqual([warning({ line: 5, message: "<host> is read as a tag" })]);
});

test.each([
  ["今日は風が\n強い（午後）\nです。", "今日は風が強い（午後）です。"],
  ["**風**\n[凧](https://example.org)\n“好”", "風凧“好”"],
  ["바람이\n강하다", "바람이\n강하다"],
  ["風\nwind\n凧", "風\nwind\n凧"],
])("the line breaks in %j", async (body, expected) => {
  expect(texts((await compileEachWay(body)).html, "p")).toEqual([expected]);
});

test("code keeps its line breaks, and so does Korean in Chinese letters", async () => {
  expect(texts((await compileBody("```\n風\n凧\n```")).html, "code")).toEqual(["風\n凧"]);
  expect((await compile({ "ko/a.md": post({}, "大韓\n民國") })).post("ko/a").html).toBe("<p>大韓\n民國</p>");
});

test.each([
  ["資料（https://example.com）を**参照**。", ["https://example.com"], "資料（https://example.com）を参照。"],
  ["https://example.com/凧、https://example.org/b。", ["https://example.com/%E5%87%A7", "https://example.org/b"]],
  ["[a](https://example.com)と**「凧」**", ["https://example.com"], "aと「凧」"],
  ["（www.example.com/a）を参照", ["http://www.example.com/a"]],
  ["[a](https://example.com/（b）) `https://a.b。`", ["https://example.com/%EF%BC%88b%EF%BC%89"], "a https://a.b。"],
])("a bare link in %j ends at full-width punctuation", async (body, hrefs, text = body) => {
  const { html } = await compileEachWay(body);
  expect([select(html, "a").map((a) => a.getAttribute("href")), texts(html, "p")]).toEqual([hrefs, [text]]);
});

test.each([
  ["{{ toc() }}", "component"],
  ['{{ image(src="a_b_c.png", alt="*") }}', "component"],
  ["{{ .Site.Title }}", "component"],
  ["[[other]]", "[text](../other/)"],
  ["![[a.png]]", "![alt]"],
  ["[[toc]]", "TableOfContents"],
  ["%%private%%", "private"],
  ["<<< @/file.js{2}", "file="],
  ["$$\n\\frac{a_1}{b_1}\n$$", "math: true"],
  ["A **bold kite **", "beside the words"],
  ["A kite :star:", "emoji"],
  ["!!! note", ":::note"],
  ["???+ note", ":::note"],
  ["/// note", ":::note"],
  ['=== "Red"', ":::tab[Label]"],
  ['--8<-- "a.py"', "file="],
  ["A kite[^1]", "same label"],
  ["[a kite][nowhere]", "Define"],
  ["[a](./my kite.png)", "between < and >"],
])("%j is text, with one warning however often it occurs, and none in code", async (syntax, fix) => {
  const { html, problems } = await compileEachWay(`\`\`\`\n${syntax}\n\`\`\`\n\n${syntax}\n\n${syntax}`);
  expect(texts(html, "p")).toEqual([syntax, syntax]);
  expect(problems).toEqual([warning({ line: 8 + syntax.split("\n").length, fix })]);
});

test.each(["a[0][1] and m[i][j], 100%% sure", "\\[\\[escaped]]", "It costs $$$.", "2**10 at 12:30:15 in src/**"])(
  "%j gets no warning",
  async (body) => {
    expect((await compileEachWay(body)).problems).toEqual([]);
  },
);

test.each([
  ["js [a.js]", { captions: ["a.js"] }],
  ["js [a b.js] {2}", { captions: ["a b.js"], mark: ["b"] }],
  ["js:title=a.js", { captions: ["a.js"] }],
  ['js {hl_lines=[1,"3-4"]}', { mark: ["a", "c", "d"] }],
  ['js hl_lines="1 3"', { mark: ["a", "c"] }],
  ["js,hl_lines=1 3-4,linenos,name=a.js", { captions: ["a.js"], mark: ["a", "c", "d"], numbers: "1234" }],
  ['js ins={2} del={3-4} mark="a"', { ins: ["b"], del: ["c", "d"], mark: ["a"] }],
  ["js showLineNumbers", { numbers: "1234" }],
  ["js showLineNumbers{5}", { numbers: "5678" }],
  ["js:line-numbers=2 {1}", { numbers: "2345", mark: ["a"] }],
  ["js {linenos=table,linenostart=3}", { numbers: "3456" }],
  ["js {linenos=false}", {}],
])("the fence %s", async (info, expected) => {
  const { html } = await compileEachWay(`\`\`\`${info}\na\nb\nc\nd\n\`\`\``);
  expect({
    code: texts(html, "code.language-js"),
    captions: texts(html, "figcaption"),
    ...Object.fromEntries(["mark", "ins", "del"].map((tag) => [tag, texts(html, tag)])),
    numbers: select(html, "[data-line]")
      .map((it) => it.getAttribute("data-line"))
      .join(""),
  }).toEqual({ code: ["a\nb\nc\nd"], captions: [], mark: [], ins: [], del: [], numbers: "", ...expected });
});

test.each([
  ["ansi", "\u001b[31mred\u001b[0m plain \u001b[1;32mgreen\u001b[0m"],
  ["bibtex", "@article{kites,\n  year = 1984\n}"],
  ["cpp", "std::vector<int> lift(const Wind& wind) { return {1}; }"],
  ["erlang", "proc_lib:spawn_link(fun() -> ok end)."],
])("%s is coloured as Shiki colours it", async (lang, code) => {
  const { html } = await compileEachWay(`\`\`\`${lang}\n${code}\n\`\`\``);
  const byLetter = (text, style) =>
    [...text.replace(/\s/g, "")].map((letter) => letter + /color:[^;]*/.exec(style)[0].toLowerCase());
  const [pre] = select(html, "pre");
  const ours = pre.firstChild.childNodes.flatMap((node) =>
    byLetter(node.text, node.attributes?.style ?? pre.attributes.style),
  );
  const colorsIn = async (theme) =>
    (await codeToTokensBase(code, { lang, theme, tokenizeTimeLimit: 0 }))
      .flat()
      .flatMap(({ content, color }) => [...content.replace(/\s/g, "")].map((letter) => [letter, color]));
  const [light, dark] = [await colorsIn("github-light-high-contrast"), await colorsIn("github-dark-default")];
  expect(ours).toEqual(
    light.flatMap(([letter, color], at) => byLetter(letter, `color:light-dark(${color},${dark[at][1]})`)),
  );
});
