import fc from "fast-check";
import { format as prettier } from "prettier";
import { expect, test } from "vitest";
import { alignShapes } from "../content/align";
import { toDocument } from "./blocks";
import { carryOverAll } from "./carry-over";
import { compare, createBaseline } from "./comparison";
import { findGaps } from "./gaps";
import { diffBlocks } from "./word-diff";

const FRONT = "---\ntitle: Kites\n---\n\n";
const doc = (body, format = "mdx") => toDocument(`${FRONT}${body}\n`, format);
const compareTexts = (before, after, translated = before, format = "mdx") =>
  compare(
    doc(after, format),
    createBaseline(doc(before, format), doc(translated, format), "en@0"),
    doc(translated, format),
  );
const kinds = (...texts) => compareTexts(...texts).changes.map(({ kind }) => kind);
const updated = (texts, mayDelete) =>
  carryOverAll(compareTexts(...texts), mayDelete).comparison.translation.body.trim();

/** `say` writes prose, and `n` tells blocks apart. */
const SHAPES = [
  (n, say) =>
    `${say("The wind blew at")} ${n} *${say("knots")}*, ${say("far more than the little paper kite could bear that day")}.`,
  (n, say) => `## ${say("Flight")} ${n}`,
  (n, say) => `* ${say("See")} [${say("the log")}](https://example.org/${n})\n* ${say("Run")} \`fly ${n}\``,
  (n) => `\`\`\`text\nif (wind > ${n})\n  land()\n\`\`\``,
  (n, say) => `> ${say("They said")} ${n} ${say("times")}\n> __${say("hold on")}__`,
  (n, say) => `|${say("Kite")} ${n}|${say("Speed")}|\n|-|-|\n|${say("Delta")}|${n}|`,
  (n, say) =>
    `<Callout kind='tip${n}'>${say("Mind the power lines when you fly near the town, and keep away from the road")} ${n}</Callout>`,
  (n) =>
    `風が${n}ノットで吹いたので、小さな紙の凧はその日のうちに破れてしまい、私たちは家に帰って新しい凧を作ることにしました。`,
];
const shapes = fc.array(fc.nat(SHAPES.length - 1), { minLength: 1, maxLength: 8 });
const toParts = (picked, say = String) => picked.map((shape, at) => SHAPES[shape](100 + at, say));
const inSpanish = (text) => `${[...text].reverse().join("")}o`;
const RUNS = { seed: 18, numRuns: 60 };

test("reformatting changes nothing", async () => {
  const options = fc.record({
    proseWrap: fc.constantFrom("always", "never"),
    printWidth: fc.integer({ min: 30, max: 120 }),
  });
  await fc.assert(
    fc.asyncProperty(shapes, options, async (picked, settings) => {
      const text = toParts(picked).join("\n\n");
      expect(kinds(text, await prettier(text, { ...settings, parser: "mdx" }))).toEqual([]);
    }),
    RUNS,
  );
  expect(kinds("<Callout>text</Callout>", "<Callout>\n  text\n</Callout>")).toEqual([]);
});

test("changing a word, a number, a URL or a character of code flags that block alone, at its translation's line", () => {
  const edits = [
    [/\d+/, "-$&"],
    [/\b[a-z]{4,}(?= )|ノット/, "$&s"],
    [/\.org/, ".com"],
    [/ > /, " >= "],
    [/\n {2}land/, "\nland"],
  ];
  fc.assert(
    fc.property(shapes, fc.nat(), fc.constantFrom(...edits), (picked, position, [pattern, replacement]) => {
      const [parts, at] = [toParts(picked), position % picked.length];
      fc.pre(pattern.test(parts[at]));
      const translated = toParts(picked, inSpanish);
      const after = parts.with(at, parts[at].replace(pattern, replacement));
      const { changes } = compareTexts(...[parts, after, translated].map((it) => it.join("\n\n")));
      expect(changes.map(({ kind }) => kind)).toEqual(["changed"]);
      const firstLine = [FRONT, ...translated.slice(0, at).map((part) => `${part}\n\n`)].join("").split("\n").length;
      expect(changes[0].line).toBeGreaterThanOrEqual(firstLine);
      expect(changes[0].endLine).toBeLessThan(firstLine + translated[at].split("\n").length);
    }),
    RUNS,
  );
  expect(kinds("It is safe.", "It is ~~safe~~.")).toEqual(["changed"]);
});

test("updating twice equals updating once, and loses none of the translator's words", () => {
  fc.assert(
    fc.property(shapes, fc.array(fc.tuple(fc.nat(3), fc.nat(), fc.nat()), { maxLength: 3 }), (picked, changes) => {
      const parts = toParts(picked);
      for (const [kind, from, to] of changes) {
        const [part = "New."] =
          kind === 0 ? [SHAPES[from % SHAPES.length](to, String)] : parts.splice(from % (parts.length || 1), 1);
        if (kind < 3) parts.splice(to % (parts.length + 1), 0, kind === 1 ? part : part.replace(/\.org|wind/, "$&x"));
      }
      const first = compareTexts(...[toParts(picked), parts, toParts(picked, inSpanish)].map((it) => it.join("\n\n")));
      const { comparison } = carryOverAll(first);
      expect(carryOverAll(comparison).carried).toEqual([]);
      const proseOf = ({ blocks }) =>
        blocks
          .map(({ prose }) => prose)
          .filter((prose) => /\p{L}/u.test(prose))
          .sort();
      expect(proseOf(comparison.translation)).toEqual(proseOf(first.translation));
    }),
    { ...RUNS, numRuns: 150 },
  );
});

