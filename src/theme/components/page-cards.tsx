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
