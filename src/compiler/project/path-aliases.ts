import { createRequire } from "node:module";
import { join } from "node:path";
import { isFile } from "../../files/files.js";
import { unlessFailed } from "../../problems/problems.js";

type Matcher = (specifier: string) => string[];

const matchers = new Map<string, Matcher | undefined>();

function readMatcher(root: string): Matcher | undefined {
  const file = ["tsconfig.json", "jsconfig.json"].map((name) => join(root, name)).find(isFile);
  if (!file) return undefined;
  // Required here, since most sites have no alias in their posts.
  const { createPathsMatcher, parseTsconfig } = createRequire(import.meta.url)(
    "get-tsconfig",
  ) as typeof import("get-tsconfig");
  // If the file is broken, TypeScript and Vite both say what is wrong with it.
  return unlessFailed(() => {
    const config = parseTsconfig(file);
    return (config.compilerOptions?.paths && createPathsMatcher({ path: file, config })) ?? undefined;
  });
}

/** `~/assets/k.png` → `<root>/src/assets/k.png`, by the `paths` of the project's tsconfig. */
export function aliasToPaths(root: string, specifier: string): string[] {
  if (!matchers.has(root)) matchers.set(root, readMatcher(root));
  return matchers.get(root)?.(specifier) ?? [];
}
