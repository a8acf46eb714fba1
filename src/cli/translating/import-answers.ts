/** Takes the answers for one file. */
import type { Answer } from "../../translation/exchange-file.js";
import { judgeAnswer } from "../../translation/judge-answer.js";
import { OBSTACLES } from "../../translation/obstacles.js";
import { UnitRefusal, type Unit } from "../../translation/unit.js";
import { describeLeft, describeRefusal, describeStale } from "./report.js";
import { catchRefusal, type Task } from "./tasks.js";

/** How many units were written, were in the translation already, stay to do, and could not be used. */
export type Tally = Record<"taken" | "there" | "left" | "refused", number>;

export interface Importing {
  /** Gives the file and line of the unit that has this id. */
  placeOf: (id: string) => string;
  tally: Tally;
  isDryRun: boolean;
}

/** With no `task`, the file that the answers are for is gone. Returns false if a refusal has left the file as it was. */
export function importAnswers(task: Task | undefined, answers: Answer[], importing: Importing): boolean {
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
