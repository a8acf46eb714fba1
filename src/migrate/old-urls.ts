/** Where the old site served each post, from its root. */
import { basename, posix, relative, sep } from "node:path";
import { slug as toGithubSlug } from "github-slugger";
import { lookUp, MigrationError, textAt, type Generator, type OldPost, type OldSite } from "./model.js";
import { isLanguage, type Source } from "./old-files.js";
import { DATE_IN_PATH, isIndexOrReadme, NUMBER_IN_NAME, stemOf, type Layout } from "./old-posts.js";

const JEKYLL_STYLES: Record<string, string> = {
  date: "/:categories/:year/:month/:day/:title:output_ext",
  pretty: "/:categories/:year/:month/:day/:title/",
  ordinal: "/:categories/:year/:y_day/:title:output_ext",
  none: "/:categories/:title:output_ext",
};

// Matches `:slug` or `:short_year`. Any other `_` ends the token, as in `:year_:month`.
const URL_TOKEN = /:([a-z]+(?:_(?:ext|day|month|year))?)/g;

interface Address {
  layout: Layout;
  post: OldPost;
  /** The folders from the old site's content folder down to the post. */
  above: string[];
  /** Its file's name, or its folder's if it is an index. Empty for a home page. */
  name: string;
  /** `/fr`, or nothing for the main language. */
  prefix: string;
  /** The URL by `--old-url`, or else by the pattern given here. */
  fill(pattern: string, tokens?: Record<string, string>): string;
}

