import { readFileSync, realpathSync } from "node:fs";
import { detectEncoding } from "./decode.js";
import { writeAtomically } from "./files.js";

/** Edits a file's bytes in the encoding that they have. `edit` gets the byte order mark and line endings as they are. */
export function toEditedBytes(before: Buffer, edit: (text: string) => string): Buffer {
  const encoding = detectEncoding(before);
  const text = edit(new TextDecoder(encoding, { ignoreBOM: true }).decode(before));
  const after = Buffer.from(text, encoding === "utf-8" ? "utf8" : "utf16le");
  return encoding === "utf-16be" ? after.swap16() : after;
}

export function editFile(file: string, edit: (text: string) => string): void {
  const before = readFileSync(file);
  const after = toEditedBytes(before, edit);
  // The write ends in a rename, which would replace a symbolic link with a copy, so it goes to the real path.
  if (!after.equals(before)) writeAtomically(realpathSync(file), after);
}
