import { findNameNotOnWindows } from "../../compiler/index/check-urls.js";
import { textToSlug } from "../../compiler/read/slugs.js";
import { isIgnoredName } from "../../compiler/read/walk.js";
import { colorsFor } from "../../files/report.js";
import { Refusal } from "../../problems/problems.js";
import { UsageError } from "../terminal.js";

// At four bytes a letter, this still fits the 255 bytes of a folder's name.
const MOST_LETTERS = 60;

/** `What's a kite?` → `whats-a-kite`, `凧の揚げ方！` → `凧の揚げ方`. Keeps every script and its accents. */
export function titleToSlug(title: string, locale: string): string {
  const words = title
    .normalize("NFC")
    .toLocaleLowerCase(locale)
    .replace(/['’]|\u200d|\u00ad/g, "")
    .match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu);
  if (!words) throw new UsageError("The title has no letter or digit to make a slug from. Give one with --slug.");
  const whole = words.join("-");
  let slug = "";
  for (const { segment } of new Intl.Segmenter(locale, { granularity: "word" }).segment(whole)) {
    if ([...(slug + segment)].length > MOST_LETTERS) break;
    slug += segment;
  }
  return slug.replace(/-$/, "") || [...whole].slice(0, MOST_LETTERS).join("");
}

/** Elsewhere the post works, though not for a co-author on Windows. */
function checkWindowsName(slug: string): void {
  const name = findNameNotOnWindows(slug);
  if (!name) return;
  const message = `Windows allows no folder named "${name}". Choose another --slug.`;
  if (process.platform === "win32") throw new UsageError(message);
  console.warn(`${colorsFor(process.stderr).yellow("warning")} ${message}`);
}

export function argumentToSlug(argument: string): string {
  try {
    const slug = textToSlug(argument);
    const hidden = slug.split("/").find(isIgnoredName);
    if (hidden) throw new UsageError(`A post named "${hidden}" would be ignored. Choose another --slug.`);
    checkWindowsName(slug);
    return slug;
  } catch (error) {
    throw error instanceof Refusal ? new UsageError(`${error.message} Choose another --slug.`) : error;
  }
}
