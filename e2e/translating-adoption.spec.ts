// What is assumed is called assumed, and what is known to be lacking stays on the list.
import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./support/browser";
import { BASELINE, blocks, DE, EN, english, german, settled, translatedSite } from "./support/translated-post";

const ORIGINAL = blocks("Use 20 metres of line.", "Stand with your back to the wind.", "Let it go gently.");
const TRANSLATION = blocks("Nimm 20 Meter Leine.", "Stell dich mit dem Rücken zum Wind.", "Lass ihn snaft los.");

/** The original was committed, then its translation, and then the original changed. */
async function withHistory(fields = () => ({})) {
  const site = translatedSite({ [EN]: english(ORIGINAL) });
  await site.git("init");
  await site.commit();
  site.write({ [DE]: german(TRANSLATION, fields((await site.git("rev-parse", "HEAD")).stdout.trim())) });
  await site.commit();
  site.edit(EN, /\b20\b/, "50");
  await site.commit();
  return { ...site, adopt: async () => (await site.cli("translate", "--adopt")).stdout };
}

test("a typo's mending does not make a translation current, even in the changed block or after a move", async () => {
  const site = await withHistory();
  site.edit(DE, "snaft", "sanft");
  site.edit(DE, "Nimm", "Verwende");
  await site.commit();
  for (const path of [EN, DE]) await site.git("mv", path, path.replace("kites", "flying"));
  await site.commit();
  expect(await site.adopt()).toContain("from git, 1 change since.");
  expect(await site.state()).toEqual({ state: "outdated", changes: 1, draft: false, file: "content/de/flying.md" });
});

test("a commit that caught up is followed, as an assumption that --done ends", async () => {
  const site = await withHistory();
  site.edit(DE, /\b20\b/, "50");
  await site.commit();
  await site.adopt();
  expect((await site.cli("status")).stdout).toMatch(
    /current \(assumed\)[^]*Assumed for 1 translation: blocks that were edited/,
  );
  await site.refuses([["status", "--fail-on", "assumed"], "1 assumed translation"]);
  await site.cli("translate", "--done", "de/kites");
  await site.cli("status", "--fail-on", "assumed");
});

test("a pinned commit is followed, whatever was committed later", async () => {
  const site = await withHistory((commit) => ({ default_lang_commit: commit }));
  site.edit(DE, "20 Meter", "20 oder 50 Meter");
  await site.commit();
  await site.adopt();
  expect(await site.state()).toMatchObject({ state: "outdated", changes: 1 });
});

test("a shallow clone gives an assumption, which the whole history corrects", async () => {
  const site = await withHistory();
  // This file is all that makes a clone shallow.
  site.write({ ".git/shallow": (await site.git("rev-parse", "HEAD")).stdout });
  expect(await site.adopt()).toContain("assumed: the clone is shallow");
  rmSync(join(site.root, ".git/shallow"));
  await site.adopt();
  expect(await site.state()).toEqual({ state: "outdated", changes: 1, draft: false, file: DE });
});

test("with no history it says so, and a translation that is known to be behind is not called current", async () => {
  const behind = { default_lang_commit: "abcdef0123", drifted_from_default: true };
  const site = translatedSite({
    [EN]: english(ORIGINAL),
    [DE]: german(TRANSLATION),
    "content/en/lines.md": english(ORIGINAL),
    "content/de/lines.md": german(TRANSLATION, behind),
  });
  await site.git("init");
  await site.commit();
  expect((await site.cli("translate", "--adopt")).stdout).toContain("lines.md says that it is behind");
  const [kites, lines] = JSON.parse((await site.cli("status", "--json")).stdout).posts.map(({ locales }) => locales.de);
  expect([kites.assumed, lines.state]).toEqual([expect.stringContaining("moved or migrated"), "untracked"]);
});

test("a paragraph that is missing at adoption stays to do until it is translated or waived", async () => {
  const missing = "Stand with your back to the wind.";
  for (const isWaived of [false, true]) {
    const site = translatedSite({ [EN]: english(ORIGINAL), [DE]: german(TRANSLATION.replace(/Stell.*\n\n/, "")) });
    await site.cli("translate", "--adopt");
    expect(await site.state()).toMatchObject({ state: "outdated", changes: 1 });
    expect((await site.cli("translate", "--diff")).stdout).toContain(`{+${missing}+}`);
    expect(await site.exportPo()).toEqual([missing]);
    site.answer({ [missing]: "Stell dich mit dem Rücken zum Wind." });
    await site.cli(...(isWaived ? ["translate", "--done", "de/kites", "--blocks", "1"] : ["import", "de.po"]));
    expect((await site.state()).state).toBe("current");
    expect(site.body() === TRANSLATION).toBe(!isWaived);
  }
});

test("a translation whose original was renamed fails --fail-on, with the likely new file", async () => {
  const site = await settled(ORIGINAL, TRANSLATION);
  site.write({ "content/en/other.md": english("Something else.") });
  site.edit(EN, /\b20\b/, "50");
  renameSync(join(site.root, EN), join(site.root, "content/en/flying.md"));
  await site.refuses([["status", "--fail-on", "outdated,untracked"], "It is likely content/en/flying.md now"]);
  for (const path of [DE, BASELINE])
    renameSync(join(site.root, path), join(site.root, path.replace("kites", "flying")));
  expect(await site.state()).toMatchObject({ state: "outdated", changes: 1 });
});
