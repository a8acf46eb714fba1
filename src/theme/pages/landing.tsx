import { Hero } from "virtual:qwik-collections/parts";
import { Content } from "../../index.js";
import { TranslationNotice } from "../components/article.jsx";
import type { AnyPost } from "../model.js";

/** The `cards` in a page's frontmatter. */
export const PageCards = ({ post: { cards, lang, dir } }: { post: AnyPost }) =>
  cards?.length ? (
    <ul class="page-cards" lang={lang} dir={dir}>
      {cards.map(({ title, description, href }, at) => (
        <li key={at}>
          {title && <h2>{href ? <a href={href}>{title}</a> : title}</h2>}
          {description && <p>{description}</p>}
        </li>
      ))}
    </ul>
  ) : null;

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
