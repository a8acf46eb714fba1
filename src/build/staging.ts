/** A build is made in a folder of its own and takes the place of the last one only when it is whole. */
import { cpSync, existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { digest, followLink, renamePatiently } from "../files/files.js";

/** Where the last build waits while it is being replaced. */
const asidePath = (folder: string, target: string) => join(folder, `previous-${digest(target)}`);

/** Puts back the last build if there is no new one, and in any case its `.git`, by which many sites are deployed. */
function putBack(folder: string, target: string): void {
  const previous = asidePath(folder, target);
  if (!existsSync(target) && existsSync(previous)) renamePatiently(previous, target);
  if (!existsSync(join(previous, ".git"))) return;
  rmSync(join(target, ".git"), { recursive: true, force: true });
  renamePatiently(join(previous, ".git"), join(target, ".git"));
}

/** Whether another process has this id. Signal 0 only checks, and `EPERM` means that the process is another user's. */
function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Also clears away what killed builds left, and puts back a `target` that one of them had set aside. */
export function createStagingFolder(workDir: string, target: string): string {
  const parent = join(workDir, "builds");
  mkdirSync(parent, { recursive: true });
  for (const name of readdirSync(parent)) {
    if (isRunning(Number(name))) continue;
    putBack(join(parent, name), followLink(target));
    rmSync(join(parent, name), { recursive: true, force: true });
  }
  const folder = join(parent, String(process.pid));
  mkdirSync(folder);
  return folder;
}

/** Returns where the last build now is, unless there was none or it is gone. */
export function replaceFolder(path: string, replacement: string, staging: string): string {
  // A symbolic link stays, and the folder that it names is replaced.
  const target = followLink(path);
  const swap = (next: string, folder: string) => {
    // Node has no call that exchanges two folders, so this takes two renames with nothing between them.
    if (existsSync(target)) renamePatiently(target, asidePath(folder, target));
    try {
      renamePatiently(next, target);
    } finally {
      putBack(folder, target);
    }
  };
  mkdirSync(dirname(target), { recursive: true });
  try {
    swap(replacement, staging);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EXDEV") throw error;
    // Across file systems, the copy is made beside the target first.
    const beside = join(dirname(target), `.${basename(target)}-${process.pid}`);
    cpSync(replacement, join(beside, "next"), { recursive: true });
    swap(join(beside, "next"), beside);
    rmSync(beside, { recursive: true, force: true });
  }
  return asidePath(staging, target);
}

/** A folder that still holds the last build's `.git` is left for the next build to put back. */
export function removeStagingFolder(staging: string, target: string): void {
  const previous = asidePath(staging, followLink(target));
  if (!existsSync(join(previous, ".git"))) rmSync(staging, { recursive: true, force: true });
}
