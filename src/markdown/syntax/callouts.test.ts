import remarkDirective from "remark-directive";
import { visit } from "unist-util-visit";
import { expect, test } from "vitest";
import { compile, compileBody, compileEachWay, select, texts, warning } from "../../testing/compile";
import { post } from "../../testing/files";

const calloutsOf = (html) =>
  select(html, ".callout").map((node) => [
    `${node.rawTagName}.${node.classNames.replace("callout callout-", "")}`,
    ...node.children.map(({ text }) => text.replace(/\s+/g, " ").trim()),
  ]);

test.each([
  ["> [!NOTE]\n> Wind.", [["div.note", "Note", "Wind."]]],
  ["> [!warning] Too *much*\n> Wind.\n>\n> More.", [["div.warning", "Too much", "Wind.", "More."]]],
  ["> [!TIP]  \n> **Wind**", [["div.tip", "Tip", "Wind"]]],
  ["> [!tip]- Folded\n> Wind.", [["details.tip", "Folded", "Wind."]]],
  [":::tip\nWind.\n:::", [["div.tip", "Tip", "Wind."]]],
  ["Before\n:::tip[A `red` kite]\nWind.\n:::\nAfter", [["div.tip", "A red kite", "Wind."]]],
  ["::: danger Stop now\n\nWind.\n\n:::", [["div.danger", "Stop now", "Wind."]]],
  [':::tip{icon="star"}\nWind.\n:::', [["div.tip", "Tip", "Wind."]]],
  [':::note[Mine]{icon="star" .wide}\nWind.\n:::', [["div.note wide", "Mine", "Wind."]]],
  [':::info{title="Given"}\nWind.\n:::', [["div.info", "Given", "Wind."]]],
  ["::: tip {no-title}\nWind.\n:::", [["div.tip", "Wind."]]],
  ["::: details\nWind.\n:::", [["details.details", "Details", "Wind."]]],
  [":::tip\n- a\n- b\n:::\nAfter", [["div.tip", "Tip", "a b"]]],
  [":::tip\n- a\n- b\n  :::\n\nAfter", [["div.tip", "Tip", "a b"]]],
  [":::tip\n| a |\n| - |\n| b |\n:::\nAfter", [["div.tip", "Tip", "a b"]]],
  [":::tip\n<div>a</div>\n:::\n\nAfter", [["div.tip", "Tip", "a"]]],
  [":::tip\n```\n:::\n:::note\n```\n:::", [["div.tip", "Tip", "::: :::note"]]],
  ["1. Step\n\n   :::note\n   Wind.\n   :::\n2. Next", [["div.note", "Note", "Wind."]]],
  ...["::::", ":::"].map((outer) => [
    `${outer}note\na\n:::tip\nb\n:::\nc\n${outer}\n\nAfter`,
    [
      ["div.note", "Note", "a", expect.stringMatching(/^Tip ?b$/), "c"],
      ["div.tip", "Tip", "b"],
    ],
  ]),
])("%j is a callout", async (body, expected) => {
  const { html, problems } = await compileEachWay(body);
  expect([calloutsOf(html), problems]).toEqual([expected, []]);
});

test("a folded callout can start open, and have an id", async () => {
  const { html } = await compileEachWay("::: details Show {open #more}\nWind.\n:::\n\n[a](#more)");
  expect(select(html, "details[open]#more > summary")[0].text).toBe("Show");
});

