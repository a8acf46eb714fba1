import { existsSync } from "node:fs";
import { basename, join, posix, relative, sep } from "node:path";
import picomatch from "picomatch";
import { unlessFailed } from "../../problems/problems.js";
import { nameToTitle } from "../../content/menu-tree.js";
import {
  listAt,
  lookUp,
  textAt,
  type OldPost,
  type OldSite,
  type Address,
  type Conversion,
  type Generator,
  type OldFile,
} from "../model.js";
import { holds, readDataConfig } from "../old-config.js";
import { isLanguage } from "../old-files.js";
import { hasUnderscoredName, languageByKey, stemOf, withoutDate } from "../old-posts.js";
import { dateTokens } from "../old-urls.js";
import { byFlag, byGlobs, pathFrom, toTime } from "../withheld.js";
import { LITERAL_BRACE, NAMED_LINK_MARK, rule, toFence } from "../shortcodes.js";

const URL_STYLES: Record<string, string> = {
  date: "/:categories/:year/:month/:day/:title:output_ext",
  pretty: "/:categories/:year/:month/:day/:title/",
  ordinal: "/:categories/:year/:y_day/:title:output_ext",
  weekdate: "/:categories/:year/W:week/:short_day/:title:output_ext",
  none: "/:categories/:title:output_ext",
};

const toPlainSlug = (text: string) =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "");
const isPostsFolder = (name: string) => name === "_posts" || name === "_drafts";

function selectFiles(files: OldFile[]): OldFile[] {
  const posts = files.filter(({ folders }) => folders.some(isPostsFolder));
  if (posts.length === 0) return files;
  // Folders above `_posts` that every post shares would only lengthen each slug.
  const above = ({ folders }: OldFile) => folders.slice(0, folders.findIndex(isPostsFolder));
  const isShared = new Set(posts.map((post) => above(post).join("/"))).size === 1;
  return isShared ? posts.map((post) => ({ ...post, folders: post.folders.slice(above(post).length) })) : posts;
}

/** Jekyll also takes several terms as one text, with spaces between them. */
function splitTerms(value: unknown): string[] {
  if (Array.isArray(value)) return value.map(String);
  if (typeof value !== "string") return [];
  const separator = value.includes(",") ? /\s*,\s*/ : /\s+/;
  return value.split(separator).filter(Boolean);
}

/** `_docs/a.md` → `docs` */
const collectionOf = (path: string) => /(?:^|\/)_(?!i18n\/)([^/]+)\//.exec(path)?.[1];

/** A page's own value, or else that of the `defaults` with the longest path, the one with a type, and the last. */
function valueOf(post: OldPost, site: OldSite, key: string): unknown {
  const path = pathFrom(site.root, post);
  const pathOf = (rule: unknown) => textAt(rule, "scope.path")?.replace(/^\.?\/|^\.$|\/$/g, "") ?? "";
  const weigh = (rule: unknown) => pathOf(rule).length * 2 + (textAt(rule, "scope.type") ? 1 : 0);
  const rules = listAt(site.config, "defaults")
    .filter((rule) =>
      [undefined, collectionOf(path) ?? "pages"].includes(
        textAt(rule, "scope.type")?.replace(/(?<=^(?:post|page))$/, "s"),
      ),
    )
    .filter((rule) => path.startsWith(pathOf(rule)) || picomatch.isMatch(path, [pathOf(rule), `${pathOf(rule)}/**`]))
    .sort((a, b) => weigh(a) - weigh(b));
  const values = [...rules.map((rule) => lookUp(rule, `values.${key}`)), lookUp(post.fields, key)];
  return values.findLast((value) => value !== undefined);
}

