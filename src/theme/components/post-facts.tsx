import { formatDate } from "../../index.js";
import { $localize } from "../../localize/index.js";
import type { AnyPost } from "../model.js";

const minuteFormats = new Map<string, Intl.NumberFormat>();

function formatMinutes(minutes: number, locale: string): string {
  const format =
    minuteFormats.get(locale) ??
    new Intl.NumberFormat([locale, "en"], { style: "unit", unit: "minute", unitDisplay: "long" });
  minuteFormats.set(locale, format);
  return format.format(minutes);
}

export const PostFacts = ({
  post,
}: {
  post: Pick<AnyPost, "locale" | "status" | "frontmatter" | "readingMinutes">;
}) => {
  const { locale, status, frontmatter } = post;
  const { createdAt } = frontmatter as { createdAt?: unknown };
  return (
    <p class="facts">
      {status === "draft" && <strong class="badge">{$localize`:@@post.draft:Draft`}</strong>}
      {status === "scheduled" && <strong class="badge">{$localize`:@@post.scheduled:Scheduled`}</strong>}
      {typeof createdAt === "string" && <time dateTime={createdAt}>{formatDate(createdAt, locale)}</time>}
      <span>{formatMinutes(post.readingMinutes, locale)}</span>
    </p>
  );
};
