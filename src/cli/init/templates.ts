/** The starter, as an app gets it. It is the part of `src/site` that is listed here, and the example adds to it. */
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { builtInFor, type Messages } from "../../compiler/read/built-in-messages.js";
import { walk } from "../../compiler/read/walk.js";
import { BODY_MESSAGES } from "../../content/constructs.js";
import { isFile } from "../../files/files.js";
import { toMessageFile } from "../extract-messages.js";
import { PACKAGE_ROOT } from "../own-package.js";
import type { App } from "./app.js";
import type { Answers } from "./questions.js";

export const CONFIG = "src/content.config.ts";

/** The collections that the site gets beside its blog. */
export interface Extras {
  pages: boolean;
  docs: boolean;
}

/** Files and folders in `src/site`. Each must be among the `files` in package.json too. */
const SITE_PATHS = [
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
const PAGES_ROUTE = "routes/[locale]/[...slug]";
const DOCS_ROUTE = "routes/[locale]/docs";
/** These serve an app whose own root cannot be edited. */
const SHELL_PATHS = ["root.tsx", "entry.ssr.tsx", "components/document-head.tsx"];

// A project can declare this only once, and in this repository the example's config does. So `starter.config.ts`
// leaves it out, and it is added to the app's copy.
const REGISTER_TYPES = `
declare module "qwik-collections" {
  interface Register {
    config: typeof config;
  }
}
`;

// The path in `from "~/components/pager"` or `import "../styles/site.css"`.
const LOCAL_IMPORT = /(?<=\b(?:from|import) ")(?:~|\.\.?)\/[^"]+/g;

// The place in `starter.config.ts` just before the `},` that closes `collections`.
const END_OF_COLLECTIONS = /(?=^ {2}\},\n {2}messages:)/m;
// The blog's line `dir: env.CONTENT_DIR || "content",` in that file, with its indentation captured.
const BLOG_DIR_LINE = /^( *)dir: env\.CONTENT_DIR.*\n/m;

/** Paths from `root`, of the file itself or of all that the folder holds. */
export function listFiles(root: string, path: string): string[] {
  if (isFile(join(root, path))) return [path];
  return [...walk(join(root, path))].flatMap(([folder, names]) =>
    names.map((name) => [path, folder, name].filter(Boolean).join("/")),
  );
}

const readTemplate = (path: string): string =>
  readFileSync(join(PACKAGE_ROOT, "src/site", path), "utf8").replaceAll("\r\n", "\n");

/** A path below `src/site` → its place in the app. */
function toAppPath({ routesDir, folders, hasOwnRoutes, hasHomePage, hasRootLayout }: App, path: string): string {
  const [top = "", ...rest] = path.split("/");
  const below = rest.join("/");
  if (!below) return `src/${path}`;
  if (top === "embeds") return `${folders.embeds}/${below}`;
  if (top !== "routes") return `${folders.blog}/${path}`;
  // With `!`, Qwik City leaves out the layouts above this one.
  if (hasOwnRoutes && below === "layout.tsx") return `${folders.localeRoutes}/layout${hasRootLayout ? "!" : ""}.tsx`;
  if (hasOwnRoutes && below === "404.tsx") return `${folders.localeRoutes}/404.tsx`;
  if (!below.startsWith("[locale]/")) return `${routesDir}/${below}`;
  const route = below.slice("[locale]/".length);
  // A catch-all right below the locale would take URLs from the app's own routes.
  if (hasOwnRoutes && path.startsWith(PAGES_ROUTE)) return `${folders.localeRoutes}/about/${route}`;
  const isOfList = /^(?:index|page\/|tags\/)/.test(route);
  return `${folders.localeRoutes}/${hasHomePage && isOfList ? "blog/" : ""}${route}`;
}

/** Qwik puts every imported style sheet on every page, and those of `useStyles$` only where their component is. */
function confineStyles(layout: string): string {
  return layout
    .replace("Slot, ", "Slot, useStyles$, ")
    .replace(/import "(.*\.css)";/, 'import styles from "$1?inline";')
    .replace("  const page =", "  useStyles$(styles);\n  const page =");
}

/** Imports become relative, since an app may have no `~` alias. */
function readSiteFile(app: App, path: string): [appPath: string, content: string] {
  const appPath = toAppPath(app, path);
  const toRelative = (specifier: string) => {
    const target = specifier.startsWith("~") ? specifier.slice(2) : posix.join(posix.dirname(path), specifier);
    const fromHere = posix.relative(posix.dirname(appPath), toAppPath(app, target));
    return fromHere.startsWith(".") ? fromHere : `./${fromHere}`;
  };
  const content = readTemplate(path).replace(LOCAL_IMPORT, toRelative);
  if (app.hasOwnRoutes && path === "routes/layout.tsx") return [appPath, confineStyles(content)];
  return [appPath, app.hasHomePage ? content.replace('LIST_ROUTE = ""', 'LIST_ROUTE = "/blog"') : content];
}

