import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { isFile, textOrEmpty } from "../files/files.js";
import { UsageError } from "./terminal.js";

/** Each adapter that `qwik add` installs adds this script, and `qwik build` runs it. */
export const ADAPTER_SCRIPT = "build.server";

export const hasAdapter = (root: string): boolean =>
  textOrEmpty(join(root, "package.json")).includes(`"${ADAPTER_SCRIPT}"`);

/** Returns the exit status. */
export function runQwikBuild(root: string): number {
  // The package's exports lead to no file beside its program, so its folder is looked for as Node would.
  const folders = createRequire(join(root, "package.json")).resolve.paths("@builder.io/qwik") ?? [];
  const program = folders.map((folder) => join(folder, "@builder.io/qwik/qwik-cli.cjs")).find(isFile);
  if (!program) throw new UsageError("@builder.io/qwik is not installed. Install the app's packages first.");
  return spawnSync(process.execPath, [program, "build"], { cwd: root, stdio: "inherit" }).status ?? 1;
}
