import type { Post } from "qwik-collections";
import { $localize } from "qwik-collections/localize";

/** Tells the reader when the text is in another language than the page, or is behind its original. */
export const TranslationNotice = ({ post }: { post: Pick<Post, "translation" | "lang" | "locale"> }) => {
  const { state, original } = post.translation;
  if (post.lang !== post.locale) {
    const language = new Intl.DisplayNames(post.locale, { type: "language" }).of(post.lang);
    return (
      <p class="notice">{$localize`:@@post.fallback:This post is not translated yet. Its language is ${language}:language:.`}</p>
    );
  }
  if (state !== "outdated") return null;
  return (
    <p class="notice">
      {$localize`:@@post.outdated:The original has changed since this translation was made.`}{" "}
      {original && (
        <a href={original.href} hreflang={original.lang}>
          {$localize`:@@post.readOriginal:Read the original`}
        </a>
      )}
    </p>
  );
};
