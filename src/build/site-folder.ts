import { existsSync, lstatSync, mkdirSync, readFileSync, unlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import pLimit from "p-limit";
import type { Step } from "../compiler/progress.js";
import { threadCount } from "../compiler/threads.js";
import { digest, listFiles, removeFile } from "../files/files.js";
import type { Files } from "./published-files.js";

/** A digest of each file's bytes, by its path below the site's folder. */
export type Digests = Record<string, string>;

/** With a file's size and time, its digest can be trusted without reading it. */
export type FileNotes = Map<string, [digest: string, size: number, time: number]>;

/** Thrown when what an earlier build left is in the way, so that the build starts again without it. */
export class LeftoverClash extends Error {}

/** Never writes into a file that is there, since the last build may share it through a hard link. Returns the digest. */
export function writeAnew(file: string, content: string | Uint8Array): string {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  if (existsSync(file)) unlinkSync(file);
  else if (!existsSync(dirname(file))) mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, bytes);
  return digest(bytes);
}

export async function writeFiles(outDir: string, files: Files, step?: Step): Promise<Digests> {
  const written: Digests = {};
  let done = 0;
  await pLimit(threadCount() + 1).map(files, async ([path, make]) => {
    written[path] = writeAnew(join(outDir, path), await make());
    step?.(++done, files.size);
  });
  return written;
}

/** `Promise.all`, but it fails only once nothing is writing any more, so that the caller can clear up. */
export async function allOnceSettled<const Jobs extends readonly unknown[]>(jobs: Jobs) {
  await Promise.allSettled(jobs);
  return Promise.all(jobs);
}

/** The folder of a site being built. It may start with an earlier build's files, and ends with this one's alone. */
export class SiteFolder {
  /** What this build has written or kept. */
  readonly files = new Map<string, string>();
  /** The files that were there at the start, and that this build has not overwritten. */
  readonly #onDisk: FileNotes = new Map();

  constructor(
    readonly dir: string,
    private readonly earlier: FileNotes = new Map(),
  ) {
    mkdirSync(dir, { recursive: true });
    for (const path of listFiles(dir)) {
      const { size, mtimeMs } = lstatSync(`${dir}/${path}`);
      const note = earlier.get(path);
      const isUntouched = note?.[1] === size && note[2] === mtimeMs;
      this.#onDisk.set(path, isUntouched ? note : [digest(readFileSync(`${dir}/${path}`)), size, mtimeMs]);
    }
  }

  /** Whether each file is there with that digest, from this build or the earlier one. */
  holds(files: Digests): boolean {
    return Object.entries(files).every(([path, wanted]) => {
      const found = this.files.get(path) ?? this.#onDisk.get(path)?.[0];
      return found === wanted;
    });
  }

  /** Keeps all of the files if they are there as described, and otherwise none. */
  keep(files: Digests): boolean {
    if (!this.holds(files)) return false;
    for (const [path, known] of Object.entries(files)) this.files.set(path, known);
    return true;
  }

  /** For a file whose name says what it holds: keeps it if it is as the earlier build wrote it. */
  keepAsItWas(path: string): boolean {
    const known = this.earlier.get(path)?.[0];
    return known !== undefined && this.keep({ [path]: known });
  }

  /** Takes note of files that another thread has written. */
  adopt(files: Digests): void {
    for (const [path, written] of Object.entries(files)) {
      this.files.set(path, written);
      this.#onDisk.delete(path);
    }
  }

  write(path: string, content: string | Uint8Array): void {
    this.adopt({ [path]: writeAnew(`${this.dir}/${path}`, content) });
  }

  /** Removes what only the earlier build had. */
  removeLeftovers(): void {
    const leftovers = [...this.#onDisk.keys()].filter((path) => !this.files.has(path));
    if (leftovers.length === 0) return;
    // Where letter case is ignored, `Kite/` and `kite/` are one folder, so removing a leftover could remove a new file.
    const wanted = new Set(Array.from(this.files.keys(), (path) => path.toLowerCase()));
    if (leftovers.some((path) => wanted.has(path.toLowerCase()))) throw new LeftoverClash();
    for (const path of leftovers) removeFile(this.dir, path);
  }

  describe(): FileNotes {
    const noteOf = (path: string, known: string): [string, number, number] => {
      const { size, mtimeMs } = lstatSync(`${this.dir}/${path}`);
      return [known, size, mtimeMs];
    };
    return new Map(Array.from(this.files, ([path, known]) => [path, this.#onDisk.get(path) ?? noteOf(path, known)]));
  }
}
