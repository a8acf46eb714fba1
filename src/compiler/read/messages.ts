import { join, resolve } from "node:path";
import { localeToLineage } from "../../i18n/locales.js";
import { refusalToFinding, type Problem } from "../problems.js";
import { fallbackChain } from "../../i18n/fallbacks.js";
import type { Project } from "../project/project.js";
import { BODY_MESSAGES, builtInBodyMessages, type BodyMessages } from "./body-messages.js";
import { readText } from "./decode.js";
import { folderToLocale } from "../../i18n/locale-folder.js";
import { parseJson } from "./parse-yaml.js";
import type { ParsedFields } from "./parsed-fields.js";
import { walk } from "./walk.js";

/** Extraction writes the source text here; every other file is named after a locale. */
export const SOURCE_MESSAGES_FILE = "source.json";

export type Messages = Record<string, string>;

export interface MessageFiles {
  dir: string;
  /** What was extracted from the code. */
  source?: { locale: string; messages: Messages };
  /** Without the strings that are still empty. */
  translations: Map<string, Messages>;
}

const placeholdersOf = (text: string) => Array.from(text.matchAll(/\{\$([^}]*)\}/g), ([whole]) => whole);

function toMessages(file: string, parsed: ParsedFields, source: Messages, problems: Problem[]): Messages {
  const { translations } = parsed.values;
  if (typeof translations !== "object" || translations === null) {
    problems.push({
      severity: "error",
      file,
      line: 1,
      message: 'The file has no "translations".',
      fix: 'Write it as { "locale": "fr", "translations": { "id": "text" } }.',
    });
    return {};
  }
  const messages: Messages = {};
  for (const [id, text] of Object.entries(translations)) {
    const report = (message: string, fix: string) =>
      problems.push({ severity: "error", file, field: id, ...parsed.locate(["translations", id]), message, fix });
    const allowed = Object.hasOwn(source, id) ? placeholdersOf(source[id] ?? "") : undefined;
    const unknown = allowed && typeof text === "string" && placeholdersOf(text).find((name) => !allowed.includes(name));
    if (typeof text !== "string") report("A message must be text.", "Put it in quotes.");
    else if (unknown)
      report(
        `The source text has no placeholder ${unknown}.`,
        allowed.length ? `Use ${allowed.join(" or ")}.` : "Remove it.",
      );
    else if (text) messages[id] = text;
  }
  return messages;
}

/** Reads Angular's JSON format: `{ "locale": "ja", "translations": { "id": "text with a {$placeholder}" } }`. */
export function readMessageFiles(project: Project, problems: Problem[]): MessageFiles {
  const files: MessageFiles = { dir: resolve(project.root, project.options.messages), translations: new Map() };
  const names = (walk(files.dir, problems).get("") ?? []).filter((name) => /\.json$/i.test(name));
  for (const name of names.sort((a, b) => Number(b === SOURCE_MESSAGES_FILE) - Number(a === SOURCE_MESSAGES_FILE))) {
    const file = join(files.dir, name);
    const locale = folderToLocale(name.replace(/\.json$/i, ""));
    if (!locale && name !== SOURCE_MESSAGES_FILE) {
      problems.push({
        severity: "warning",
        file,
        message: "These messages are not used: the file is not named after a locale.",
        fix: "Name it like fr.json or pt-BR.json.",
      });
      continue;
    }
    if (locale && files.translations.has(locale)) {
      problems.push({
        severity: "error",
        file,
        message: `Another file holds the messages for ${locale} too.`,
        fix: `Merge them into ${locale}.json.`,
      });
      continue;
    }
    try {
      const parsed = parseJson(readText(file));
      const messages = toMessages(file, parsed, files.source?.messages ?? {}, problems);
      if (locale) files.translations.set(locale, messages);
      else files.source = { locale: folderToLocale(String(parsed.values.locale)) ?? "en", messages };
    } catch (error) {
      problems.push({ ...refusalToFinding(error), file });
    }
  }
  return files;
}

const lookupOrder = ({ options }: Project, locale: string) =>
  [locale, ...fallbackChain(options.fallbacks, locale)].flatMap(localeToLineage);

/** A locale's messages over those of its parent language, then of its fallbacks. What is left is source text. */
export function messagesFor(project: Project, files: MessageFiles, locale: string): Messages {
  const order = lookupOrder(project, locale);
  const sourceAt = order.indexOf(files.source?.locale ?? "");
  const nearestLast = (sourceAt < 0 ? order : order.slice(0, sourceAt + 1)).reverse();
  return Object.fromEntries(nearestLast.flatMap((tag) => Object.entries(files.translations.get(tag) ?? {})));
}

/** The site's own strings for the locale, then the built-in ones, and only then those of its fallbacks. */
export function bodyMessagesFor(project: Project, files: MessageFiles, locale: string): BodyMessages {
  const inLanguage = (tag: string) => [
    ...localeToLineage(tag).map((it) => files.translations.get(it)),
    builtInBodyMessages(tag),
  ];
  const nearestFirst: (Messages | undefined)[] = [locale, ...fallbackChain(project.options.fallbacks, locale)].flatMap(
    inLanguage,
  );
  const pick = (id: string) => nearestFirst.find((messages) => messages?.[id])?.[id];
  return Object.fromEntries(Object.entries(BODY_MESSAGES).map(([id, text]) => [id, pick(id) ?? text])) as BodyMessages;
}

export function warnOfMissingMessages(project: Project, files: MessageFiles, locales: string[]): Problem[] {
  if (!files.source && files.translations.size === 0) return [];
  const sourceLocale = files.source?.locale ?? "en";
  return locales
    .filter((locale) => !files.translations.has(locale) && !localeToLineage(locale).includes(sourceLocale))
    .map((locale) => {
      const order = lookupOrder(project, locale);
      const used = order.find((tag) => files.translations.has(tag));
      return {
        severity: "warning",
        file: join(files.dir, `${locale}.json`),
        message: `There are no interface strings for ${locale}, so its pages show ${used ? `those of ${used}` : "the source text"}.`,
        fix: `Copy ${SOURCE_MESSAGES_FILE} to ${locale}.json and translate it.`,
      };
    });
}
