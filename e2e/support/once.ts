import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout } from "node:timers/promises";

/** Only one process can create a file. */
function claim(file) {
  try {
    writeFileSync(file, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (error.code !== "EEXIST") throw error;
    return false;
  }
}

/** Playwright ends a worker whose test has failed, and that worker may hold a claim. */
function isAbandoned(file) {
  try {
    // Signal 0 only checks. The id is missing for a moment after the file is created.
    process.kill(Number(readFileSync(file, "utf8")) || process.pid, 0);
    return false;
  } catch (error) {
    return error.code === "ESRCH";
  }
}

/** Makes `path` once per run. Other workers that ask for it meanwhile wait until it is whole. */
export async function makeOnce(path, make) {
  const [done, claimed] = [`${path}.done`, `${path}.claimed`];
  mkdirSync(dirname(path), { recursive: true });
  while (!claim(claimed)) {
    if (existsSync(done)) return path;
    if (isAbandoned(claimed)) rmSync(claimed, { force: true });
    await setTimeout(100);
  }
  try {
    if (!existsSync(done)) await make();
    writeFileSync(done, "");
    return path;
  } finally {
    rmSync(claimed);
  }
}
