/** Plugins that people use, from their own packages. */
import rehypeAutolinkHeadings from "rehype-autolink-headings";
import rehypeKatex from "rehype-katex";
import rehypePrettyCode from "rehype-pretty-code";
import rehypeSlug from "rehype-slug";
import remarkMath from "remark-math";
import remarkSmartypants from "remark-smartypants";
import remarkToc from "remark-toc";
import { expect, test } from "vitest";
import { compile, compileEachWay, compileText, select, texts } from "../../testing/compile";
import { post } from "../../testing/files";
import store from "../../testing/virtual-store";
import { getPosts } from "../../content/queries";

const using = (remarkPlugins, rehypePlugins = []) => ({ config: { markdown: { remarkPlugins, rehypePlugins } } });
const hrefs = (html) => select(html, "a").map((link) => link.getAttribute("href"));

test.each([
  [using([], [rehypeSlug, rehypeAutolinkHeadings]), "line"],
  [using([remarkToc]), "line"],
  [using([remarkToc]), "Line"],
])("a heading's id is taken before plugins %# run", async (options, id) => {
  const { html, problems } = await compileEachWay(`## Contents\n\n## String {#${id}}`, options);
  expect([texts(html, `h2#${id}`), problems]).toEqual([["String"], []]);
  expect(hrefs(html).filter((href) => href !== "#contents")).toEqual(expect.arrayContaining([`#${id}`]));
  expect(html).not.toMatch(/\{#|string-line/);
});

test("rehype-pretty-code gets a fence's title when the post has raw HTML", async () => {
  const { html } = await compileEachWay('a<br />b\n\n```txt title="a.txt"\na\n```', using([], [rehypePrettyCode]));
  expect([texts(html, "figcaption"), select(html, "[data-meta]")]).toEqual([["a.txt"], []]);
});

test.each(["post.md", "post.mdx"])("remark-smartypants leaves one title in %s, and an id as written", async (name) => {
  const text = post({ title: "Ann's kite" }, "# Ann's kite\n\n## A -- b {#a--b}");
  const { html, headings } = await compileText(text, { name, ...using([remarkSmartypants]) });
  expect([select(html, "h1"), headings]).toMatchObject([[], [{ id: "a--b", text: "A — b" }]]);
});

test("rehype-katex's formulas run left to right on an Arabic page", async () => {
  const text = post({}, "$x - 1 = y$\n\n$$\nx\n$$");
  const site = await compile({ "ar/a.md": text, "ar/b.mdx": text }, using([remarkMath], [rehypeKatex]).config);
  for (const { html } of site.posts)
    expect(select(html, ".katex, .katex-display").map((it) => it.getAttribute("dir"))).toEqual(["ltr", "ltr", "ltr"]);
});

test("a page can read what a plugin wrote, and a plugin can read the locale", async () => {
  const note = () => (tree, file) => void (file.data.frontmatter.minutes = `3 ${file.data.locale}`);
  const site = await compile({ "en/a.md": post(), "fr/a.mdx": post({}, "{1}") }, using([note]).config);
  Object.assign(store, site.store);
  expect((await getPosts()).items.map(({ frontmatter }) => frontmatter.minutes)).toEqual(["3 en", "3 fr"]);
});

test("syntax that a plugin handles gets no warning", async () => {
  const drop = () => (tree) => void tree.children.shift();
  expect((await compileEachWay("[[other]] {{< a >}}\n\nb", using([drop]))).problems).toEqual([]);
});
