import { readFileSync } from "node:fs";
import { isFile } from "../files.js";
import { offsetToPosition, type Problem } from "../problems.js";

/** `field` is an option's path, such as `images.dir`. Its place is found by looking for each of its keys in turn, or for `near`. */
export function configProblem(configFile: string, field: string, message: string, fix: string, near?: RegExp): Problem {
  const text = isFile(configFile) ? readFileSync(configFile, "utf8") : "";
  const keyOffset = field.split(".").reduce((from, key) => Math.max(from, text.indexOf(key, from)), 0);
  const offset = near?.exec(text)?.index ?? keyOffset;
  return {
    severity: "error",
    file: configFile,
    ...(offset > 0 && offsetToPosition(text, offset)),
    field,
    message,
    fix,
  };
}
