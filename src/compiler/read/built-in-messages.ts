/** The theme's, the starter's and the compiler's strings in the languages that come with the library. They are model-written. */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { isFile } from "../../files/files.js";

export type Messages = Record<string, string>;

/** `pt-BR` → `pt`, `zh-TW` → `zh-Hant`: the language, with its script if that is not its usual one. */
function localeToWrittenLanguage(locale: string): string {
  const { language, script } = new Intl.Locale(locale).maximize();
  return script === new Intl.Locale(language).maximize().script ? language : `${language}-${script}`;
}

const loaded = new Map<string, Messages | undefined>();

export function builtInMessages(locale: string): Messages | undefined {
  if (!loaded.has(locale)) {
    const file = fileURLToPath(new URL(`../../i18n/messages/${localeToWrittenLanguage(locale)}.json`, import.meta.url));
    const read = () => (JSON.parse(readFileSync(file, "utf8")) as { translations: Messages }).translations;
    loaded.set(locale, isFile(file) ? read() : undefined);
  }
  return loaded.get(locale);
}

// The ids of the compiler, of `init`, of the example's own pages, and of pages that an earlier `init` copied.
const NOT_THE_THEMES =
  /^(?:(?:content|starter|about|counter|gallery|live)\.|(?:notFound\.home|post\.updated|search\.label)$)/;

/** The theme's source text. */
export const themeMessages = (): Messages =>
  Object.fromEntries(Object.entries(builtInMessages("en") ?? {}).filter(([id]) => !NOT_THE_THEMES.test(id)));

/** Keeps a string only if `source` has the same English for its id, since a site may have given an id another meaning. */
export function builtInFor(source: Messages | undefined, locale: string): Messages {
  const english = builtInMessages("en") ?? {};
  return Object.fromEntries(
    Object.entries(builtInMessages(locale) ?? {}).filter(([id]) => source?.[id] === english[id]),
  );
}
