import { createHash, randomUUID } from "node:crypto";
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { unlessFailed } from "../problems/problems.js";

/** The longest name that common file systems take. */
export const MOST_NAME_BYTES = 255;

/** A `JSON.stringify` replacer for text that is to be digested. JSON alone would drop or refuse these values. */
export function toDigestible(_: string, value: unknown): unknown {
  if (typeof value === "bigint" || value instanceof RegExp) return String(value);
  return value instanceof Map || value instanceof Set ? [...value] : value;
}

export function digest(...parts: (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest("hex").slice(0, 20);
}

const RETRY_PAUSES_MS = [10, 30, 100, 300, 600, 1000, 1000];

function sleepSync(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** On Windows a rename fails while a virus scanner or an indexer has a file open, which is seldom for long. */
export function renamePatiently(from: string, to: string): void {
  for (const pause of RETRY_PAUSES_MS) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!["EPERM", "EBUSY", "EACCES"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
      sleepSync(pause);
    }
  }
  renameSync(from, to);
}

/** A reader sees the old file or the new one, never half of one, even if we are killed. Keeps the file's mode. */
export function writeAtomically(file: string, content: string | Uint8Array): void {
  mkdirSync(dirname(file), { recursive: true });
  const temporary = join(dirname(file), `.${basename(file).slice(0, 40)}.${randomUUID()}.tmp`);
  try {
    writeFileSync(temporary, content, { mode: statSync(file, { throwIfNoEntry: false })?.mode });
    renamePatiently(temporary, file);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

export function isFile(path: string): boolean {
  // Throwing for each missing file would cost ten times as much as the `stat` itself.
  return unlessFailed(() => statSync(path, { throwIfNoEntry: false }))?.isFile() ?? false;
}

export const textOrEmpty = (file: string): string => (isFile(file) ? readFileSync(file, "utf8") : "");

/** Sorted, and empty for what is no folder. */
export const namesIn = (folder: string): string[] => unlessFailed(() => readdirSync(folder).sort()) ?? [];

export const toPosix = (path: string, separator: string = sep): string => path.split(separator).join("/");

/** Every file and folder below `folder`, with `/` in its path. Empty if the folder is missing. */
export const pathsBelow = (folder: string): string[] =>
  existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }).map((path) => toPosix(path)) : [];

/** Every file below `dir`, with `/` in its path. */
export function listFiles(dir: string, folder = "", found: string[] = []): string[] {
  for (const entry of readdirSync(`${dir}/${folder}`, { withFileTypes: true })) {
    if (entry.isDirectory()) listFiles(dir, `${folder}${entry.name}/`, found);
    else found.push(folder + entry.name);
  }
  return found;
}

/** Also removes each folder that this leaves empty. */
export function removeFile(dir: string, path: string): void {
  rmSync(`${dir}/${path}`, { force: true });
  try {
    for (let folder = dirname(path); folder !== "."; folder = dirname(folder)) rmdirSync(`${dir}/${folder}`);
  } catch {
    // `rmdirSync` refuses the first folder that still has files, which is where to stop.
  }
}

/** True for the folder itself too. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** The real path, even of a file that is not there yet. Throws if its drive does not exist, as on Windows `Q:\` may not. */
export function followLink(path: string): string {
  const isRoot = dirname(path) === path;
  if (isRoot || existsSync(path)) return realpathSync(path);
  const parent = followLink(dirname(path));
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? followLink(resolve(parent, readlinkSync(path))) : join(parent, basename(path));
}
