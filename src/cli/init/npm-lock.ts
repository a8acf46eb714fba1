import { join } from "node:path";
import { textOrEmpty } from "../../files/files.js";
import { unlessFailed } from "../../problems/unless-failed.js";
import { toJsonLike } from "../json-file.js";
import type { Change } from "./change.js";
import { OLDEST_VERSIONS, startsBefore } from "./versions.js";

interface LockFile {
  packages?: Record<string, { version?: string }>;
}

const PATH = "package-lock.json";
// Matches `node_modules/typescript` or `node_modules/@typescript-eslint/parser`, and whatever is installed below them.
const TYPESCRIPT_AND_LINTER = /(^|\/)node_modules\/(typescript|typescript-eslint|@typescript-eslint\/[^/]+)(\/|$)/;

/**
 * npm raises one package at a time, and stops with ERESOLVE when the locked linter refuses the new TypeScript.
 * With neither in the lock file it chooses them together, and every other version stays as it is.
 */
export function planNpmLock(root: string): Change[] {
  const text = textOrEmpty(join(root, PATH));
  // npm mends a lock file with merge conflicts itself.
  const lock = unlessFailed(() => JSON.parse(text) as LockFile);
  if (!lock) return [];
  const { packages = {} } = lock;
  if (!startsBefore(packages["node_modules/typescript"]?.version ?? "", OLDEST_VERSIONS.typescript)) return [];
  const others = Object.entries(packages).filter(([path]) => !TYPESCRIPT_AND_LINTER.test(path));
  return [{ action: "edit", path: PATH, content: toJsonLike(text, { ...lock, packages: Object.fromEntries(others) }) }];
}
