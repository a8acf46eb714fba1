import { Link } from "@builder.io/qwik-city";
import { textDirection, type PostLink } from "../../index.js";
import { $localize } from "../../localize/index.js";
import type { AnyPost } from "../model.js";

const linkTo = ({ href, title, lang, dir }: PostLink, rel?: string) => (
  <Link key={href} href={href} rel={rel} lang={lang} dir={dir} prefetch={false}>
    <bdi dir={textDirection(title, dir)}>{title}</bdi>
  </Link>
);

export const ReadOn = ({ post }: { post: AnyPost }) => {
  const { previous, next } = post;
  const related = post.related.filter(({ href }) => href !== previous?.href && href !== next?.href);
  if (!previous && !next) return null;
  return (
    <nav class="read-on" aria-label={$localize`:@@post.readOn:Read on`}>
      {previous && (
        <p>
          <small>{$localize`:@@post.older:Older`}</small>
          {linkTo(previous, "prev")}
        </p>
      )}
      {next && (
        <p class="newer">
          <small>{$localize`:@@post.newer:Newer`}</small>
          {linkTo(next, "next")}
        </p>
      )}
      {related.length > 0 && (
        <section>
          <h2>{$localize`:@@post.related:Related posts`}</h2>
          <ul>
            {related.map((other) => (
              <li key={other.href}>{linkTo(other)}</li>
            ))}
          </ul>
        </section>
      )}
    </nav>
  );
};
