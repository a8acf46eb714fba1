import { join } from "node:path";
import { defineCommand } from "citty";
import { count } from "../../files/report.js";
import { migrate } from "../../migrate/migrate.js";
import { MigrationError } from "../../migrate/model.js";
import type { MigrationReport } from "../../migrate/report.js";
import { argumentToLocale } from "../arguments.js";
import { UsageError } from "../terminal.js";

function describe({ generator, posts, converted, left, notes, config }: MigrationReport, out: string): string {
  const having = (status: string) => posts.filter((post) => post.status === status);
  const section = (title: string, lines: string[]) => (lines.length > 0 ? [[title, ...lines].join("\n  ")] : []);
  const [migrated, aside] = [having("migrated"), having("set aside")];
  const locales = [...new Set(migrated.map(({ locale }) => locale))].join(", ");
  return [
    ...section(
      "Left for you:",
      left.map(({ file, line, message }) => `${join(out, file)}:${line}  ${message}`),
    ),
    ...section(
      "Set aside:",
      aside.map(({ file, reason }) => `${join(out, file)}  ${reason}`),
    ),
    ...section(
      "Not published, as on the old site:",
      migrated.flatMap(({ file, withheld }) => (withheld ? `${join(out, file)}  ${withheld}` : [])),
    ),
    ...section(
      "Kept, and no pages of their own:",
      [...having("partial"), ...having("list")].map(({ file, status }) => `${join(out, file)}  (${status})`),
    ),
    ...section(
      "Converted, and how many times:",
      Object.entries(converted).map(([kind, number]) => `${kind}: ${number}`),
    ),
    ...section("In src/content.config.ts, merged with the collections and options that it has:", config),
    [
      ...notes,
      `${migrated.length} of ${count(migrated.length + aside.length, "post")} from ${generator}, in ${locales || "no language"}.`,
    ].join("\n"),
  ].join("\n\n");
}

export default defineCommand({
  meta: { name: "migrate", description: "Make a content folder from the posts or docs of another generator" },
  args: {
    folder: { type: "positional", description: "The old folder of posts or docs, within its site" },
    out: { type: "string", description: "The folder to write. Nothing in it is overwritten" },
    locale: { type: "string", description: "The language of unmarked files. Default: the old config's" },
    "old-url": { type: "string", description: 'Where posts were, as in "/:year/:slug/"' },
    "dry-run": { type: "boolean", description: "Report, and write nothing" },
    json: { type: "boolean", description: "Print the report as JSON" },
  },
  async run({ args }) {
    const { folder = "", out, "old-url": oldUrl, "dry-run": dryRun } = args;
    if (!out) throw new UsageError("migrate needs a folder to write, as in --out content.");
    const locale = args.locale && argumentToLocale(args.locale);
    const report = await migrate({ folder, out, locale, oldUrl, dryRun }).catch((error: unknown) => {
      throw error instanceof MigrationError ? new UsageError(error.message) : error;
    });
    if (args.json) return console.log(JSON.stringify(report, null, 2));
    console.log(describe(report, out) + (dryRun ? "\nThis was a dry run, so nothing was written." : ""));
  },
});
