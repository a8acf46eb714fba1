// `--update` and `--prune` act only on what they know.
import { expect, test } from "./support/browser";
import { BASELINE, blocks, DE, EN, settled } from "./support/translated-post";

const FOUR = ["Lay out the line.", "Hold the kite up.", "Wait for the wind.", "Let it go gently."];
const VIER = ["Leg die Leine aus.", "Halt den Drachen hoch.", "Warte auf den Wind.", "Lass ihn sanft los."];
const fence = (code) => `\`\`\`js\n${code}\n\`\`\``;
const list = (...items) => items.map((item) => `- ${item}`).join("\n");

test("a paragraph that was deleted by hand from both languages takes no other with it", async () => {
  const site = await settled(blocks(...FOUR), blocks(...VIER));
  site.setOriginal(blocks(...FOUR.toSpliced(2, 1)));
  site.setTranslation(blocks(...VIER.toSpliced(2, 1)));
  expect(await site.update("--prune")).toContain("Made by hand already: 1 change");
  expect(site.body()).toBe(blocks(...VIER.toSpliced(2, 1)));
  expect((await site.state()).state).toBe("current");
});

test("a dry run shows the very lines that would go, and the real one deletes those", async () => {
  const site = await settled(blocks(...FOUR), blocks(...VIER));
  site.setOriginal(blocks(...FOUR.toSpliced(2, 1)));
  const files = site.authored();
  expect((await site.update("--prune", "--dry-run")).match(/^[-+].*/gm)).toEqual(["-Warte auf den Wind.", "-"]);
  expect(site.authored()).toEqual(files);
  await site.update("--prune");
  expect(site.body()).toBe(blocks(...VIER.toSpliced(2, 1)));
});

test("a paragraph that was edited by hand is not deleted, and the reason is given", async () => {
  const site = await settled(blocks(...FOUR), blocks(...VIER));
  site.setOriginal(blocks(...FOUR.toSpliced(2, 1)));
  site.edit(DE, "Warte auf den Wind.", "Warte auf den Westwind.");
  expect(await site.update("--prune")).toContain("has been edited since");
  expect(site.body()).toContain("Westwind");
  expect((await site.state()).state).toBe("outdated");
});

const SECTIONS = [1, 2, 3].map((n) => blocks(`## Step ${n}`, FOUR[n]));
const ABSCHNITTE = [1, 2, 3].map((n) => blocks(`## Schritt ${n}`, VIER[n]));

test("a fence and a move that were made by hand in both are not made twice", async () => {
  const site = await settled(blocks(...SECTIONS), blocks(...ABSCHNITTE));
  const reorder = ([a, b, c]) => blocks(c, a, fence("fly();"), b);
  site.setOriginal(reorder(SECTIONS));
  site.setTranslation(reorder(ABSCHNITTE));
  await site.update("--prune");
  expect(site.body()).toBe(reorder(ABSCHNITTE));
  expect((await site.state()).state).toBe("current");
});

test("a paragraph that was added by hand to both is left for a person, by the machine too", async () => {
  const site = await settled(blocks(...FOUR), blocks(...VIER));
  site.setOriginal(blocks(...FOUR.toSpliced(2, 0, "Look out for trees.")));
  site.setTranslation(blocks(...VIER.toSpliced(2, 0, "Achte auf Bäume.")));
  const files = site.body();
  expect((await site.machine({ "Look out for trees.": "Pass auf die Bäume auf." })).output).toContain(
    "may be this one",
  );
  expect(site.body()).toBe(files);
  await site.cli("translate", "--done", "de/kites", "--blocks", "1");
  expect((await site.state()).state).toBe("current");
});

