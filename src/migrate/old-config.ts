/** Reads an old site's config, whether that is TOML, YAML, JSON or code. */
import { join } from "node:path";
import { namesIn, textOrEmpty } from "../files/files.js";
import { unlessFailed } from "../problems/problems.js";
import { readModule } from "./old-code.js";
import { Computed, isMap, type Fields } from "./values.js";

export const DATA_CONFIG = /^(?:hugo|zola|_?config)\.(?:toml|ya?ml|json)$/;

export const filesLike = (folder: string, pattern: RegExp): string[] =>
  namesIn(folder)
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name));
export const holds = (folder: string, pattern: RegExp): boolean => filesLike(folder, pattern).length > 0;

/** A file's data or default export, or what that returns. A part that only running could tell is `Computed`. */
export function readValue(file: string, unread: Computed[] = []): unknown {
  const names = readModule(file, unread);
  const call = (value: unknown) => (typeof value === "function" ? value() : value) ?? {};
  // Constants that are defined by each other overflow the stack.
  const value = unlessFailed(() => call(names.default));
  if (!value) unread.push(new Computed(file, 1, textOrEmpty(file)));
  return value ?? unread.at(-1);
}

export function mergeMaps(under: Fields, over: Fields): Fields {
  const merge = (key: string, [a, b] = [under[key], over[key]]) => [key, isMap(a) && isMap(b) ? mergeMaps(a, b) : b];
  return { ...under, ...Object.fromEntries(Object.keys(over).map((key) => merge(key))) };
}

/** The folder's files of such a name, as one. Its `unread` has the code that was not understood, for `settingOf`. */
export function readConfig(folder: string, name = DATA_CONFIG): Fields {
  const unread: Computed[] = [];
  const parts = filesLike(folder, name).map((file) => readValue(file, unread));
  return parts.filter(isMap).reduce(mergeMaps, { unread });
}
