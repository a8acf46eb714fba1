import { lstatSync } from "node:fs";
import { join } from "node:path";
import type { Collection } from "../../compiler/project/project.js";
import type { PostFile } from "../../compiler/read/discover.js";
import {
  findMissingStrings,
  messageFileToLocale,
  messagesInLanguage,
  SOURCE_MESSAGES_FILE,
} from "../../compiler/read/messages.js";
import type { Sources } from "../../compiler/read/sources.js";
import { walk } from "../../compiler/read/walk.js";
import { writeAtomically } from "../../files/files.js";
import { folderToLocale } from "../../i18n/locale-folder.js";
import { toMessageFile } from "../extract-messages.js";
import { shownPath, UsageError } from "../terminal.js";

interface NewPost extends Pick<PostFile, "collection" | "locale" | "path" | "fileName"> {
  slug: string;
  text: string;
}

/** A folder that is spelled another way, such as `pt_br`, is the locale's already. */
function localeToFolder({ dir, rootLocale }: Collection, locale: string): string {
  if (locale === rootLocale) return dir;
  return join(dir, [...walk(dir).keys()].find((name) => folderToLocale(name) === locale) ?? locale);
}

/** The locale's message file, however its name is spelled: `pt-BR` may find `pt_br.json`. */
export function findMessageFileName(dir: string, locale: string): string | undefined {
  const names = walk(dir).get("") ?? [];
  return names.find((name) => messageFileToLocale(name) === locale);
}

/** Empty strings count as missing, so pages show the source text until they are filled in. */
function startMessageFile({ messages }: Sources, locale: string): string[] {
  const { dir } = messages;
  if (findMessageFileName(dir, locale) || findMissingStrings(messages, locale).length === 0) return [];
  const translated = messagesInLanguage(messages, locale);
  const missing = Object.keys(messages.source?.messages ?? {}).filter((id) => !Object.hasOwn(translated, id));
  const file = join(dir, `${locale}.json`);
  writeAtomically(file, toMessageFile(locale, Object.fromEntries(missing.map((id) => [id, ""]))));
  return [`Created ${shownPath(file)}: fill in its strings from ${SOURCE_MESSAGES_FILE}.`];
}

/** Writes the post, and a message file if its locale has none and lacks strings. Never takes another post's place or URL. */
export function createPost(sources: Sources, post: NewPost): { file: string; report: string[] } {
  const { collection, locale, slug, path } = post;
  const file = join(localeToFolder(collection, locale), post.fileName);
  const neighbours = [...sources.posts.values()].filter((it) => it.collection === collection && it.locale === locale);
  const sameSlug = neighbours.find((it) => it.slug?.toLowerCase() === slug.toLowerCase());
  if (sameSlug)
    throw new UsageError(`${shownPath(sameSlug.file)} has the slug "${sameSlug.slug}". Choose another with --slug.`);
  const inTheWay = neighbours.find((it) => it.path.toLowerCase() === path.toLowerCase())?.file ?? file;
  if (lstatSync(inTheWay, { throwIfNoEntry: false }))
    throw new UsageError(`${shownPath(inTheWay)} is in the new post's place. Move or rename it first.`);
  writeAtomically(file, post.text);
  return { file, report: [`Created ${shownPath(file)}`, ...startMessageFile(sources, locale)] };
}
