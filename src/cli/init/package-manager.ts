import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import { isFile } from "../../files/files.js";
import { UsageError } from "../terminal.js";
import type { Manifest } from "./manifest.js";

const LOCK_FILES = {
  pnpm: ["pnpm-lock.yaml"],
  yarn: ["yarn.lock"],
  bun: ["bun.lock", "bun.lockb"],
  npm: ["package-lock.json"],
};
type PackageManager = keyof typeof LOCK_FILES;
const MANAGERS = Object.keys(LOCK_FILES) as PackageManager[];

/** In a workspace, the lock file is further up. */
function findByLockFile(folder: string): PackageManager | undefined {
  const found = MANAGERS.find((name) => LOCK_FILES[name].some((file) => isFile(join(folder, file))));
  return found ?? (dirname(folder) === folder ? undefined : findByLockFile(dirname(folder)));
}

/** What the project says comes first, since users of every package manager type `npx`. */
export function detectPackageManager(root: string, { packageManager }: Manifest): PackageManager {
  const namedIn = (text = "") => MANAGERS.find((name) => name === text.split(/[@/]/)[0]);
  return namedIn(packageManager) ?? findByLockFile(root) ?? namedIn(process.env.npm_config_user_agent) ?? "npm";
}

/** Returns its failure, so that the caller can finish its report first. */
export function install(root: string, manager: PackageManager): UsageError | undefined {
  // On CI, pnpm would refuse to bring the lock file up to date.
  const command = manager === "pnpm" ? "pnpm install --no-frozen-lockfile" : `${manager} install`;
  console.log(`\nRunning ${command}`);
  // On Windows these are batch files, which only a shell can run.
  if (spawnSync(command, { cwd: root, stdio: "inherit", shell: true }).status === 0) return undefined;
  return new UsageError(`The files are in place, but \`${command}\` failed. Mend what it reports, and run it again.`);
}
