import { expect, test } from "vitest";
import { compileBody, compileEachWay, problem, select, texts } from "../../testing/compile";

const config = { markdown: { math: true } };
const formulasOf = (html) =>
  select(html, "math").map((math) => [math.querySelector("annotation").text, math.getAttribute("display")]);

test.each([
  ["A $\\pi r^2$ kite", [["\\pi r^2", undefined]]],
  [
    "$x^{{2}}$ and $a_1 * b_2 * c$",
    [
      ["x^{{2}}", undefined],
      ["a_1 * b_2 * c", undefined],
    ],
  ],
  ["$$\n\\frac{a}{b}\n- c\n$$", [["\\frac{a}{b}\n- c", "block"]]],
  ["$$a < b$$", [["a < b", "block"]]],
  ["$$\\begin{aligned}\na &= b\n\\end{aligned}$$\n\nAfter", [["\\begin{aligned}\na &= b\n\\end{aligned}", "block"]]],
  ["> $$\n> a\n> $$", [["a", "block"]]],
  ["```math\na\n```", [["a\n", "block"]]],
  ["$x = \\text{\\textdollar}5$", [["x = \\text{\\textdollar}5", undefined]]],
  ["From $5 to $x$", [["x", undefined]]],
])("%j is MathML", async (body, expected) => {
  const { html, problems, body: published } = await compileEachWay(body, { config });
  expect([formulasOf(html), problems, published.module]).toEqual([expected, [], undefined]);
});

test.each([
  "$5 and $10",
  "$5-$10, or 4 $ and 6 $",
  "$5 for *one*, see `$PRICE`",
  "\\$a\\$",
  "$5 in US\\$ today",
  "$HOME to \\$PATH",
  "`$a$`",
])("%j stays text", async (body) => {
  const { html, problems } = await compileEachWay(body, { config });
  expect([texts(html, "p"), problems]).toEqual([[body.replace(/[*`\\]/g, "")], []]);
});

test("dollars are text until the option is set", async () => {
  expect((await compileEachWay("$a$")).html).toBe("<p>$a$</p>");
});

test("the dollars in a post's code are left to it", async () => {
  const body = "<button onClick$={() => `${1}`} onBlur$={() => 2}>a</button> $b$";
  const { html, problems } = await compileBody(body, { name: "post.mdx", config });
  expect([formulasOf(html), problems]).toEqual([[["b", undefined]], []]);
});

test.each([
  ["Intro\n\nA $\\kite$", 7],
  ["$$\na\n+ \\kite\n$$", 7],
])("the mistake in %j is reported by line", async (body, line) => {
  expect((await compileEachWay(body, { config })).problems).toEqual([problem({ line, message: "\\kite" })]);
});

test("a formula is in the description and the outline once", async () => {
  const { description, headings } = await compileEachWay("$$a$$\n\nArea $\\pi r^2$.\n\n## Of $x$", { config });
  expect([description, headings[0].text]).toEqual(["Area πr2.", "Of x"]);
});
