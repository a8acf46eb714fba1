const formats = new Map<string, Intl.DateTimeFormat>();

/**
 * Writes a post's date for a reader. It shows the author's calendar day, whatever the time zone of the build or browser.
 * A `Date` has no day of its own, so it is shown in UTC, or in the `timeZone` of the options.
 *
 * @example formatDate("2025-03-01T00:30:00+03:30", "pt-BR") // "1 de março de 2025"
 */
export function formatDate(
  date: string | Date,
  locale: string,
  options: Intl.DateTimeFormatOptions = { dateStyle: "long" },
): string {
  const isText = typeof date === "string";
  const zoned = { ...options, timeZone: (!isText && options.timeZone) || "UTC" };
  const key = locale + JSON.stringify(zoned);
  let format = formats.get(key);
  // A locale that the runtime lacks would otherwise get the language of the machine.
  if (!format) formats.set(key, (format = new Intl.DateTimeFormat([locale, "en"], zoned)));
  return format.format(isText ? new Date(`${date.slice(0, 10)}T${date.slice(11, 19) || "00:00:00"}Z`) : date);
}
