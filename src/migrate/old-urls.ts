/** Where the old site served each post, from its root. */
import { posix } from "node:path";
import { textToDate } from "../frontmatter/dates.js";
import { unlessRefused } from "../problems/problems.js";
import { MigrationError, type Address, type OldPost, type OldSite } from "./model.js";
import { isLanguage, pathFrom } from "./old-files.js";
import { stemOf, withoutDate } from "./old-posts.js";
import { textAt } from "./values.js";

// Matches `:slug`, `:short_year` or Hugo's `:2006`. Any other `_` ends the token, as in `:year_:month`.
const URL_TOKEN = /:([a-z\d]+(?:_(?:ext|day|month|year))?)/gi;
const DAY_MS = 86_400_000;

/** By Jekyll's names, Hugo's, and the parts of Go's sample date, which Hugo takes too. */
export function dateTokens(date = ""): Record<string, string> {
  const written = unlessRefused(() => textToDate(date, "UTC"));
  if (!written) return {};
  const [year = "", month = "", day = "", hour = "00", minute = "00", second = "00"] = written.split(/[-T:+Z]/);
  const time = new Date(written.slice(0, 10));
  const say = (options: Intl.DateTimeFormatOptions) => time.toLocaleString("en", { ...options, timeZone: "UTC" });
  const dayOfYear = (it: Date) => (it.getTime() - Date.UTC(it.getUTCFullYear(), 0, 0)) / DAY_MS;
  const weekday = time.getUTCDay() || 7;
  // A week belongs to the year of its Thursday.
  const thursday = new Date(time.getTime() + (4 - weekday) * DAY_MS);
  const spellings = {
    "year 2006": year,
    "short_year 06": year.slice(2),
    "month 01": month,
    "i_month 1": Number(month),
    "monthname long_month January": say({ month: "long" }),
    "short_month Jan": say({ month: "short" }),
    "day 02": day,
    "i_day 2": Number(day),
    "weekdayname long_day Monday": say({ weekday: "long" }),
    "short_day Mon": say({ weekday: "short" }),
    weekday: time.getUTCDay(),
    w_day: weekday,
    week: String(Math.ceil(dayOfYear(thursday) / 7)).padStart(2, "0"),
    w_year: thursday.getUTCFullYear(),
    yearday: dayOfYear(time),
    y_day: String(dayOfYear(time)).padStart(3, "0"),
  };
  const named = Object.entries(spellings).flatMap(([names, value]) => names.split(" ").map((it) => [it, `${value}`]));
  return { ...Object.fromEntries(named), hour, minute, second };
}

/** `/kites` → `/kites/`, and `/kites.html` stays as it is. */
export const withTrailingSlash = (url: string): string => url.replace(/(?<!\/|\.html)$/, "/");

export function findOldUrls(site: OldSite, posts: OldPost[]): void {
  const { givenPattern } = site;
  const [source] = site.sources;
  const way = pathFrom(site.root, source?.language ? source.dir : site.folder).match(/[^/]+/g) ?? [];
  const inUrl = site.generator.toUrlFolders?.(way, site, source?.language) ?? way;
  const start = inUrl.filter((name) => !isLanguage(site, name));
  for (const post of posts.filter(({ role }) => role === "post")) {
    const isIndex = site.generator.isIndex?.(post) ?? /^_?index$/.test(stemOf(post));
    const above = [...start, ...(isIndex ? post.folders.slice(0, -1) : post.folders)];
    const name = isIndex ? (post.folders.at(-1) ?? "") : stemOf(post);
    const language = post.language ?? post.locale;
    const prefix = post.locale === site.locale ? "" : `/${language}`;
    const slug = textAt(post.fields, "slug") ?? name;
    const common = {
      ...dateTokens(post.date),
      slug,
      title: slug,
      filename: name,
      contentbasename: name,
      slugorfilename: slug,
      slugorcontentbasename: slug,
      section: above[0] ?? "",
      sections: above.join("/"),
      path: [...above, name].join("/"),
      output_ext: ".html",
      lang: language,
    };
    const fill: Address["fill"] = (pattern, own) => {
      const tokens: Record<string, string | undefined> = { ...common, ...own };
      return (givenPattern ?? pattern).replace(URL_TOKEN, (token, key: string) => {
        if (tokens[key] !== undefined) return tokens[key];
        if (givenPattern && !(key in dateTokens("2000-01-01")))
          throw new MigrationError(
            `--old-url has no ${token}. It knows :year, :month, :day, :slug, :title, :filename, :section, :path and :lang.`,
          );
        return token;
      });
    };
    const urls = givenPattern?.includes(":lang")
      ? [fill(givenPattern, { slug: withoutDate(slug) })]
      : site.generator.oldUrls({ site, post, above, name, prefix, fill });
    const unknown = urls.find((url) => /:\w|\]/.test(url));
    const message = `Its old URL, ${unknown}, cannot be worked out. Add it to \`aliases\`, or give --old-url.`;
    if (unknown) post.left.push({ message });
    else post.oldUrls = urls.map((url) => withTrailingSlash(posix.join("/", url).replace(/\/index\.html$/, "/")));
  }
}
