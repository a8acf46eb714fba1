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
import { judgeAnswer } from "../../translation/judge-answer.js";
import { OBSTACLES } from "../../translation/obstacles.js";
import { readPo } from "../../translation/po.js";
import { idToOwner, UnitRefusal, type Unit } from "../../translation/unit.js";
import { readXliff } from "../../translation/xliff.js";
import { shownPath, UsageError } from "../terminal.js";
import { describeLeft, describeRefusal, describeStale } from "../translating/report.js";
import { catchRefusal, toTaskFinder, type Task } from "../translating/tasks.js";

/** How many units were written, were in the translation already, stay to do, and could not be used. */
type Tally = Record<"taken" | "there" | "left" | "refused", number>;

interface Importing {
  /** Gives the file and line of the unit that has this id. */
  placeOf: (id: string) => string;
  tally: Tally;
  isDryRun: boolean;
}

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

/** Takes the answers for one file. With no `task`, that file is gone. Returns false if a refusal has left it as it was. */
function importAnswers(task: Task | undefined, answers: Answer[], importing: Importing): boolean {
  const { placeOf, tally, isDryRun } = importing;
  const accepted = new Map<Unit, string>();
  let isBlocked = false;
  const refuse = (description: string, blocks = true) => {
    console.error(description);
    tally.refused++;
    isBlocked ||= blocks;
  };
  // A unit that needed no work does not hold up those that do.
  const refuseUnit = (it: UnitRefusal) => refuse(describeRefusal(it, placeOf(it.unit.id)), !it.unit.closed);
  const leave = (unit?: Unit, reason?: string) => {
    if (unit && reason) console.warn(describeLeft(unit, reason, placeOf(unit.id)));
    tally[unit?.closed ? "there" : "left"]++;
  };
  function take(answer: Answer): void {
    const unit = task?.find(answer.id);
    const verdict = judgeAnswer(answer, unit);
    if (verdict.kind === "left") return leave(unit, verdict.reason);
    if (verdict.kind === "stale" || !task || !unit)
      return refuse(describeStale(answer, placeOf(answer.id), task?.file));
    const { closed } = unit;
    const isAlreadyThere = task.has(unit, verdict.text) || verdict.text === unit.earlier?.text;
    if (closed && isAlreadyThere) tally.there++;
    else if (closed && closed !== "correctable") throw new UnitRefusal(unit, closed.message, closed.fix);
    else if (accepted.has(unit)) tally.there++;
    else accepted.set(unit, verdict.text);
  }

  for (const answer of answers) catchRefusal(() => take(answer), refuseUnit);
  const refuseOnSaving = (refusal: UnitRefusal) => {
    accepted.delete(refusal.unit);
    refuseUnit(refusal);
  };
  const save = () => task?.save(accepted, { by: "person" }, isDryRun);
  const saved = accepted.size > 0 && !isBlocked ? catchRefusal(save, refuseOnSaving) : undefined;
  for (const line of saved?.report ?? []) console.log(line);
  for (const unit of accepted.keys()) {
    const obstacle = saved?.held.get(unit);
    if (saved && !obstacle) tally.taken++;
    else leave(unit, obstacle && OBSTACLES[obstacle]);
  }
  return !isBlocked;
}

function describeTally(file: string, { taken, there, left, refused }: Tally, isDryRun: boolean): string {
  const counts = `${count(taken, "unit")}, left ${left} and refused ${refused}`;
  const verb = taken > 0 && !isDryRun ? "Imported" : "Read";
  return `${verb} ${file}: ${isDryRun ? "would take" : "took"} ${counts}.${there > 0 ? ` ${there} needed no work.` : ""}`;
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
    for (const answer of answers) appendTo(byOwner, idToOwner(answer.id), answer);

    const compiler = new Compiler(await loadProject(process.cwd()), "check");
    const findTask = toTaskFinder(compiler, targetLocale);
    const [tally, isDryRun] = [{ taken: 0, there: 0, left: 0, refused: 0 }, Boolean(args["dry-run"])];
    let refusedFiles = 0;
    for (const [owner, own] of byOwner) {
      const task = own.some(({ text }) => text.trim()) ? await findTask(owner) : undefined;
      if (!importAnswers(task, own, { placeOf, tally, isDryRun })) refusedFiles++;
    }
    console.log(describeTally(args.file, tally, isDryRun));
    if (refusedFiles > 0)
      throw new UsageError(`${count(refusedFiles, "file")} had a refused unit, and stayed untouched.`);
    if (tally.refused > 0) process.exitCode = 1;
  },
});
