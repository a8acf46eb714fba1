/** The code of the modules that `content/virtual.d.ts` declares. */
import { extname } from "node:path";
import type { Compiler } from "../compiler/compiler.js";
import { messagesFor } from "../compiler/read/messages.js";
import { BODY_MESSAGES } from "../content/constructs.js";
import { readText } from "../files/decode.js";
import { digest, toPosix } from "../files/files.js";
import { toDatePatterns } from "../i18n/date-patterns.js";
import { ownModule } from "./own-module.js";
import { keyToModuleId, MODULE_FOLDER } from "./post-module.js";
import { partsCode, themeCode } from "./theme-modules.js";

export const VIRTUAL = "virtual:qwik-collections/";

const exportJson = (value: unknown) => `export default JSON.parse(${JSON.stringify(JSON.stringify(value))});`;

const exportByLocale = ({ indexed }: Compiler, make: (locale: string) => unknown) =>
  exportJson(Object.fromEntries(indexed.catalog.index.site.locales.map((locale) => [locale, make(locale)])));

function messagesForPages({ project, sources }: Compiler, locale: string): Record<string, string> {
  const all = Object.entries(messagesFor(project, sources.messages, locale));
  return Object.fromEntries(all.filter(([id]) => !(id in BODY_MESSAGES)));
}

/** The modules that depend on the compiler alone, by name. Development reloads each one whose code has changed. */
export const CONTENT_MODULES: Record<string, (compiler: Compiler) => string> = {
  site: ({ indexed }) => exportJson(indexed.catalog.index.site),
  dates: (compiler) => exportByLocale(compiler, toDatePatterns),
  messages: (compiler) => exportByLocale(compiler, (locale) => messagesForPages(compiler, locale)),
  theme: themeCode,
  parts: ({ project }) => partsCode(project),
};

export const BROWSER_STORE_CODE = `
  const refuse = () => Promise.reject(new Error("Content can be queried on the server only: in a routeLoader$, a server$ or an endpoint."));
  export default { index: refuse, record: refuse, body: refuse, image: refuse };`;

/** `postModules` is absent in development, where a post's module is known only once the post has been opened. */
export function registryCode(
  { project, sources }: Compiler,
  postModules: Map<string, unknown> | undefined,
  importBase: string,
): string {
  const lazyMap = (entries: string[][]) =>
    `new Map([${entries.map(([key, load]) => `[${JSON.stringify(key)}, () => ${load}]`).join(",\n")}])`;
  const lazyImport = (id: string) => `import(${JSON.stringify(id)})`;
  const components = [...sources.registered.components];
  const componentLoaders = components.map(([key, { name, file }]) => [
    key,
    `${lazyImport(toPosix(file))}.then((it) => pickComponent(it, ${JSON.stringify(name)}))`,
  ]);
  const sourceLoaders = components.map(([key]) => [key, lazyImport(`${VIRTUAL}source/${key}`)]);
  const moduleFolder = JSON.stringify(`${importBase}${MODULE_FOLDER}/`);
  const modules = postModules
    ? lazyMap(Array.from(postModules.keys(), (key) => [key, lazyImport(keyToModuleId(project.root, key))]))
    : `{ get: (key) => () => import(/* @vite-ignore */ ${moduleFolder} + key + ".tsx") }`;
  return `import { pickComponent } from ${ownModule("../content/component-names.js")};
    export const modules = ${modules};
    export const components = ${lazyMap(componentLoaders)};
    export const sources = ${lazyMap(sourceLoaders)};`;
}

export async function sourceCode({ project, cache }: Compiler, file: string): Promise<string> {
  const text = readText(file).trimEnd();
  const { themes } = project.options.markdown;
  const highlight = async () => {
    const [{ codeToElement }, { toColourer }, { toHtml }] = await Promise.all([
      import("../markdown/syntax/code.js"),
      import("../compiler/body/highlight.js"),
      import("hast-util-to-html"),
    ]);
    return toHtml(await codeToElement(text, extname(file).slice(1), toColourer(themes)), { allowDangerousHtml: true });
  };
  return exportJson(
    await cache.json(`${digest(project.toolingDigest, JSON.stringify(themes), extname(file), text)}.source`, highlight),
  );
}
