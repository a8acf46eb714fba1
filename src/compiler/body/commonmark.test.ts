import { readFileSync } from "node:fs";
import rehypeRaw from "rehype-raw";
import * as v from "valibot";
import { VFile } from "vfile";
import { expect, test } from "vitest";
import { COMMONMARK_EXAMPLES } from "../../testing/commonmark";
import { nodesToHtml } from "../../content/body";
import { configSchema } from "../project/config-schema";
import { BODY_MESSAGES } from "../../content/constructs";
import { createBodyCompiler } from "./compile";
import { textOf } from "../../markdown/elements";

const DOCS = new URL("../../../docs/commonmark.md", import.meta.url);

/** The tree that a browser would build, without heading anchors and highlighting. */
function normalize(html) {
  const simplify = (node, parent) => {
    if (node.type === "text") return node.value;
    if (node.type === "comment") return [{ comment: node.value }];
    const isHeading = (it) => /^h\d$/.test(it?.tagName);
    const children = () => node.children.flatMap((child) => simplify(child, node));
    if (isHeading(parent) && node.properties?.href === `#${parent.properties.id}`) return children();
    const properties = { ...node.properties };
    if (isHeading(node)) delete properties.id;
    if (node.tagName === "table") delete properties.tabIndex;
    if (node.tagName === "pre" && node.children[0]?.tagName === "code") {
      const code = textOf(node);
      const isHighlighted = properties.className?.includes("shiki");
      return [{ ...node.children[0].properties, code: isHighlighted ? code : code.replace(/\n$/, "") }];
    }
    return [{ tag: node.tagName, properties, children: children() }];
  };
  const tree = rehypeRaw()(
    { type: "root", children: [{ type: "raw", value: html.replace(/>\n$/, ">") }] },
    new VFile(),
  );
  const [first, last] = [tree.children[0], tree.children.at(-1)];
  if (first?.type === "text") first.value = first.value.trimStart();
  if (last?.type === "text") last.value = last.value.trimEnd();
  return JSON.stringify(tree.children.filter(({ value }) => value !== "").map((node) => simplify(node)));
}

test("the CommonMark examples render as the spec says, but for those that the docs list", async () => {
  expect(COMMONMARK_EXAMPLES).toHaveLength(652);

  const compile = createBodyCompiler(v.parse(configSchema, {}).markdown);
  const job = { file: "post.md", format: "md", messages: BODY_MESSAGES, replacedTags: [] };
  const differing = [];
  for (const { number, markdown, html } of COMMONMARK_EXAMPLES) {
    const { nodes } = await compile(job, markdown);
    if (normalize(nodesToHtml(nodes)) !== normalize(html)) differing.push(number);
  }
  const listed = readFileSync(DOCS, "utf8")
    .match(/^\| [\d, ]+/gm)
    .flatMap((cell) => cell.match(/\d+/g).map(Number));
  expect(differing).toEqual(listed.sort((a, b) => a - b));
});