const withoutDate = (name: string) => name.replace(DATE_IN_PATH, "");
/** As Hugo's function of that name, but it keeps letter case: `Red kites!` → `Red-kites`. */
const urlize = (text: string) =>
  text
    .trim()
    .replace(/[^\p{L}\p{N}\p{M}\s./_#+~@-]/gu, "")
    .replace(/[\s-]*\s[\s-]*/g, "-");
/** `Crème brûlée!` → `creme-brulee`. Letters of other scripts stay. */
const toZolaSlug = (text: string) =>
  text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "");

/** Jekyll also takes several terms as one text, with spaces between them. */
export function toJekyllList(value: unknown): string[] {
  if (Array.isArray(value)) return value.map(String);
  if (typeof value !== "string") return [];
  const separator = value.includes(",") ? /\s*,\s*/ : /\s+/;
  return value.split(separator).filter(Boolean);
}

function hugoUrls({ layout: { site }, post, above, name, prefix, fill }: Address): string[] {
  const { config } = site;
  const language = (post.language ?? textAt(config, "defaultContentLanguage") ?? "en").toLowerCase();
  const start = lookUp(config, "defaultContentLanguageInSubdir") ? `/${language}` : prefix.toLowerCase();
  const own = textAt(post.fields, "url");
  if (own) return [own.startsWith("/") ? own : `${start}/${own}`];
  const [section = ""] = above;
  const places = [`languages.${language}.permalinks`, "permalinks"].flatMap((at) => [
    `${at}.page.${section}`,
    `${at}.${section}`,
  ]);
  const pattern = section && stemOf(post) !== "_index" ? textAt(config, ...places) : undefined;
  const [slug, title = name] = [textAt(post.fields, "slug"), textAt(post.fields, "title")];
  const tokens = { title: urlize(title), ...(pattern && { slug: urlize(slug ?? title) }) };
  const path = urlize(fill(pattern ?? "/:sections/:slug/", tokens));
  const url = start + (lookUp(config, "disablePathToLower") ? path : path.toLowerCase());
  return [lookUp(config, "uglyURLs") === true ? url.replace(/\/$/, ".html") : url];
}

function jekyllUrls({ layout: { site }, post, name, prefix, fill }: Address): string[] {
  const way = relative(site.root, post.file).split(sep);
  if (way.includes("_drafts")) return [];
  const folders = way.slice(0, Math.max(0, way.indexOf("_posts"))).filter((it) => it !== "_i18n");
  const written = [textAt(post.fields, "category") ?? [], toJekyllList(lookUp(post.fields, "categories"))].flat();
  const categories = [...new Set([...folders, ...written].map((it) => it.toLowerCase()))].join("/");
  const scopes = [lookUp(site.config, "defaults")]
    .flat()
    .filter((it) => textAt(it, "scope.type") === "posts" && !textAt(it, "scope.path"));
  const styles = [
    post.fields,
    ...scopes.map((it) => lookUp(it, "values")),
    lookUp(site.config, "collections.posts"),
    site.config,
  ];
  const style = styles.map((it) => textAt(it, "permalink")).find(Boolean) ?? "date";
  const title = textAt(post.fields, "slug") ?? withoutDate(name);
  const followsStyle = way.includes("_posts") || lookUp(post.fields, "permalink");
  const pattern = followsStyle ? (JEKYLL_STYLES[style] ?? style) : "/:path.html";
  const url = fill(pattern, { categories, title, name: title, slug: title.toLowerCase() });
  // Plugins for several languages put the language first, and plain Jekyll does not.
  const lacksPrefix = site.languages.length > 0 && !posix.join("/", url).startsWith(`${prefix}/`);
  return [lacksPrefix ? `${prefix}/${url}` : url];
}

function docusaurusUrls({ layout, post, above, name, prefix, fill }: Address): string[] {
  const [top = "", ...folders] = above.map((it) => (layout.isOfPages ? it.replace(NUMBER_IN_NAME, "") : it));
  const slug = textAt(post.fields, "slug");
  if (!layout.isOfPages) {
    const dated = [...folders, name].join("/").replace(DATE_IN_PATH, "$1/$2/$3/");
    return [prefix + fill(`/${top}/:path`, { path: slug ?? dated, slug: slug ?? withoutDate(name) })];
  }
  const id = textAt(post.fields, "id") ?? name.replace(NUMBER_IN_NAME, "");
  const isFolderPage = name === folders.at(-1);
  const own = slug ?? (isFolderPage ? "" : id);
  return [prefix + fill(`/${top}/:path`, { path: posix.resolve("/", ...folders, own) })];
}

function astroUrls({ layout: { site }, post, above, name, prefix, fill }: Address): string[] {
  const id = [...above.slice(1).filter((it) => !it.startsWith("_")), name].map((it) => toGithubSlug(it)).join("/");
  const slug = textAt(post.fields, "slug")?.replace(new RegExp(`^${prefix.slice(1)}/`), "") ?? id;
  const url = fill(site.generator === "Starlight" ? "/:slug/" : "/:section/:slug/", { slug });
  // The site's code decides whether the main language had a prefix, so both URLs are kept.
  return [prefix + url, ...(post.language ? [`/${post.language}${url}`] : [])];
}

const FINDERS: Record<Generator, (address: Address) => string[]> = {
  Hugo: hugoUrls,
  Jekyll: jekyllUrls,
  Docusaurus: docusaurusUrls,
  Astro: astroUrls,
  Starlight: astroUrls,
  Zola({ post: { fields }, name, prefix, fill }) {
    const slug = toZolaSlug(textAt(fields, "slug") ?? withoutDate(name));
    return [textAt(fields, "path") ?? prefix + fill("/:sections/:slug/", { slug })];
  },
  // `cleanUrls` is set in code, which is not run, so the URL is kept both with `.html` and without.
  VitePress: ({ post, prefix, fill }) =>
    [fill("/:path/"), ...(stemOf(post) === "index" ? [] : [fill("/:path.html")])].map((url) => prefix + url),
};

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
function foldersAbove(site: OldSite, [source]: Source[]): string[] {
  const way = relative(site.root, source?.language ? source.dir : site.folder)
    .split(sep)
    .filter(Boolean);
  const contentDir = textAt(site.config, `languages.${source?.language}.contentDir`, "contentDir");
  // This many folders lead to the content folder, such as `content` or `src/content`, and are no part of a URL.
  const skipped = {
    Hugo: contentDir?.split("/").filter((it) => it && it !== ".").length ?? 1,
    Zola: 1,
    Astro: 2,
    Starlight: 2,
  };
  const below = way
    .slice(skipped[site.generator as keyof typeof skipped] ?? 0)
    .filter((name) => !isLanguage(site, name));
  if (site.generator === "Jekyll") return below.filter((name) => !name.startsWith("_"));
  return site.generator === "Astro" && below.length === 0 ? [basename(site.folder)] : below;
}

/** `/kites` → `/kites/`, and `/kites.html` stays as it is. */
export const withTrailingSlash = (url: string): string => url.replace(/(?<!\/|\.html)$/, "/");

const tidy = (url: string) => withTrailingSlash(posix.join("/", url).replace(/\/index\.html$/, "/"));

export function findOldUrls(layout: Layout, sources: Source[], posts: OldPost[], givenPattern?: string): void {
  const { site } = layout;
  const start = foldersAbove(site, sources);
  for (const post of posts.filter(({ role }) => role === "post")) {
    const isIndex = site.generator === "Docusaurus" ? isIndexOrReadme(post) : /^_?index$/.test(stemOf(post));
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
      : FINDERS[site.generator]({ layout, post, above, name, prefix, fill });
    const unknown = urls.find((url) => /:\w/.test(url));
    if (unknown)
      post.left.push({
        message: `Its old URL, ${unknown}, cannot be worked out. Add it to \`aliases\`, or give --old-url.`,
      });
    else post.oldUrls = [...new Set(urls.map(tidy))];
  }
}
