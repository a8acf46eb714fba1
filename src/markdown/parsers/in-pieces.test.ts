import fc from "fast-check";
import remarkGfm from "remark-gfm";
import remarkMdx from "remark-mdx";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { expect, test } from "vitest";
import { parseInPieces } from "./in-pieces";

const FILLER = "wind ".repeat(300).trim();
const BLOCKS = [
  ...[
    FILLER,
    `- ${FILLER}`,
    `1. ${FILLER}\n2. b`,
    `> ${FILLER}`,
    "- a\n\n  b",
    "* c",
    "## Heading",
    "https://example.org",
  ],
  ...["```\n[code]: /a\n\n- a\n\nb\n```", "| a |\n| - |\n| b |", "<div>\n\ninside\n\n</div>", "{1 +\n\n2}"],
  ...["[a] [code] [quoted] [^n] [b\nc]", "[A]: /a", "[b c]: /b", "> [quoted]: /q", "[^n]: Note\n\n    More"],
];

test.each(["md", "mdx"])("a long %s text gives the same tree in pieces as whole", (format) => {
  const processor = unified()
    .use(remarkParse)
    .use(format === "mdx" ? [remarkMdx] : [])
    .use(remarkGfm);
  const parts = fc.array(fc.tuple(fc.constantFrom(...BLOCKS), fc.constantFrom("\n\n", "\n\n", "\n")), {
    minLength: 90,
    maxLength: 120,
  });
  // A list's end, and offsets within JavaScript, are not what any later step reads.
  const describe = ({ children }) =>
    JSON.stringify(children, (key, value) =>
      key === "end" || key === "range" || (key === "start" && !value?.line) ? undefined : value,
    );
  let inPieces = 0;
  for (const sample of fc.sample(parts, { seed: 7, numRuns: 12 })) {
    const text = sample
      .map(([block, gap]) => block + (format === "mdx" && /[<{]/.test(block) ? "\n\n" : gap))
      .join(format === "mdx" ? "\n" : "");
    let longest = 0;
    const tree = parseInPieces(text, (piece) => ((longest = Math.max(longest, piece.length)), processor.parse(piece)));
    expect(describe(tree)).toBe(describe(processor.parse(text)));
    if (longest < text.length) inPieces++;
  }
  expect(inPieces).toBeGreaterThan(8);
});

test("one long list is parsed a piece at a time", () => {
  const processor = unified().use(remarkParse);
  const lengths = [];
  const { children } = parseInPieces(
    "- kite\n".repeat(5000),
    (piece) => (lengths.push(piece.length), processor.parse(piece)),
  );
  expect([children.length, children[0].children.length, children[0].spread]).toEqual([1, 5000, false]);
  expect(Math.max(...lengths)).toBeLessThan(10_000);
});
