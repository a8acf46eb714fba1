import { readFileSync } from "node:fs";
import { isFile } from "../files.js";
import { offsetToPosition, type Problem } from "../problems.js";

/** `field` is an option's path, such as `images.dir`. Its place is found by looking for each of its keys in turn. */
export function configProblem(configFile: string, field: string, message: string, fix: string): Problem {
  const text = isFile(configFile) ? readFileSync(configFile, "utf8") : "";
  const offset = field.split(".").reduce((from, key) => Math.max(from, text.indexOf(key, from)), 0);
  return {
    severity: "error",
    file: configFile,
    ...(offset > 0 && offsetToPosition(text, offset)),
    field,
    message,
    fix,
  };
}
