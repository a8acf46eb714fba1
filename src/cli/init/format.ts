import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { writeAtomically } from "../../files/files.js";
import { unlessFailed } from "../../problems/problems.js";

type Prettier = Pick<typeof import("prettier"), "check" | "format" | "getFileInfo" | "resolveConfig">;

const loadPrettier = (root: string) =>
  unlessFailed(() => createRequire(join(root, "package.json"))("prettier") as Prettier);

/**
 * Lays the written files out with the app's own Prettier, if it has one, so that its format check still passes.
 * `written` gives each path with the text that the file had before. One that was not formatted then is left as it is.
 */
export async function formatWritten(root: string, written: Map<string, string | undefined>): Promise<void> {
  const prettier = loadPrettier(root);
  if (!prettier) return;
  for (const [path, before] of written) {
    const filepath = join(root, path);
    try {
      const { ignored, inferredParser } = await prettier.getFileInfo(filepath, {
        ignorePath: join(root, ".prettierignore"),
      });
      if (ignored || !inferredParser) continue;
      const options = { ...(await prettier.resolveConfig(filepath, { editorconfig: true })), filepath };
      if (before !== undefined && !(await prettier.check(before, options))) continue;
      writeAtomically(filepath, await prettier.format(readFileSync(filepath, "utf8"), options));
    } catch {
      // The app's Prettier or one of its plugins is broken, which its own scripts will say. The file works as it is.
    }
  }
}
