/** Where the old site served each post, from its root. */
import { posix, relative, sep } from "node:path";
import {
  MigrationError,
  textAt,
  type Address,
  type Layout,
  type OldPost,
  type OldSite,
  type SourceFolder,
} from "./model.js";
import { isLanguage } from "./old-files.js";
import { stemOf, withoutDate } from "./old-posts.js";

// Matches `:slug` or `:short_year`. Any other `_` ends the token, as in `:year_:month`.
const URL_TOKEN = /:([a-z]+(?:_(?:ext|day|month|year))?)/g;

function dateTokens(date = ""): Record<string, string> {
  const [, year, month = "", day = ""] = /^(\d{4})-(\d\d)-(\d\d)/.exec(date) ?? [];
  if (!year) return {};
  const time = Date.UTC(Number(year), Number(month) - 1, Number(day));
  const dayOfYear = String((time - Date.UTC(Number(year), 0, 0)) / 86_400_000);
  const monthname = new Date(time).toLocaleString("en", { month: "long", timeZone: "UTC" });
  return {
    year,
    month,
    day,
    monthname,
    short_year: year.slice(2),
    i_month: String(Number(month)),
    i_day: String(Number(day)),
    yearday: dayOfYear,
    y_day: dayOfYear.padStart(3, "0"),
  };
}

/** The folders between the old site's content folder and the given one. */
function foldersAbove(site: OldSite, [source]: SourceFolder[]): string[] {
  const way = relative(site.root, source?.language ? source.dir : site.folder)
    .split(sep)
    .filter(Boolean);
  const { contentDepth, toUrlFolders } = site.generator;
  const below = way.slice(contentDepth?.(site, source?.language) ?? 0).filter((name) => !isLanguage(site, name));
  return toUrlFolders?.(below, site) ?? below;
}

/** `/kites` → `/kites/`, and `/kites.html` stays as it is. */
export const withTrailingSlash = (url: string): string => url.replace(/(?<!\/|\.html)$/, "/");

const tidy = (url: string) => withTrailingSlash(posix.join("/", url).replace(/\/index\.html$/, "/"));

export function findOldUrls(layout: Layout, sources: SourceFolder[], posts: OldPost[]): void {
  const { site, givenPattern } = layout;
  const start = foldersAbove(site, sources);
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
      : site.generator.oldUrls({ ...layout, post, above, name, prefix, fill });
    const unknown = urls.find((url) => /:\w/.test(url));
    if (unknown)
      post.left.push({
        message: `Its old URL, ${unknown}, cannot be worked out. Add it to \`aliases\`, or give --old-url.`,
      });
    else post.oldUrls = [...new Set(urls.map(tidy))];
  }
}
