/** What posts, docs and plain pages all show: the title, a notice about the translation, and the text. */
import { textDirection, type Post } from "../../index.js";
import { $localize } from "../../localize/index.js";
import { ParallelView } from "../../parallel/index.js";
import type { AnyPost, PostProps } from "../model.js";

/** The side-by-side view puts the other language's title within a heading that has `data-title`. */
export const PageTitle = ({ post: { title, lang, dir } }: { post: AnyPost }) => (
  <h1 lang={lang} dir={dir} data-title="">
    <bdi dir={textDirection(title, dir)}>{title}</bdi>
  </h1>
);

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

/** A post's text, with a choice of a second language to read beside it. */
export const PostText = ({ post, page }: PostProps) => (
  <div lang={post.lang} dir={post.dir}>
    <ParallelView
      post={post}
      page={page}
      class="prose"
      labels={{
        choose: $localize`:@@parallel.choose:Read alongside`,
        off: $localize`:@@parallel.off:None`,
        byParagraph: $localize`:@@parallel.byParagraph:One paragraph at a time`,
        noCounterpart: $localize`:@@parallel.noCounterpart:No counterpart`,
        failed: $localize`:@@parallel.failed:The other language could not be loaded.`,
        stale: $localize`:@@post.readOriginal:Read the original`,
        gained: $localize`:@@parallel.gained:New in the original`,
      }}
    />
  </div>
);
