import fc from "fast-check";
import { visit } from "unist-util-visit";
import { expect, test, vi } from "vitest";
import { bodyToText } from "../../search/plain-text";
import { compileBody, compileEachWay, feedsAndSitemaps, problem, select, texts, warning } from "../../testing/compile";

const config = { site: "https://example.com", markdown: { diagrams: true } };
const fence = (source, info = "") => `\`\`\`mermaid ${info}\n${source}\n\`\`\``;
const draw = (source, info) => compileBody(fence(source, info), { config });
const valuesOf = (html, selector, name) => select(html, selector).map((it) => it.getAttribute(name));
const BREAD = "flowchart LR\n  A[Dough] -->|bake| B[Bread]";

test("the package is needed only for a diagram with the option on", async () => {
  vi.doMock("beautiful-mermaid", () => Promise.reject(new Error("Not installed")));
  const off = await compileBody(fence(BREAD));
  expect([texts(off.html, "pre"), off.html.includes("<style"), off.problems]).toEqual([[BREAD], false, []]);
  expect((await compileBody("```js\na\n```", { config })).problems).toEqual([]);
  expect((await draw(BREAD)).problems).toEqual([problem({ line: 5, fix: "npm install -D beautiful-mermaid" })]);
  vi.doUnmock("beautiful-mermaid");
});

test("a diagram is an SVG that loads nothing, and whose ids are its own", async () => {
  const { html, problems } = await compileEachWay(`${fence(BREAD)}\n\n${fence(BREAD)}`, { config });
  expect([select(html, "svg[role=img]").length, select(html, "svg style, script"), problems]).toEqual([2, [], []]);
  expect(html).not.toMatch(/https?:|@import/);
  const ids = valuesOf(html, "[id]", "id");
  expect(new Set(ids).size).toBe(ids.length);
  for (const svg of select(html, "svg"))
    expect(svg.querySelector("polyline").getAttribute("marker-end")).toBe(`url(#${svg.querySelector("marker").id})`);
});

test.each([
  ["graph TD;\nA-->B;B-->C;", ["A", "B", "C"], 2],
  ["%%{init: {}}%%\nflowchart\n%% Why\nA ---->| far | B ===> C -..-> D ~~~ E", ["far", "A", "B", "C", "D", "E"], 3],
  ['graph LR\nA["a[0]; b-->c"] -->\nB("f(x) #quot;y#quot;&nbsp;#35;")', ["a[0]; b-->c", 'f(x) "y"\u00a0#'], 1],
  ["graph LR\nA[/fa:fa-user عجين/] -- 焼く --> B{{パン}}", ["焼く", "عجين", "パン"], 1],
  ["stateDiagram-v2\n[*] --> 生地\n生地 --> Bread: bake", ["bake", "生地", "Bread"], 2],
  ["sequenceDiagram\nactor A as Ana\nA->>Oven: heat\nNote over A: waits", ["heat", "waits", "Ana", "Oven"]],
  ["classDiagram\nBread <|-- Rye", ["Bread", "Rye"]],
  ["erDiagram\nOVEN ||--o{ LOAF : bakes", ["OVEN", "LOAF", "bakes"]],
])("%j is drawn whole", async (source, labels, edges = 0) => {
  const { html, problems } = await draw(source);
  expect([texts(html, "text"), select(html, ".edge").length, problems]).toEqual([labels, edges, []]);
});

test.each([
  ['pie\n"Flour": 5', 'The kind "pie"'],
  ["graph XY\nA --> B", "header"],
  ["graph LR\nعجين --> خبز", "عجين --> خبز"],
  ["graph LR\nA --> B\nB --o A", "B --o A"],
  ["graph LR\nA --> B\nB[Bread] --> C", "B[Bread]"],
  ['graph LR\nA --> B\nclick A "/"', "click A"],
  ["graph LR\nA --> B\nstyle A fill:url(a.svg)", "style A"],
  ["stateDiagram-v2\nA --> B\nnote right of B: hot", "note right"],
])("%j is shown as its source, with a warning", async (source, message) => {
  const { html, problems } = await draw(source);
  expect([texts(html, "pre"), problems]).toEqual([[source], [warning({ code: "undrawn-diagram", line: 5, message })]]);
});

test.each([
  [BREAD, "", "bake · Dough · Bread", []],
  [BREAD, 'title="Baking"', "Baking", ["Baking"]],
  [`---\ntitle: "Baking"\n---\n${BREAD}`, "", "Baking", ["Baking"]],
  [`${BREAD}\naccTitle: Baking\naccDescr {\n  Dough becomes\n  bread\n}`, "", "Baking. Dough becomes bread", []],
])("%j %s has a name", async (source, info, name, captions) => {
  const { html } = await draw(source, info);
  expect([valuesOf(html, "svg", "aria-label"), texts(html, "figcaption")]).toEqual([[name], captions]);
});

test("a label stays text", async () => {
  const piece = fc.constantFrom("<script>", "</text>", "<img src=x>", "'", "&", " id=", "url(#a)", "]", "$1", "</svg>");
  const staysText = async (pieces) => {
    const label = `a${pieces.join("")}z`;
    const { html } = await draw(`graph LR\nA["${label}"]`);
    expect([texts(html, "text"), select(html, "script, img")]).toEqual([[label], []]);
  };
  await fc.assert(fc.asyncProperty(fc.array(piece), staysText), { seed: 1, numRuns: 15 });
});

test("search gets a diagram's labels, and feeds get its source", async () => {
  const site = await compileBody(fence("", "file=./a.mmd"), { config, files: { "en/a/a.mmd": BREAD } });
  expect(bodyToText(site.body)).toBe("bake · Dough · Bread");
  const [{ content_html: html }] = JSON.parse((await feedsAndSitemaps(site)).get("en/feed.json")).items;
  expect([texts(html, "pre"), select(html, "svg, style")]).toEqual([[BREAD], []]);
});

test("a site's own plugin for Mermaid wins", async () => {
  const own = () => (tree) => visit(tree, "code", (node) => void Object.assign(node, { type: "text", value: "Own" }));
  const { html } = await compileBody(fence(BREAD), { config: { markdown: { diagrams: true, remarkPlugins: [own] } } });
  expect(html).toBe("Own");
});
