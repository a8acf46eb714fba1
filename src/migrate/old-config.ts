/** Reads an old site's config. One that is code is searched as text, and never run. */
import { join } from "node:path";
import { parse as parseToml } from "smol-toml";
import { parse as parseYaml } from "yaml";
import { namesIn, textOrEmpty } from "../files/files.js";
import { errorToMessage } from "../problems/problems.js";
import { isMap, MigrationError, type Fields } from "./model.js";

export const DATA_CONFIG = /^(?:hugo|zola|_?config)\.(?:toml|ya?ml|json)$/;
// Captures `fr` in `root: { label: "Français", lang: "fr" }`.
const ROOT_LANG = /\broot:\s*\{[^}]*?\blang:\s*["']([\w-]+)/;
// Captures `fr` in `defaultLocale: "fr"`.
const DEFAULT_LOCALE = /\bdefaultLocale:\s*["']([\w-]+)/;
// Captures `fr-FR` in `lang: "fr-FR"`, on a line that is indented by two spaces at most.
const TOP_LEVEL_LANG = /^ {0,2}lang:\s*["']([\w-]+)/m;

export const filesLike = (folder: string, pattern: RegExp): string[] =>
  namesIn(folder)
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name));
export const holds = (folder: string, pattern: RegExp): boolean => filesLike(folder, pattern).length > 0;

export function readData(file: string): Fields {
  try {
    const data: unknown = file.endsWith(".toml")
      ? parseToml(textOrEmpty(file))
      : parseYaml(textOrEmpty(file), { uniqueKeys: false, merge: true, logLevel: "error" });
    return isMap(data) ? data : {};
  } catch (error) {
    throw new MigrationError(`${file} cannot be read: ${errorToMessage(error)}`);
  }
}

export const readDataConfig = (folder: string): Fields =>
  Object.assign({}, ...filesLike(folder, DATA_CONFIG).map(readData));

/** Finds the main language, and gives it the keys that it would have in a config of data. */
export function searchCodeConfig(folder: string, name: RegExp): Fields {
  const code = filesLike(folder, name).map(textOrEmpty).join("\n");
  return { lang: ROOT_LANG.exec(code)?.[1] ?? DEFAULT_LOCALE.exec(code)?.[1], locale: TOP_LEVEL_LANG.exec(code)?.[1] };
}
