import type { JSXOutput } from "@builder.io/qwik";
import { PostFooter } from "virtual:qwik-collections/parts";
import { PageTitle, PostText, TranslationNotice } from "../components/article.jsx";
import type { PostProps } from "../model.js";
import { LandingPage, PageCards } from "./landing.jsx";

/** A page on its own, such as About. With `hero` in its frontmatter it is a landing page. */
export function PlainPage({ post, page }: PostProps): JSXOutput {
  if (post.hero) return <LandingPage post={post} />;
  return (
    <div class="post" key={post.href}>
      <article>
        <header>
          <PageTitle post={post} />
          <TranslationNotice post={post} />
        </header>
        <PostText post={post} page={page} />
        <footer>
          <PageCards post={post} />
          <PostFooter post={post} />
        </footer>
      </article>
    </div>
  );
}
