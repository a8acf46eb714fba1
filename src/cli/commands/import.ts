import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { defineCommand } from "citty";
import { Compiler } from "../../compiler/compiler.js";
import { loadProject } from "../../compiler/project/project.js";
import { appendTo } from "../../content/catalog.js";
import { decodeText } from "../../files/decode.js";
import { ContentError, count } from "../../files/report.js";
import { folderToLocale } from "../../i18n/locale-folder.js";
import { offsetToPosition, Refusal, refusalToFinding } from "../../problems/problems.js";
import type { Answer, Import } from "../../translation/exchange-file.js";
import { readPo } from "../../translation/po.js";
import { toUnitId } from "../../translation/unit.js";
import { readXliff } from "../../translation/xliff.js";
import { UsageError } from "../failure.js";
import { shownPath } from "../terminal.js";
import { importAnswers, type Importing, type Tally } from "../translating/import-answers.js";
import { findMessagesTask, MESSAGES_OWNER } from "../translating/message-task.js";
import { findPostTask, ownerOf } from "../translating/tasks.js";

function readAnswers(file: string): Import & Pick<Importing, "placeOf"> {
  const bytes = readFileSync(file);
  try {
    const text = decodeText(bytes);
    const read = text.trimStart().startsWith("<") ? readXliff(text) : readPo(text);
    const targetLocale = folderToLocale(read.targetLocale) ?? folderToLocale(read.answers[0]?.locale ?? "");
    if (!targetLocale)
      throw new Refusal(
        "invalid-exchange-file",
        "The file does not say which language it is in.",
        "Set `target-language` in XLIFF, or `Language` in PO.",
      );
    const lineOf = (id: string) => offsetToPosition(text, Math.max(0, text.indexOf(`${id}@`))).line;
    return { ...read, targetLocale, placeOf: (id) => `${shownPath(file)}:${lineOf(id)}` };
  } catch (error) {
    throw new ContentError([{ ...refusalToFinding(error), file }]);
  }
}

/** A unit's id starts with a digest of its owner, which is a post or the interface strings. */
const ownerPart = (id: string) => id.split("-")[0] ?? "";

function describeTally({ taken, there, left, refused }: Tally, isDryRun: boolean): string {
  const counts = `${count(taken, "unit")}, left ${left} and refused ${refused}`;
  return `${isDryRun ? "would take" : "took"} ${counts}.${there > 0 ? ` ${there} needed no work.` : ""}`;
}

export default defineCommand({
  meta: { name: "import", description: "Take in a translated XLIFF or PO file" },
  args: {
    file: { type: "positional", required: true, description: "A file that `export` wrote" },
    "dry-run": { type: "boolean", description: "Print the lines that would change, and change nothing" },
  },
  async run({ args }) {
    const { targetLocale, answers, placeOf } = readAnswers(resolve(args.file));
    const byOwner = new Map<string, Answer[]>();
    for (const answer of answers) appendTo(byOwner, ownerPart(answer.id), answer);

    const compiler = new Compiler(await loadProject(process.cwd()), "check");
    const members = new Map(
      Array.from(compiler.sources.posts.values(), (post) => [ownerPart(toUnitId(ownerOf(post), "")), post]),
    );
    function findTask(owner: string) {
      const member = members.get(owner);
      if (member) return findPostTask(compiler, member, targetLocale, true);
      return owner === ownerPart(toUnitId(MESSAGES_OWNER, "")) ? findMessagesTask(compiler, targetLocale) : undefined;
    }
    const [tally, isDryRun] = [{ taken: 0, there: 0, left: 0, refused: 0 }, Boolean(args["dry-run"])];
    let refusedFiles = 0;
    for (const [owner, own] of byOwner) {
      const task = own.some(({ text }) => text.trim()) ? await findTask(owner) : undefined;
      if (!importAnswers(task, own, { placeOf, tally, isDryRun })) refusedFiles++;
    }
    console.log(
      `${tally.taken > 0 && !isDryRun ? "Imported" : "Read"} ${args.file}: ${describeTally(tally, isDryRun)}`,
    );
    if (refusedFiles > 0)
      throw new UsageError(`${count(refusedFiles, "file")} had a refused unit, and stayed untouched.`);
    if (tally.refused > 0) process.exitCode = 1;
  },
});
