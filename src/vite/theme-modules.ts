/** The code of the modules that `theme/virtual.d.ts` declares. */
import { resolve } from "node:path";
import type { Compiler } from "../compiler/compiler.js";
import { pickForLocale } from "../compiler/index/locale-options.js";
import type { Options } from "../compiler/project/config-schema.js";
import type { Project } from "../compiler/project/project.js";
import { findOwnFile, findOwnPart, PARTS } from "../compiler/project/theme.js";
import { isFile, toPosix } from "../files/files.js";
import type { Settings } from "../theme/model.js";
import { ownModule } from "./own-module.js";

function toSettings({ project, sources, indexed: { catalog } }: Compiler): Settings {
  const { site, collections, feeds } = catalog.index;
  const { theme, search } = project.options;
  function forLocale(locale: string): Settings["locales"][string] {
    const pick = (text: Options["title"]) => pickForLocale(project, site, text, locale);
    return {
      links: theme?.links.map(({ label, link }) => ({ label: pick(label), link })) ?? [],
      footer: theme?.footer && pick(theme.footer),
    };
  }
  const files = sources.routeFiles?.map(({ route }) => route.replace("/[...term]", ""));
  const ifServed = (route?: string) => (files && !files.includes(`/[locale]${route}`) ? undefined : route);
  const { list, taxonomies } = collections[catalog.defaultCollection] ?? {};
  return {
    locales: Object.fromEntries(site.locales.map((locale) => [locale, forLocale(locale)])),
    routes: { home: site.homeRoute, list, tags: ifServed(taxonomies?.tags?.route), archive: ifServed("/archive") },
    hasSearch: search,
    hasFeeds: feeds && Object.values(collections).some((it) => it.feeds),
  };
}

/** `query` tells Vite what to make of the file. */
const exportFile = (name: string, file: string | undefined, query: string) =>
  file && isFile(file)
    ? `export { default as ${name} } from ${JSON.stringify(toPosix(file) + query)};`
    : `export const ${name} = undefined;`;

export function themeCode(compiler: Compiler): string {
  const { project } = compiler;
  const logo = project.options.theme?.logo;
  return [
    `export const settings = ${JSON.stringify(toSettings(compiler))};`,
    exportFile("logo", logo && resolve(project.root, logo), "?no-inline"),
    exportFile("ownStyles", findOwnFile(project, "styles.css"), "?inline"),
  ].join("\n");
}

export function partsCode(project: Project): string {
  const lines = Array.from(PARTS, ([part, component]) => {
    const own = findOwnPart(project, part);
    const module = own ? JSON.stringify(toPosix(own)) : ownModule(`../theme/parts/${part}.jsx`);
    return `export { default as ${component} } from ${module};`;
  });
  return lines.join("\n");
}
