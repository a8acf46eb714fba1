/** A built-in translation is used only for a string that `source.json` lists, so a route that is added later adds its own. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Messages } from "../../compiler/read/built-in-messages.js";
import { SOURCE_MESSAGES_FILE } from "../../compiler/read/messages.js";
import { withMessages } from "../json-file.js";
import type { App } from "./app.js";
import type { Change } from "./change.js";
import { readStringsOf } from "./templates.js";

function readSource(file: string): { text: string; listed: Messages } | undefined {
  try {
    const text = readFileSync(file, "utf8");
    const { translations } = JSON.parse(text) as { translations: Messages };
    return translations instanceof Object ? { text, listed: translations } : undefined;
  } catch {
    // `init` writes a missing file whole, and `check` tells of a broken one.
    return undefined;
  }
}

export function planNewStrings({ root, folders }: App, made: Change[]): Change[] {
  const path = `${folders.messages}/${SOURCE_MESSAGES_FILE}`;
  const found = readSource(join(root, path));
  if (!found) return [];
  const { text, listed } = found;
  const code = made.map((change) => ("content" in change ? String(change.content) : "")).join("\n");
  const missing = Object.entries(readStringsOf(code)).filter(([id]) => !(id in listed));
  if (missing.length === 0) return [];
  return [{ action: "edit", path, content: withMessages(text, Object.fromEntries(missing)) }];
}
