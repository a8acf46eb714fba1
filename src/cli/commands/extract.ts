import { join, relative } from "node:path";
import { defineCommand } from "citty";
import { loadProject } from "../../compiler/project/project.js";
import { readMessageFiles, SOURCE_MESSAGES_FILE } from "../../compiler/read/messages.js";
import { writeAtomically } from "../../files/files.js";
import { count } from "../../files/report.js";
import { argumentToLocale } from "../arguments.js";
import { extractMessages, toMessageFile } from "../extract-messages.js";

export default defineCommand({
  meta: { name: "extract", description: `Collect the $localize strings in the code into ${SOURCE_MESSAGES_FILE}` },
  args: {
    locale: {
      type: "string",
      description: "The language in which the code's strings are written. Default: as before, or else en",
    },
  },
  async run({ args }) {
    const project = await loadProject(process.cwd());
    const { dir, source } = readMessageFiles(project, []);
    const locale = argumentToLocale(args.locale ?? source?.locale ?? "en");
    const messages = await extractMessages(project);
    const file = join(dir, SOURCE_MESSAGES_FILE);
    writeAtomically(file, toMessageFile(locale, messages));
    console.log(`Wrote ${count(Object.keys(messages).length, "string")} to ${relative(".", file)}`);
  },
});
