import { expect, test } from "vitest";
import { compileText } from "../testing/compile";
import { post } from "../testing/files";
import { CONSTRUCTS } from "./constructs";
import { findCode, findHeadings, findLinks, findOpeningTitle } from "./query";

const BODY = `## Wind {#air}

## Wind

Wind
----

:::tip Not a heading
See [a](<./a b.md> "A") and \`[b](./b.md)\`.
:::

$$
[c](d)
$$

## Main

## ?
`;
const cut = (text, spans) => spans.map(({ start, end }) => text.slice(start, end));

test.each(["md", "mdx"])("in %s, headings get the ids that they have on the page", async (format) => {
  const { html } = await compileText(post({}, BODY), { name: `post.${format}` });
  const onPage = Array.from(html.matchAll(/<h2 id="(.*?)"/g), ([, id]) => id);
  expect(onPage).toEqual(["air", "wind", "wind-1", "main-1", "section"]);
  expect(findHeadings(BODY, format).map(({ id }) => id)).toEqual(onPage);
});

test.each([BODY, BODY.replaceAll("\n", "\r\n")])(
  "links are not found in code or formulas, and offsets are true",
  (body) => {
    expect(cut(body, findLinks(body, "md"))).toEqual(["<./a b.md>"]);
    expect(cut(body, findCode(body, "md"))).toEqual(["`[b](./b.md)`"]);
  },
);

test("MDX that is not valid is still read, and a container's line is no title", () => {
  expect(findLinks("<Tabs {>\n    [a](./a.md)\n", "mdx").map(({ url }) => url)).toEqual(["./a.md"]);
  expect([":::tip\nText\n:::", "# The ~~old~~ kite {#top}"].map(findOpeningTitle)).toEqual([undefined, "The old kite"]);
});

test("a construct that is listed works in both formats, with nothing else changed", async () => {
  const fromContainer = ({ kind, title }, content) =>
    kind === "aside"
      ? { type: "blockquote", data: { hName: "aside" }, children: [{ type: "paragraph", children: title }, ...content] }
      : undefined;
  CONSTRUCTS.unshift({ fromContainer });
  try {
    for (const name of ["post.md", "post.mdx"]) {
      const { html } = await compileText(post({}, ":::aside[By the *way*]\nText.\n:::"), { name });
      expect(html.replaceAll("\n", "")).toBe("<aside><p>By the <em>way</em></p><p>Text.</p></aside>");
    }
  } finally {
    CONSTRUCTS.shift();
  }
});
