import type { Compiler } from "../../compiler/compiler.js";
import { translationKeyOf } from "../../compiler/index/translations.js";
import type { SourcePost } from "../../compiler/read/source-post.js";
import type { Sources } from "../../compiler/read/sources.js";
import { readText } from "../../files/decode.js";
import { unlessBroken } from "../../files/report.js";
import { MACHINE_KEY } from "../../frontmatter/keys.js";
import { removeField, setField } from "../../frontmatter/set-field.js";
import { writeBaseline } from "../../translation/baseline.js";
import { createBaseline } from "../../translation/comparison.js";
import { readDocument } from "../../translation/files.js";
import { createPost } from "../authoring/create-post.js";
import { shownPath, translateCommand, UsageError } from "../terminal.js";

/** The original's text, as a translation starts out. */
export function toCopyText(original: SourcePost, slug?: string): string {
  let text = removeField(readText(original.file), MACHINE_KEY);
  if (slug) text = setField(text, "slug", slug);
  // With no folder of its own, a post is linked by its slug, which the translator may change.
  if (!original.path && original.slug) text = setField(text, "translationKey", translationKeyOf(original));
  // Aliases are the original's old URLs, so the translation must not claim them too.
  return original.known.aliases?.length ? setField(text, "aliases", []) : text;
}

export const asUnstampedDraft = (text: string, original: SourcePost): string =>
  setField(setField(text, "draft", true), "translatedFrom", original.locale);

/** Puts it where the original is, in the other locale's folder. */
export function createTranslation(sources: Sources, original: SourcePost, locale: string, text: string, slug?: string) {
  const { collection, path, fileName } = original;
  return createPost(sources, { collection, locale, slug: slug ?? original.slug ?? path, path, fileName, text });
}

export function startTranslation(compiler: Compiler, original: SourcePost, locale: string, slug?: string): string[] {
  if (original.locale === locale)
    throw new UsageError(`${shownPath(original.file)} is in ${locale} already. Name the locale to translate it into.`);
  const existing = compiler.indexed.translations.of(original).find((post) => post.locale === locale);
  if (existing)
    throw new UsageError(
      `${shownPath(existing.file)} is this post in ${locale} already. Edit it, then run ${translateCommand("--done", existing.file)}.`,
    );
  const text = asUnstampedDraft(toCopyText(original, slug), original);
  const { file, report } = createTranslation(compiler.sources, original, locale, text, slug);
  // With a baseline, a block that the original changes meanwhile is still known to be untranslated.
  const document = unlessBroken(() => readDocument(original));
  if (document) writeBaseline({ file }, createBaseline(document, document, original.locale));
  return [...report, `Translate the post, then run ${translateCommand("--done", file)}.`];
}