const COUNTRIES = ["Austria", "Germany", "Spain", "Sweden"];
const SORTED = ["Deutschland", "Österreich", "Schweden", "Spanien"];
const FORMS = {
  items: (names) => list(...names),
  rows: (names) => ["| Land |", "| - |", ...names.map((name) => `| ${name} |`)].join("\n"),
  definitions: (names) => blocks(...names.map((name) => `**${name}**: ${name.toLowerCase()}.`)),
  "numbered names": (names) => names.map((name) => `1. ${name}`).join("\n"),
  sections: (names) => blocks(...names.map((name) => blocks(`## ${name}`, `${name} ${name.toLowerCase()}.`))),
};
for (const [name, form] of Object.entries(FORMS)) {
  test(`${name} that the translator may have sorted are not deleted on position alone`, async () => {
    const site = await settled(form(COUNTRIES), form(SORTED));
    site.setOriginal(form(COUNTRIES.slice(1)));
    expect(await site.update("--prune")).toContain("may have sorted");
    expect(site.body()).toBe(form(SORTED));
    expect((await site.state()).state).toBe("outdated");
  });
}

test("a sorted item that a link ties is deleted, and so is a whole list", async () => {
  const link = (name, code) => `[${name}](https://example.org/${code})`;
  const [items, sorted] = [
    COUNTRIES.map((name, at) => link(name, ["at", "de", "es", "se"][at])),
    SORTED.map((name, at) => link(name, ["de", "at", "se", "es"][at])),
  ];
  const site = await settled(
    blocks(list(...items), FOUR[0], list(...COUNTRIES)),
    blocks(list(...sorted), VIER[0], list(...SORTED)),
  );
  site.setOriginal(blocks(list(...items.slice(1)), FOUR[0]));
  await site.update("--prune");
  expect(site.body()).toBe(blocks(list(...sorted.toSpliced(1, 1)), VIER[0]));
});

test("a section that was moved and changed moves whole, with one change left", async () => {
  const site = await settled(blocks(...SECTIONS), blocks(...ABSCHNITTE));
  site.setOriginal(blocks(SECTIONS[2].replace("gently", "quickly"), SECTIONS[0], SECTIONS[1]));
  await site.update("--prune");
  expect(site.body()).toBe(blocks(ABSCHNITTE[2], ABSCHNITTE[0], ABSCHNITTE[1]));
  expect(await site.state()).toMatchObject({ state: "outdated", changes: 1 });
});

test("a new section's code waits for its section", async () => {
  const site = await settled(blocks(...SECTIONS), blocks(...ABSCHNITTE));
  site.setOriginal(blocks(...SECTIONS, "## Landing", "Walk towards it.", fence("land();")));
  await site.update();
  expect(site.body()).toBe(blocks(...ABSCHNITTE));
  await site.machine({ Landing: "Landung", "Walk towards it.": "Geh auf ihn zu." });
  expect(site.body()).toBe(blocks(...ABSCHNITTE, "## Landung", "Geh auf ihn zu.", fence("land();")));
});

test("a paragraph that the author joined to another is not deleted", async () => {
  const site = await settled(blocks(...FOUR), blocks(...VIER));
  site.setOriginal(blocks(FOUR[0], `${FOUR[1]} ${FOUR[2]}`, FOUR[3]));
  await site.update("--prune");
  expect(site.body()).toBe(blocks(...VIER));
});

test("status, export and --machine agree on a fence whose comment was translated", async () => {
  const site = await settled(blocks(FOUR[0], fence("fly(1); // up")), blocks(VIER[0], fence("fly(1); // hoch")));
  site.edit(EN, "fly(1)", "fly(2)");
  expect(await site.state()).toMatchObject({ state: "outdated", changes: 1 });
  for (const { output } of [await site.cli("export", "de"), await site.machine({})])
    expect(output).toMatch(/left 1 change for a person\.\n {2}line 9: changed code[^]*by hand, then run .*--done/);
  site.edit(DE, "fly(1)", "fly(2)");
  await site.update();
  expect((await site.state()).state).toBe("current");
});

test("--update clears a fence that a formatter changed alike in both files", async () => {
  const site = await settled(blocks(FOUR[0], fence("fly( 'a' )")), blocks(VIER[0], fence("fly( 'a' )")));
  for (const file of [EN, DE]) site.edit(file, "fly( 'a' )", 'fly("a");');
  await site.update();
  expect((await site.state()).state).toBe("current");
});

