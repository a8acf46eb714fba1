import type { JSXChildren, JSXOutput } from "@builder.io/qwik";
import { PostFooter } from "virtual:qwik-collections/parts";
import { Picture } from "../../index.js";
import { PageTitle, PostText, TranslationNotice } from "../components/article.jsx";
import { Contents } from "../components/contents.jsx";
import { PostFacts } from "../components/post-facts.jsx";
import { PostTerms } from "../components/post-terms.jsx";
import { ReadOn } from "../components/read-on.jsx";
import type { PostProps } from "../model.js";

/** A post of a blog. Its children follow the post's text. */
export function PostPage({ post, page, children }: PostProps & { children?: JSXChildren }): JSXOutput {
  return (
    <div class="post" key={post.href}>
      <article>
        <header>
          <PostFacts post={post} />
          <PageTitle post={post} />
          <PostTerms post={post} />
          <TranslationNotice post={post} />
          <Picture image={post.thumbnail} sizes="(min-width: 46rem) 42rem, calc(100vw - 2.5rem)" priority />
        </header>
        <Contents post={post} />
        <PostText post={post} page={page} />
        <footer>
          {children}
          <PostFooter post={post} />
        </footer>
      </article>
      <ReadOn post={post} />
    </div>
  );
}
