import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "./support/browser";
import { project } from "./support/cli-project";
import { post } from "../src/testing/files";
import { succeed } from "./support/projects";

const [EN, JA, BASELINE] = ["content/en/kites.md", "content/ja/kites.md", "content/ja/.kites.baseline"];
const ORIGINAL = post(
  { title: "Kites" },
  "\nIt was 5 degrees.\n\nSee [the log](https://example.org/a).\n\nWe flew 3 kites.",
);
const TRANSLATION = post(
  { title: "凧" },
  "\n気温は 5 度でした。\n\n[記録](https://example.org/a)を見てください。\n\n凧を 3 つ揚げました。",
);
const CHANGED = ORIGINAL.replace("5 degrees", "-5 degrees").replace("3 kites", "4 kites");

/** A translation that was done, of an original that has become `original` since. */
async function drifted(original = CHANGED, files = {}) {
  const site = project({ [EN]: ORIGINAL, [JA]: TRANSLATION, ...files });
  await site.cli("translate", "--done", "ja/kites");
  site.write({ [EN]: original });
  const state = async (locale = "ja") =>
    JSON.parse((await site.cli("status", "--json")).stdout).posts.at(-1).locales[locale];
  const git = (...args) =>
    succeed("git", ["-c", "user.name=Test", "-c", "user.email=test@example.org", ...args], { cwd: site.root });
  const commit = async () => (await git("add", "--all"), git("commit", "--message", "A change"));
  return {
    ...site,
    state,
    git,
    commit,
    edit: (path, from, to) => site.write({ [path]: site.read(path).replace(from, to) }),
  };
}

test("--diff shows each change beside its translation, and --done tells of one that was not edited", async () => {
  const { cli, edit, state } = await drifted(`${CHANGED}\nThe end.\n`);
  expect(JSON.parse((await cli("translate", "--diff", "ja/kites", "--json")).stdout).changes).toEqual([
    { kind: "changed", before: "It was 5 degrees.", after: "It was -5 degrees.", line: 7, endLine: 7 },
    { kind: "changed", before: "We flew 3 kites.", after: "We flew 4 kites.", line: 11, endLine: 11 },
    { kind: "added", before: "", after: "The end.", line: 12, endLine: 12 },
  ]);
  expect((await cli("translate", "--diff", "ja/kites")).stdout).toContain(
    "   en  We flew [-3-]{+4+} kites.\n   ja  凧を 3 つ揚げました。",
  );
  expect((await cli("status")).stdout).toContain("ja has 3 blocks and 10 words to do");
  edit(JA, "5 度", "-5 度");
  const { output } = await cli("translate", "--done", "ja/kites");
  expect(output.match(/^warning \S+/gm)).toEqual([`warning ${JA}:11`, `warning ${JA}:12`]);
  expect((await state()).state).toBe("current");
});

test("two branches that settle different paragraphs merge with no conflict", async () => {
  const { cli, edit, state, git, commit } = await drifted(CHANGED.replace("the log", "our log"));
  await git("init", "--initial-branch=main");
  await commit();
  for (const [branch, blocks, from, to] of [
    ["one", "1", "5 度", "-5 度"],
    ["two", "2-3", "3 つ", "4 つ"],
  ]) {
    await git("switch", "--create", branch, "main");
    edit(JA, from, to);
    await cli("translate", "--done", "ja/kites", "--blocks", blocks);
    expect((await state()).state).toBe("outdated");
    await commit();
  }
  await git("merge", "one");
  expect((await state()).state).toBe("current");
});

test("--update carries over a URL and keeps every other byte, and --dry-run changes nothing", async () => {
  const windows = `\ufeff${TRANSLATION.replaceAll("\n", "\r\n").replace("でした。\r\n", "でした。\n")}`;
  const { cli, read, authored, state } = await drifted(CHANGED.replace("org/a", "org/b"), { [JA]: windows });
  const [before, files] = [read(JA), authored()];
  expect((await cli("translate", "--update", "--dry-run")).stdout).toContain("would carry over 1 change");
  expect(authored()).toEqual(files);
  expect((await cli("translate", "--update", "ja")).stdout).toContain("Left for a translator: 2 changes");
  expect(read(JA)).toBe(before.replace("org/a", "org/b"));
  expect((await state()).changes).toBe(2);
});

test("a baseline that is damaged or belongs to another stamp is a warning, and the stamp decides", async () => {
  const { cli, read, write, state } = await drifted(ORIGINAL.replace("5 degrees", "-5 degrees"));
  const baseline = read(BASELINE);
  for (const [text, reason] of [
    [baseline.slice(0, -30), "cut short"],
    [baseline.replace(/@\w+/, "@000000000000"), "belongs to the stamp"],
    [baseline.replace("It was", "<<<<<<< HEAD\nIt was"), "merge conflict"],
  ]) {
    write({ [BASELINE]: text });
    expect((await cli("check")).stdout).toMatch(new RegExp(`warning ${BASELINE}:1.*\n.*${reason}`));
    expect((await state()).state).toBe("current");
  }
});

