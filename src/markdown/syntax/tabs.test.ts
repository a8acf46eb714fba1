import fc from "fast-check";
import remarkDirective from "remark-directive";
import { visit } from "unist-util-visit";
import { expect, test } from "vitest";
import { compileBody, compileEachWay, feedsAndSitemaps, select, texts, warning } from "../../testing/compile";

const TABS = "::::tabs{sync=os}\n:::tab[*Linux*]{value=nix}\nUse apt.\n:::\n:::tab[Mac]{#mac}\n- Use brew.\n:::\n::::";
const CODE_GROUP =
  "::: code-group\n\n```sh{1} [npm]\nnpm i\n```\n\n```js title='a_b.js'\na\n```\n\n```py\nb\n```\n\n:::";

const buttonsOf = (html) =>
  select(html, "[role=tab]").map(({ text, attributes }) => [text, attributes.value, attributes["aria-controls"]]);
const panelsOf = (html) =>
  select(html, ".qc-tabs > .qc-tab").map(({ children }) => children.map((it) => it.text.trim()));

test.each([
  TABS,
  TABS.replaceAll("::::", ":::"),
  TABS.replaceAll("\n", "\n\n"),
  `1. ${TABS.replaceAll("\n", "\n   ")}`,
  TABS.replace("brew.\n", "brew.\n  "),
])("%j is a group of tabs", async (body) => {
  const { html, problems } = await compileEachWay(`${body}\n\n[To the Mac](#mac)`);
  expect([buttonsOf(html), panelsOf(html), select(html, "[data-sync=os]").length, problems]).toEqual([
    [
      ["Linux", "nix", "tab.1"],
      ["Mac", "Mac", "mac"],
    ],
    [
      ["Linux", "Use apt."],
      ["Mac", "Use brew."],
    ],
    1,
    [],
  ]);
});

test("a code group's fences are labelled by their titles or languages, and keep their other options", async () => {
  const { html, problems } = await compileEachWay(CODE_GROUP);
  expect(panelsOf(html)).toEqual([
    ["npm", "npm i"],
    ["a_b.js", "a"],
    ["py", "b"],
  ]);
  expect([texts(html, ".language-sh mark"), texts(html, "figcaption"), problems]).toEqual([["npm i"], [], []]);
});

test("a label and a name to sync by stay text", async () => {
  const word = fc.string({ unit: fc.constantFrom(..."<>&'/a$"), minLength: 1 });
  const staysText = fc.asyncProperty(word, async (text) => {
    const { html } = await compileBody(`::: code-group {sync="${text}"}\n\`\`\`sh [${text}]\na\n\`\`\`\n:::`);
    expect([buttonsOf(html), select(html, "figure")[0].attributes["data-sync"]]).toEqual([
      [[text, text, "tab.1"]],
      text,
    ]);
  });
  await fc.assert(staysText, { seed: 1, numRuns: 15 });
});

test.each([
  [":::tab[A]\nWind.\n:::", 5, "in no group"],
  ["::::tabs\nWind.\n:::tab[A]\nb\n:::\n::::", 6, "in no tab"],
  ["::: code-group\nWind.\n:::", 6, "in no tab"],
  ["::::tabs\n:::tab\nWind.\n:::\n::::", 6, "no label"],
  ["::::tabs\n:::tab[A]\nWind.\n:::", 5, "never closed"],
  [":::steps\nWind.\n\n1. a\n:::", 5, "one list"],
  [":::cards[Wind.]\n- a\n:::", 5, "one list"],
  ["::: code-group Wind.\n```sh\na\n```\n:::", 5, "in no tab"],
])("%j keeps its content and warns", async (body, line, message) => {
  const { html, problems } = await compileBody(body);
  expect([texts(html, "p")[0], problems]).toEqual(["Wind.", [warning({ code: "invalid-container", line, message })]]);
});

test("a feed shows each panel under its label, and a description takes no label", async () => {
  const site = await compileBody(`${TABS}\n\n${CODE_GROUP}`);
  const html = JSON.parse((await feedsAndSitemaps(site)).get("en/feed.json")).items[0].content_html;
  expect([panelsOf(html), site.description]).toEqual([panelsOf(site.html), "Use apt."]);
  expect(select(html, "style, script, button, [hidden]")).toEqual([]);
});

test("with callouts turned off, tabs are still read and other containers stay as they were typed", async () => {
  const config = { markdown: { callouts: false } };
  const { html } = await compileEachWay(TABS.replace("Use apt.", ":::tip\nUse apt.\n:::"), { config });
  expect(panelsOf(html)[0]).toEqual(["Linux", ":::tip\nUse apt.\n:::"]);
  expect((await compileBody("::: {.a}\nb\n:::", { config })).html).toBe("<p>::: {.a}\nb\n:::</p>");
});

test("a plugin that reads tabs keeps them, and one that does not leaves them to us", async () => {
  const own = () => (tree) => visit(tree, "containerDirective", (node) => void (node.data = { hName: "section" }));
  const theirs = await compileEachWay(TABS, { config: { markdown: { remarkPlugins: [remarkDirective, own] } } });
  expect([select(theirs.html, "section").length, select(theirs.html, "style, .qc-tabs")]).toEqual([3, []]);
  const ours = await compileEachWay(TABS, { config: { markdown: { remarkPlugins: [() => () => {}] } } });
  expect([buttonsOf(ours.html).length, ours.problems]).toEqual([2, []]);
});
