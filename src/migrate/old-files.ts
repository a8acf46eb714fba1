/** Lists a folder's files in every language, wherever the old site keeps them. */
import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { builtInMessages } from "../compiler/read/built-in-messages.js";
import { POST_FILE } from "../compiler/read/discover.js";
import { isWithin, namesIn, toPosix } from "../files/files.js";
import { folderToLocale } from "../i18n/locale-folder.js";
import type { OldFile, OldSite } from "./model.js";
import { textAt } from "./values.js";

// Matches a dotfile, `node_modules`, or `_site`, which is Jekyll's output.
const SKIPPED_NAME = /^\.|^(?:node_modules|_site)$/;
// Splits `kites.fr.md` into `kites`, `fr` and `.md`.
const NAME_WITH_SUFFIX = /^(.+)\.([^.]+)(\.\w+)$/;

export const pathFrom = (folder: string, file: string): string => toPosix(relative(folder, file));

/** The folder and each one above it, as far as the root of its repository. */
export function foldersUpFrom(folder: string): string[] {
  const isTop = folder === dirname(folder) || existsSync(join(folder, ".git"));
  return isTop ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

/** Without a list in the config, only a common language counts: `socket.io.md` is no post in Ido. */
export function isLanguage({ languages }: OldSite, name: string): boolean {
  const locale = folderToLocale(name);
  if (!locale) return false;
  if (languages) return languages.some((listed) => folderToLocale(listed) === locale);
  return /^[a-z]{2}-/.test(locale) || builtInMessages(locale) !== undefined;
}

export function findSources(site: OldSite): OldSite["sources"] {
  const { generator, root, folder, config, languages = [] } = site;
  const special = generator.findSources?.(site);
  if (special) return special;

  const declared = [...new Set(languages)].flatMap((language) => {
    const dir = textAt(config, `languages.${language}.contentDir`);
    return dir ? [{ language, dir: resolve(root, dir) }] : [];
  });
  const own = declared.find(({ dir }) => isWithin(dir, folder));
  if (own) return declared.map(({ language, dir }) => ({ language, dir: join(dir, relative(own.dir, folder)) }));
  const within = declared.filter(({ dir }) => isWithin(folder, dir));
  if (within.length > 0) return within;

  const way = relative(root, folder).split(sep);
  const at = way.findIndex((name) => isLanguage(site, name));
  if (at < 0) return [{ dir: folder }];
  const above = join(root, ...way.slice(0, at));
  return namesIn(above)
    .filter((name) => isLanguage(site, name))
    .map((language) => ({ language, dir: join(above, language, ...way.slice(at + 1)) }));
}

/** The path of each file as its names. A link is followed unless it leads back to a folder above it. */
function listPaths(dir: string, above: string[] = []): string[][] {
  const names = namesIn(dir).filter((name) => !SKIPPED_NAME.test(name));
  if (names.length === 0 || above.includes(realpathSync(dir))) return [];
  return names.flatMap((name) => {
    if (!statSync(join(dir, name), { throwIfNoEntry: false })?.isDirectory()) return [[name]];
    return listPaths(join(dir, name), [...above, realpathSync(dir)]).map((path) => [name, ...path]);
  });
}

function toOldFile(site: OldSite, source: OldSite["sources"][number], path: string[]): OldFile {
  const folders = path.slice(0, -1);
  let name = path.at(-1) ?? "";
  let { language } = source;
  const mayHaveLanguageFolder = !language && !site.generator.ignoresLanguageFolders;
  const at = mayHaveLanguageFolder ? folders.findIndex((folder) => isLanguage(site, folder)) : -1;
  if (at >= 0) [language] = folders.splice(at, 1);
  const [, stem, suffix = "", extension] = NAME_WITH_SUFFIX.exec(name) ?? [];
  if (POST_FILE.test(name) && isLanguage(site, suffix)) [language, name] = [suffix, `${stem}${extension}`];
  const locale = folderToLocale(language ?? "") ?? site.locale;
  return { file: join(source.dir, ...path), locale, language, folders, name };
}

export function listOldFiles(site: OldSite): OldFile[] {
  const files = site.sources.flatMap((source) => listPaths(source.dir).map((path) => toOldFile(site, source, path)));
  return site.generator.selectFiles?.(files, site) ?? files;
}
