/** The few edits that an app's own root, head, entry and Vite config need. None of them changes what its own pages say. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { WORK_FOLDER } from "../../compiler/project/project.js";
import { VITE_CONFIG_FILES } from "../../compiler/project/app-files.js";
import { isFile } from "../../files/files.js";
import type { App } from "./app.js";
import { planEdit, planTemplate, type Change } from "./change.js";
import { addPlugin, addRenderOptions } from "./code-edits.js";
import { listFiles, readRoot, readTemplate } from "./templates.js";

const PLUGIN_BY_HAND =
  'Import { qwikCollections } from "qwik-collections/vite", and put qwikCollections() first in `plugins`.';
const ENTRY_BY_HAND =
  'Import { localeRenderOptions } from "qwik-collections", and pass the render options through it, as in renderToStream(<Root />, localeRenderOptions(options)).';
const HEAD_BY_HAND =
  "In <head>, render the title, meta, links, styles and scripts of useDocumentHead(), as the RouterHead of the official starter does.";

// Matches `<body lang="en"`, and captures the quoted language apart from what precedes it.
const BODY_LANG = /(<body\b[^>]*\slang=)("[\w-]+")/;
// Matches `import { component$ } from "@builder.io/qwik"`, in two parts that meet after the last name.
const QWIK_IMPORT = /(import \{[^}]*?),?(\s*\} from ["']@builder\.io\/qwik["'])/;
// Matches the line `<link rel="canonical" href={loc.url.href} />`, unless a `)}` after it shows it to be conditional.
const CANONICAL_LINK = /^( *)(<link rel="canonical" href=\{[\w.]+\} \/>)$(?!\s*\)\})/m;

const findFile = (root: string, paths: string[]) => paths.find((path) => isFile(join(root, path)));

/** `<body lang="en">` would call a French post English. The app's own pages have no locale, and keep their language. */
function followLocaleInBody(code: string): string {
  const edited = code.replace(BODY_LANG, "$1{getLocale($2)}");
  if (edited === code || /\bgetLocale\b/.test(code)) return edited;
  const withName = edited.replace(QWIK_IMPORT, "$1, getLocale$2");
  return withName === edited ? code : withName;
}

/** The starter's canonical link gives way to a page's own, and its icon is found under a base path too. */
function mendHead(code: string): string {
  const head = /\bconst (\w+) = useDocumentHead\(\)/.exec(code)?.[1];
  const conditionalLink = `$1{!${head}.links.some((link) => link.rel === "canonical") && (\n$1  $2\n$1)}`;
  const withCanonical = head ? code.replace(CANONICAL_LINK, conditionalLink) : code;
  return withCanonical.replace('href="/favicon.svg"', () => "href={`${import.meta.env.BASE_URL}favicon.svg`}");
}

function planRoot({ root, routesDir }: App, force: boolean): Change[] {
  const read = (path: string) => readFileSync(join(root, path), "utf8");
  const rootPath = findFile(root, ["src/root.tsx", "src/root.jsx"]);
  const components = listFiles(root, "src").filter((path) => /\.[jt]sx$/.test(path) && !path.startsWith(routesDir));
  const headPath = components.find((path) => /useDocumentHead\(/.test(read(path)) && read(path).includes("<title"));
  if (!rootPath || (force && !headPath)) return planTemplate(root, "src/root.tsx", readRoot(root), force);

  const mend = (path: string) => (code: string) => {
    const withBody = path === rootPath ? followLocaleInBody(code) : code;
    return path === headPath ? mendHead(withBody.replaceAll("\r\n", "\n")) : withBody;
  };
  const edits = [...new Set([rootPath, headPath ?? rootPath])].flatMap((path) => planEdit(root, path, mend(path)));
  const isComplete = headPath && [".meta", ".links", ".scripts"].every((list) => read(headPath).includes(list));
  return isComplete ? edits : [...edits, { action: "keep", path: headPath ?? rootPath, note: HEAD_BY_HAND }];
}

function planEntry(root: string, force: boolean): Change[] {
  const path = findFile(root, ["src/entry.ssr.tsx", "src/entry.ssr.jsx"]);
  const changes = path ? planEdit(root, path, addRenderOptions, ENTRY_BY_HAND) : [];
  const needsOurs = !path || (force && changes[0]?.action === "keep");
  return needsOurs ? planTemplate(root, "src/entry.ssr.tsx", readTemplate("entry.ssr.tsx"), force) : changes;
}

/** Prettier reads only the root's ignore files, and so would check the cache. */
function planPrettierIgnore(root: string): Change[] {
  const path = findFile(root, [".prettierignore", ".gitignore"]);
  if (!path) return [];
  return planEdit(root, path, (list) => {
    const lineBreak = list === "" || list.endsWith("\n") ? "" : "\n";
    return list.includes(WORK_FOLDER) ? list : `${list}${lineBreak}${WORK_FOLDER}\n`;
  });
}

function planViteConfig(root: string): Change[] {
  const path = findFile(root, VITE_CONFIG_FILES);
  if (!path) return [{ action: "keep", path: "vite.config.ts", note: `It was not found. ${PLUGIN_BY_HAND}` }];
  return planEdit(root, path, addPlugin, PLUGIN_BY_HAND);
}

export function planAppShell(app: App, force: boolean): Change[] {
  const { root } = app;
  if (app.hasOtherBlog && !force) return planViteConfig(root);
  return [...planRoot(app, force), ...planEntry(root, force), ...planPrettierIgnore(root), ...planViteConfig(root)];
}
