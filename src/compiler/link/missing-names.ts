/** Finds the imports and variables that a post's code would fail on, without running it. */
import { existsSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { basename, dirname, join } from "node:path";
import { readText } from "../../files/decode.js";
import { namesIn } from "../../files/files.js";
import { offsetToPosition, toError, type Complaint, type Finding, type Problem } from "../../problems/problems.js";
import type { NameUse } from "../body/javascript-trees.js";
import { readViteConfigText } from "../project/app-files.js";
import { aliasToPaths } from "../project/path-aliases.js";
import type { PlacedPost } from "../read/source-post.js";
import { toLinking, toOrigin, type LinkContext } from "./context.js";

/** Imports may leave out the extension, or write `.js` for `.ts`. */
export function canImport(path: string): boolean {
  const stem = basename(path).replace(/\.jsx?$/, "");
  return namesIn(dirname(path)).some((name) => name === basename(path) || name.startsWith(`${stem}.`));
}

// `chart.js`, `chart.js/auto` and `@scope/name`. Not `virtual:name`, `/src/a`, `#internal` or `@qwik-city-plan`.
const PACKAGE = /^(@[\w.-]+\/[\w.-]+|\w[\w.-]*)(?=[/?]|$)/;

function isInstalled(root: string, name: string): boolean {
  const folders = createRequire(join(root, "package.json")).resolve.paths(name) ?? [];
  return name === "qwik-collections" || folders.some((folder) => existsSync(join(folder, name)));
}

/** Whether it is a key or a string in Vite's config, as an alias or a `define` would be. */
function isNamedInViteConfig(root: string, name: string): boolean {
  const text = readViteConfigText(root);
  return [`"${name}"`, `'${name}'`, `"${name}/`, `'${name}/`, ` ${name}:`].some((spelling) => text.includes(spelling));
}

export const cannotImport = (specifier: string): Finding =>
  toError("broken-import", `"${specifier}" cannot be imported.`, "Correct the name, or install the package.");

/** For `check` alone: a build asks Vite, which knows its own aliases and plugins. */
export function findMissingPackage({ project, isCheck }: LinkContext, specifier: string): Finding | undefined {
  if (!isCheck || isBuiltin(specifier)) return undefined;
  const [path = ""] = specifier.split("?");
  const aliased = aliasToPaths(project.root, path);
  const name = PACKAGE.exec(path)?.[1];
  if (aliased.some(canImport)) return undefined;
  // What is neither a package nor an alias, such as `virtual:name`, only Vite can judge.
  if (!name && aliased.length === 0) return undefined;
  const [firstSegment = ""] = path.split("/");
  if (name && (isInstalled(project.root, name) || isNamedInViteConfig(project.root, firstSegment))) return undefined;
  return cannotImport(specifier);
}

const describeUndefined = (name: string): Complaint => ({
  code: "undefined-name",
  message: `"${name}" is not defined.`,
  fix: "In MDX, braces hold JavaScript. Import or export the name, or for plain braces write \\{ and \\}.",
});

/** A build only warns, since Vite's `define` or a plugin may supply the name. If none does, rendering the page fails. */
export function findUndefinedVariable(
  { project, isCheck }: LinkContext,
  { name, isGuarded }: NameUse,
): Finding | undefined {
  if (isNamedInViteConfig(project.root, name)) return undefined;
  return { ...describeUndefined(name), severity: isCheck && !isGuarded ? "error" : "warning" };
}

/** For a name that rendering found undefined. Undefined if the post's code never mentions it. */
export async function locateUndefinedName(
  context: LinkContext,
  post: PlacedPost,
  name: string,
): Promise<Problem | undefined> {
  const compiled = await context.bodies.get(post.source);
  const skeletons = [compiled.skeleton ?? [], compiled.partialSkeletons ?? []].flat();
  const read = skeletons.flatMap(({ variables }) => variables).find((variable) => variable.name === name);
  if (!read && !JSON.stringify(skeletons).includes(JSON.stringify(name))) return undefined;
  // Within a function it has no recorded place, so its first use after an opening brace stands in.
  const text = readText(post.source.file);
  const offset = text.indexOf(name, text.indexOf("{"));
  const position = read ?? (offset < 0 ? {} : offsetToPosition(text, offset));
  return { ...describeUndefined(name), ...toOrigin(context, toLinking(post, compiled), position), severity: "error" };
}
