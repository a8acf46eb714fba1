import { join, resolve } from "node:path";
import { BODY_MESSAGES, type BodyMessages } from "../../content/constructs.js";
import { readText } from "../../files/decode.js";
import { parseJson } from "../../frontmatter/parse-yaml.js";
import type { ParsedFields } from "../../frontmatter/parsed-fields.js";
import { fallbackChain } from "../../i18n/fallbacks.js";
import { folderToLocale } from "../../i18n/locale-folder.js";
import { localeToLineage } from "../../i18n/locales.js";
import { errorOf, refusalToFinding, warningOf, type Position, type Problem } from "../../problems/problems.js";
import type { Project } from "../project/project.js";
import { usesTheme } from "../project/theme.js";
import { builtInFor, builtInMessages, themeMessages, type Messages } from "./built-in-messages.js";
import { walk } from "./walk.js";

/** Extraction writes the source text here; every other file is named after a locale. */
export const SOURCE_MESSAGES_FILE = "source.json";

export type { Messages };

export interface MessageFiles {
  dir: string;
  /** The theme's source text, if the site uses the theme. */
  theme?: Messages;
  /** What was extracted from the code, with the theme's strings. */
  source?: { locale: string; messages: Messages };
  /** Without the strings that are still empty. */
  translations: Map<string, Messages>;
}

/** `Page {$page} of {$total}` → `{$page}`, `{$total}` */
const placeholdersOf = (text: string) => Array.from(text.matchAll(/\{\$([^}]*)\}/g), ([whole]) => whole);

