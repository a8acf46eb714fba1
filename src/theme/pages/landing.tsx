import { Hero } from "virtual:qwik-collections/parts";
import { Content } from "../../index.js";
import { PageCards } from "../components/page-cards.jsx";
import { TranslationNotice } from "../components/translation-notice.jsx";
import type { AnyPost } from "../model.js";

export const LandingPage = ({ post }: { post: AnyPost }) => (
  <article class="landing" key={post.href}>
    <TranslationNotice post={post} />
    <Hero post={post} />
    <PageCards post={post} />
    <div lang={post.lang} dir={post.dir}>
      <Content post={post} class="prose" />
    </div>
  </article>
);
