import { join } from "node:path";
import { defineCommand } from "citty";
import { findConfigFile } from "../../compiler/project/project.js";
import { editFile } from "../../files/edit-file.js";
import { textOrEmpty } from "../../files/files.js";
import { count } from "../../files/report.js";
import { migrate } from "../../migrate/migrate.js";
import type { MigrationReport } from "../../migrate/report.js";
import { unlessFailed } from "../../problems/problems.js";
import { argumentToLocale } from "../arguments.js";
import { mergeConfig } from "../merge-config.js";
import { ask, isSomeoneThere, UsageError } from "../terminal.js";

function describe({ generator, posts, converted, left, notes, config }: MigrationReport, out: string): string {
  const having = (...statuses: string[]) => posts.filter(({ status }) => statuses.includes(status));
  const [migrated, aside] = [having("migrated"), having("set aside")];
  const about = (file: string, remark?: string) => (remark ? `${join(out, file)}  ${remark}` : []);
  const sections = {
    "Left for you:": left.flatMap(({ file, line, message }) => about(`${file}:${line}`, message)),
    "Set aside:": aside.flatMap(({ file, reason }) => about(file, reason)),
    "Not published, as on the old site:": migrated.flatMap(({ file, withheld }) => about(file, withheld)),
    "Kept, and no pages of their own:": having("partial", "list").flatMap((it) => about(it.file, `(${it.status})`)),
    "Converted, and how many times:": Object.entries(converted).map(([kind, number]) => `${kind}: ${number}`),
    "In src/content.config.ts, merged with the collections and options that it has:": config,
  };
  const shown = Object.entries(sections).filter(([, lines]) => lines.length > 0);
  const locales = [...new Set(migrated.map(({ locale }) => locale))].join(", ") || "no language";
  const total = `${migrated.length} of ${count(migrated.length + aside.length, "post")} from ${generator}, in ${locales}.`;
  return [...shown.map((section) => section.flat().join("\n  ")), [...notes, total].join("\n")].join("\n\n");
}

/** Says what it did. */
async function offerConfig(lines: string[], isWanted?: boolean, mayAsk?: boolean): Promise<string> {
  const file = findConfigFile(process.cwd());
  const merged = unlessFailed(() => mergeConfig(textOrEmpty(file), lines));
  if (!merged || merged.left.includes("config")) return "No config here can be edited, so add the options by hand.";
  const left = merged.left.length > 0 ? ` These keep your values: ${merged.left.join(", ")}.` : "";
  if (merged.code.trim() === textOrEmpty(file).trim()) return `The config needs no more options.${left}`;
  const answer = !isWanted && mayAsk ? await ask("Add the options to the config? (y/N) ") : "";
  if (!isWanted && !/^y/i.test(answer ?? ""))
    return "To have the options added to the config, run this again with --write-config.";
  editFile(file, () => merged.code);
  return `The options were added to the config.${left}`;
}

export default defineCommand({
  meta: { name: "migrate", description: "Make a content folder from the posts or docs of another generator" },
  args: {
    folder: { type: "positional", description: "The old folder of posts or docs, within its site" },
    out: { type: "string", description: "The folder to write. Nothing in it is overwritten" },
    locale: { type: "string", description: "The language of unmarked files. Default: the old config's" },
    "old-url": { type: "string", description: 'Where posts were, as in "/:year/:slug/"' },
    "write-config": { type: "boolean", description: "Add the options that it needs to the content config" },
    "dry-run": { type: "boolean", description: "Report, and write nothing" },
    json: { type: "boolean", description: "Print the report as JSON" },
  },
  async run({ args }) {
    const { folder = "", out, "old-url": oldUrl, "dry-run": dryRun } = args;
    if (!out) throw new UsageError("migrate needs a folder to write, as in --out content.");
    const locale = args.locale && argumentToLocale(args.locale);
    const report = await migrate({ folder, out, locale, oldUrl, dryRun });
    if (!args.json) console.log(describe(report, out));
    const mayAsk = !args.json && isSomeoneThere();
    const outcome = dryRun
      ? "This was a dry run, so nothing was written."
      : await offerConfig(report.config, args["write-config"], mayAsk);
    console.log(args.json ? JSON.stringify({ ...report, notes: [...report.notes, outcome] }, null, 2) : outcome);
  },
});
