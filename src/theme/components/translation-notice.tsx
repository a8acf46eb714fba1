import type { Post } from "../../index.js";
import { $localize } from "../../localize/index.js";

/** Tells the reader when the text is in another language than the page, is behind its original, or is a machine's. */
export const TranslationNotice = ({ post }: { post: Pick<Post, "translation" | "lang" | "locale"> }) => {
  const { state, original, changedBlocks, isMachineMade } = post.translation;
  if (post.lang !== post.locale) {
    const language = new Intl.DisplayNames(post.locale, { type: "language" }).of(post.lang);
    return (
      <p class="notice">{$localize`:@@post.fallback:This post is not translated yet. Its language is ${language}:language:.`}</p>
    );
  }
  if (state !== "outdated" && !isMachineMade) return null;
  const sentences = [
    isMachineMade && $localize`:@@post.machine:A machine translated this page, and no person has checked it yet.`,
    state === "outdated" && $localize`:@@post.outdated:The original has changed since this translation was made.`,
    changedBlocks &&
      $localize`:@@post.changedBlocks:Passages changed: ${changedBlocks.toLocaleString(post.locale)}:count:.`,
  ];
  return (
    <p class="notice">
      {sentences.filter(Boolean).join(" ")}{" "}
      {original && (
        <a href={original.href} hreflang={original.lang}>
          {$localize`:@@post.readOriginal:Read the original`}
        </a>
      )}
    </p>
  );
};
