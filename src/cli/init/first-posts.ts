/** The posts, pages and docs that a new site starts with. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "yaml";
import { builtInMessages } from "../../compiler/read/built-in-messages.js";
import { toPosix } from "../../files/files.js";
import { baselineFileOf, serializeBaseline } from "../../translation/baseline.js";
import { toDocument } from "../../translation/blocks.js";
import { createBaseline } from "../../translation/comparison.js";
import { wordsToDigest } from "../../translation/stamps.js";
import { PACKAGE_ROOT } from "../own-package.js";
import { toCreation, type Change } from "./change.js";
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

/** An About page in each language, as the file `name` in that language's folder below `dir`. */
export function planAbout(locales: string[], dir: string, name: string): Change[] {
  const compose = (locale: string) => composeFile(locales[0] ?? "en", locale, "about.title", "starter.about");
  return locales.map((locale) => toCreation(`${dir}/${locale}/${name}`, compose(locale)));
}

/** Docs that are the whole site start with a landing page. */
export function planFirstDocs(locale: string, isWholeSite: boolean): Change[] {
  const title = stringOf(locale, "docs.title");
  if (!isWholeSite) return [toCreation("docs/README.md", `# ${title}\n`)];
  const hero = { actions: [{ label: stringOf(locale, "starter.title"), link: "hello.md" }] };
  return [
    toCreation("docs/README.md", `---\n${stringify({ title, hero })}---\n`),
    toCreation("docs/hello.md", composeFile(locale, locale, "starter.title", "starter.text")),
  ];
}

/** Languages that have no written posts get a short one each, from the built-in strings, or else in English. */
export function planFirstPosts(locales: string[]): Change[] {
  const copy = (from: string, to = from) => toCreation(`content/${to}`, readFileSync(join(FOLDER, from)));
  if (WRITTEN_LOCALES.includes(locales.join()))
    return locales.flatMap((locale) => listFiles(FOLDER, locale)).map((path) => copy(path));
  const [main = "en"] = locales;
  const compose = (locale: string) =>
    composeFile(main, locale, "starter.title", "starter.text", ["createdAt: 2025-03-02"]);
  const posts = locales.map((locale) => toCreation(`content/${locale}/hello/post.md`, compose(locale)));
  return [...posts, copy("en/hello/thumbnail.png", `${main}/hello/thumbnail.png`)];
}

// Captures the stamp and its locale in `translatedFrom: en@72402e23bf20`.
const STAMP_LINE = /^translatedFrom: (([\w-]+)@\w+)$/m;
// Captures the collection's folder and the post's path in `content/fr/hello/post.md`.
const POST_PATH = /^(.*?)\/[^/]+\/(.+\.mdx?)$/;

/** A baseline for each translation among `posts`, so that the first edit to an original shows by paragraph. */
export function planBaselines(posts: Change[]): Change[] {
  const texts = new Map(posts.flatMap((it) => ("content" in it ? [[it.path, String(it.content)] as const] : [])));
  return [...texts].flatMap(([path, text]): Change[] => {
    const [, folder, below] = POST_PATH.exec(path) ?? [];
    const [, stamp, locale] = STAMP_LINE.exec(text) ?? [];
    const original = texts.get(`${folder}/${locale}/${below}`);
    if (!stamp || !original) return [];
    const format = path.endsWith(".mdx") ? "mdx" : "md";
    const baseline = createBaseline(toDocument(original, format), toDocument(text, format), stamp);
    return [toCreation(toPosix(baselineFileOf({ file: path })), serializeBaseline(baseline))];
  });
}
