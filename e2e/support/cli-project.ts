import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "./browser";
import { readTree, writeTree } from "../../src/testing/files";
import { runInProcess } from "./in-process";
import { bareProject } from "./minimal-site";
import { CLI, run } from "./projects";

let projectCount = 0;

/** Ways to run the command line in `root`. `cli` must succeed, `attempt` may fail, and `spawn` is `attempt` in a new process. */
export function commandLine(root) {
  const spawn = (args, env) => run("node", [CLI, ...args], { cwd: root, env });
  // Vite's plugins keep state between builds, and change the environment.
  const attempt = (args, env) => (args[0] === "build" ? spawn(args, env) : runInProcess(args, { cwd: root, env }));
  async function cli(...args) {
    const result = await attempt(args);
    if (result.code !== 0) throw new Error(`${args.join(" ")} failed:\n${result.output}`);
    return result;
  }
  return { cli, attempt, spawn };
}

/** A folder with these files, and ways to run the command line in it. */
export function project(files) {
  const root = bareProject(`commands/${process.pid}-${projectCount++}/cli`, files);
  const { cli, attempt, spawn } = commandLine(root);
  const authored = () => [...readTree(root)].filter(([path]) => !/^\.(qwik-collections|git)/.test(path));
  return {
    root,
    authored,
    read: (path) => readFileSync(join(root, path), "utf8"),
    write: (more) => writeTree(root, more),
    cli,
    attempt,
    spawn,
    /** Each command must fail with its message, with no stack trace and no file changed. */
    async refuses(...cases) {
      const before = authored();
      for (const [args, message] of cases) {
        const { code, output } = await attempt(args);
        expect(output).toContain(message);
        expect(output).not.toMatch(/^\s+at /m);
        expect(code).toBe(1);
      }
      expect(authored()).toEqual(before);
    },
  };
}
