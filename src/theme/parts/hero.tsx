import { Picture } from "../../index.js";
import type { AnyPost } from "../model.js";

/** The top of a page that has `hero` in its frontmatter. */
export default function Hero({ post }: { post: AnyPost }) {
  const { title = post.title, tagline, image, actions = [] } = post.hero ?? {};
  return (
    <header class="hero" lang={post.lang} dir={post.dir}>
      <div>
        <h1>{title}</h1>
        {tagline && <p>{tagline}</p>}
        {actions.length > 0 && (
          <p class="actions">
            {actions.map(({ label, href }) => (
              <a key={label} class="button" href={href}>
                {label}
              </a>
            ))}
          </p>
        )}
      </div>
      <Picture image={image} sizes="(min-width: 52rem) 28rem, 90vw" priority />
    </header>
  );
}
