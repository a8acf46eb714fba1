import { resolve } from "node:path";
import { defineCommand } from "citty";
import { Compiler } from "../../compiler/compiler.js";
import { loadProject } from "../../compiler/project/project.js";
import { writeAtomically } from "../../files/files.js";
import { count } from "../../files/report.js";
import { toPo } from "../../translation/po.js";
import { toXliff } from "../../translation/xliff.js";
import { argumentToLocale } from "../arguments.js";
import { UsageError } from "../terminal.js";
import { findTasks, type Task } from "../translating/tasks.js";

export default defineCommand({
  meta: { name: "export", description: "Write what a locale lacks as XLIFF or PO, for a translation tool" },
  args: {
    locale: { type: "positional", required: true, description: "The locale to translate into" },
    format: { type: "string", valueHint: "xliff|po", description: "Default: by the name in --out, or else xliff" },
    out: { type: "string", valueHint: "file", description: "Default: <locale>.xlf or <locale>.po" },
  },
  async run({ args }) {
    const locale = argumentToLocale(args.locale);
    const format = args.format ?? (/\.po$/i.test(args.out ?? "") ? "po" : "xliff");
    if (format !== "po" && format !== "xliff") throw new UsageError(`--format is xliff or po, and not "${format}".`);
    const out = args.out ?? `${locale}.${format === "po" ? "po" : "xlf"}`;
    if (!/\.(?:po|xlf|xliff|xml)$/i.test(out))
      throw new UsageError("--out needs a file name that ends in .xlf, .xliff or .po.");

    const compiler = new Compiler(await loadProject(process.cwd()), "check");
    const groups: Task[] = [];
    for await (const task of findTasks(compiler, locale)) {
      for (const line of task.leftovers) console.log(line);
      if (task.units.length > 0) groups.push(task);
    }
    const content = { sourceLocale: compiler.indexed.catalog.index.site.defaultLocale, targetLocale: locale, groups };
    writeAtomically(resolve(out), format === "po" ? toPo(content) : toXliff(content));
    const total = groups.reduce((sum, { units }) => sum + units.length, 0);
    console.log(`Wrote ${out}: ${count(total, "unit")} from ${count(groups.length, "file")}.`);
    if (total > 0) console.log(`Translate it, then run \`qwik-collections import ${out}\`.`);
  },
});
