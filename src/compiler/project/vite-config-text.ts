import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isFile } from "../../files/files.js";

/** In the order in which Vite looks for them. */
export const VITE_CONFIG_FILES = ["js", "mjs", "ts", "mts", "cjs", "cts"].map(
  (extension) => `vite.config.${extension}`,
);

/** `check` does not run Vite, so what it needs to know of Vite's config it reads from the text. */
export function readViteConfigText(root: string): string {
  const file = VITE_CONFIG_FILES.map((name) => join(root, name)).find(isFile);
  return file ? readFileSync(file, "utf8") : "";
}
