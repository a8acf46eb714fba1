import { escapePattern } from "../../content/patterns.js";
import { textOrEmpty } from "../../files/files.js";
import { ContentError } from "../../files/report.js";
import { offsetToPosition, toError, type Problem } from "../../problems/problems.js";

/** Where `key:` stands from the offset `from` on, or else any mention of it, as in `{ key }`. */
function findKey(text: string, key: string, from: number): number {
  const asKey = text.slice(from).search(new RegExp(`${escapePattern(key)}["']?\\s*:`));
  return asKey >= 0 ? from + asKey : Math.max(from, text.indexOf(key, from));
}

/**
 * `field` is an option's path, such as `images.dir`. The problem is placed where `near` matches the config's text, or
 * else where a search for each key of the path in turn ends.
 */
export function configProblem(configFile: string, field: string, message: string, fix: string, near?: RegExp): Problem {
  const text = textOrEmpty(configFile);
  const keyOffset = field.split(".").reduce((from, key) => findKey(text, key, from), 0);
  const offset = near?.exec(text)?.index ?? keyOffset;
  const position = offset > 0 ? offsetToPosition(text, offset) : {};
  return toError("invalid-config", message, fix, { file: configFile, ...position, field });
}

export const configError = (...problem: Parameters<typeof configProblem>): ContentError =>
  new ContentError([configProblem(...problem)]);
