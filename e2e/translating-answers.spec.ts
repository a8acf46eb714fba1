// `import` and `--machine` take only real answers.
import { spawnSync } from "node:child_process";
import { expect, test } from "./support/browser";
import { succeed } from "./support/projects";
import { blocks, DE, EN, english, settled, translatedSite } from "./support/translated-post";

const [WIND, LIMIT, HOLD] = ["Check the wind.", "It must be below 20 knots.", "Hold the line with both hands."];
const [PRUEFE, GRENZE, HALTE] = [
  "Prüfe den Wind.",
  "Er muss unter 20 Knoten liegen.",
  "Halte die Leine mit beiden Händen.",
];
const to12 = (text) => text.replace("20", "12");

/** The original's limit has changed since it was translated. */
async function drifted() {
  const site = await settled(blocks(LIMIT, HOLD), blocks(GRENZE, HALTE));
  site.edit(EN, /\b20\b/, "12");
  return site;
}

for (const [name, sources, joined] of [
  ["two paragraphs", [WIND, LIMIT], `${PRUEFE} ${GRENZE}`],
  ["two sentences made one", [WIND, LIMIT], "Prüfe, ob der Wind unter 20 Knoten liegt."],
  ["three paragraphs", [WIND, LIMIT, HOLD], `${PRUEFE} ${GRENZE} ${HALTE}`],
]) {
  test(`where the translator joined ${name}, the unit holds all that its answer replaces`, async () => {
    const site = await settled(blocks(...sources), joined);
    site.edit(EN, /\b20\b/, "12");
    expect(await site.exportPo()).toEqual([to12(sources.join(" "))]);
    site.answer({ [to12(sources.join(" "))]: to12(joined) });
    await site.cli("import", "de.po");
    expect([site.body(), (await site.state()).state]).toEqual([to12(joined), "current"]);
  });
}

for (const file of ["de.po", "de.xlf"]) {
  test(`an untouched ${file} does not undo an edit that was made after the export`, async () => {
    const site = await drifted();
    await site.cli("export", "de", "--out", file);
    site.edit(DE, /\b20\b/, "12");
    const files = site.authored();
    expect((await site.cli("import", file)).stdout).toContain("took 0 units, left 1 and refused 0");
    expect(site.authored()).toEqual(files);
    // The same file as earlier releases wrote it.
    site.edit(file, /\soffered:\w+/, "");
    site.edit(file, "needs-l10n", "needs-review-translation");
    await site.cli("import", file);
    expect(site.body()).toContain("12 Knoten");
  });
}

test("an answer to a block that was edited since the export is refused, and one edited before it is taken", async () => {
  const site = await drifted();
  await site.exportPo();
  site.answer({ [to12(LIMIT)]: "Höchstens 12 Knoten." });
  site.edit(DE, "20 Knoten", "zwölf Knoten");
  await site.refuses([["import", "de.po"], "edited after the export"]);
  await site.exportPo();
  site.answer({ [to12(LIMIT)]: "Höchstens 12 Knoten." });
  const files = site.authored();
  expect((await site.cli("import", "de.po", "--dry-run")).stdout).toContain("\n+Höchstens 12 Knoten.");
  expect(site.authored()).toEqual(files);
  expect((await site.cli("import", "de.po")).stdout).toContain("took 1 unit, left 0 and refused 0");
});

