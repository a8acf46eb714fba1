import { Refusal } from "../problems/problems.js";

const MONTHS = "january february march april may june july august september october november december".split(" ");
// `Z`, `+09:00` or `GMT-0600 (Central)`. A name such as CST stands for several zones, so it may only follow an offset.
const ZONE = String.raw`(?:Z|UTC|GMT|(?:UTC|GMT)?(?<offset>[+-]\d\d?(?::?\d\d)?)(?:\s(?:[A-Z]{3,4}|\([^)]*\)))?)`;
// `T09:30:00Z` or `, 9:30 pm`, or nothing.
const TIME = String.raw`(?:(?:T|,?\s+)(?<hour>\d{1,2}):(?<minute>\d\d)(?::(?<second>\d\d)(?:\.\d+)?)?\s*(?<half>[ap]m)?\s*(?<zone>${ZONE})?)?`;
const WEEKDAY = String.raw`(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+)?`;
// In order: `2025-03-01` or `2025年3月1日`; `Sat, 1st Mar 2025`; `March 1, 2025`. A time may follow each.
const FORMS = [
  String.raw`(?<year>\d{4})[-/.年]\s?(?<month>\d\d?)[-/.月]\s?(?<day>\d\d?)日?`,
  String.raw`${WEEKDAY}(?<day>\d\d?)(?:st|nd|rd|th)?[\s-](?<month>[a-z]{3,9})\.?,?[\s-](?<year>\d{4})`,
  String.raw`${WEEKDAY}(?<month>[a-z]{3,9})\.?\s(?<day>\d\d?)(?:st|nd|rd|th)?,?\s(?<year>\d{4})`,
].map((form) => new RegExp(`^${form}${TIME}$`, "i"));
// The `CST` of `9:30 PM CST`.
const ZONE_NAME = /:\d\d(?: ?[AP]M)? ([A-Z]{3,4})$/;
// `01/03/2025` or `1.3.25`
const NUMBERS_WITH_YEAR_LAST = /^\d\d?[-/.]\d\d?[-/.]\d{2,4}\b/;

const invalidDate = (message: string) =>
  new Refusal("invalid-date", message, "Write it as year-month-day, as in 2025-03-01 or 2025-03-01T09:30:00+01:00.");
const pad = (number: number | string) => String(number).padStart(2, "0");
const offsetFormats = new Map<string, Intl.DateTimeFormat>();

/** The zone's offset, as in `+09:00`, when its clocks show `local`. */
function offsetAt(local: string, timeZone: string): string {
  if (timeZone === "UTC") return "Z";
  const format = offsetFormats.get(timeZone) ?? new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  offsetFormats.set(timeZone, format);
  const offsetOf = (instant: string) => /[+-]\d\d:\d\d/.exec(format.format(new Date(instant)))?.[0] ?? "Z";
  // The first guess can land on the wrong side of a change to summer time.
  return offsetOf(local + offsetOf(`${local}Z`));
}

/** `+330` → `+03:30`, and `+00` → `Z` */
function zoneToOffset(zone: string): string {
  const [, sign, hours = "", minutes = "00"] = /^([+-])(\d\d?):?(\d\d)?$/.exec(zone) ?? [];
  return sign && Number(hours + minutes) !== 0 ? `${sign}${pad(hours)}:${minutes}` : "Z";
}

/** `1 Mar 2025` → `2025-03-01`; `2025-03-01 5:00 +0330` → `2025-03-01T05:00:00+03:30`. The author's day is kept. */
export function textToDate(text: string, timeZone: string): string {
  const tidy = text.normalize("NFKC").trim().replace(/\s+/g, " ");
  const parts = FORMS.map((form) => form.exec(tidy)?.groups).find(Boolean);
  if (!parts) {
    const zoneName = ZONE_NAME.exec(tidy)?.[1];
    if (zoneName) throw invalidDate(`"${text}" is ambiguous: ${zoneName} is a name and not an offset.`);
    const isAmbiguous = NUMBERS_WITH_YEAR_LAST.test(tidy);
    throw invalidDate(
      isAmbiguous
        ? `"${text}" is ambiguous: in this form some put the day first, and some the month.`
        : `"${text}" is not a date.`,
    );
  }
  const { year, month = "", day = "", hour, minute, second = "00", half, zone, offset = "" } = parts;
  const monthNumber = /^\d/.test(month) ? month : MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
  const date = `${year}-${pad(monthNumber)}-${pad(day)}`;
  if (new Date(`${date}T00:00:00Z`).getUTCDate() !== Number(day))
    throw invalidDate(`There is no such day as "${text}".`);
  if (hour === undefined) return date;

  const afternoonHours = half?.toLowerCase() === "pm" ? 12 : 0;
  const hours = half ? (Number(hour) % 12) + afternoonHours : Number(hour);
  const local = `${date}T${pad(hours)}:${minute}:${second}`;
  const isHour = hours < 24 && !(half && Number(hour) > 12);
  const isTime = isHour && !Number.isNaN(Date.parse(local + zoneToOffset(offset)));
  if (!isTime) throw invalidDate(`There is no such time as "${text}".`);
  return local + (zone ? zoneToOffset(offset) : offsetAt(local, timeZone));
}

/** The instant of a result of `textToDate`. A bare day begins at midnight in the site's time zone. */
export function dateToTime(date: string, timeZone: string): number {
  return Date.parse(date.includes("T") ? date : `${date}T00:00:00${offsetAt(`${date}T00:00:00`, timeZone)}`);
}

/** `2022/2022-1-28-kites` → `2022-1-28` */
export function pathToDateText(path: string): string | undefined {
  return /(?:^|\/)(\d{4}-\d\d?-\d\d?)(?:[-_ ][^/]*)?$/.exec(path)?.[1];
}
