/** A stamp, `translatedFrom: en@0123456789ab`, says which words a translation was made from. Authors store it, so it never changes. */
import { createHash } from "node:crypto";
import { readText } from "../files/decode.js";
import { splitPost } from "../frontmatter/frontmatter.js";
import { folderToLocale } from "../i18n/locale-folder.js";
import type { Post } from "./post.js";

// Scripts without spaces can wrap between any two letters, so there each letter is a word. Script names grow with
// each version of Unicode, so fixed ranges are used: Thai and Lao, Myanmar, Khmer, then Chinese and Japanese.
const UNSPACED = String.raw`\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef\u{20000}-\u{3ffff}`;
// What formatters add, swap or pad when they wrap quotations, lists and tables, and the quotes that they restyle.
const LAYOUT = String.raw`\s"'‘’“”>*_|:\\~\x60#=\-`;
const WORD = new RegExp(`[${UNSPACED}]|[^${UNSPACED}${LAYOUT}]+`, "gu");

export function wordsToDigest(...texts: string[]): string {
  const words = texts.join("\n").normalize("NFC").match(WORD) ?? [];
  return createHash("sha256").update(words.join(" ")).digest("hex").slice(0, 12);
}

/** What a translation made from this post today would store. */
export function postToStamp(original: Post): string {
  const { description = "" } = original.known;
  // Only a title in the frontmatter counts. A heading is part of the body already.
  const title = original.titleFrom ? "" : (original.known.title ?? "");
  return `${original.locale}@${wordsToDigest(title, description, splitPost(readText(original.file)).body)}`;
}

/** A bare locale, `translatedFrom: en`, names the original and tracks nothing. */
export function parseStamp(stamp: string): { locale: string; digest?: string } | undefined {
  const [, tag = "", digest] = /^([\w-]+)(?:@([0-9a-f]{12}))?$/.exec(stamp) ?? [];
  const locale = tag && folderToLocale(tag);
  return locale ? { locale, digest } : undefined;
}

/** Undefined for a post that has no stamp, or a bare locale. */
export const stampedDigestOf = ({ known }: Post): string | undefined => parseStamp(known.translatedFrom ?? "")?.digest;
