import { fileURLToPath } from "node:url";
import fc from "fast-check";
import * as v from "valibot";
import { expect, test } from "vitest";
import { COMMONMARK_EXAMPLES } from "../../testing/commonmark";
import { readTree } from "../../testing/files";
import { configSchema } from "../../compiler/project/config-schema";
import { splitPost } from "../../frontmatter/frontmatter";
import { BODY_MESSAGES } from "../../content/constructs";
import { createBodyCompiler } from "../../compiler/body/compile";
import { parseNatively } from "./native";
import { createProcessor } from "../../compiler/body/processor";

const PIECES = [
  ...["\n", "\n", "\n\n", " ", " ", "  ", "    ", "\t"],
  ...["a", "word", "é", "凧", "。", "「", "한", "ع", "😀", ".", ",", "!", '"', "\\", "&amp;", "&", ":"],
  ...["*", "**", "_", "__", "~", "~~", "`", "```"],
  ...["# ", "## ", "> ", "- ", "1. ", "- [x] ", "---", "===", "|", "| a | b |\n| - | :-: |\n"],
  ...["[", "]", "(", ")", "[a](b)", "![a](b.png)", "[a]", "[a]: /b\n", "[^1]", "[^1]: "],
  ...["www.a.org", "https://a.org/b", "a@b.org", "<b>", "</b>", "<div>", "<!-- c -->", "<", ">", "{", "}"],
];

const { markdown } = v.parse(configSchema, {});
const natively = createBodyCompiler(markdown);
const byRemark = createBodyCompiler({ ...markdown, remarkPlugins: [() => () => {}] });

const parserFor = (format) => {
  const processor = createProcessor({ format, messages: BODY_MESSAGES }, markdown, []);
  return (text) => processor.parse(text);
};

/** Also compares the lines that problems with links would name. */
async function findDifferences(texts) {
  const differing = [];
  let nativeCount = 0;
  for (const format of ["md", "mdx"]) {
    for (const text of texts.filter((it) => parseNatively(it, format, parserFor(format)))) {
      const job = { file: `post.${format}`, format, messages: BODY_MESSAGES, replacedTags: [] };
      const result = async (compile) =>
        JSON.stringify(await compile(job, text), (key, value) => (key === "column" ? 0 : value));
      if ((await result(natively)) !== (await result(byRemark))) differing.push([format, text.slice(0, 200)]);
      nativeCount++;
    }
  }
  return { differing, nativeCount };
}

test("the two parsers agree on random Markdown", async () => {
  const texts = fc.sample(fc.array(fc.constantFrom(...PIECES), { maxLength: 16, size: "max" }), {
    seed: 1,
    numRuns: 2000,
  });
  const { differing, nativeCount } = await findDifferences(texts.map((parts) => `${parts.join("")}\n`));
  expect(differing).toEqual([]);
  expect(nativeCount).toBeGreaterThan(1000);
});

test("the two parsers agree on the CommonMark examples and on our own posts and docs", async () => {
  const posts = ["content", "docs"]
    .flatMap((folder) => [...readTree(fileURLToPath(new URL(`../../../${folder}`, import.meta.url)))])
    .filter(([path]) => /\.mdx?$/.test(path))
    .map(([, bytes]) => splitPost(String(bytes).replaceAll("\r", "")).body);
  // Without their languages, since highlighting is slow and is no part of parsing.
  const { differing, nativeCount } = await findDifferences([
    ...COMMONMARK_EXAMPLES.map(({ markdown }) => markdown),
    ...posts.map((text) => text.replace(/(?<=```)\w+/g, "text")),
  ]);
  expect(differing).toEqual([]);
  expect(nativeCount).toBeGreaterThan(900);
});

test("remark is given only the blocks that are in doubt", async () => {
  const text = "Plain.\n\nA note[^1] and www.a.org\n\n[https://a.org](https://a.org)\n\n[^1]: Here.\n";
  const given = [];
  const tree = parseNatively(text, "md", (piece) => (given.push(piece), parserFor("md")(piece)));
  expect(tree.children.map(({ position }) => position.start.line)).toEqual([1, 3, 5, 7]);
  expect(given.join("")).not.toMatch(/Plain|https/);
});

test("the two parsers agree where they are known to be near to differing", async () => {
  const texts = [
    "😀~a~\n",
    "*a\\**b\n",
    "    code\n\n4. four\n",
    "  <div>\na\n",
    "- a\n\n\t<div>\n",
    "> \t<div>\n",
    " \t<div>\n",
  ];
  expect((await findDifferences(texts)).differing).toEqual([]);
});
