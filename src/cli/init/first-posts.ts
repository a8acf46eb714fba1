import { readFileSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "yaml";
import { wordsToDigest } from "../../translation/stamps.js";
import { builtInMessages } from "../../compiler/read/built-in-messages.js";
import { PACKAGE_ROOT } from "../own-package.js";
import { listFiles } from "./templates.js";

const FOLDER = join(PACKAGE_ROOT, "src/cli/starter-posts");
const WRITTEN_LOCALES = ["en", "en,pt-BR"];

const stringOf = (locale: string, id: string) => (builtInMessages(locale) ?? builtInMessages("en"))?.[id] ?? "";

/** In any locale but `main`, it is stamped as a current translation. */
function composeFile(main: string, locale: string, titleId: string, textId: string, fields: string[] = []): string {
  const stamp = `${main}@${wordsToDigest(stringOf(main, titleId), stringOf(main, textId))}`;
  return [
    "---",
    `title: ${stringOf(locale, titleId)}`,
    ...fields,
    ...(locale === main ? [] : [`translatedFrom: ${stamp}`]),
    `---\n\n${stringOf(locale, textId)}\n`,
  ].join("\n");
}

export const composeAbout = ([main = "en"]: string[], locale: string): string =>
  composeFile(main, locale, "about.title", "starter.about");

/** By their paths below `docs/`. Docs that are the whole site start with a landing page. */
export function composeDocs(locale: string, isWholeSite: boolean): Map<string, string> {
  const title = stringOf(locale, "docs.title");
  if (!isWholeSite) return new Map([["README.md", `# ${title}\n`]]);
  const hero = { actions: [{ label: stringOf(locale, "starter.title"), link: "hello.md" }] };
  return new Map([
    ["README.md", `---\n${stringify({ title, hero })}---\n`],
    ["hello.md", composeFile(locale, locale, "starter.title", "starter.text")],
  ]);
}

/** One short post in each language, from the built-in strings, and in English where there are none. */
function composePosts([main = "en", ...others]: string[]): Map<string, string | Buffer> {
  const compose = (locale: string) =>
    composeFile(main, locale, "starter.title", "starter.text", ["createdAt: 2025-03-02"]);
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