test("--adopt takes from git the original that a translation was made from", async () => {
  const { cli, write, state, git, commit } = await drifted(ORIGINAL, {
    "content/pt/kites.md": post({ title: "Pipas" }, "\nFazia 5 graus."),
  });
  await git("init");
  await commit();
  await git("rm", BASELINE);
  write({ [EN]: CHANGED });
  await commit();
  const { stdout } = await cli("translate", "--adopt");
  expect(stdout).toContain(`${JA}: took the original from git, 2 changes since.`);
  expect(stdout).toContain(`2 blocks with no counterpart in content/pt/kites.md: see ${EN}, at line 8, 10`);
  expect([(await state()).changes, (await state("pt")).changes]).toEqual([2, 3]);
});

test("check warns of what a current translation lacks", async () => {
  const { cli } = await drifted(ORIGINAL, { [JA]: TRANSLATION.replace(/\[(記録)\]\(.*?\)/, "$1") });
  expect((await cli("check")).stdout).toContain("lacks the link to https://example.org/a");
});

const MORE = {
  "content/en/new.md": post({ title: "New" }, "\nRun `fly` now."),
  "src/messages/source.json": JSON.stringify({ locale: "en", translations: { hello: "Hello, {$name}" } }),
};
const JAPANESE = {
  "It was -5 degrees.": "零下 5 度。",
  "We flew 4 kites.": "凧は 4 つ。",
  New: "新",
  "Run {1} now.": "{1} を実行。",
  "Hello, {1}": "{1} さん",
};
const hasToolkit = ["msgfmt", "xliff2po"].every((tool) => !spawnSync(tool, ["--version"]).error);

