import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { formatDate } from "./format-date";

test.each(["2025-03-01", "2025-03-01T00:30:00+14:00", "2025-03-01T23:30:00-11:00"])(
  "%s is the author's day in every language and zone",
  (date) => {
    expect(["en", "pt-BR", "ja"].map((locale) => formatDate(date, locale))).toEqual([
      "March 1, 2025",
      "1 de março de 2025",
      "2025年3月1日",
    ]);
    expect(formatDate(date, "en", { day: "numeric", timeZone: "Pacific/Pago_Pago" })).toBe("1");
  },
);

test("a Date is shown in UTC, or in the time zone that is asked for", () => {
  const date = new Date("2025-03-01T23:30:00Z");
  expect([formatDate(date, "en"), formatDate(date, "en", { dateStyle: "long", timeZone: "Asia/Tokyo" })]).toEqual([
    "March 1, 2025",
    "March 2, 2025",
  ]);
});

test("a locale that the runtime lacks is written in English, whatever the machine's language", () => {
  const module = JSON.stringify(new URL("../../lib/i18n/format-date.js", import.meta.url));
  const code = `import(${module}).then(({ formatDate }) => console.log(formatDate("2025-03-01", "qaa")))`;
  const printed = execFileSync(process.execPath, ["-e", code], { env: { LC_ALL: "de_DE.UTF-8" }, encoding: "utf8" });
  expect(printed).toBe("March 1, 2025\n");
});
