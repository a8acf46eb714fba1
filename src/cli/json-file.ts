import type { Messages } from "../compiler/read/messages.js";

/** Gives `code` the line endings of the text that it replaces. */
export const withLineEndsOf = (before: string, code: string): string =>
  code.replace(/\r?\n/g, before.includes("\r\n") ? "\r\n" : "\n");

/** The value as JSON, with the indentation and line endings of the text that it replaces. */
export function toJsonLike(before: string, value: unknown): string {
  const indentation = /^[ \t]+/m.exec(before)?.[0] ?? 2;
  return withLineEndsOf(before, `${JSON.stringify(value, null, indentation)}\n`);
}

/** The text of a message file with these messages set, and its other keys as they were. */
export function withMessages(text: string, messages: Messages): string {
  const file = JSON.parse(text) as { translations: Messages };
  Object.assign(file.translations, messages);
  return toJsonLike(text, file);
}
