import { post } from "../../src/testing/files";
import { project } from "./cli-project";
import { succeed } from "./projects";

export const [EN, DE, BASELINE] = ["content/en/kites.md", "content/de/kites.md", "content/de/.kites.baseline"];

export const blocks = (...parts) => parts.join("\n\n");
export const english = (body) => post({ title: "Kites" }, `\n${body}`);
export const german = (body, fields = {}) => post({ title: "Drachen", ...fields }, `\n${body}`);

/** A machine that looks each text up in `answers.json`. A list there gives one answer for each time that it is asked. */
const MACHINE = `import { readFileSync, writeFileSync } from "node:fs";
export default { machineTranslator({ blocks }) {
  const answers = JSON.parse(readFileSync("answers.json", "utf8"));
  const texts = blocks.map(({ text }) => (Array.isArray(answers[text]) ? answers[text].shift() : answers[text]) ?? text);
  writeFileSync("answers.json", JSON.stringify(answers));
  return texts;
} };`;

/** A site with these files, and what the tests do to its one post and that post's German translation. */
export function translatedSite(files) {
  const site = project({ "src/content.config.ts": MACHINE, "answers.json": "{}", ...files });
  const [en, de] = [EN, DE].map((path) => (files[`${path}x`] ? `${path}x` : path));
  const edit = (path, from, to) => site.write({ [path]: site.read(path).replace(from, to) });
  const git = (...args) =>
    succeed("git", ["-c", "user.name=Test", "-c", "user.email=test@example.org", ...args], { cwd: site.root });
  const setBody = (path, body) => edit(path, /(?<=\n---\n)[^]*/, () => `\n${body}\n`);
  return {
    ...site,
    edit,
    git,
    commit: async () => (await git("add", "--all"), git("commit", "--message", "A change")),
    setOriginal: (body) => setBody(en, body),
    setTranslation: (body) => setBody(de, body),
    body: (path = de) =>
      site
        .read(path)
        .replace(/^[^]*?\n---\n/, "")
        .trim(),
    state: async () => JSON.parse((await site.cli("status", "--json")).stdout).posts[0].locales.de,
    update: async (...options) => (await site.cli("translate", "--update", ...options)).stdout,
    machine(answers, ...options) {
      site.write({ "answers.json": JSON.stringify(answers) });
      return site.attempt(["translate", "--machine", "de", ...options]);
    },
    /** Exports `de.po`, and gives the source of each unit. */
    async exportPo() {
      await site.cli("export", "de", "--out", "de.po");
      edit("de.po", /"\n"(?![A-Z][\w-]+: )/g, "");
      return Array.from(site.read("de.po").matchAll(/^msgid (".+")/gm), ([, source]) => JSON.parse(source));
    },
    /** Answers units of `de.po` as an editor does: it takes off their mark for review. */
    answer(answers) {
      const fill = (entry) => {
        const text = answers[JSON.parse(/^msgid (".*")/m.exec(entry)?.[1] ?? '""')];
        return text
          ? entry.replace("#, fuzzy\n", "").replace(/^msgstr .*/m, () => `msgstr ${JSON.stringify(text)}`)
          : entry;
      };
      site.write({ "de.po": site.read("de.po").split("\n\n").map(fill).join("\n\n") });
    },
  };
}

/** A post whose translation has been marked as done. */
export async function settled(original, translation, extension = "") {
  const site = translatedSite({ [EN + extension]: english(original), [DE + extension]: german(translation) });
  await site.cli("translate", "--done", "de/kites");
  return site;
}
