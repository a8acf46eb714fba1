import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { errorToMessage, offsetToPosition, Refusal } from "../problems/problems.js";

export const MOST_FILE_BYTES = 5 * 1024 * 1024;

export function detectEncoding(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : "utf-8";
}

/** The text with no byte order mark and with `\n` ending each line. An unmarked legacy encoding is never guessed. */
export function decodeText(bytes: Buffer): string {
  const encoding = detectEncoding(bytes);
  const text = new TextDecoder(encoding)
    .decode(bytes)
    .replace(/^\ufeff/, "")
    .replace(/\r\n?/g, "\n");
  const isDamaged = encoding === "utf-8" ? !isUtf8(bytes) : text.includes("\ufffd");
  // Text that is mostly ASCII has a zero in every other byte when it is UTF-16 with no mark.
  if (isDamaged || text.slice(0, 2).includes("\0")) {
    throw new Refusal(
      "invalid-encoding",
      "The file's encoding is not UTF-8. It may be Windows-1252, Shift JIS or another legacy encoding.",
      "Save the file again as UTF-8.",
      offsetToPosition(text, Math.max(0, text.indexOf("\ufffd"))),
    );
  }
  return text;
}

export function readText(file: string): string {
  let bytes: Buffer | undefined;
  try {
    if (statSync(file).size <= MOST_FILE_BYTES) bytes = readFileSync(file);
  } catch (error) {
    throw new Refusal(
      "unreadable-file",
      `The file cannot be read: ${errorToMessage(error)}`,
      "Check that it exists and that you may read it.",
    );
  }
  if (!bytes)
    throw new Refusal(
      "over-limit",
      "The file is over the limit of 5 MB.",
      "Split it, or move embedded data into files beside it.",
    );
  return decodeText(bytes);
}