test.each(["At 12:30, a:b and std::move, or a:::b.", "`:::tip`", "\\:::tip", "> \\[!NOTE]"])(
  "%j is no syntax",
  async (body) => {
    const { html, problems } = await compileEachWay(body);
    expect([select(html, "*")[0].text.trim(), problems]).toEqual([body.replace(/[`\\]|> /g, ""), []]);
  },
);

test.each([
  [":::tpi[Mine]\nWind.\n:::", ["Mine", "Wind."], { message: '"tpi"', fix: 'Did you mean "tip"' }],
  ["> [!KITE]\n> Wind.", ["[!KITE]\nWind."], { message: '"kite"' }],
  [":::", [":::"], { message: "no callout" }],
])("%j keeps its content and warns", async (body, paragraphs, expected) => {
  const { html, problems } = await compileEachWay(body);
  expect([texts(html, "p"), problems]).toEqual([paragraphs, [warning({ line: 5, ...expected })]]);
});

test("a callout that is never closed keeps what follows, and warns", async () => {
  const { html, problems } = await compileBody("Intro\n\n:::tip\nWind.");
  expect([calloutsOf(html), problems]).toEqual([
    [["div.tip", "Tip", "Wind."]],
    [warning({ line: 7, message: "never closed" })],
  ]);
});

test("default titles are in the post's language, and the site's own strings win", async () => {
  const locales = ["ar", "zh-TW", "zh-CN", "pt-BR", "de", "eo", "gl"];
  const site = await compile(
    {
      ...Object.fromEntries(locales.map((locale) => [`${locale}/a.md`, post({}, "> [!TIP]\n> a")])),
      "../src/messages/de.json": '{ "translations": { "content.callout.tip": "Kniff" } }',
    },
    { fallbacks: { gl: "pt-BR", ar: "de" } },
  );
  const titles = locales.map((locale) => texts(site.post(`${locale}/a`).html, ".callout-title")[0]);
  expect(titles).toEqual(["نصيحة", "提示", "提示", "Dica", "Kniff", "Tip", "Dica"]);
});

test("a site's own component is given the kind, the title, the attributes and the content", async () => {
  const options = { files: { "../embeds/elements/callout.tsx": "" }, config: { components: "embeds" } };
  const { body, html } = await compileBody(":::tip[A *kite*]\nWind.\n:::", options);
  expect(body.components).toEqual({ callout: "elements/callout" });
  expect(html).toBe('<callout kind="tip" title="A kite">\n<p>Wind.</p>\n</callout>');

  const [folded] = select((await compileBody(":::details[B]{#c .d}\n:::", options)).html, "callout");
  expect(folded.attributes).toEqual({ kind: "details", title: "B", id: "c", class: "d", folds: "folds" });
});

const spoilers = () => (tree) =>
  visit(tree, "containerDirective", (node) => void (node.data = { hName: "aside", hProperties: { id: node.name } }));
const ownAlerts = () => (tree) =>
  visit(tree, { tagName: "p" }, ({ children: [text], properties }) => {
    if (text.value?.startsWith("[!NOTE]")) [text.value, properties.id] = [text.value.slice(8), "own"];
  });

test("a plugin that handles the syntax keeps it, and we render only what it leaves", async () => {
  const markdown = { remarkPlugins: [remarkDirective, spoilers], rehypePlugins: [ownAlerts] };
  const theirs = ":::tip\na\n:::\n\n> [!NOTE]\n> b";
  const expected = '<aside id="tip"><p>a</p></aside>\n<blockquote>\n<p id="own">b</p>\n</blockquote>';
  expect(await compileEachWay(theirs, { config: { markdown } })).toMatchObject({ html: expected, problems: [] });
  const { html, problems } = await compileEachWay(`${theirs}\n\n> [!TIP]\n> c`, { config: { markdown } });
  expect([html.startsWith(expected), calloutsOf(html), problems]).toEqual([true, [["div.tip", "Tip", "c"]], []]);
});

test("a callout's braces are read in MDX too when the site's plugins do not read them", async () => {
  const config = { markdown: { rehypePlugins: [ownAlerts] } };
  const { html, problems } = await compileEachWay(":::tip[A]{#b .c}\nd\n:::\n\n> [!NOTE]\n> e", { config });
  expect([texts(html, "#b.c p"), texts(html, "#own"), problems]).toEqual([["A", "d"], ["e"], []]);
});

test("callouts can be turned off", async () => {
  const { html } = await compileBody("> [!NOTE]\n> a", { config: { markdown: { callouts: false } } });
  expect(texts(html, "blockquote p")).toEqual(["[!NOTE]\na"]);
});
