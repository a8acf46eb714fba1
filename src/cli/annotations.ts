import { relative } from "node:path";
import { toPosix } from "../files/files.js";
import type { Problem } from "../problems/problems.js";

const escapeMessage = (text: string) => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string) => text.replace(/[%\r\n:,]/g, encodeURIComponent);

/** A workflow command of GitHub Actions, which finds the file from the repository's root and not the project's. */
export function problemToAnnotation(problem: Problem, repository: string): string {
  const { severity, file, line, column, field, message, fix } = problem;
  const properties = Object.entries({ file: toPosix(relative(repository, file)), line, col: column, title: field })
    .filter(([, value]) => value)
    .map(([name, value]) => `${name}=${escapeProperty(String(value))}`);
  return `::${severity} ${properties.join(",")}::${escapeMessage(`${message}\nFix: ${fix}`)}`;
}
