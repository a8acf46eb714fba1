/** The few edits that an app's own root, head and entry need. None of them changes what its own pages say. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { builders, parseModule } from "magicast";
import { WORK_FOLDER } from "../../compiler/project/project.js";
import { isFile } from "../../files/files.js";
import type { App } from "./app.js";
import type { Change } from "./change.js";
import { planTemplate } from "./site-files.js";
import { isCallOf, moduleToCode, nodesIn, withLineEndsOf } from "./syntax-nodes.js";
import { listFiles, readShell } from "./templates.js";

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

const findFile = (root: string, stem: string) =>
  ["tsx", "jsx"].map((it) => `${stem}.${it}`).find((path) => isFile(join(root, path)));

const toEdit = (path: string, before: string, after: string): Change[] =>
  after === before ? [] : [{ action: "edit", path, content: withLineEndsOf(before, after) }];

/** Undefined if the code has no call that renders the app. */
function addRenderOptions(code: string): string | undefined {
  if (code.includes("localeRenderOptions(")) return code;
  try {
    const module = parseModule(code);
    const calls = [...nodesIn(module.$ast)].filter((node) =>
      ["renderToStream", "renderToString"].some((name) => isCallOf(name)(node)),
    );
    const argumentLists = calls.flatMap((call) =>
      call.type === "CallExpression" && call.arguments.length === 2 ? [call.arguments] : [],
    );
    if (argumentLists.length === 0) return undefined;
    for (const list of argumentLists) {
      const wrapped = builders.functionCall("localeRenderOptions").$ast;
      if (wrapped.type !== "CallExpression") continue;
      wrapped.arguments = list.slice(1);
      list[1] = wrapped;
    }
    module.imports.$append({ from: "qwik-collections", imported: "localeRenderOptions" });
    return moduleToCode(module);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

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

function planRoot(app: App, force: boolean): Change[] {
  const read = (path: string) => readFileSync(join(app.root, path), "utf8");
  const rootPath = findFile(app.root, "src/root");
  const components = listFiles(app.root, "src").filter(
    (path) => /\.[jt]sx$/.test(path) && !path.startsWith(app.routesDir),
  );
  const headPath = components.find((path) => /useDocumentHead\(/.test(read(path)) && read(path).includes("<title"));
  if (rootPath && (headPath || !force)) {
    const edits = [...new Set([rootPath, headPath ?? rootPath])].flatMap((path) => {
      const before = read(path);
      const withBody = path === rootPath ? followLocaleInBody(before) : before;
      const after = path === headPath ? mendHead(withBody.replaceAll("\r\n", "\n")) : withBody;
      return toEdit(path, before, after);
    });
    const isComplete = headPath && [".meta", ".links", ".scripts"].every((list) => read(headPath).includes(list));
    const changed = edits.filter((edit) => "content" in edit && edit.content !== read(edit.path));
    const byHand: Change = { action: "keep", path: headPath ?? rootPath, note: HEAD_BY_HAND };
    return isComplete ? changed : [...changed, byHand];
  }
  return planTemplate(app.root, "src/root.tsx", readShell(app).root, force);
}

function planEntry(app: App, force: boolean): Change[] {
  const path = findFile(app.root, "src/entry.ssr");
  const before = path && readFileSync(join(app.root, path), "utf8");
  const after = before && addRenderOptions(before);
  if (path && before && after) return toEdit(path, before, after);
  if (path && !force) return [{ action: "keep", path, note: ENTRY_BY_HAND }];
  return planTemplate(app.root, "src/entry.ssr.tsx", readShell(app).entry, force);
}

/** Prettier reads only the root's ignore files, and so would check the cache. */
function planPrettierIgnore({ root }: App): Change[] {
  const path = [".prettierignore", ".gitignore"].find((name) => isFile(join(root, name)));
  if (!path) return [];
  const before = readFileSync(join(root, path), "utf8");
  if (before.includes(WORK_FOLDER)) return [];
  const lineBreak = before === "" || before.endsWith("\n") ? "" : "\n";
  return toEdit(path, before, `${before}${lineBreak}${WORK_FOLDER}\n`);
}

export function planAppShell(app: App, force: boolean): Change[] {
  if (app.hasOtherBlog && !force) return [];
  return [...planRoot(app, force), ...planEntry(app, force), ...planPrettierIgnore(app)];
}
