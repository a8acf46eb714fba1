/** The example site's own files, as a new project gets them. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isFile } from "../../compiler/files.js";
import { BODY_MESSAGES } from "../../compiler/read/body-messages.js";
import type { Messages } from "../../compiler/read/messages.js";
import { walk } from "../../compiler/read/walk.js";
import { toMessageFile } from "../extract-messages.js";
import { PACKAGE_ROOT } from "../own-package.js";

export const CONFIG = "src/content.config.ts";

/** Files and folders in `src/site`. Each must be among the `files` in package.json too. */
const SITE_PATHS = [
  "root.tsx",
  "entry.ssr.tsx",
  "components",
  "embeds",
  "styles",
  "routes/404.tsx",
  "routes/layout.tsx",
  "routes/plugin@collections.ts",
  "routes/[locale]/index.tsx",
  "routes/[locale]/archive",
  "routes/[locale]/blog",
  "routes/[locale]/page",
  "routes/[locale]/search",
  "routes/[locale]/tags",
];
const MESSAGE_FILES = ["source.json", "pt-BR.json"];

const EXAMPLE_REGION = /^.*\bexample-only-start\b[^]*?\bexample-only-end\b.*\n/gm;
const EXAMPLE_LINE = /^.*\/[/*] example-only\b.*\n/gm;
const EXAMPLE_TITLE = /^( *)title: "qwik-collections",$/m;
const STARTER_TITLE = `$1title: { en: "My blog", "pt-BR": "Meu blog" },
$1description: { en: "Notes in two languages.", "pt-BR": "Notas em dois idiomas." },`;

/** Paths from `root`, of the file itself or of all that the folder holds. */
function listFiles(root: string, path: string): string[] {
  if (isFile(join(root, path))) return [path];
  return [...walk(join(root, path))].flatMap(([folder, names]) =>
    names.map((name) => [path, folder, name].filter(Boolean).join("/")),
  );
}

function readTemplate(path: string): string {
  return readFileSync(join(PACKAGE_ROOT, path), "utf8")
    .replaceAll("\r\n", "\n")
    .replace(EXAMPLE_REGION, "")
    .replace(EXAMPLE_LINE, "")
    .replaceAll("src/site/", "src/");
}

/** By their paths in the new project. */
export function readTemplates(): Map<string, string> {
  const templates = new Map([[CONFIG, readTemplate(CONFIG).replace(EXAMPLE_TITLE, STARTER_TITLE)]]);
  const paths = SITE_PATHS.flatMap((path) => listFiles(join(PACKAGE_ROOT, "src/site"), path));
  for (const path of paths.filter((it) => !/\.test(-d)?\.tsx?$/.test(it)))
    templates.set(`src/${path}`, readTemplate(`src/site/${path}`));

  const code = [...templates.values()].join("\n");
  const isUsed = ([id]: [string, string]) => id in BODY_MESSAGES || code.includes(`@@${id}:`);
  for (const name of MESSAGE_FILES) {
    const file = JSON.parse(readTemplate(`src/site/messages/${name}`)) as { locale: string; translations: Messages };
    const used = Object.fromEntries(Object.entries(file.translations).filter(isUsed));
    templates.set(`src/messages/${name}`, toMessageFile(file.locale, used));
  }
  return templates;
}

export function readStarterPosts(): Map<string, Buffer> {
  const root = join(PACKAGE_ROOT, "src/cli/starter-posts");
  return new Map(listFiles(root, "").map((path) => [`content/${path}`, readFileSync(join(root, path))]));
}
