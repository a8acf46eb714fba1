/** What the terminal says of a unit whose answer is not taken. */
import type { Answer } from "../../translation/exchange-file.js";
import type { Unit, UnitRefusal } from "../../translation/unit.js";
import { toPrintableLine } from "../terminal.js";

const describe = (place: string, id: string, message: string, fix: string): string =>
  [`error ${place} (${id})`, `  ${message}`, `  Fix: ${fix}`].map(toPrintableLine).join("\n");

/** `answerPlace` is where the answer stands, if it came from a file. */
const placeOf = (unit: Unit, answerPlace?: string) =>
  answerPlace ? `${answerPlace}, which translates ${unit.place}` : unit.place;

export const describeRefusal = ({ unit, reason }: UnitRefusal, answerPlace?: string): string =>
  describe(placeOf(unit, answerPlace), unit.id, reason.message, reason.finding.fix);

export const describeLeft = (unit: Unit, reason: string, answerPlace?: string): string =>
  [`warning ${placeOf(unit, answerPlace)} is left to do`, `  ${reason}`].map(toPrintableLine).join("\n");

export function describeStale({ id, source }: Answer, answerPlace: string, file = "a post that is gone"): string {
  const message = `Its source has changed since the export: ${source.slice(0, 80)}`;
  return describe(`${answerPlace}, which translates ${file}`, id, message, "Export again, or remove this unit.");
}
