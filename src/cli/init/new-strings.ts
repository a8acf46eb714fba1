/** A built-in translation is used only for a string that `source.json` lists, so a route that is added later adds its own. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Messages } from "../../compiler/read/built-in-messages.js";
import { SOURCE_MESSAGES_FILE } from "../../compiler/read/messages.js";
import { unlessFailed } from "../../problems/unless-failed.js";
import { withMessages } from "../json-file.js";
import type { App } from "./app.js";
import type { Change } from "./change.js";
import { readStringsOf } from "./templates.js";

export function planNewStrings({ root, folders }: App, made: Change[]): Change[] {
  const path = `${folders.messages}/${SOURCE_MESSAGES_FILE}`;
  const text = unlessFailed(() => readFileSync(join(root, path), "utf8")) ?? "";
  const listed = unlessFailed(() => (JSON.parse(text) as { translations?: Messages }).translations);
  // `init` writes a missing file whole, and `check` tells of a broken one.
  if (!(listed instanceof Object)) return [];
  const code = made.map((change) => ("content" in change ? String(change.content) : "")).join("\n");
  const missing = Object.entries(readStringsOf(code)).filter(([id]) => !(id in listed));
  if (missing.length === 0) return [];
  return [{ action: "edit", path, content: withMessages(text, Object.fromEntries(missing)) }];
}
