import { readFileSync } from "node:fs";
import { join } from "node:path";
import { wordsToDigest } from "../../compiler/index/stamps.js";
import { builtInMessages } from "../../compiler/read/built-in-messages.js";
import { PACKAGE_ROOT } from "../own-package.js";
import { listFiles } from "./templates.js";

const FOLDER = join(PACKAGE_ROOT, "src/cli/starter-posts");
const WRITTEN_LOCALES = ["en", "en,pt-BR"];

/** One short post in each language, from the built-in strings, and in English where there are none. */
function composePosts([main = "en", ...others]: string[]): Map<string, string | Buffer> {
  const stringOf = (locale: string, id: string) => (builtInMessages(locale) ?? builtInMessages("en"))?.[id] ?? "";
  const stamp = `${main}@${wordsToDigest(stringOf(main, "starter.title"), stringOf(main, "starter.text"))}`;
  const compose = (locale: string) =>
    [
      "---",
      `title: ${stringOf(locale, "starter.title")}`,
      "createdAt: 2025-03-02",
      ...(locale === main ? [] : [`translatedFrom: ${stamp}`]),
      `---\n\n${stringOf(locale, "starter.text")}\n`,
    ].join("\n");
  return new Map<string, string | Buffer>([
    ...[main, ...others].map((locale) => [`${locale}/hello/post.md`, compose(locale)] as const),
    [`${main}/hello/thumbnail.png`, readFileSync(join(FOLDER, "en/hello/thumbnail.png"))],
  ]);
}

/** By their paths below the content folder. */
export function readFirstPosts(locales: string[]): Map<string, string | Buffer> {
  if (!WRITTEN_LOCALES.includes(locales.join())) return composePosts(locales);
  const paths = locales.flatMap((locale) => listFiles(FOLDER, locale));
  return new Map(paths.map((path) => [path, readFileSync(join(FOLDER, path))]));
}