for (const options of [[], ["--previous"]]) {
  test(`a guess by msgmerge ${options} is listed and not imported`, async () => {
    test.skip(Boolean(spawnSync("msgmerge", ["--version"]).error), "gettext is not installed");
    const site = await settled(blocks(HOLD, "Do not fly in a storm."), blocks(HALTE, "Flieg nicht im Sturm."));
    site.setOriginal(blocks("Always fly in a light wind.", HOLD, "Do not fly in a storm."));
    await site.exportPo();
    site.answer({ "Always fly in a light wind.": "Flieg immer bei leichtem Wind." });
    site.write({ "old.po": site.read("de.po") });
    // One is a new block, and the other a changed one, whose unit the export marks for review.
    site.setOriginal(blocks("Never fly in a light wind.", HOLD, "Never fly in a high wind."));
    await site.exportPo();
    await succeed("msgmerge", [...options, "old.po", "de.po", "-o", "merged.po"], { cwd: site.root });
    expect(site.read("merged.po").match(/Flieg immer/g).length).toBeGreaterThanOrEqual(2);
    expect((await site.cli("import", "merged.po")).output.match(/a tool's guess/g)).toHaveLength(2);
    expect(site.body()).not.toContain("immer");
  });
}

test("an edit to a unit that is still marked for review is imported, in a state that Weblate and Poedit flag", async () => {
  for (const file of ["de.po", "de.xlf"]) {
    const site = await drifted();
    await site.cli("export", "de", "--out", file);
    expect(site.read(file)).toMatch(
      /#, fuzzy|<target state="(?:new|needs-translation|needs-adaptation|needs-l10n)">Er/,
    );
    site.edit(file, "20 Knoten", "12 Knoten");
    await site.cli("import", file);
    expect(site.body()).toBe(blocks(to12(GRENZE), HALTE));
  }
});

test("targets that hold their source and still need translating stay to do", async () => {
  const site = await drifted();
  site.write({ "content/en/new.md": english(WIND) });
  await site.cli("export", "de");
  site.edit(
    "de.xlf",
    /<source>(.*)<\/source>\n\s*<target.*/g,
    '<source>$1</source><target state="needs-translation">$1</target>',
  );
  const files = site.authored();
  const { stdout } = await site.cli("import", "de.xlf");
  expect(site.authored()).toEqual(files);
  expect(stdout).toContain("took 0 units, left 3");
});

test("in XLIFF, a target that is filled in by hand is taken, and one that a tool suggests is not", async () => {
  for (const [attributes, isTaken] of [
    ['state="needs-translation"', true],
    ['state="needs-translation" state-qualifier="mt-suggestion"', false],
    ['state="needs-review-translation"', false],
  ]) {
    const site = await settled(WIND, PRUEFE);
    site.setOriginal(blocks(WIND, HOLD));
    await site.cli("export", "de");
    site.edit("de.xlf", /<target.*/, `<target ${attributes}>${HALTE}</target>`);
    await site.cli("import", "de.xlf");
    expect(site.body()).toBe(isTaken ? blocks(PRUEFE, HALTE) : PRUEFE);
  }
});

test("the translator's link stays while the original's is unchanged", async () => {
  const site = await settled("See [the old docs](/en/v1/).", "Siehe [die alte Doku](/de/v1/).");
  for (const [source, answer] of [
    ["Read [the old docs]({1}).", "Lies [die alte Doku]({1})."],
    ["Open [the old docs]({1}).", "Öffne [die alte Doku](/de/v1/)."],
  ]) {
    site.setOriginal(source.replace("{1}", "/en/v1/"));
    await site.exportPo();
    site.answer({ [source]: answer });
    await site.cli("import", "de.po");
    expect(site.body()).toBe(answer.replace("{1}", "/de/v1/"));
  }
});

test("a typo that is corrected in an imported file is corrected, unless the block was edited by hand", async () => {
  const site = await drifted();
  await site.exportPo();
  site.answer({ [to12(LIMIT)]: "Höchstens 12 Knotn." });
  await site.cli("import", "de.po");
  site.edit("de.po", "Knotn", "Knoten");
  await site.cli("import", "de.po");
  expect(site.body()).toBe(blocks("Höchstens 12 Knoten.", HALTE));
  expect((await site.cli("import", "de.po")).stdout).toContain("took 0 units, left 0 and refused 0. 1 needed no work.");
  site.edit(DE, "Höchstens", "Unter");
  await site.refuses([["import", "de.po"], "Make this change in the translation, at line 7"]);
});

const CARD = '<LinkCard title="Wind" description="How to read it" href="/en/wind/" />';

test("attributes that hold prose are offered, and a tag keeps the translator's link", async () => {
  const site = await settled(CARD, '<LinkCard title="Wind" description="Wie man ihn liest" href="/de/wind/" />', "x");
  site.edit(`${EN}x`, "read", "measure");
  expect(await site.exportPo()).toEqual(["{1}Wind{2}How to measure it{3}"]);
  site.answer({ "{1}Wind{2}How to measure it{3}": "{1}Wind{2}Wie man ihn misst{3}" });
  await site.cli("import", "de.po");
  expect(site.body()).toBe('<LinkCard title="Wind" description="Wie man ihn misst" href="/de/wind/" />');
});

test("a file from when such an attribute was within a placeholder still imports", async () => {
  const site = translatedSite({ [`${EN}x`]: english(CARD), "content/de/": "" });
  await site.exportPo();
  site.edit("de.po", "{2}How to read it{3}", "{2}");
  site.answer({ Kites: "Drachen", "{1}Wind{2}": "{1}Der Wind{2}" });
  await site.cli("import", "de.po");
  expect(site.body(`${DE}x`)).toBe(CARD.replace("Wind", "Der Wind"));
});

/** The machine gives `answer` for one of two new paragraphs, and a right one for the other. */
async function askMachine(source, answer) {
  const site = await settled(WIND, PRUEFE);
  site.setOriginal(blocks(WIND, HOLD, source.replace("{1}", "/a/")));
  const { code, output } = await site.machine({ [HOLD]: HALTE, [source]: answer });
  return { code, output, body: site.body(), state: (await site.state()).state };
}

const LONG = "Keep 30 metres from the road. Never fly near power lines, and stay away from the airport.";
const LANG = "Bleib 30 Meter von der Straße weg. Flieg nie nahe an Stromleitungen, und meide den Flughafen.";
for (const [fault, answer] of Object.entries({
  "its source": LONG,
  "a preamble": `Here is the translation: ${LANG}`,
  "a preamble in German": `Übersetzung: ${LANG}`,
  "an apology": "I'm sorry, but I can't help with 30 metres of that, as it is against the rules I follow.",
  "a text cut short": "Bleib 30 Meter von der Straße weg. Flieg nie nahe an Stromleitungen, und",
  "one sentence of two": "Bleib 30 Meter von der Straße weg.",
  "another number": LANG.replace("30", "300"),
  "another script": "Держитесь в 30 метрах от дороги. Никогда не летайте возле линий электропередачи и аэропорта.",
  "its neighbour's source": HOLD,
  "a stray mark": `**${LANG}`,
})) {
  test(`a machine's answer with ${fault} is left to do, and holds up no other`, async () => {
    expect(await askMachine(LONG, answer)).toMatchObject({ code: 1, body: blocks(PRUEFE, HALTE), state: "outdated" });
  });
}

test("a machine's answer that is its neighbour's is not written", async () => {
  const { body, state } = await askMachine("Keep the spool in your pocket.", HALTE);
  expect([body, state]).toEqual([PRUEFE, "outdated"]);
});

for (const [source, answer, written] of [
  ["That is how it goes.", "So geht&#39;s eben.", "So geht's eben."],
  ["It is **very** windy.", "Es ist ** sehr ** windig.", "Es ist **sehr** windig."],
  ["See [the map]({1}).", "Siehe [die Karte] ({1}).", "Siehe [die Karte](/a/)."],
  ["Flight 3 was long.", "3. Flug war lang.", "3\\. Flug war lang."],
  ["Qwik City", "Qwik City", "Qwik City"],
  [LONG, [LONG, LANG], LANG],
]) {
  test(`a machine's answer to "${source}" is mended, asked for again, or let be`, async () => {
    expect(await askMachine(source, answer)).toMatchObject({
      code: 0,
      body: blocks(PRUEFE, HALTE, written),
      state: "current",
    });
  });
}

test("the machine translates the equal items of a new post, since a copy has not been sorted", async () => {
  const site = translatedSite({ [EN]: english("- Kites\n  - Lines\n  - Spools\n- Kites\n  - Lines\n  - Spools") });
  await site.machine({ Kites: "Drachen", Lines: "Leinen", Spools: "Spulen" });
  expect(site.body()).toBe("- Drachen\n  - Leinen\n  - Spulen\n- Drachen\n  - Leinen\n  - Spulen");
});

test("an edit that is made while the machine works is not overwritten", async () => {
  const site = await settled(WIND, PRUEFE);
  site.setOriginal(blocks(WIND, HOLD));
  site.write({
    "src/content.config.ts": `import { appendFileSync } from "node:fs";
      export default { machineTranslator: () => (appendFileSync("${DE}", "\\nNeu.\\n"), ["${HALTE}"]) };`,
  });
  expect((await site.machine({})).output).toContain("edited while this command ran");
  expect(site.body()).toBe(blocks(PRUEFE, "Neu."));
});

test("a new tab, a new label and a new file are listed by --diff, and exported and imported in their places", async () => {
  const toTab = (label, text) => `:::tab[${label}]\n\n${text}\n\n:::`;
  const toPost = (tabs, files) => blocks("::::tabs{sync=kite}", ...tabs, "::::", ":::files", files.join("\n"), ":::");
  const site = await settled(
    toPost([toTab("Wind", WIND)], ["- src", "  - kite.ts The sail"]),
    toPost([toTab("Wind", PRUEFE)], ["- src", "  - kite.ts Das Segel"]),
  );
  const files = (sail, tail) => ["- src", `  - kite.ts ${sail}`, `  - tail.ts ${tail}`, "- package.json"];
  site.setOriginal(toPost([toTab("Weather", WIND), toTab("Line", HOLD)], files("The sail", "The tail")));
  const { changes } = JSON.parse((await site.cli("translate", "--diff", "de/kites", "--json")).stdout);
  expect(changes.map(({ after }) => after)).toEqual(expect.arrayContaining([":::tab[Weather]", HOLD, "package.json"]));

  const answers = { Weather: "Wetter", Line: "Leine", [HOLD]: HALTE, "The tail": "Der Schwanz" };
  expect(await site.exportPo()).toEqual(Object.keys(answers));
  site.answer(answers);
  await site.cli("import", "de.po");
  expect(site.body()).toBe(toPost([toTab("Wetter", PRUEFE), toTab("Leine", HALTE)], files("Das Segel", "Der Schwanz")));
  expect((await site.state()).state).toBe("current");
});
