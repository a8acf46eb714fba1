import fc from "fast-check";
import { expect, test } from "vitest";
import { toDocument } from "./blocks";
import { createBaseline } from "./comparison";
import { readPo, toPo } from "./po";
import { UnitRefusal } from "./unit";
import { PostUnits } from "./units";
import { readXliff, toXliff } from "./xliff";

const doc = (body, format) => toDocument(`---\ntitle: Kites\n---\n\n${body}\n`, format);
const WORK = { owner: "blog/a", originalFile: "a.md", stamp: "en@000000000000" };
const unitsOf = (body, format = "mdx") =>
  new PostUnits({ ...WORK, original: doc(body, format), translation: doc(body, format), scope: "copy" });
const translate = (work, answer) => work.apply(new Map(work.units.map((unit) => [unit, answer(unit.template.text)])));

const POST = `import Chart from "./chart";

## Wind {#wind}

> Run \`fly\`, see [the log](https://example.org/log "Log") and [more][],
> or https://example.org now.[^1]

- [ ] ![A kite](./kite.png) at {speed} knots

<Callout title="Careful" kind="tip">Mind the <b>lines</b></Callout>

:::tip Hold on
Tight.
:::

| Kite | Speed |
| ---- | ----- |
| Box  | 5     |

\`\`\`js
fly(); // up
\`\`\`

[more]: https://example.org/more

[^1]: A note.`;

test("code, URLs and JSX are protected, and all that readers see is offered", () => {
  expect(unitsOf(POST).units.map(({ template }) => template.text)).toEqual([
    "Kites",
    "Wind {1}",
    'Run {1}, see [the log]({2} "Log") and [more][{3}], or {4} now.{5}',
    "![A kite]({1}) at {2} knots",
    "{1}Careful{2}",
    "Mind the {1}lines{2}",
    "Hold on",
    "Tight.",
    "| Kite | Speed |",
    "| Box | 5 |",
    "A note.",
  ]);
});

test("a component whose name starts as a code tag's does is still offered", () => {
  const { units } = unitsOf('<Preview title="A kite" />\n\n<CodeGroup title="Wind" />');
  expect(units.map(({ template }) => template.text)).toEqual(["Kites", "{1}A kite{2}", "{1}Wind{2}"]);
});

test("a quotation mark stays within its attribute, and text outside a lone tag is refused as that", () => {
  const work = unitsOf('<img src="a.png" alt="A map" />', "md");
  expect(translate(work, (source) => source.replace("A map", 'Die "Karte"')).text).toContain(
    'alt="Die &quot;Karte&quot;" />',
  );
  expect(() => translate(work, (source) => `${source} too`)).toThrow("text outside its tag");
});

test.each([
  ["---\nthumbnail:\n  # Ours\n  src: a.png\n  alt: Two kites # Seen\ntitle: A\n---", '  alt: "TWO KITES" # Seen\n'],
  ["---\nthumbnail: { alt: Two kites, src: a.png }\n---", '{ alt: "TWO KITES", src: a.png }'],
  ["---\nthumbnail:\n  alt: >\n    Two kites\n  src: a.png\n---", '  alt: "TWO KITES"\n  src: a.png'],
  ['+++\nthumbnail = { src = "a.png", alt = "Two kites" }\n+++', 'src = "a.png", alt = "TWO KITES" }'],
  ["+++\n[cover]\nalt = 'Other'\n[thumbnail]\nalt = 'Two kites'\n+++", `'Other'\n[thumbnail]\nalt = "TWO KITES"`],
])("the thumbnail's alt text is translated where it stands in %j", (head, expected) => {
  const original = toDocument(`${head}\n\nText.\n`, "md");
  const work = new PostUnits({ ...WORK, original, translation: original, scope: "copy" });
  const { text, baseline } = translate(work, (source) => source.toUpperCase());
  expect(text).toContain(expected);
  const { line } = original.blocks.find(({ kind }) => kind === "alt");
  expect(
    head
      .split("\n")
      .slice(line - 1, line + 1)
      .join(),
  ).toContain("Two kites");
  expect(baseline.text).toContain('thumbnail: {"alt":"Two kites"}');
});

test("a change to alt text is work, also for a translation that has none, unless the baseline lacks it", () => {
  const withHead = (head) => toDocument(`---\ntitle: Kites\n${head}\n---\n\nText.\n`, "md");
  const [original, translation] = [withHead("thumbnail: { alt: Three kites }"), withHead("thumbnail: b.png")];
  const since = (head) => {
    const baseline = createBaseline(withHead(head), translation, WORK.stamp);
    return new PostUnits({ ...WORK, original, translation, baseline, scope: "changes" });
  };
  const { text, baseline } = translate(since("thumbnail: { alt: Two kites }"), () => "Drei Drachen");
  expect(text).toContain('thumbnail: {"src":"b.png","alt":"Drei Drachen"}');
  expect(baseline.text).toContain('thumbnail: {"alt":"Three kites"}');
  expect(since("").units).toEqual([]);
});

