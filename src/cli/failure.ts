import { colorsFor, ContentError, formatProblems } from "../files/report.js";

/** A mistake on the command line. */
export class UsageError extends Error {}

/** The user's mistakes are told without a stack trace. */
export function printFailure(error: unknown): void {
  const colors = colorsFor(process.stderr);
  if (error instanceof ContentError) console.error(formatProblems(error.problems, colors));
  else if (error instanceof UsageError || (error instanceof Error && error.name === "CLIError"))
    console.error(`${colors.red("error")} ${error.message}`);
  else if (error instanceof Error && "syscall" in error && "path" in error)
    console.error(`${colors.red("error")} ${error.message}. Check that path, its permissions and the free space.`);
  else console.error(error);
}
