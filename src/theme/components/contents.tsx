import { TableOfContents, type Post } from "../../index.js";
import { $localize } from "../../localize/index.js";

export const Contents = ({ post }: { post: Pick<Post, "headings" | "lang" | "dir"> }) => {
  const { headings, lang, dir } = post;
  const label = $localize`:@@post.contents:Contents`;
  if (headings.length < 2) return null;
  return (
    <div class="contents">
      <details name="fold">
        <summary>{label}</summary>
      </details>
      <p aria-hidden="true">{label}</p>
      <div lang={lang} dir={dir}>
        <TableOfContents headings={headings} label={label} dir={dir} />
      </div>
    </div>
  );
};
