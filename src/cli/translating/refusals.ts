/** What the terminal says of a unit whose answer is not taken. */
import type { Answer } from "../../translation/exchange-file.js";
import type { UnitRefusal } from "../../translation/units.js";
import { toPrintableLine } from "../terminal.js";

const describe = (place: string, id: string, message: string, fix: string): string =>
  [`error ${place} (${id})`, `  ${message}`, `  Fix: ${fix}`].map(toPrintableLine).join("\n");

/** `answerPlace` is where the answer stands, if it came from a file. */
export function describeRefusal({ unit, reason }: UnitRefusal, answerPlace?: string): string {
  const place = answerPlace ? `${answerPlace}, which translates ${unit.place}` : unit.place;
  return describe(place, unit.id, reason.message, reason.finding.fix);
}

export function describeStale({ id, source }: Answer, answerPlace: string, file = "a post that is gone"): string {
  const message = `Its source has changed since the export: ${source.slice(0, 80)}`;
  return describe(`${answerPlace}, which translates ${file}`, id, message, "Export again, or remove this unit.");
}
