import { formatDate, type PostSummary } from "qwik-collections";
import { $localize } from "qwik-collections/localize";

const minuteFormats = new Map<string, Intl.NumberFormat>();

function formatMinutes(minutes: number, locale: string): string {
  const format =
    minuteFormats.get(locale) ??
    new Intl.NumberFormat([locale, "en"], { style: "unit", unit: "minute", unitDisplay: "long" });
  minuteFormats.set(locale, format);
  return format.format(minutes);
}

export const PostFacts = ({ post }: { post: PostSummary }) => {
  const { locale, status, frontmatter } = post;
  return (
    <p class="facts">
      {status === "draft" && <strong class="badge">{$localize`:@@post.draft:Draft`}</strong>}
      {status === "scheduled" && <strong class="badge">{$localize`:@@post.scheduled:Scheduled`}</strong>}
      <time dateTime={frontmatter.createdAt}>{formatDate(frontmatter.createdAt, locale)}</time>
      <span>{formatMinutes(post.readingMinutes, locale)}</span>
    </p>
  );
};
