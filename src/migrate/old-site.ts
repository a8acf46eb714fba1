/** Finds the site around a folder. */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { namesIn } from "../files/files.js";
import { folderToLocale } from "../i18n/locale-folder.js";
import { astro } from "./generators/astro.js";
import { docusaurus } from "./generators/docusaurus.js";
import { hugo } from "./generators/hugo.js";
import { jekyll } from "./generators/jekyll.js";
import { starlight } from "./generators/starlight.js";
import { vitepress } from "./generators/vitepress.js";
import { zola } from "./generators/zola.js";
import { isMap, lookUp, MigrationError, textAt, type Fields, type OldSite } from "./model.js";

const GENERATORS = [hugo, zola, jekyll, docusaurus, astro, starlight, vitepress];
// A site may have the signs of two, as Starlight's has Astro's and Zola's has Hugo's, so these are asked first.
const ASKED_FIRST = [docusaurus, vitepress, starlight, astro, zola, jekyll];

const recognize = (root: string, folder: string) =>
  [...ASKED_FIRST, ...GENERATORS].find((it) => it.isRoot(root, folder));

function guess(root: string) {
  const tops = ["", ...namesIn(root).filter(folderToLocale)];
  return GENERATORS.find((it) => tops.some((top) => it.isLikelyRoot?.(join(root, top))));
}

function findDefaultLanguage(config: Fields): string | undefined {
  const named = textAt(config, "defaultContentLanguage", "default_language", "default_lang", "lang", "languages.0");
  if (named || lookUp(config, "languages")) return named;
  // The region is dropped: `en-us` → `en`.
  return textAt(config, "languageCode", "locale")?.replace(/[-_][a-z]{2}$/i, "");
}

/** The folder and each one above it, as far as the root of its repository. */
function foldersUpFrom(folder: string): string[] {
  const isTop = folder === dirname(folder) || existsSync(join(folder, ".git"));
  return isTop ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

export function findOldSite(folder: string, givenLocale?: string): OldSite {
  if (namesIn(folder).length === 0) throw new MigrationError(`${folder} is no folder, or is empty.`);
  const upwards = foldersUpFrom(folder);
  const found = [recognize, guess].flatMap((test) => upwards.map((root) => ({ root, generator: test(root, folder) })));
  const { root, generator } = found.find((it) => it.generator) ?? {};
  if (!root || !generator) {
    const signs = GENERATORS.map(({ name, signs }) => `\n  ${name.padEnd(12)}${signs}`).join("");
    throw new MigrationError(
      `No site was found around ${folder}. It and each folder above it were searched for:${signs}`,
    );
  }

  const config = generator.readConfig(root);
  const named = findDefaultLanguage(config);
  const locale = givenLocale ?? (named && folderToLocale(named));
  const listed = lookUp(config, "languages");
  const names = isMap(listed) ? Object.keys(listed) : listed;
  const languages = Array.isArray(names) ? names.map(String) : [];
  if (named && languages.length > 0) languages.push(named);
  return { generator, root, folder, config, locale: locale || "en", isLocaleAssumed: !locale, languages };
}