function findWithheld(post: OldPost, site: OldSite): string | undefined {
  const path = pathFrom(site.root, post);
  const collection = collectionOf(path);
  const excluded = listAt(site.config, "exclude").flatMap((it) => [`${it}*`, posix.join(`${it}`, "**")]);
  if (collection === "drafts") return "it is in _drafts";
  if (collection === "posts" && !/^\d{2,4}-\d\d?-\d\d?-/.test(post.name)) return "its file's name has no date";
  const hasOutput = lookUp(site.config, `collections.${collection}.output`) ?? (!collection || collection === "posts");
  return (
    byFlag(`collections.${collection}.output`, hasOutput, true) ??
    byFlag("published", valueOf(post, site, "published"), true) ??
    byGlobs(
      "exclude",
      excluded.map((it) => it.replace(/^\//, "")),
      path,
      "left out",
    )
  );
}

/** Jekyll shows a time in the site's zone, and YAML takes one with no offset to be in UTC. */
function toSiteDate({ date = "" }: OldPost, { config }: OldSite): string | undefined {
  const timeZone = textAt(config, "timezone") ?? "UTC";
  const time = toTime(date, /:\d\d:\d\d/.test(date) ? "UTC" : timeZone);
  // Swedish writes `2020-03-03 06:00:00`.
  return date.includes(":") ? unlessFailed(() => new Date(time).toLocaleString("sv", { timeZone })) : date;
}

function oldUrls({ site, post, name, prefix, fill }: Address): string[] {
  const way = relative(site.root, post.file).split(sep);
  const folders = way.slice(0, Math.max(0, way.indexOf("_posts"))).filter((it) => it !== "_i18n");
  const written = [valueOf(post, site, "category") ?? [], splitTerms(valueOf(post, site, "categories"))].flat();
  const categories = [...new Set([...folders, ...written].map((it) => String(it).toLowerCase()))].join("/");
  const collection = collectionOf(way.join("/"));
  const siteStyle = textAt(site.config, "permalink") ?? "date";
  const ending = siteStyle === "pretty" || siteStyle.endsWith("/") || stemOf(post) === "index" ? "/" : ".html";
  const usual = collection === "posts" ? siteStyle : `/:collection/:path${ending}`;
  const style = String(
    valueOf(post, site, "permalink") ?? textAt(site.config, `collections.${collection}.permalink`) ?? usual,
  );
  const own = textAt(post.fields, "slug") ?? withoutDate(name);
  const title = own.replace(/[^\p{L}\p{M}\p{N}._~!$&'()+,;=@]+/gu, "-").replace(/^-|-$/g, "");
  const slug = toPlainSlug(own);
  const tokens = {
    ...dateTokens(toSiteDate(post, site)),
    categories,
    collection: collection ?? "",
    title,
    name: slug,
    slug,
  };
  const url = fill(URL_STYLES[style] ?? style, tokens);
  // Plugins for several languages put the language first, and plain Jekyll does not.
  const lacksPrefix = site.languages && !posix.join("/", url).startsWith(`${prefix}/`);
  return [lacksPrefix ? `${prefix}/${url}` : url];
}

/** The pattern for `{% content %}`. */
const liquid = (content: string) => String.raw`\{%-?\s*${content}\s*-?%\}`;

/** Captures what is between `{% raw %}` and `{% endraw %}`, which is shown as it is, in code or in prose. */
const RAW = new RegExp(
  String.raw`(?:^${liquid("raw")}\r?\n|${liquid("raw")})([^]*?)(?:^${liquid("endraw")}\r?\n|${liquid("endraw")})`,
  "gm",
);

const keepRaw: Conversion = (text, post) =>
  text.replace(RAW, (_, content: string) => {
    post.changes.push("raw");
    // Only its template tags are hidden, since it may hold half of a fence.
    return content.replace(/\{[{%]/g, (opening) => opening.replaceAll("{", LITERAL_BRACE));
  });

const HIGHLIGHT = rule(
  "highlight",
  `${liquid(String.raw`highlight\s+(?<language>[^\s%]+)(?<options>[^%]*?)`)}(?<code>[^]*?)${liquid("endhighlight")}`,
  ({ code, language, options = "" }) => toFence(code, language, options.replace("mark_lines", "hl_lines").trim()),
);

const TAGS = [
  // {{ site.baseurl }}
  rule("link", String.raw`\{\{\s*site\.(?:baseurl|url)\s*\}\}(?:/(?=\{%))?`),
  // {{ "/kites/" | relative_url }}
  rule(
    "link",
    String.raw`\{\{\s*["'](?<path>[^"']*)["']\s*\|\s*(?:(?:relative|absolute)_url|prepend:\s*site\.baseurl)\s*\}\}`,
    ({ path = "" }) => path.replace(/^\/?/, "/"),
  ),
  // {% post_url 2025-03-02-kites %}
  rule(
    "link",
    liquid(String.raw`(?:post_url|link)\s+(?<path>\S+?)`),
    ({ path = "" }) => `${NAMED_LINK_MARK}:${encodeURI(path)}`,
  ),
  rule("comment", `${liquid("comment")}(?<text>[^]*?)${liquid("endcomment")}`, ({ text = "" }) =>
    text.includes("-->") ? undefined : `<!--${text}-->`,
  ),
];

export const jekyll: Generator = {
  name: "Jekyll",
  signs: "_config.yml, or _posts/",
  isRoot: (root) => holds(root, /^_config\.(?:ya?ml|toml)$/),
  isLikelyRoot: (dir) => existsSync(join(dir, "_posts")),
  readConfig: readDataConfig,
  findSources(site) {
    const name = basename(site.folder);
    return name === "_posts" || isLanguage(site, name) ? [{ dir: site.root }] : undefined;
  },
  selectFiles,
  isHidden: hasUnderscoredName,
  describePost: (post) => ({ ...languageByKey(post), publishesAt: post.date }),
  findWithheld,
  hasDatedNames: true,
  impliedFields: (post) => ({ title: nameToTitle(withoutDate(stemOf(post))) }),
  splitTerms,
  oldUrls,
  toUrlFolders: (folders) => folders.filter((name) => !name.startsWith("_")),
  staticFolders: [""],
  codeConversions: [keepRaw, HIGHLIGHT],
  proseConversions: TAGS,
  // Matches `{% include a.html %}`, `{{ page.title }}` or `{: .wide}`, but no closing tag.
  templateTag: /\{%-?\s*(?!end)\w[^]*?%\}|\{\{[^]*?\}\}|\{:[^}\n]*\}/g,
};
