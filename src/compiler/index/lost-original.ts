/** A translation whose stamp names a post that is not there, most often because that was renamed. */
import { overlap } from "../../content/align.js";
import { readText } from "../../files/decode.js";
import { unlessRefused } from "../../problems/problems.js";
import { readBaseline } from "../../translation/baseline.js";
import { postToStamp } from "../../translation/stamps.js";
import { splitIntoWords } from "../../translation/words.js";
import type { SourcePost } from "../read/source-post.js";
import { stampLocaleOf, type Translations } from "./translations.js";

export function hasLostOriginal(post: SourcePost, translations: Translations): boolean {
  const locale = stampLocaleOf(post);
  return locale !== undefined && !translations.of(post).some((other) => other.locale === locale);
}

const LEAST_LIKENESS = 0.4;

const toWords = (text: string) => new Set(splitIntoWords(text).filter((word) => /\p{L}/u.test(word)));

/** Of the posts that lack a translation in this one's locale, the one that its stamp or its baseline fits best. */
export function findLikelyOriginal(post: SourcePost, translations: Translations): SourcePost | undefined {
  const locale = stampLocaleOf(post);
  const candidates = [...translations.groups.values()]
    .filter((group) => group.every((other) => other.locale !== post.locale))
    .flatMap((group) => group.filter((it) => it.locale === locale && it.collection === post.collection));
  // A file that cannot be read has a problem of its own.
  return unlessRefused(() => {
    const stamped = candidates.find((other) => postToStamp(other) === post.known.translatedFrom);
    const baseline = stamped ? undefined : readBaseline(post);
    if (!baseline) return stamped;
    const words = toWords(baseline.text);
    const ranked = candidates.map((other) => ({ other, likeness: overlap(words, toWords(readText(other.file))) }));
    const [best] = ranked.sort((a, b) => b.likeness - a.likeness);
    return best && best.likeness >= LEAST_LIKENESS ? best.other : undefined;
  });
}