test.each([
  ["a URL", ["See [it](/a).", "See [it](/b).", "Ver  [isso](/a)."], "Ver  [isso](/b)."],
  ["no URL that the translator chose", ["See [it](/a).", "See [it](/b).", "Ver [isso](/pt/a)."], "Ver [isso](/pt/a)."],
  ["code", ["One.\n\n```\na\n```", "One.\n\n```\nb\n```", "Um.\n\n```\na\n```"], "Um.\n\n```\nb\n```"],
  ["no code that was edited", ["```\na // one\n```", "```\nb // one\n```", "```\na // um\n```"], "```\na // um\n```"],
  ["a moved item", ["- A 1\n- B 2\n- C 3", "- C 3\n- A 1\n- B 2", "- Á 1\n- Bê 2\n- Cê 3"], "- Cê 3\n- Á 1\n- Bê 2"],
  ["a moved paragraph", ["A 1\n\n## B\n\nC 3", "## B\n\nC 3\n\nA 1", "Á 1\n\n## Bê\n\nCê 3"], "## Bê\n\nCê 3\n\nÁ 1"],
  ["no deletion of prose", ["One 1.\n\nTwo 2.", "Two 2.", "Um 1.\n\nDois 2."], "Um 1.\n\nDois 2."],
  [
    "a callout's kind",
    ["> [!NOTE]\n> Hold on.", "> [!TIP]\n> Hold on.", "> [!NOTE]\n> Segure."],
    "> [!TIP]\n> Segure.",
  ],
])("an update carries over %s", (_, texts, expected) => {
  expect(updated(texts)).toBe(expected);
});

test("asked to, an update deletes what the original has lost", () => {
  expect(updated(["One 1.\n\nTwo 2.", "Two 2.", "Um 1.\n\nDois 2."], true)).toBe("Dois 2.");
});

test("a baseline that paired sorted items by position is corrected by their links", () => {
  const [before, sorted] = [
    doc("- [Austria](/at)\n- [Germany](/de)"),
    doc("- [Deutschland](/de)\n- [Österreich](/at)"),
  ];
  const baseline = createBaseline(before, sorted, "en@0");
  const byPosition = { ...baseline, marks: [0, 2, 1].map((at) => baseline.marks[at]) };
  const { comparison } = carryOverAll(compare(doc("- [Germany](/de)"), byPosition, sorted), true);
  expect(comparison.translation.body.trim()).toBe("- [Deutschland](/de)");
});

test("a word diff finds words where there are no spaces", () => {
  const [{ before, after }] = compareTexts("今日は赤い凧を揚げました。", "今日は青い凧を揚げました。").changes;
  expect(diffBlocks(before, after).filter(({ kind }) => kind !== "same")).toEqual([
    { kind: "removed", text: "赤い" },
    { kind: "added", text: "青い" },
  ]);
});

test("a missing and a split paragraph are aligned as such", () => {
  const shape = (length, ...tokens) => ({ kind: "paragraph", place: "", length, tokens: new Set(tokens) });
  const original = [shape(100, "1"), shape(300, "2", "3"), shape(60, "4", "5"), shape(200, "6")];
  expect(alignShapes(original, [shape(110, "1"), shape(150, "2"), shape(160, "3"), shape(210, "6")])).toEqual([
    { left: [0], right: [0] },
    { left: [1], right: [1, 2] },
    { left: [2], right: [] },
    { left: [3], right: [3] },
  ]);
});

test("a post of 5,000 blocks is aligned, though its translation lacks a long passage", () => {
  const parts = (word) => Array.from({ length: 5000 }, (_, n) => `${word} ${n}.`);
  const texts = [parts("Line"), parts("Line").with(4000, "Row 4000."), parts("Linha").toSpliced(1000, 200)];
  const { changes } = compareTexts(...texts.map((it) => it.join("\n\n")), "md");
  expect(changes.map(({ counterpart }) => counterpart[0].source)).toEqual(["Linha 4000."]);
});

test("a section, a link or a picture that a translation lacks is found, and a link to elsewhere is not", () => {
  const original = doc("See [one](/a) in 1.\n\n![Kite](k.png) And [two](/b) in 2.\n\n## Wind\n\nIt blows.");
  expect(
    findGaps(original, doc("Ver [um](/pt/a) em 1.\n\nE dois em 2.")).map(({ message }) => message.split(",")[0]),
  ).toEqual([
    "This translation lacks the picture k.png",
    "This translation lacks the link to /b",
    'This translation lacks the section "Wind"',
  ]);
});

test("it deletes no paragraph that turns out to be changed once the rest is carried over", () => {
  const code = "```\nfly\n```";
  expect(updated([`One.\n\n${code}`, "First.", `Um.\n\n${code}`], true)).toBe("Um.");
});
