import patterns from "virtual:qwik-collections/dates";
import { formatByPatterns } from "../i18n/date-patterns.js";

/**
 * Writes a post's date for a reader. It shows the author's calendar day, whatever the time zone of the build or browser.
 * A `Date` has no day of its own, so it is shown in UTC, or in the `timeZone` of the options.
 *
 * @example formatDate("2025-03-01T00:30:00+03:30", "pt-BR") // "1 de março de 2025"
 */
export function formatDate(date: string | Date, locale: string, options?: Intl.DateTimeFormatOptions): string;
/** The released signature, which `Parameters<typeof formatDate>` gives. */
export function formatDate(date: string, locale: string, options?: Intl.DateTimeFormatOptions): string;
export function formatDate(
  date: string | Date,
  locale: string,
  options: Intl.DateTimeFormatOptions = { dateStyle: "long" },
): string {
  return formatByPatterns(patterns[locale], date, locale, options);
}
