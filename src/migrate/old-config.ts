/** Reads an old site's config, where that is TOML, YAML or JSON. */
import { join } from "node:path";
import { parse as parseToml } from "smol-toml";
import { parse as parseYaml } from "yaml";
import { namesIn, textOrEmpty } from "../files/files.js";
import { errorToMessage } from "../problems/problems.js";
import { isMap, MigrationError, type Fields } from "./model.js";

export const DATA_CONFIG = /^(?:hugo|zola|_?config)\.(?:toml|ya?ml|json)$/;

export const filesLike = (folder: string, pattern: RegExp): string[] =>
  namesIn(folder)
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name));
export const holds = (folder: string, pattern: RegExp): boolean => filesLike(folder, pattern).length > 0;

export function parseData(file: string): unknown {
  try {
    return file.endsWith(".toml")
      ? parseToml(textOrEmpty(file))
      : parseYaml(textOrEmpty(file), { uniqueKeys: false, merge: true, logLevel: "error" });
  } catch (error) {
    throw new MigrationError(`${file} cannot be read: ${errorToMessage(error)}`);
  }
}

export const readData = (file: string): Fields => [parseData(file)].find(isMap) ?? {};

export const readDataConfig = (folder: string): Fields =>
  Object.assign({}, ...filesLike(folder, DATA_CONFIG).map(readData));