test("after two branches settle neighbouring items, the advice keeps the third change open", async () => {
  const [items, punkte] = [list("Line 10", "Line 20", "Line 30"), list("Leine 10", "Leine 20", "Leine 30")];
  const site = await settled(items, punkte);
  site.setOriginal(items.replaceAll("0", "5"));
  await site.git("init", "--initial-branch=main");
  await site.commit();
  for (const block of ["1", "2"]) {
    await site.git("switch", "--create", `block-${block}`, "main");
    await site.cli("translate", "--done", "de/kites", "--blocks", block);
    await site.commit();
  }
  await expect(site.git("merge", "block-1")).rejects.toThrow();
  const { stdout } = await site.cli("check");
  expect(stdout).toContain("git checkout --ours");
  expect(stdout).not.toContain("--done`");
  await site.git("checkout", "--ours", BASELINE);
  await site.cli("translate", "--done", "de/kites", "--blocks", "1");
  const { changes } = JSON.parse((await site.cli("translate", "--diff", "de/kites", "--json")).stdout);
  expect(changes.map(({ after }) => after)).toEqual(["Line 35"]);
});

test("a command that dies between the post and its baseline leaves a pair that is read rightly", async () => {
  const site = await settled(blocks(...FOUR), blocks(...VIER));
  site.setOriginal(blocks(...FOUR, "Have fun."));
  // The process ends itself where it would put the new baseline in place.
  site.write({
    "answers.json": JSON.stringify({ "Have fun.": "Viel Spaß." }),
    "die.cjs": `const fs = require("node:fs"), { renameSync } = fs;
      fs.renameSync = (from, to) => (to.endsWith(".baseline") ? process.exit(9) : renameSync(from, to));
      require("node:module").syncBuiltinESMExports();`,
  });
  const old = site.read(BASELINE);
  const { code } = await site.spawn(["translate", "--machine", "de"], { NODE_OPTIONS: "--require ./die.cjs" });
  expect([code, site.read(BASELINE), site.body()]).toEqual([9, old, blocks(...VIER, "Viel Spaß.")]);
  expect((await site.state()).state).toBe("current");

  site.setOriginal(blocks(...FOUR));
  await site.update("--prune");
  expect(site.body()).toBe(blocks(...VIER));
});

test("a numbered step is deleted, and so is a nested item, whose list stays tight", async () => {
  const toSteps = (texts, nested) => texts.map((text, at) => `1. ${text}${at === 1 ? nested : ""}`).join("\n");
  const site = await settled(toSteps(FOUR, "\n   - At 2 metres"), toSteps(VIER, "\n   - In 2 Metern"));
  site.setOriginal(toSteps(FOUR.slice(0, 3), ""));
  await site.update("--prune");
  expect(site.body()).toBe(toSteps(VIER.slice(0, 3), ""));
});

test("where one paragraph was joined and another split, none is deleted", async () => {
  const original = [
    "Dry the kite after each flight.",
    "Fold it along the seams.",
    "Keep it cool. Sunlight makes it brittle.",
  ];
  const translation = blocks(
    "Trockne und falte den Drachen danach.",
    "Lagere ihn schön kühl.",
    "Sonnenlicht macht ihn mit der Zeit spröde.",
  );
  const site = await settled(blocks(...original), translation);
  site.setOriginal(blocks(original[0], original[2]));
  await site.update("--prune");
  expect(site.body()).toBe(translation);
});

test("a URL in a tag is carried over", async () => {
  const site = await settled('<Card title="Next steps" href="/a/" />', '<Card title="Weiter" href="/a/" />', "x");
  site.edit(`${EN}x`, "/a/", "/b/");
  await site.update();
  expect([site.body(), (await site.state()).state]).toEqual(['<Card title="Weiter" href="/b/" />', "current"]);
});
