import { formatDate } from "../../index.js";
import { $localize } from "../../localize/index.js";
import type { AnyPost } from "../model.js";

/** What follows the text of a post or a page. */
export default function PostFooter({ post }: { post: AnyPost }) {
  const { lastUpdated, editHref, tags, locale } = post;
  return (
    <>
      {(lastUpdated || editHref) && (
        <p class="facts">
          {editHref && <a href={editHref}>{$localize`:@@docs.edit:Edit this page`}</a>}
          {lastUpdated && (
            <time dateTime={lastUpdated}>
              {$localize`:@@post.lastUpdated:Last updated: ${formatDate(lastUpdated, locale)}:date:`}
            </time>
          )}
        </p>
      )}
      {tags.length > 0 && (
        <ul class="tags">
          {tags.map(({ href, name }) => (
            <li key={href}>
              <a href={href} rel="tag" dir="auto">
                {name}
              </a>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
