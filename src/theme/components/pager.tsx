import { getLocale } from "@builder.io/qwik";
import { Link } from "@builder.io/qwik-city";
import { $localize } from "../../localize/index.js";

interface PagerProps {
  page: number;
  pageCount: number;
  previousHref?: string;
  nextHref?: string;
}

export function pageLabel(page: number, pageCount: number): string {
  const [number, total] = [page, pageCount].map((value) => value.toLocaleString(getLocale()));
  return $localize`:@@pager.position:Page ${number}:page: of ${total}:total:`;
}

/** Links to the pages before and after one page of a list. */
export const Pager = ({ page, pageCount, previousHref, nextHref }: PagerProps) =>
  pageCount < 2 ? null : (
    <nav class="pager" aria-label={$localize`:@@pager.label:Pages`}>
      {previousHref && (
        <Link key={previousHref} rel="prev" href={previousHref} prefetch={false}>
          {$localize`:@@pager.previous:Previous`}
        </Link>
      )}
      <span>{pageLabel(page, pageCount)}</span>
      {nextHref && (
        <Link key={nextHref} rel="next" href={nextHref} prefetch={false}>
          {$localize`:@@pager.next:Next`}
        </Link>
      )}
    </nav>
  );
