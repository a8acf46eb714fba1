import { readdirSync, realpathSync, statSync, type Dirent, type Stats } from "node:fs";
import { join } from "node:path";
import { isWithin } from "../../files/files.js";
import { errorToMessage, toError, toWarning, type Problem } from "../../problems/problems.js";

// `#kites.md#`, `~$kites.docx`, `kites.md~`, `kites.md.bak` and `Thumbs.db`, for example.
const LEFT_BEHIND = /^#.*#$|^~\$|~$|\.(bak|swp|tmp|orig)$|^(thumbs\.db|desktop\.ini|node_modules)$/i;

/** Names starting with `_` or `.`, and what file managers and editors leave behind. */
export function isIgnoredName(name: string): boolean {
  return name.startsWith("_") || name.startsWith(".") || LEFT_BEHIND.test(name);
}

/**
 * The names of the files in each folder below `root`, by the folder's path (`` for the root), in a fixed order.
 * Unlike a glob it keeps empty folders, which can be locales, and tells of links that lead nowhere.
 * The path of each file or folder that is passed over for its `_` is added to `hidden`.
 */
export function walk(root: string, problems: Problem[] = [], hidden: string[] = []): Map<string, string[]> {
  const folders = new Map<string, string[]>();
  const unreadable = (file: string, error: unknown, toProblem: typeof toError) => {
    const message = `This cannot be read: ${errorToMessage(error)}`;
    problems.push(toProblem("unreadable-file", message, "Mend the link or the permissions, or remove it.", { file }));
  };

  function visit(path: string, real: string, linkedFrom: string[]): void {
    const files: string[] = [];
    folders.set(path, files);
    let entries: Dirent[] = [];
    try {
      entries = readdirSync(real, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      unreadable(join(root, path), error, toError);
    }
    for (const entry of entries)
      if (entry.name.startsWith("_") && !entry.isSymbolicLink()) hidden.push(join(root, path, entry.name));
    for (const entry of entries.filter(({ name }) => !isIgnoredName(name))) {
      const childPath = path ? `${path}/${entry.name}` : entry.name;
      let child = join(real, entry.name);
      let kind: Dirent | Stats = entry;
      try {
        if (entry.isSymbolicLink()) {
          child = realpathSync(child);
          kind = statSync(child);
        }
      } catch (error) {
        unreadable(join(root, childPath), error, toWarning);
      }
      if (kind.isFile()) files.push(entry.name);
      if (!kind.isDirectory()) continue;
      if (!entry.isSymbolicLink()) visit(childPath, child, linkedFrom);
      // A link to a folder that the walk is already within would be followed for ever.
      else if (![real, ...linkedFrom].some((above) => isWithin(child, above)))
        visit(childPath, child, [real, ...linkedFrom]);
    }
  }

  if (statSync(root, { throwIfNoEntry: false })?.isDirectory()) visit("", realpathSync(root), []);
  return folders;
}
