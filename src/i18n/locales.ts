/** The way in which a text runs. */
export type Direction = "ltr" | "rtl";

// Intl.Locale's text info is missing in Firefox and spelled two ways elsewhere, so go by script.
const RIGHT_TO_LEFT_SCRIPTS = new Set(["Adlm", "Arab", "Aran", "Hebr", "Mand", "Nkoo", "Rohg", "Samr", "Syrc", "Thaa"]);

const directions = new Map<string, Direction>();

/** `ar` → `rtl`, `az-Arab` → `rtl`, `az` → `ltr`. */
export function localeToDirection(locale: string): Direction {
  let direction = directions.get(locale);
  if (!direction) {
    direction = RIGHT_TO_LEFT_SCRIPTS.has(new Intl.Locale(locale).maximize().script ?? "") ? "rtl" : "ltr";
    directions.set(locale, direction);
  }
  return direction;
}

/** A character from the Unicode blocks of right-to-left scripts, such as `א` or `ب`. */
const RIGHT_TO_LEFT_LETTER = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/gu;

/**
 * The direction of a title or a description on a page that runs in `dir`. It is the page's, unless every letter runs
 * the other way. `dir="auto"` goes by the first letter, and so misreads an Arabic title that starts with "Qwik".
 *
 * @example <bdi dir={textDirection(post.title, post.dir)}>{post.title}</bdi>
 */
export function textDirection(text: string, dir: Direction): Direction {
  const others = text.replace(RIGHT_TO_LEFT_LETTER, "");
  const hasRightToLeft = others !== text;
  const hasLeftToRight = /\p{L}/u.test(others);
  if (hasRightToLeft === hasLeftToRight) return dir;
  return hasRightToLeft ? "rtl" : "ltr";
}

/** `pt-BR` → `Português (Brasil)`: the language's name in itself, as a menu would list it. */
export function localeToName(locale: string): string {
  const names = new Intl.DisplayNames([locale, "en"], { type: "language", languageDisplay: "standard" });
  const [first = "", ...rest] = names.of(locale) ?? locale;
  return first.toLocaleUpperCase(locale) + rest.join("");
}

/** `pt-BR` → `pt-BR`, `pt-Latn`, `pt`, and `zh-TW` → `zh-TW`, `zh-Hant`. */
export function localeToLineage(locale: string): string[] {
  const subtags = locale.split("-");
  const shorter = subtags.map((_, dropped) => subtags.slice(0, subtags.length - dropped).join("-"));
  const { language, script } = new Intl.Locale(locale).maximize();
  const withScript = script ? [`${language}-${script}`] : [];
  const tags = new Set([locale, ...shorter.slice(0, -1), ...withScript, language]);
  // A reader of one script may be unable to read the language's other one.
  return [...tags].filter((tag) => new Intl.Locale(tag).maximize().script === script);
}

/** `pt-PT` → `pt-BR`, `en`. A cycle ends with the locale that closes it. */
export function fallbackChain(fallbacks: Record<string, string>, locale: string): string[] {
  const chain = [locale];
  for (let next = fallbacks[locale]; next; next = fallbacks[next]) {
    const closesCycle = chain.includes(next);
    chain.push(next);
    if (closesCycle) break;
  }
  return chain.slice(1);
}