const fillIn = {
  po: (text, answers) =>
    text
      .replace(/#, fuzzy\n/g, "")
      .replace(/^msgid "(.+)"\nmsgstr .*/gm, (_, source) => `msgid "${source}"\nmsgstr "${answers[source] ?? ""}"`),
  xlf: (text, answers) =>
    text.replace(
      /(<source>(.*)<\/source>\s+)<target.*/g,
      (_, start, source) => `${start}<target>${answers[source.replace(/<[^>]*>/g, "")] ?? ""}</target>`,
    ),
};

for (const [format, fill] of Object.entries(fillIn)) {
  test(`a round through ${format} changes nothing unedited, and brings in posts and strings once translated`, async () => {
    const { cli, read, write, authored, state, root } = await drifted(CHANGED, MORE);
    const file = `ja.${format}`;
    expect((await cli("export", "ja", "--out", file)).stdout).toContain("5 units from 3 files");
    const before = authored();
    await cli("import", file);
    expect(authored()).toEqual(before);

    write({ [file]: fill(read(file), JAPANESE) });
    // Debian's gettext and translate-toolkit, which CI installs, are independent readers and writers.
    const tools =
      format === "po"
        ? [
            ["msgfmt", "--check", "-o", "/dev/null", file],
            ["po2xliff", file, "again"],
          ]
        : [["xliff2po", "-i", file, "-o", "again"]];
    if (hasToolkit) for (const [tool, ...args] of tools) await succeed(tool, args, { cwd: root });
    await cli("import", hasToolkit ? "again" : file);
    expect(read(JA)).toContain("\n零下 5 度。\n\n[記録](https://example.org/a)を見てください。\n\n凧は 4 つ。\n");
    expect(read("content/ja/new.md")).toContain("`fly` を実行。");
    expect(JSON.parse(read("src/messages/ja.json")).translations).toEqual({ hello: "{$name} さん" });
    expect((await state()).state).toBe("current");
    expect((await cli("export", "ja", "--out", file)).stdout).toContain("0 units");
  });
}

test("a refused unit is named, and leaves its file untouched", async () => {
  const { cli, read, write, refuses } = await drifted(CHANGED, MORE);
  await cli("export", "ja", "--format", "po");
  const exported = read("ja.po");
  write({
    "lost.po": fillIn.po(exported, { New: "新", "Run {1} now.": "実行。" }),
    "script.po": fillIn.po(exported, { "It was -5 degrees.": "<script>x</script>", "We flew 4 kites.": "凧" }),
    "stale.po": fillIn.po(exported, { "It was -5 degrees.": "零下", "We flew 4 kites.": "凧" }),
    "broken.xlf": "<xliff>\n<file>",
    [EN]: CHANGED.replace("4 kites", "6 kites"),
  });
  await refuses(
    [["import", "lost.po"], "The placeholder {1}, for `fly`, is missing"],
    [["import", "script.po"], `error script.po:14, which translates ${EN}:6`],
    [["import", "stale.po"], "Its source has changed since the export: We flew 4 kites."],
    [["import", "broken.xlf"], "broken.xlf:2"],
    [["translate", "--done", "ja/kites", "--blocks", "9"], "--diff lists 2 changes"],
    [["translate", "--machine", "ja"], "has none"],
    [["translate", "--update", "--json"], "--json goes with --diff"],
  );
  expect((await cli("translate", "--machine", "ja", "--dry-run")).stdout).toContain("would send 2 blocks");
});

test("--machine resumes after a failure, spares a person's words, and marks its posts until they are done", async () => {
  const long = Array.from({ length: 50 }, (_, n) => `Line ${n}.`).join("\n\n");
  const { cli, attempt, read, write, edit, state } = await drifted(`${CHANGED}\nThe end.\n`, {
    "content/en/long.md": post({ title: "Long" }, long),
    "src/content.config.ts": `export default { machineTranslator({ blocks }) {
      if (process.env.FAIL && blocks.at(-1).text === "Line 49.") throw new Error("No quota");
      console.log("Asked for", blocks.length);
      return blocks.map(({ text }) => "機 " + text);
    } };`,
  });
  const failed = await attempt(["translate", "--machine", "ja"], { FAIL: "1" });
  expect([failed.code, failed.output]).toEqual([1, expect.stringContaining("No quota")]);
  expect(read(JA)).toMatch(/machineTranslated: true[^]*凧を 3 つ揚げました。\n\n機 The end\.\n/);
  expect((await cli("translate", "--machine", "ja")).stdout.match(/Asked.*/g)).toEqual(["Asked for 11"]);
  expect(await state()).toMatchObject({ state: "current", machine: true, draft: false });

  edit("content/ja/long.md", "機 Line 1.", "人 Line 1.");
  write({ "content/en/long.md": read("content/en/long.md").replace(/Line ([12])\./g, "Line $1 again.") });
  await cli("translate", "--machine", "ja/long");
  expect(read("content/ja/long.md")).toContain("人 Line 1.\n\n機 Line 2 again.");
  await cli("translate", "--machine", "ja/long", "--overwrite");
  expect(read("content/ja/long.md")).toContain("機 Line 1 again.");
  await cli("translate", "--done", "ja/long");
  expect(read("content/ja/long.md")).not.toContain("machineTranslated");
});

test("the dashboard shows each change beside its translation, as text", async ({ page }) => {
  const { cli, root } = await drifted(CHANGED.replace("4 kites", "4 <b>kites</b>"));
  await cli("status", "--html", "status.html");
  await page.unrouteAll();
  await page.goto(`file://${join(root, "status.html")}`);
  await page.getByRole("link", { name: "2 changes" }).click();
  await expect(page.locator(":target li").last()).toContainText("</b>.凧を 3 つ揚げました。");
});

test("a post that is imported in two parts follows what its original gained between them", async () => {
  const { cli, read, write } = project({ [EN]: ORIGINAL, "content/ja/": "" });
  const exchange = async (answers) => {
    await cli("export", "ja", "--out", "ja.po");
    const sources = Array.from(read("ja.po").matchAll(/^msgid "(.+)"/gm), ([, source]) => source);
    const fill = (whole, source) => (answers[source] ? `msgid "${source}"\nmsgstr "${answers[source]}"` : whole);
    write({ "ja.po": read("ja.po").replace(/^msgid "(.+)"\nmsgstr ".*"/gm, fill) });
    await cli("import", "ja.po");
    const { state } = JSON.parse((await cli("status", "--json")).stdout).posts[0].locales.ja;
    return { sources, state };
  };
  expect((await exchange({ Kites: "凧", "It was 5 degrees.": "気温は 5 度でした。" })).state).toBe("untracked");

  write({ [EN]: CHANGED.replace("example.org/a", "example.org/b") });
  const rest = {
    "It was -5 degrees.": "気温は -5 度でした。",
    "See [the log]({1}).": "[記録]({1})を見てください。",
    "We flew 4 kites.": "凧を 4 つ揚げました。",
  };
  expect(await exchange(rest)).toEqual({ sources: Object.keys(rest), state: "current" });
  expect(read(JA)).toContain(
    "気温は -5 度でした。\n\n[記録](https://example.org/b)を見てください。\n\n凧を 4 つ揚げました。",
  );
});

test("a copy counts as work, and a block that its original changes meanwhile is not taken for translated", async () => {
  const { cli, read, write } = project({ [EN]: ORIGINAL });
  await cli("translate", "en/kites", "ja");
  write({
    [JA]: read(JA).replace("Kites", "凧").replace("It was 5 degrees.", "気温は 5 度でした。"),
    [EN]: `${ORIGINAL.replace("3 kites", "4 kites")}\n> [!TIP] Hold on\n> Use gloves.\n`,
  });
  expect((await cli("status")).stdout).toContain("ja has 3 blocks and 11 words to do");
  await cli("export", "ja", "--out", "ja.po");
  expect(read("ja.po").match(/^msgid ".+"/gm)).toEqual([
    'msgid "See [the log]({1})."',
    'msgid "We flew 4 kites."',
    'msgid "Hold on{1}Use gloves."',
  ]);
  expect(read("ja.po")).toContain("#. {1} = a line break");

  write({ [JA]: read(JA).replace("draft: true\n", "") });
  expect((await cli("translate", "--adopt")).stdout).toContain("took the original as it was copied, 2 changes since");

  await cli("translate", "en/kites", "de");
  expect((await cli("translate", "--done", "de/kites")).output).toMatch(
    /de\/kites\.md:\d+ It has 3 blocks in the original's/,
  );
});
