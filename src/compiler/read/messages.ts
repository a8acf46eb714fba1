import { join, resolve } from "node:path";
import { BODY_MESSAGES, type BodyMessages } from "../../content/constructs.js";
import { readText } from "../../files/decode.js";
import { parseJson } from "../../frontmatter/parse-yaml.js";
import type { ParsedFields } from "../../frontmatter/parsed-fields.js";
import { folderToLocale } from "../../i18n/locale-folder.js";
import { fallbackChain, localeToLineage } from "../../i18n/locales.js";
import { toError, toWarning, unlessRefused, type Finding, type Problem, type Report } from "../../problems/problems.js";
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

const invalid = (message: string, fix: string): Finding => toError("invalid-messages", message, fix);

function toMessages(parsed: ParsedFields, source: Messages, report: Report): Messages {
  const { translations } = parsed.values;
  if (typeof translations !== "object" || translations === null) {
    const fix = 'Write it as { "locale": "fr", "translations": { "id": "text" } }.';
    report({ ...invalid('The file has no "translations".', fix), line: 1 });
    return {};
  }
  const messages: Messages = {};
  for (const [id, text] of Object.entries(translations)) {
    const complain = (message: string, fix: string) =>
      report({ ...invalid(message, fix), field: id, ...parsed.locate(["translations", id]) });
    const allowed = Object.hasOwn(source, id) ? placeholdersOf(source[id] ?? "") : undefined;
    const unknown = allowed && typeof text === "string" && placeholdersOf(text).find((name) => !allowed.includes(name));
    if (typeof text !== "string") complain("A message must be text.", "Put it in quotes.");
    else if (unknown)
      complain(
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
    const report: Report = (finding) => problems.push({ ...finding, file });
    if (!locale && name !== SOURCE_MESSAGES_FILE) {
      const message = "These messages are not used: the file is not named after a locale.";
      report({ ...invalid(message, "Name it like fr.json or pt-BR.json."), severity: "warning" });
      continue;
    }
    if (locale && files.translations.has(locale)) {
      report(invalid(`Another file holds the messages for ${locale} too.`, `Merge them into ${locale}.json.`));
      continue;
    }
    const parsed = unlessRefused(() => parseJson(readText(file)), report);
    if (!parsed) continue;
    const messages = toMessages(parsed, files.source?.messages ?? {}, report);
    if (locale) files.translations.set(locale, messages);
    else
      files.source = {
        locale: folderToLocale(String(parsed.values.locale)) ?? "en",
        messages: { ...files.theme, ...messages },
      };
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
    const message = `${which} ${locale}, so its pages show ${used ? `those of ${used}` : "the source text"}.`;
    const fix = `Copy ${SOURCE_MESSAGES_FILE} to ${locale}.json and translate it.`;
    return toWarning("missing-messages", message, fix, { file: join(files.dir, `${locale}.json`) });
  });
}
