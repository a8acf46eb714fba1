import { appendTo } from "../../content/catalog.js";
import { toError, toWarning, type Problem } from "../../problems/problems.js";
import { parseStamp } from "../../translation/stamps.js";
import { locateField, type SourcePost } from "../read/source-post.js";

export const translationKeyOf = (post: SourcePost): string =>
  (post.known.translationKey ?? (post.path || (post.slug ?? ""))).normalize("NFC");

export const stampLocaleOf = (post: SourcePost) => parseStamp(post.known.translatedFrom ?? "")?.locale;

const groupKeyOf = (post: SourcePost) => `${post.collection.name}/${translationKeyOf(post)}`;

/** Which posts are translations of which, drafts included. */
export class Translations {
  readonly groups = new Map<string, SourcePost[]>();

  constructor(
    posts: Iterable<SourcePost>,
    private readonly defaultLocale: string,
  ) {
    for (const post of posts) appendTo(this.groups, groupKeyOf(post), post);
  }

  of(post: SourcePost): SourcePost[] {
    return this.groups.get(groupKeyOf(post)) ?? [post];
  }

  /**
   * The post that its stamp names. Failing that, it is an unstamped post: the one that another's stamp names, the one
   * in the default locale, or else the oldest.
   */
  originalOf(post: SourcePost): SourcePost {
    const group = this.of(post);
    const named = group.find((other) => other !== post && other.locale === stampLocaleOf(post));
    if (named) return named;
    const unstamped = group.filter((it) => !it.known.translatedFrom);
    const byAge = (a: SourcePost, b: SourcePost) =>
      (a.known.createdAt ?? "").localeCompare(b.known.createdAt ?? "", "en");
    return (
      unstamped.find((it) => group.some((other) => stampLocaleOf(other) === it.locale)) ??
      unstamped.find((it) => it.locale === this.defaultLocale) ??
      unstamped.sort(byAge)[0] ??
      post
    );
  }

  /** The post, its original, that one's original, and so on. */
  lineageOf(post: SourcePost): SourcePost[] {
    const lineage = new Set([post]);
    // A loop over a set visits what is added on the way, and ends when an original is in the set already.
    for (const member of lineage) lineage.add(this.originalOf(member));
    return [...lineage];
  }

  check(): Problem[] {
    const problems: Problem[] = [];
    for (const group of this.groups.values()) {
      for (const post of group) {
        const twin = group.find((other) => other.locale === post.locale);
        // Two posts with one slug are reported by `checkUrls`.
        if (twin && twin !== post && twin.slug !== post.slug) {
          const message = `${twin.file} has the translation key "${translationKeyOf(post)}" too, and both are in ${post.locale}.`;
          const fix = "Give one of them another `translationKey`.";
          problems.push(toError("duplicate-translation", message, fix, locateField(post, ["translationKey"])));
        }
        const stamp = post.known.translatedFrom;
        if (!stamp) continue;
        const locale = stampLocaleOf(post);
        if (group.some((other) => other !== post && other.locale === locale)) continue;
        const message = locale ? `No other post in ${locale} has this translation key.` : `"${stamp}" is not a stamp.`;
        const fix = "Check `translationKey`, then run `qwik-collections translate --done` on this post.";
        problems.push(toWarning("invalid-stamp", message, fix, locateField(post, ["translatedFrom"])));
      }
    }
    return problems;
  }
}
