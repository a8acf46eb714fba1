import type { ContentIndex } from "./model.js";

const SPELLED_OUT: Record<string, string> = { "#": "-sharp-", "+": "-plus-" };

/** `Sea Birds` → `sea-birds`, `C#` → `c-sharp`, `C++` → `c-plus-plus`, `CI/CD` → `ci-cd`. A slug maps to itself. */
export function tagToSlug(tag: string): string {
  const slug = tag
    .normalize("NFKC")
    .toLowerCase()
    .replace(/(?<=[\p{L}\p{N}][#+]*)[#+]/gu, (sign) => SPELLED_OUT[sign] ?? sign)
    .replace(/[^\p{L}\p{M}\p{N}\p{Extended_Pictographic}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .normalize("NFC");
  // A tag of punctuation alone still needs a URL of its own.
  return slug || Array.from(tag, (character) => character.codePointAt(0)?.toString(16)).join("-");
}

/** The slug of the tag's page in this locale, which differs if the locale has another spelling of the same word. */
export function toMergedTag({ locales }: ContentIndex, locale: string, slug: string): string {
  const merged = locales[locale]?.mergedTags ?? {};
  return (Object.hasOwn(merged, slug) && merged[slug]) || slug;
}
