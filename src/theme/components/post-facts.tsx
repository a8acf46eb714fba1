import { getOrMake } from "../../content/get-or-make.js";
import { formatDate } from "../../index.js";
import { $localize } from "../../localize/index.js";
import type { AnyPost } from "../model.js";

type Facts = Pick<AnyPost, "locale" | "status" | "frontmatter" | "readingMinutes">;

const MINUTES = { style: "unit", unit: "minute", unitDisplay: "long" } as const;
const minuteFormats = new Map<string, Intl.NumberFormat>();

export const PostFacts = ({ post: { locale, status, frontmatter, readingMinutes } }: { post: Facts }) => {
  // A schema may keep the date as text, or make a `Date` of it.
  const { createdAt } = frontmatter as { createdAt?: string | Date };
  const dateTime = createdAt instanceof Date ? createdAt.toISOString() : createdAt;
  const minuteFormat = getOrMake(minuteFormats, locale, () => new Intl.NumberFormat([locale, "en"], MINUTES));
  return (
    <p class="facts">
      {status === "draft" && <strong class="badge">{$localize`:@@post.draft:Draft`}</strong>}
      {status === "scheduled" && <strong class="badge">{$localize`:@@post.scheduled:Scheduled`}</strong>}
      {typeof dateTime === "string" && <time dateTime={dateTime}>{formatDate(dateTime, locale)}</time>}
      <span>{minuteFormat.format(readingMinutes)}</span>
    </p>
  );
};
