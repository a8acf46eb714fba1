// What a move does beyond the content folder: the ages of translations, and the config.
import { join } from "node:path";
import { expect, test } from "./support/browser";
import { project } from "./support/cli-project";
import { succeed } from "./support/projects";

const DOCS = "old/src/content/docs";
const page = (words, fields = "") =>
  `---\ntitle: Kites\n${fields}---\n\n<Aside>\n  Mind the wind.\n</Aside>\n\n${words}\n`;
const config = (options) =>
  `import { defineConfig } from "qwik-collections/config";\n\n// Mine.\nconst config = defineConfig(${options});\nexport default config;\n`;
const MOVE = ["migrate", DOCS, "--out", "docs"];

test("status is true straight after a move, by the old history or a pinned commit, and a second run changes nothing", async () => {
  const site = project({ "src/content.config.ts": config("{}") });
  const git = (...args) =>
    succeed("git", ["-c", "user.name=Test", "-c", "user.email=test@example.org", ...args], {
      cwd: join(site.root, "old"),
    });
  const commit = async (files) => {
    site.write(Object.fromEntries(Object.entries(files).map(([name, text]) => [`${DOCS}/${name}.mdx`, text])));
    for (const args of [["init"], ["add", "--all"], ["commit", "--message", "A change"]]) await git(...args);
    return (await git("rev-parse", "HEAD")).stdout.trim();
  };
  const names = ["behind", "level", "pinned", "unknown"];
  const first = await commit(Object.fromEntries(names.map((name) => [name, page(`Use 20 metres of ${name} line.`)])));
  await commit({ "de/behind": page("Nimm 20 Meter."), "de/level": page("Nimm 20 Meter Leine.") });
  await commit({ behind: page("Use 30 metres of behind line."), pinned: page("Use 30 metres of pinned line.") });
  await commit({ "de/pinned": page("Nimm 20 Meter Schnur.", `default_lang_commit: "${first}"\n`) });
  site.write({ [`${DOCS}/de/unknown.mdx`]: page("Nimm etwas.") });

  expect((await site.cli(...MOVE, "--write-config")).stdout).toContain("does not tell the age of 1 translation");
  const { posts } = JSON.parse((await site.cli("status", "--json")).stdout);
  expect(posts.map(({ locales: { de } }) => [de.state, de.changes ?? 0, de.assumed])).toEqual([
    ["outdated", 1, undefined],
    ["current", 0, undefined],
    ["outdated", 1, undefined],
    ["untracked", 0, undefined],
  ]);
  expect((await site.cli("translate", "--diff")).stdout).toContain("[-20-]{+30+}");

  const before = site.authored();
  expect((await site.cli(...MOVE, "--write-config")).stdout).toContain("needs no more options");
  expect(site.authored()).toEqual(before);
});

test("the config gains its options only when that is asked for, and keeps the author's values", async () => {
  const own = config('{ defaultLocale: "de", brokenLinks: "error", markdown: { copyButtons: true } }');
  const site = project({ "src/content.config.ts": own, [`${DOCS}/a.mdx`]: page("[Gone](./gone.md)") });
  expect((await site.cli(...MOVE)).stdout).toContain("--write-config");
  await site.cli(...MOVE, "--write-config", "--dry-run");
  expect(site.read("src/content.config.ts")).toBe(own);

  expect((await site.cli(...MOVE, "--write-config")).stdout).toContain("keep your values: config.defaultLocale.");
  expect(site.read("src/content.config.ts")).toMatch(/Mine[^]*"de"[^]*"warn"[^]*copyButtons[^]*dir: "docs"/);
  expect((await site.cli("check")).output).toContain("gone.md");

  const computed = config("{ ...shared }");
  site.write({ "src/content.config.ts": computed });
  expect((await site.cli(...MOVE, "--write-config")).stdout).toContain("by hand");
  expect(site.read("src/content.config.ts")).toBe(computed);
});