function toMessages(file: string, parsed: ParsedFields, source: Messages, problems: Problem[]): Messages {
  const { translations } = parsed.values;
  const complain = (place: Partial<Position> & { field?: string }, message: string, fix: string) =>
    problems.push({ ...errorOf("invalid-messages"), file, ...place, message, fix });
  if (typeof translations !== "object" || translations === null) {
    const fix = 'Write it as { "locale": "fr", "translations": { "id": "text" } }.';
    complain({ line: 1 }, 'The file has no "translations".', fix);
    return {};
  }
  const messages: Messages = {};
  for (const [id, text] of Object.entries(translations)) {
    const report = (message: string, fix: string) =>
      complain({ field: id, ...parsed.locate(["translations", id]) }, message, fix);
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

/** `pt_br.json` → `pt-BR` */
export const messageFileToLocale = (name: string): string | undefined => folderToLocale(name.replace(/\.json$/i, ""));

/** Reads Angular's JSON format: `{ "locale": "ja", "translations": { "id": "text with a {$placeholder}" } }`. */
export function readMessageFiles(project: Project, problems: Problem[]): MessageFiles {
  const files: MessageFiles = { dir: resolve(project.root, project.options.messages), translations: new Map() };
  if (usesTheme(project)) {
    files.theme = themeMessages();
    files.source = { locale: "en", messages: files.theme };
  }
  const names = (walk(files.dir, problems).get("") ?? []).filter((name) => /\.json$/i.test(name));
  // The source text is read first, since each translation's placeholders are checked against it.
  names.sort((a, b) => Number(b === SOURCE_MESSAGES_FILE) - Number(a === SOURCE_MESSAGES_FILE));
  for (const name of names) {
    const file = join(files.dir, name);
    const locale = messageFileToLocale(name);
    if (!locale && name !== SOURCE_MESSAGES_FILE) {
      problems.push({
        ...warningOf("invalid-messages"),
        file,
        message: "These messages are not used: the file is not named after a locale.",
        fix: "Name it like fr.json or pt-BR.json.",
      });
      continue;
    }
    if (locale && files.translations.has(locale)) {
      problems.push({
        ...errorOf("invalid-messages"),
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
      else
        files.source = {
          locale: folderToLocale(String(parsed.values.locale)) ?? "en",
          messages: { ...files.theme, ...messages },
        };
    } catch (error) {
      problems.push({ ...refusalToFinding(error), file });
    }
  }
  return files;
}

const withFallbacks = ({ options }: Project, locale: string) => [locale, ...fallbackChain(options.fallbacks, locale)];

const ownMessages = (files: MessageFiles, locale: string) =>
  localeToLineage(locale).map((tag) => files.translations.get(tag));

const isSourceLanguage = (files: MessageFiles, locale: string) =>
  localeToLineage(locale).includes(files.source?.locale ?? "en");

const merge = (nearestFirst: (Messages | undefined)[]): Messages =>
  Object.fromEntries([...nearestFirst].reverse().flatMap((messages) => Object.entries(messages ?? {})));

/** What there is in a locale's own language: its file, its parent language's, and then what is built in. */
export function messagesInLanguage(files: MessageFiles, locale: string): Messages {
  // A site's own code may be written in another language, and the theme's is still English.
  const inOtherLanguage = isSourceLanguage(files, "en") ? undefined : files.theme;
  const translatable = isSourceLanguage(files, locale) ? inOtherLanguage : files.source?.messages;
  return merge([...ownMessages(files, locale), builtInFor(translatable, locale)]);
}

/** A locale's messages over those of its fallbacks. What is left is source text. */
export function messagesFor(project: Project, files: MessageFiles, locale: string): Messages {
  const order = withFallbacks(project, locale);
  const sourceAt = files.source ? order.findIndex((tag) => isSourceLanguage(files, tag)) : -1;
  // The source text has every string, so no fallback after its language is reached.
  const reached = sourceAt < 0 ? order : order.slice(0, sourceAt + 1);
  return merge(reached.map((tag) => messagesInLanguage(files, tag)));
}

export function bodyMessagesFor(project: Project, files: MessageFiles, locale: string): BodyMessages {
  const all = merge(
    withFallbacks(project, locale).flatMap((tag) => [...ownMessages(files, tag), builtInMessages(tag)]),
  );
  return Object.fromEntries(Object.entries(BODY_MESSAGES).map(([id, text]) => [id, all[id] ?? text])) as BodyMessages;
}

/** The ids that a locale's readers would see in another language. */
export function findMissingStrings(files: MessageFiles, locale: string): string[] {
  if (!files.source || isSourceLanguage(files, locale)) return [];
  const { messages: source } = files.source;
  const pluralForms: string[] = new Intl.PluralRules(locale).resolvedOptions().pluralCategories;
  // Japanese never shows `count.few`, so it does not lack it.
  const isUnusedPlural = (id: string) => {
    const [, stem, form = ""] = /^(.*)\.(zero|one|two|few|many)$/.exec(id) ?? [];
    return stem !== undefined && Object.hasOwn(source, `${stem}.other`) && !pluralForms.includes(form);
  };
  const translated = messagesInLanguage(files, locale);
  return Object.keys(source).filter((id) => !isUnusedPlural(id) && !Object.hasOwn(translated, id));
}

export function warnOfMissingMessages(project: Project, files: MessageFiles, locales: string[]): Problem[] {
  if (!files.source && files.translations.size === 0) return [];
  return locales.flatMap((locale) => {
    if (files.translations.has(locale) || isSourceLanguage(files, locale)) return [];
    const missing = findMissingStrings(files, locale);
    const hasBuiltIn = Object.keys(builtInFor(files.source?.messages, locale)).length > 0;
    const isKnownComplete = missing.length === 0 && (hasBuiltIn || files.source !== undefined);
    if (isKnownComplete) return [];
    const used = withFallbacks(project, locale)
      .flatMap(localeToLineage)
      .find((tag) => files.translations.has(tag));
    const which = hasBuiltIn
      ? `${missing.length} of the site's own interface strings are not in`
      : "There are no interface strings for";
    return {
      ...warningOf("missing-messages"),
      file: join(files.dir, `${locale}.json`),
      message: `${which} ${locale}, so its pages show ${used ? `those of ${used}` : "the source text"}.`,
      fix: `Copy ${SOURCE_MESSAGES_FILE} to ${locale}.json and translate it.`,
    };
  });
}
