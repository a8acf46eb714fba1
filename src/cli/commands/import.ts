import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { defineCommand } from "citty";
import { Compiler } from "../../compiler/compiler.js";
import { offsetToPosition, Refusal, refusalToFinding } from "../../compiler/problems.js";
import { loadProject } from "../../compiler/project/project.js";
import { decodeText } from "../../compiler/read/decode.js";
import { ContentError, count } from "../../compiler/report.js";
import { appendTo } from "../../content/catalog.js";
import { folderToLocale } from "../../i18n/locale-folder.js";
import type { Answer, Import } from "../../translation/exchange-file.js";
import { readPo } from "../../translation/po.js";
import { toUnitId, type Unit, type UnitRefusal } from "../../translation/units.js";
import { readXliff } from "../../translation/xliff.js";
import { UsageError } from "../failure.js";
import { shownPath } from "../terminal.js";
import { describeRefusal, describeStale } from "../translating/refusals.js";
import {
  catchRefusal,
  findMessagesTask,
  findPostTask,
  MESSAGES_OWNER,
  ownerOf,
  type Task,
} from "../translating/tasks.js";

/** Gives the file and line of the unit that has this id. */
type PlaceOf = (id: string) => string;

function readAnswers(file: string): Import & { placeOf: PlaceOf } {
  const bytes = readFileSync(file);
  try {
    const text = decodeText(bytes);
    const read = text.trimStart().startsWith("<") ? readXliff(text) : readPo(text);
    const targetLocale = folderToLocale(read.targetLocale) ?? folderToLocale(read.answers[0]?.locale ?? "");
    if (!targetLocale)
      throw new Refusal(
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

/** Returns the refusals. If there is one, the task's file is left as it was. */
function importTask(task: Task, answers: Answer[], placeOf: PlaceOf): string[] {
  const units = new Map(task.units.map((unit) => [unit.id, unit]));
  const accepted = new Map<Unit, string>();
  const refusals: string[] = [];
  const refuse = (refusal: UnitRefusal) => refusals.push(describeRefusal(refusal, placeOf(refusal.unit.id)));
  for (const answer of answers) {
    const unit = units.get(answer.id);
    if (!task.allIds.has(answer.id) && !answer.isUnreviewed)
      refusals.push(describeStale(answer, placeOf(answer.id), task.file));
    // The export offers the earlier translation as a start. Unchanged and unreviewed, it is no answer.
    if (!unit || (answer.isUnreviewed && answer.text === unit.earlier?.text)) continue;
    accepted.set(unit, answer.text);
    catchRefusal(() => task.check(unit, answer.text), refuse);
  }
  if (refusals.length === 0 && accepted.size > 0) catchRefusal(() => console.log(task.save(accepted, false)), refuse);
  return refusals;
}

export default defineCommand({
  meta: { name: "import", description: "Take in a translated XLIFF or PO file" },
  args: { file: { type: "positional", required: true, description: "A file that `export` wrote" } },
  async run({ args }) {
    const { targetLocale, answers, placeOf } = readAnswers(resolve(args.file));
    const byOwner = new Map<string, Answer[]>();
    for (const answer of answers.filter(({ text }) => text.trim())) appendTo(byOwner, ownerPart(answer.id), answer);

    const compiler = new Compiler(await loadProject(process.cwd()), "check");
    const members = new Map(
      Array.from(compiler.sources.posts.values(), (post) => [ownerPart(toUnitId(ownerOf(post), "")), post]),
    );
    let refusedFiles = 0;
    for (const [owner, own] of byOwner) {
      const member = members.get(owner);
      const isMessages = owner === ownerPart(toUnitId(MESSAGES_OWNER, ""));
      const messagesTask = !member && isMessages ? findMessagesTask(compiler, targetLocale) : undefined;
      const task = member ? await findPostTask(compiler, member, targetLocale) : messagesTask;
      if (member && !task) {
        console.log(`Nothing is open in ${targetLocale} for ${ownerOf(member)}, so its units are passed over.`);
        continue;
      }
      const refusals = task
        ? importTask(task, own, placeOf)
        : own.map((answer) => describeStale(answer, placeOf(answer.id)));
      for (const refusal of refusals) console.error(refusal);
      if (refusals.length > 0) refusedFiles++;
    }
    if (refusedFiles > 0)
      throw new UsageError(`${count(refusedFiles, "file")} had a refused unit, and stayed untouched.`);
    console.log(`Imported ${args.file}.`);
  },
});