export function readShell(app: App): Map<string, string> {
  const files = new Map(SHELL_PATHS.map((path) => readSiteFile(app, path)));
  const rewrite = (path: string, change: (text: string) => string) => files.set(path, change(files.get(path) ?? ""));
  if (isFile(join(app.root, "src/global.css")))
    rewrite("src/root.tsx", (text) => text.replace("\n\n", '\nimport "./global.css";\n\n'));
  if (isFile(join(app.root, "public/favicon.svg"))) {
    const ownIcon = "\nconst icon = `${import.meta.env.BASE_URL}favicon.svg`;";
    rewrite(toAppPath(app, "components/document-head.tsx"), (text) => text.replace(/import icon .*/, () => ownIcon));
  }
  return files;
}

export const docsCollection = (locale = "en"): string =>
  `docs: defineCollection({ type: "pages", dir: "docs", route: "/[locale]/docs/[...slug]", rootLocale: "${locale}", fallback: true }),`;

function readConfig(
  { folders, hasOwnRoutes, hasHomePage, trailingSlash, base }: App,
  { title, locales }: Answers,
  { pages, docs }: Extras,
): string {
  const pagesRoute = `/[locale]/${hasOwnRoutes ? "about/" : ""}[...slug]`;
  const collections = [
    ...(pages ? [`pages: defineCollection({ type: "pages", dir: "${folders.pages}", route: "${pagesRoute}" }),`] : []),
    ...(docs ? [docsCollection(locales[0])] : []),
  ];
  const keepsStarterTexts = title === undefined && locales.join() === "en,pt-BR";
  const options = [
    keepsStarterTexts
      ? 'title: { en: "My blog", "pt-BR": "Meu blog" },'
      : `title: ${JSON.stringify(title ?? "My blog")},`,
    keepsStarterTexts
      ? 'description: { en: "Notes in two languages.", "pt-BR": "Notas em dois idiomas." },'
      : 'description: "",',
    `defaultLocale: ${JSON.stringify(locales[0])},`,
    ...(hasOwnRoutes ? ["localeRoutesOnly: true,"] : []),
    ...(trailingSlash ? [] : ["trailingSlash: false,"]),
  ];
  return (readTemplate("starter.config.ts") + REGISTER_TYPES)
    .replace("src/site/messages", folders.messages)
    .replace("src/site/embeds", folders.embeds)
    .replace(END_OF_COLLECTIONS, () => collections.map((line) => `    ${line}\n`).join(""))
    .replace("4173}/`", () => `4173}${base}\``)
    .replace(BLOG_DIR_LINE, hasHomePage ? '$&$1listRoute: "/[locale]/blog",\n' : "$&")
    .replace('title: "qwik-collections",', () => options.join("\n  "));
}

/** The starter's strings that the code names, and those with the ids in `more`. */
export function readStringsOf(code: string, more: string[] = []): Messages {
  const { translations } = JSON.parse(readTemplate("messages/source.json")) as { translations: Messages };
  const isUsed = ([id]: [string, string]) => more.includes(id) || code.includes(`@@${id}:`);
  return Object.fromEntries(Object.entries(translations).filter(isUsed));
}

/** `source.json` for the strings that the templates use, and a file to edit for each language that has them built in. */
function readMessages({ folders }: App, locales: string[], code: string): [string, string][] {
  const source = readStringsOf(code, Object.keys(BODY_MESSAGES));
  const translated = locales
    .filter((locale) => !/^en\b/.test(locale))
    .map((locale) => [locale, builtInFor(source, locale)] as const)
    .filter(([, messages]) => Object.keys(messages).length > 0);
  return [
    [`${folders.messages}/source.json`, toMessageFile("en", source)],
    ...translated.map(([locale, messages]): [string, string] => [
      `${folders.messages}/${locale}.json`,
      toMessageFile(locale, messages),
    ]),
  ];
}

/** By their paths in the app. */
export function readTemplates(app: App, answers: Answers, extras: Extras): Map<string, string> {
  const wanted = [...SITE_PATHS, ...(extras.pages ? [PAGES_ROUTE] : []), ...(extras.docs ? [DOCS_ROUTE] : [])];
  const paths = wanted.flatMap((path) => listFiles(join(PACKAGE_ROOT, "src/site"), path));
  const files = paths
    .filter((path) => !SHELL_PATHS.includes(path) && !/\.test(-d)?\.tsx?$/.test(path))
    .map((path) => readSiteFile(app, path));
  const code = files.map(([, content]) => content).join("\n");
  return new Map([[CONFIG, readConfig(app, answers, extras)], ...files, ...readMessages(app, answers.locales, code)]);
}
