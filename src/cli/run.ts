import { stripVTControlCharacters } from "node:util";
import { defineCommand, renderUsage, runCommand, type ArgsDef, type CommandDef } from "citty";
import { colorsFor, ContentError, formatProblems } from "../files/report.js";
import { MigrationError } from "../migrate/model.js";
import { suggest } from "../problems/problems.js";
import { refuseBadArguments } from "./arguments.js";
import { ownPackage } from "./own-package.js";
import { UsageError } from "./terminal.js";

const { version } = ownPackage;

const COMMANDS = [
  "init",
  "eject",
  "migrate",
  "new",
  "translate",
  "status",
  "export",
  "import",
  "check",
  "extract",
  "build",
  "preview",
];
const load = async (name: string) => ((await import(`./commands/${name}.js`)) as { default: CommandDef }).default;

const main = defineCommand({
  meta: { name: "qwik-collections", version, description: "Typed, multilingual content collections for Qwik City" },
  subCommands: Object.fromEntries(COMMANDS.map((name) => [name, () => load(name)])),
});

/** The text of a command's `--help`, in colour. */
export const describeCommand = async (name: string): Promise<string> => renderUsage(await load(name), main);

async function run([name, ...rawArgs]: string[]): Promise<void> {
  const printUsage = (usage: string) =>
    console.log(colorsFor(process.stdout).isColorSupported ? usage : stripVTControlCharacters(usage));
  if (name === "--version" || name === "-v") return console.log(version);
  if (!name || name === "--help" || name === "-h") return printUsage(await renderUsage(main));
  if (!COMMANDS.includes(name))
    throw new UsageError(`There is no command "${name}". ${suggest(name, COMMANDS)}See \`qwik-collections --help\`.`);
  if (rawArgs.includes("--help") || rawArgs.includes("-h")) return printUsage(await describeCommand(name));
  const command = await load(name);
  refuseBadArguments(name, (command.args ?? {}) as ArgsDef, rawArgs);
  await runCommand(command, { rawArgs });
}

/** The user's mistakes are told without a stack trace. */
function printFailure(error: unknown): void {
  const colors = colorsFor(process.stderr);
  const isOurs = error instanceof UsageError || error instanceof MigrationError;
  if (error instanceof ContentError) console.error(formatProblems(error.problems, colors));
  else if (isOurs || (error instanceof Error && error.name === "CLIError"))
    console.error(`${colors.red("error")} ${error.message}`);
  else if (error instanceof Error && "syscall" in error && "path" in error)
    console.error(`${colors.red("error")} ${error.message}. Check that path, its permissions and the free space.`);
  else console.error(error);
}

/** Runs the command that `args` name. A failure is printed, and sets the exit code. */
export async function runCommandLine(args: string[]): Promise<void> {
  try {
    await run(args);
  } catch (error) {
    printFailure(error);
    process.exitCode = 1;
  }
}
