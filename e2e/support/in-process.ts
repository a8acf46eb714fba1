import { runCommandLine } from "../../lib/cli/run.js";
import { cleanEnv } from "./projects";

function replaceEnv(env) {
  for (const name of Object.keys(process.env)) if (!(name in env)) delete process.env[name];
  Object.assign(process.env, env);
}

async function runAlone(args, { cwd, env }) {
  const { stdout, stderr } = process;
  const before = { cwd: process.cwd(), env: { ...process.env }, stdout: stdout.write, stderr: stderr.write };
  const result = { code: 0, stdout: "", output: "" };
  process.chdir(cwd);
  replaceEnv(cleanEnv(env));
  stdout.write = (text) => ((result.stdout += text), (result.output += text), true);
  stderr.write = (text) => ((result.output += text), true);
  try {
    await runCommandLine(args);
    result.code = Number(process.exitCode ?? 0);
    return result;
  } finally {
    process.exitCode = undefined;
    stdout.write = before.stdout;
    stderr.write = before.stderr;
    replaceEnv(before.env);
    process.chdir(before.cwd);
  }
}

let lastCommand = Promise.resolve();

/**
 * Runs the compiled command line in this process, since starting Node takes longer than most commands do. Resolves as
 * `run` does. Commands take turns, because a process has one working folder. Node runs a config once for each text that
 * it has, so a config that keeps state, or reads a variable as it loads, needs a process of its own.
 */
export function runInProcess(args, options) {
  const command = lastCommand.then(() => runAlone(args, options));
  lastCommand = command.catch(() => {});
  return command;
}