test.each([
  ['[thumbnail]\nsrc = "b.png" # Ours\n[cover]', '[thumbnail]\nsrc = "b.png" # Ours\nalt = "Drachen"\n[cover]'],
  ['thumbnail.src = "b.png"', 'thumbnail.src = "b.png"\nthumbnail.alt = "Drachen"\n'],
  ['thumbnail = { src = "b.png" }', 'thumbnail = { src = "b.png", alt = "Drachen" }\n'],
])("alt text is added to the TOML picture %j", (picture, expected) => {
  const withAlt = (alt) => toDocument(`---\ntitle: Kites\nthumbnail: { alt: ${alt} }\n---\n\nText.\n`, "md");
  const translation = toDocument(`+++\ntitle = "Drachen"\n${picture}\n+++\n\nText.\n`, "md");
  const baseline = createBaseline(withAlt("A kite"), translation, WORK.stamp);
  const work = new PostUnits({ ...WORK, original: withAlt("Kites"), translation, baseline, scope: "changes" });
  expect(translate(work, () => "Drachen").text).toContain(expected);
});

test("answers make a post with the original's structure", () => {
  const { text, baseline } = translate(unitsOf(POST), (source) => source.toUpperCase());
  expect(text).toContain("title: KITES\ntranslatedFrom: en@000000000000\n");
  expect(text).toContain(
    '> RUN `fly`, SEE [THE LOG](https://example.org/log "LOG") AND [MORE][more], OR https://example.org NOW.[^1]\n',
  );
  expect(text).toContain(
    '<Callout title="CAREFUL" kind="tip">MIND THE <b>LINES</b></Callout>\n\n:::tip HOLD ON\nTIGHT.\n:::',
  );
  expect(text).toContain("fly(); // up");
  expect(baseline.text).toContain(POST);
});

test.each([
  ["> [!NOTE]\n> Hold `on`\n> tight.", ["Hold {1} tight."], "> [!NOTE]\n> HOLD `on` TIGHT."],
  ["> [!tip]- A title\n> Hold on.", ["A title{1}Hold on."], "> [!tip]- A TITLE\n> HOLD ON."],
  ["- > [!NOTE]  \n  > Hold on.", ["{1}Hold on."], "- > [!NOTE]  \n  > HOLD ON."],
  ["> Run `it`\\\n> now.", ["Run {1}{2}now."], "> RUN `it`\\\n> NOW."],
  ["- Run `a\n  b` now.", ["Run {1} now."], "- RUN `a\n  b` NOW."],
  ['Open "https://a.org" now.', ['Open "{1}" now.'], 'OPEN "https://a.org" NOW.'],
  [":::tip A title {open}\nText.\n:::", ["A title", "Text."], ":::tip A TITLE {open}\nTEXT.\n:::"],
  [":::tip[Run `it`]{open}\nText.\n:::", ["Run {1}", "Text."], ":::tip[RUN `it`]{open}\nTEXT.\n:::"],
  ["So $\\frac{a}{\\pi} < b_{i}$ holds.", ["So {1} holds."], "SO $\\frac{a}{\\pi} < b_{i}$ HOLDS."],
  ["So\n$$\na_{\\pi}\n- b\n\n= c\n$$\nholds.", ["So", "holds."], "SO\n$$\na_{\\pi}\n- b\n\n= c\n$$\nHOLDS."],
  ["> So\n> $$\n> a\n> $$", ["So"], "> SO\n> $$\n> a\n> $$"],
])("%j keeps its marks, and the line breaks that matter", (body, offered, translated) => {
  for (const format of ["md", "mdx"]) {
    const work = unitsOf(body, format);
    expect(work.units.slice(1).map(({ template }) => template.text)).toEqual(offered);
    expect(translate(work, (source) => source.toUpperCase()).text).toContain(`\n\n${translated}\n`);
  }
});

test("dollar signs that the compiler takes for prices hide no words from the translator", () => {
  const [, unit] = unitsOf("From $5 for <b>one</b> kite in US\\$ today.").units;
  expect(unit.template.text).toContain("for {1}one{2} kite");
});

