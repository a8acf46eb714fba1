import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** Each subfolder holds original-before.md, original-after.md, translation-before.md and translation-after.md. */
export function readUpdates(folder) {
  const updates = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return updates.map(({ name }) => {
    // Of the frontmatter, only what is translated counts, and the rest may repeat a key.
    const read = (file) =>
      readFileSync(join(folder, name, `${file}.md`), "utf8").replace(/\r|^cSpell:.*\n(?: .*\n)*/gm, "");
    return {
      name,
      originalBefore: read("original-before"),
      originalAfter: read("original-after"),
      translationBefore: read("translation-before"),
      translationAfter: read("translation-after"),
    };
  });
}
