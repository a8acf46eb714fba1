import { readFileSync } from "node:fs";
import type { Assets } from "../compiler/assets.js";
import { digest } from "../files/files.js";
import type { Stemmer } from "../search/word-forms.js";

// The package names a module after its language in English. Its Ukrainian is left out: that keeps state from one word to
// the next, and Safari before 16.4 cannot parse it.
const LANGUAGES = "ar bg da de el en es fi fr ga hu hy id it lt ne nl no pt ro ru sr sv ta tr".split(" ");
// These have no module under their own English name.
const OTHER_NAMES: Record<string, string> = {
  hi: "indian",
  nb: "norwegian",
  nn: "norwegian",
  bs: "serbian",
  hr: "serbian",
};

function findStemmerName(locale: string): string | undefined {
  const { language } = new Intl.Locale(locale);
  if (!LANGUAGES.includes(language)) return OTHER_NAMES[language];
  return new Intl.DisplayNames("en", { type: "language" }).of(language)?.toLowerCase();
}

/** Each stemmer is a module with no imports. It is published as a file of the index, so a site has its own languages' alone. */
export async function publishStemmer(
  locale: string,
  assets: Assets,
): Promise<{ stemmer: Stemmer; url: string } | undefined> {
  const name = findStemmerName(locale);
  if (!name) return undefined;
  const source = import.meta.resolve(`@orama/stemmers/${name}`);
  const code = `/*! @orama/stemmers, Apache-2.0 */${readFileSync(new URL(source), "utf8")}`;
  const { stemmer } = (await import(source)) as { stemmer: Stemmer };
  return { stemmer, url: assets.add(`${digest(code)}.js`, () => Buffer.from(code)) };
}
