/**
 * What `build --incremental` keeps in the cache: a second copy of the site, made of hard links, and notes on what each
 * file was made from. The next build mends that copy and swaps it with `dist`, whose files then make the next copy.
 */
import { copyFileSync, existsSync, linkSync, lstatSync, mkdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Cache } from "../compiler/cache.js";
import { listFiles, removeFile, renamePatiently } from "../files/files.js";
import type { Bundle } from "./bundle-cache.js";
import type { RenderedPages } from "./prerender.js";
import type { Digests, FileNotes } from "./site-folder.js";

const NOTES_KEY = "last-build.notes";
const COPY_KEY = "last-build";

/** The files that one piece of work gave, and a digest of all that it read. */
export interface Work {
  inputs: string;
  files: Digests;
}

export interface BuildNotes extends RenderedPages {
  /** Stands for this library, the lock file and the content config. Notes made with another are not used. */
  settings: string;
  bundle?: Bundle;
  files: FileNotes;
  /** Feeds and search indexes, by name. */
  works: Map<string, Work>;
}

export const emptyNotes = (settings: string): BuildNotes => ({
  settings,
  files: new Map(),
  pages: new Map(),
  pageInputs: {},
  works: new Map(),
});

/** JSON has no maps, so they are saved as lists of entries. */
export function writeNotes(cache: Cache, notes: BuildNotes): void {
  const lists = { files: [...notes.files], pages: [...notes.pages], works: [...notes.works] };
  cache.write(NOTES_KEY, Buffer.from(JSON.stringify({ ...notes, ...lists })));
}

export function readNotes(cache: Cache): BuildNotes | undefined {
  const saved = cache.read(NOTES_KEY);
  const notes = saved && (JSON.parse(String(saved)) as BuildNotes);
  return notes && { ...notes, files: new Map(notes.files), pages: new Map(notes.pages), works: new Map(notes.works) };
}

/** False if it could not be moved: it is absent, another build has it, or the cache is on another disk. */
function tryToMove(from: string, to: string): boolean {
  try {
    renamePatiently(from, to);
    return true;
  } catch {
    return false;
  }
}

/** Moves the copy out of the cache, so that two builds at once never share it. */
export const takeCopy = (cache: Cache, to: string): boolean => tryToMove(join(cache.dir, COPY_KEY), to);

export function returnCopy(cache: Cache, from: string): void {
  if (!existsSync(from)) return;
  rmSync(join(cache.dir, COPY_KEY), { recursive: true, force: true });
  tryToMove(from, join(cache.dir, COPY_KEY));
  cache.keep(COPY_KEY);
}

function linkOrCopy(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch {
    copyFileSync(from, to);
  }
}

/** Makes `copy`, which may hold anything, equal to the site in `siteDir`. */
export function updateCopy(copy: string, siteDir: string, files: FileNotes): void {
  mkdirSync(copy, { recursive: true });
  const lacking = new Set(files.keys());
  for (const path of listFiles(copy)) {
    const [, size, time] = files.get(path) ?? [];
    const found = lstatSync(`${copy}/${path}`);
    // A file that has the same size and time, and a second name, is the very file that the site has.
    if (found.size === size && found.mtimeMs === time && found.nlink > 1) lacking.delete(path);
    else removeFile(copy, path);
  }
  const folders = new Set<string>();
  for (const path of lacking) {
    const folder = dirname(path);
    if (!folders.has(folder)) mkdirSync(`${copy}/${folder}`, { recursive: true });
    folders.add(folder);
    linkOrCopy(`${siteDir}/${path}`, `${copy}/${path}`);
  }
}