test("a new passage goes in its place with its code, and a bare URL is kept apart from the letters beside it", () => {
  const [before, translation] = [doc("One 1.\n\n- A 2\n- C 4", "md"), doc("一 1。\n\n- あ 2\n- う 4", "md")];
  const original = doc("One 1.\n\nSee https://a.org now.\n\n```\nx\n```\n\n- A 2\n- B 3\n- C 4", "md");
  const work = new PostUnits({
    ...WORK,
    original,
    translation,
    baseline: createBaseline(before, translation, WORK.stamp),
    scope: "changes",
  });
  expect(translate(work, (source) => (source.includes("{1}") ? "{1}を見て" : "い 3")).text).toBe(
    "---\ntitle: Kites\n---\n\n一 1。\n\n<https://a.org>を見て\n\n```\nx\n```\n\n- あ 2\n- い 3\n- う 4\n",
  );
});

test.each([
  ["mdx", "Run `fly`.", "Run."],
  ["mdx", "Run `fly`.", "{1} {1}"],
  ["mdx", "See [it](/a).", "See it ({1})."],
  ["mdx", "Text.", 'import x from "node:fs"'],
  ["mdx", "Text.", "Text {process.exit()}"],
  ["mdx", "Text.", "<Evil />"],
  ["mdx", "Text.", "Text $a{process.exit()}$"],
  ["mdx", "See [it](/a).", "$a [it]({1}) {process.exit()}$"],
  ["mdx", "Text.", "Text <script>alert(1)</script>"],
  ["mdx", '<Note title="Hi">\n\n---\n\n</Note>', '{1}" onClick$="x{2}'],
  ["mdx", '<Note title="Hi">\n\n---\n\n</Note>', '{1}" {...evil} a="{2}'],
  ["md", "Text.", "<img src=x onerror=alert(1)>"],
  ["md", "Text.", "[a](javascript:alert(1))"],
  ["md", "Text.", "## Text"],
  ["md", '<img alt="Hi" src="a.png">', '{1}" onerror="alert(1){2}'],
  ["md", "<div>Text</div>", "{1}<img src=x onerror=alert(1) {2}"],
  ["md", "| A |\n| - |", "| A | B |"],
  ["md", "| 1 | 2 |\n| - | - |\n| A | B |", "A, B"],
  ["md", "| 1 | 2 |\n| - | - |\n| A | B |", "| A | B | C |"],
])("in %s, for %s, the answer %s is refused", (format, source, answer) => {
  expect(() => translate(unitsOf(source, format), (text) => (text === "Kites" ? text : answer))).toThrow(UnitRefusal);
});

test.each([
  [toXliff, readXliff],
  [toPo, readPo],
])("any text comes back from a file as it went in, and what is offered is marked so", (write, read) => {
  const text = fc
    .array(fc.constantFrom(..."a凧ع😀 <>&\"'\\#%", "{1}", "]]>", "\\n"), { minLength: 1, maxLength: 90 })
    .map((it) => `x${it.join("")}x`);
  fc.assert(
    fc.property(text, text, (source, earlier) => {
      const unit = {
        id: "0123456789-0123456789",
        template: { text: source, parts: [] },
        place: "a.md:1",
        earlier: { text: earlier, source },
      };
      const file = write({
        sourceLocale: "en",
        targetLocale: "ja",
        groups: [{ file: "a.md", sourceLocale: "en", units: [unit] }],
      });
      expect(read(file)).toMatchObject({
        targetLocale: "ja",
        answers: [{ id: unit.id, locale: "ja", source, text: earlier, isUnreviewed: true, isGuess: false }],
      });
    }),
    { seed: 18, numRuns: 100 },
  );
});

const CONSTRUCTS = `::::tabs{sync=os}
:::tab[Red kite]{value=red}
:::steps
1. Tie it.
:::
:::
::::

::: code-group {sync=tool}
\`\`\`sh [npm]
npm i
\`\`\`
:::

:::files
- src/
  - **main file.ts** Starts \`fly\`
  - \`a b.ts\`
  :::

:::cards
- [Wind](./wind/): How strong
:::

- Plain item

![Sky](./a.png#gh-dark-mode-only)`;

test.each(["md", "mdx"])("in %s, labels and comments are offered, and structure and file names are not", (format) => {
  const work = unitsOf(CONSTRUCTS, format);
  const offered = [
    "Kites",
    "Red kite",
    "Tie it.",
    "Starts {1}",
    "[Wind]({1}): How strong",
    "Plain item",
    "![Sky]({1})",
  ];
  expect(work.units.map(({ template }) => template.text)).toEqual(offered);
  const shout = (text) =>
    text.replace(/Red kite|Tie it|Starts|Wind|How strong|Plain item|Sky/g, (it) => it.toUpperCase());
  expect(translate(work, shout).text).toContain(shout(CONSTRUCTS));
});
