import { basename, join } from "node:path";
import { folderToLocale } from "../../i18n/locale-folder.js";
import { toWarning, type Problem } from "../../problems/problems.js";
import type { Collection } from "../project/project.js";
import { builtInMessages } from "./built-in-messages.js";
import { walk } from "./walk.js";

export const POST_FILE = /^(.*)\.(mdx?|markdown)$/i;
const FOLDER_POST = /^(post|index)$/i;
// `README`, `LICENSE` or `CHANGELOG.zh-CN`, without the extension.
const PROJECT_NOTES = /^(readme|licen[cs]e|contributing|changelog)(?:[._][\w-]+)?$/i;

export interface PostFile {
  collection: Collection;
  locale: string;
  /** Absolute. */
  file: string;
  /** Its place below the locale folder: `2025/kites` for `2025/kites/post.mdx` and for `2025/kites.md`. */
  path: string;
  /** Its file below the locale folder: `2025/kites/post.mdx`. */
  fileName: string;
  format: "md" | "mdx";
  /** The folder that holds its thumbnail and social image. `neighbours` has the names of the files there. */
  folder: string;
  neighbours: string[];
}

/** Whether the file has the name of a project's notes, such as `README` or `LICENSE`, and is not a page for all that. */
function isProjectNote({ routes, rootLocale }: Collection, stem: string, isFoldersReadme: boolean): boolean {
  const hasPagesAtRoot = routes?.type === "pages" && rootLocale;
  const isPage = hasPagesAtRoot && (isFoldersReadme || !/^readme/i.test(stem));
  return PROJECT_NOTES.test(stem) && !isPage;
}

export function unpublishedPost(file: string, reason: string, fix: string): Problem {
  return toWarning("unpublished-post", `This post is not published: ${reason}.`, fix, { file });
}

/**
 * The locale of each top folder of a collection, or `undefined` for one that is none. Beside a root locale's own
 * folders, a name is not enough: `lua` and `io` are languages too. `listed` is the config's `locales`.
 */
function findLocaleFolders(
  collection: Collection,
  folders: Map<string, string[]>,
  listed?: string[],
): Map<string, string | undefined> {
  /** Whether it holds a file that the root holds too. Its own index is no evidence, since any folder may have one. */
  const mirrorsRoot = (top: string) =>
    [...folders].some(([folder, names]) => {
      if (!`${folder}/`.startsWith(`${top}/`)) return false;
      const twin = folder.slice(top.length + 1);
      return names.some((name) => folders.get(twin)?.includes(name) && (twin || !/^(?:index|readme)\./i.test(name)));
    });
  const toLocale = (top: string) => {
    const locale = folderToLocale(top);
    if (!locale || !collection.rootLocale) return locale;
    if (listed) return listed.includes(locale) ? locale : undefined;
    const isMeant = locale.includes("-") || builtInMessages(locale) !== undefined || mirrorsRoot(top);
    return isMeant ? locale : undefined;
  };
  const tops = [...folders.keys()].filter((path) => path && !path.includes("/"));
  return new Map(tops.map((top) => [top, toLocale(top)]));
}

/** Finds a collection's locales and posts from file names alone. `hidden` has the paths whose names start with `_`. */
export function discoverPosts(collection: Collection, listedLocales: string[] | undefined, problems: Problem[]) {
  const files: PostFile[] = [];
  const hidden: string[] = [];
  const folders = walk(collection.dir, problems, hidden);
  const localeOf = findLocaleFolders(collection, folders, listedLocales);
  const locales = new Set([...localeOf.values()].filter((locale) => locale !== undefined));
  const { rootLocale } = collection;
  const isOfPages = collection.routes?.type === "pages";
  const layout = (locale = "<locale>", slug = "<slug>") => `${basename(collection.dir)}/${locale}/${slug}/post.md`;
  const warnEmpty = (file: string, message: string, locale: string) =>
    problems.push(toWarning("no-posts", message, `Write the first one in ${layout(locale, "hello")}.`, { file }));

  for (const [folder, names] of folders) {
    const allSegments = folder.split("/").filter(Boolean);
    const [top = ""] = allSegments;
    const locale = localeOf.get(top) ?? rootLocale;
    const localeFolder = localeOf.get(top) ? [top] : [];
    const segments = allSegments.slice(localeFolder.length);
    const hasIndex = names.some((name) => FOLDER_POST.test(POST_FILE.exec(name)?.[1] ?? ""));
    for (const name of names) {
      const [, stem, extension] = POST_FILE.exec(name) ?? [];
      if (stem === undefined) continue;
      // A repository browser shows a README for its folder, so among pages it stands for the folder too.
      const isReadme = isOfPages && !hasIndex && /^readme$/i.test(stem);
      if (!folder && isProjectNote(collection, stem, isReadme)) continue;
      const file = join(collection.dir, folder, name);
      const [, before = "", suffix = ""] = /^(.*)\.([^.]+)$/.exec(stem) ?? [];
      const suffixLocale = suffix && folderToLocale(suffix);
      // `socket.io.md` is not a post in Ido (`io`), so an unknown locale needs more evidence than its suffix.
      const hasOriginal = () => names.some((other) => POST_FILE.exec(other)?.[1] === before);
      if (suffixLocale && (FOLDER_POST.test(before) || locales.has(suffixLocale) || hasOriginal())) {
        const reason = "its language is in its file name, and only a folder can name one";
        problems.push(unpublishedPost(file, reason, `Move it to ${layout(suffixLocale)}.`));
      } else if (!locale) {
        const reason = top ? `"${top}" is not a language` : "it is outside every locale folder";
        const fix = `Move it to ${layout()}, as in ${layout("en", "hello")}. To hide it on purpose, start its name with "_".`;
        problems.push(unpublishedPost(file, reason, fix));
      } else {
        const isFoldersOwn = FOLDER_POST.test(stem) || isReadme;
        const below = isFoldersOwn ? segments : [...segments, stem];
        const ownFolder = [...localeFolder, ...below].join("/");
        const format = extension?.toLowerCase() === "mdx" ? "mdx" : "md";
        files.push({
          collection,
          locale,
          file,
          path: below.join("/").normalize("NFC"),
          format,
          fileName: [...segments, name].join("/"),
          folder: join(collection.dir, ownFolder),
          neighbours: folders.get(ownFolder) ?? [],
        });
      }
    }
  }

  const filled = new Set(files.map(({ locale }) => locale));
  for (const [top, locale] of localeOf) {
    if (locale && !filled.has(locale)) warnEmpty(join(collection.dir, top), "This locale has no posts yet.", top);
  }
  if (rootLocale && filled.has(rootLocale)) locales.add(rootLocale);
  if (locales.size === 0 && !collection.routes?.isOff) warnEmpty(collection.dir, "There are no posts yet.", "en");
  return { locales: [...locales], files, hidden };
}
