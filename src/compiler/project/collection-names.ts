/** The collections that an app's routes ask for by name. `check` runs no route, so the names are read from the text. */
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { isFile, pathsBelow } from "../../files/files.js";
import { offsetToPosition, suggest, toWarning, type Position, type Problem } from "../../problems/problems.js";
import type { Project } from "./project.js";
import { findRoutesDir } from "./route-files.js";

// What comes before the name in `createLoaders("notes")`, `staticParams("posts", "notes")` and `getPosts({ collection: "notes" })`.
const BEFORE_NAME = [
  String.raw`createLoaders\(`,
  String.raw`staticParams\(\s*["']\w+["'],`,
  String.raw`get(?:Posts?|Tags|Menu|Entries)\([^;]*?\bcollection:`,
];
const COLLECTION_NAME = new RegExp(String.raw`\b(?:${BEFORE_NAME.join("|")})\s*["']([^"']+)`, "g");
const SCRIPT = /\.[jt]sx?$/;

export function findCollectionNames(root: string): (Position & { file: string; name: string })[] {
  const dir = resolve(root, findRoutesDir(root));
  return pathsBelow(dir)
    .map((path) => join(dir, path))
    .filter((file) => SCRIPT.test(file) && isFile(file))
    .flatMap((file) => {
      const text = readFileSync(file, "utf8");
      return Array.from(text.matchAll(COLLECTION_NAME), ({ 0: call, 1: name = "", index }) => {
        return { file, name, ...offsetToPosition(text, index + call.length - name.length) };
      });
    });
}

/** These are warnings, since the text may be a comment, or code that never runs. */
export function warnOfUnknownCollections({ root, options }: Project): Problem[] {
  const known = Object.keys(options.collections);
  return findCollectionNames(root)
    .filter(({ name }) => !known.includes(name))
    .map(({ name, ...place }) => {
      const message = `This route asks for "${name}", and the config has no such collection.`;
      const fix = `${suggest(name, known)}Change the name, or add it to the config's \`collections\`.`;
      return toWarning("unknown-collection", message, fix, place);
    });
}
