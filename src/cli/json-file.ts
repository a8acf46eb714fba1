import type { Messages } from "../compiler/read/messages.js";

/** The value as JSON, with the indentation and line endings of the text that it replaces. */
export function toJsonLike(before: string, value: unknown): string {
  const indentation = /^[ \t]+/m.exec(before)?.[0] ?? 2;
  const json = `${JSON.stringify(value, null, indentation)}\n`;
  return before.includes("\r\n") ? json.replaceAll("\n", "\r\n") : json;
}

/** The text of a message file with these messages set, and its other keys as they were. */
export function withMessages(text: string, messages: Messages): string {
  const file = JSON.parse(text) as { translations: Messages };
  Object.assign(file.translations, messages);
  return toJsonLike(text, file);
}
