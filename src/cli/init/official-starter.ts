/** What the official empty Qwik starter holds, so that its untouched files can be told from the user's work. */
import { createHash } from "node:crypto";
import { textOrEmpty } from "../../files/files.js";

/** The digest of `routes/index.tsx` without its white space, which Git and formatters change on their own. */
const HOME_DIGEST = "131e75b212de00ba";

export const STARTER_SCRIPTS = {
  build: "qwik build",
  preview: "qwik build preview && vite preview --open",
};

export function isUntouchedHome(file: string): boolean {
  const text = textOrEmpty(file).replace(/\s+/g, "");
  return createHash("sha256").update(text).digest("hex").startsWith(HOME_DIGEST);
}
