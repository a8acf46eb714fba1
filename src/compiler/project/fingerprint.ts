import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { digest, isFile } from "../../files/files.js";

const LOCK_FILES = ["package-lock.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock"];
// `cache.js`, `cache.ts` or `tabs.css`, but not `cache.d.ts` or `cache.test.ts`.
const CODE_FILE = /(?<!\.d|\.test)\.(?:[jt]s|css)$/;

/** The nearest lock file stands for the versions of our dependencies and of the user's plugins. */
function readLockFile(folder: string): string | Buffer {
  const file = LOCK_FILES.map((name) => join(folder, name)).find(isFile);
  if (file) return readFileSync(file);
  return dirname(folder) === folder ? "" : readLockFile(dirname(folder));
}

/** The compiler's own code and not its version number, since an install from git changes one and not the other. */
function codeDigest(path: string): string {
  const folder = fileURLToPath(new URL(path, import.meta.url));
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => CODE_FILE.test(name));
  return digest(...files.sort().map((name) => readFileSync(join(folder, name))));
}

/** Goes into cache keys. It holds no path or file time, so machines can share a cache. */
export function toolingDigest(root: string): string {
  return digest(codeDigest("../.."), readLockFile(root));
}

let imageTooling: string | undefined;

/** Images have a digest of their own, since they take too long to encode again whenever some other package is upgraded. */
export function imageToolingDigest(): string {
  const readSharp = () => createRequire(import.meta.url)("sharp/package.json") as { version: string };
  return (imageTooling ??= digest(codeDigest("../images"), readSharp().version));
}
