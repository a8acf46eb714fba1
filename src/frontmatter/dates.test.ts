import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, compileText, problem } from "../testing/compile";
import { post } from "../testing/files";
import { formatDate } from "../i18n/format-date";
import { buildIndex } from "../compiler/index/build-index";
import { dateToTime, textToDate } from "./dates";

const dated = (date, config) => compileText(`---\ntitle: a\ndate: ${date}\n---\n`, { config });

test.each([
  "2025-03-01",
  '"2025-03-01"',
  "2025/03/01",
  "2025-3-1",
  "1 Mar 2025",
  "March 1, 2025",
  "Sat, 1st March 2025",
  "2025年3月1日",
])("%s is 1 March in every time zone", async (date) => {
  for (const timeZone of ["Pacific/Kiritimati", "Pacific/Pago_Pago"])
    expect(await dated(date, { timeZone })).toMatchObject({ createdAt: "2025-03-01", problems: [] });
});

test.each([
  ["2025-03-01 5:00:00 +0000", "2025-03-01T05:00:00Z"],
  ["2025-03-01T00:30:00+03:30", "2025-02-28T21:00:00Z"],
  ["2025-03-01T23:30:00.123-08:00", "2025-03-02T07:30:00Z"],
  ["2025-03-01 23:30:00 -0500 EST", "2025-03-02T04:30:00Z"],
  ["Sat Mar 01 2025 10:00:00 GMT+0100 (Central European Standard Time)", "2025-03-01T09:00:00Z"],
  ["March 1, 2025 12:15 am UTC", "2025-03-01T00:15:00Z"],
  ["2025-03-01 08:00", "2025-02-28T23:00:00Z"],
])("%s sorts as %s and shows the author's day", async (date, instant) => {
  const { createdTime, createdAt } = await dated(date, { timeZone: "Asia/Tokyo" });
  expect(createdTime).toBe(Date.parse(instant));
  expect(formatDate(createdAt, "en")).toBe("March 1, 2025");
});

test.each([
  ["03/04/2025", "ambiguous"],
  ["3.4.25", "ambiguous"],
  ["2025-03-01 10:00 CST", "ambiguous"],
  ["2025-02-30", "no such day"],
  ["2025-13-01", "no such day"],
  ["29 Feb 2025", "no such day"],
  ["2025-03-01 25:00", "no such time"],
  ["2025-03-01 13:00 am", "no such time"],
  ["2025", "not a date"],
  ["soon", "not a date"],
])("%s is one error: %s", async (date, message) => {
  expect((await dated(date)).problems).toEqual([problem({ line: 3, field: "date", message, fix: "2025-03-01" })]);
});

test("a day that does not exist is an error in TOML too", async () => {
  const { problems } = await compileText('+++\ntitle = "a"\ndate = 2025-02-30\n+++\n');
  expect(problems).toEqual([problem({ line: 3 })]);
});

test("a name gives the date when frontmatter has none, and the slug keeps it", async () => {
  const undated = post({ createdAt: undefined });
  const { posts, problems } = await compile({
    "en/2022-1-28-a/post.md": undated,
    "en/2022-01-28-b.md": undated,
    "en/2022-01-28-c.md": post(),
  });
  expect(posts.map(({ slug, createdAt }) => [slug, createdAt])).toEqual([
    ["2022-01-28-c", "2025-03-01"],
    ["2022-01-28-b", "2022-01-28"],
    ["2022-1-28-a", "2022-01-28"],
  ]);
  expect(problems).toEqual([]);
});

test.each([
  [undefined, "scheduled"],
  ["Asia/Tokyo", "published"],
])("on the eve of its day in UTC, with the zone %s, a post is %s", async (timeZone, status) => {
  const { compiler } = await dated("2025-03-01", { timeZone });
  const { shown, withheld } = buildIndex(compiler.project, compiler.sources, false, Date.parse("2025-02-28T20:00:00Z"));
  expect(status === "published" ? shown : withheld).toMatchObject([{ indexed: { status } }]);
});

const instants = fc.date({ min: new Date("1980-01-01"), max: new Date("2090-01-01"), noInvalidDate: true });

test("any day, written in any of the usual ways, is that day", () => {
  fc.assert(
    fc.property(
      instants,
      fc.constantFrom("en-US", "en-GB", "ja"),
      fc.constantFrom("medium", "long"),
      (date, locale, dateStyle) => {
        const text = date.toLocaleDateString(locale, { dateStyle, timeZone: "UTC" });
        expect(textToDate(text, "Asia/Tokyo")).toBe(date.toISOString().slice(0, 10));
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

test("any time on the site's clocks gives an instant at which they show it", () => {
  fc.assert(
    fc.property(
      instants,
      fc.constantFrom("UTC", "America/New_York", "Asia/Kathmandu", "Australia/Lord_Howe"),
      (date, timeZone) => {
        const clock = (time) => new Date(time).toLocaleString("sv", { timeZone });
        expect(clock(dateToTime(textToDate(clock(date), timeZone), timeZone))).toBe(clock(date));
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});
