import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isFile } from "../../files/files.js";
import { withLineEndsOf } from "../json-file.js";

/** One step of `init`. All are worked out before any is made, so that a refusal leaves the project as it was. */
export type Change = {
  /** From the project's root. */
  path: string;
  /** For a file that is kept: what is left to do by hand. */
  note?: string;
} & ({ action: "create" | "replace" | "edit"; content: string | Buffer } | { action: "remove" | "keep" });

export const toCreation = (path: string, content: string | Buffer): Change => ({ action: "create", path, content });

/** If `edit` gives no text, the file is kept, and `byHand` says what is left to do. */
export function planEdit(
  root: string,
  path: string,
  edit: (text: string) => string | undefined,
  byHand?: string,
): Change[] {
  const before = readFileSync(join(root, path), "utf8");
  const after = edit(before);
  if (after === undefined) return [{ action: "keep", path, note: byHand }];
  const content = withLineEndsOf(before, after);
  return after === before || content === before ? [] : [{ action: "edit", path, content }];
}

/** Drops what a formatter may add or change, so that two layouts of the same code compare equal. */
const withoutLayout = (code: string) => code.replace(/\{" "\}|[\s,;()"'`]/g, "");

export function planTemplate(root: string, path: string, content: string, force: boolean): Change[] {
  // The app may have the same module under another extension, such as `layout.jsx` for `layout.tsx`.
  const rivals = /\.tsx?$/.test(path) ? ["ts", "tsx", "mts", "js", "jsx", "mjs"] : [];
  const own = [path, ...rivals.map((extension) => path.replace(/\w+$/, extension))].find((it) =>
    isFile(join(root, it)),
  );
  if (!own) return [toCreation(path, content)];
  if (withoutLayout(readFileSync(join(root, own), "utf8")) === withoutLayout(content)) return [];
  return [force && own === path ? { action: "replace", path, content } : { action: "keep", path: own }];
}
