import { existsSync } from "node:fs";
import { basename, join, posix } from "node:path";
import picomatch from "picomatch";
import { nameToTitle } from "../../content/menu-tree.js";
import { unlessFailed } from "../../problems/problems.js";
import { leaveOut } from "../components.js";
import type { Address, Component, Generator, OldFile, OldPost, OldSite } from "../model.js";
import { holds, readConfig } from "../old-config.js";
import { isLanguage, pathFrom } from "../old-files.js";
import { hasUnderscoredName, languageByKey, stemOf, withoutDate } from "../old-posts.js";
import { dateTokens } from "../old-urls.js";
import { LITERAL_BRACE, toFence } from "../our-syntax.js";
import { listAt, lookUp, textAt } from "../values.js";
import { byFlag, byGlobs, toTime } from "../withheld.js";

const URL_STYLES: Record<string, string> = {
  date: "/:categories/:year/:month/:day/:title:output_ext",
  pretty: "/:categories/:year/:month/:day/:title/",
  ordinal: "/:categories/:year/:y_day/:title:output_ext",
  weekdate: "/:categories/:year/W:week/:short_day/:title:output_ext",
  none: "/:categories/:title:output_ext",
};

/** With a hyphen for each run of the characters that `others` matches. */
const hyphenate = (text: string, others: RegExp) => text.split(others).filter(Boolean).join("-");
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
  return value.split(value.includes(",") ? /\s*,\s*/ : /\s+/).filter(Boolean);
}

/** `_docs/a.md` → `docs` */
const collectionOf = (path: string) => /(?:^|\/)_(?!i18n\/)([^/]+)\//.exec(path)?.[1];

/** A page's own value, or else that of the `defaults` with the longest path, the one with a type, and the last. */
function valueOf(post: OldPost, site: OldSite, key: string): unknown {
  const path = pathFrom(site.root, post.file);
  const pathOf = (rule: unknown) => textAt(rule, "scope.path")?.replace(/^\.?\/|^\.$|\/$/g, "") ?? "";
  const weigh = (rule: unknown) => pathOf(rule).length * 2 + (textAt(rule, "scope.type") ? 1 : 0);
  // Jekyll still takes `post` and `page` for `posts` and `pages`.
  const typeOf = (rule: unknown) => textAt(rule, "scope.type")?.replace(/^(?:post|page)$/, "$&s");
  const rules = listAt(site.config, "defaults")
    .filter((rule) => [undefined, collectionOf(path) ?? "pages"].includes(typeOf(rule)))
    .filter((rule) => path.startsWith(pathOf(rule)) || picomatch.isMatch(path, [pathOf(rule), `${pathOf(rule)}/**`]))
    .sort((a, b) => weigh(a) - weigh(b));
  const values = [...rules.map((rule) => lookUp(rule, `values.${key}`)), lookUp(post.fields, key)];
  return values.findLast((value) => value !== undefined);
}

function findWithheld(post: OldPost, site: OldSite): string | undefined {
  const path = pathFrom(site.root, post.file);
  const collection = collectionOf(path);
  const excluded = listAt(site.config, "exclude").map((it) => String(it).replace(/^\//, ""));
  const globs = excluded.flatMap((it) => [`${it}*`, posix.join(it, "**")]);
  if (collection === "drafts") return "it is in _drafts";
  if (collection === "posts" && !/^\d{2,4}-\d\d?-\d\d?-/.test(post.name)) return "its file's name has no date";
  const hasOutput = lookUp(site.config, `collections.${collection}.output`) ?? (!collection || collection === "posts");
  return (
    byFlag(`collections.${collection}.output`, hasOutput, true) ??
    byFlag("published", valueOf(post, site, "published"), true) ??
    byGlobs("exclude", globs, path, "left out")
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
  const way = pathFrom(site.root, post.file).split("/");
  const folders = way.slice(0, Math.max(0, way.indexOf("_posts"))).filter((it) => it !== "_i18n");
  const written = [valueOf(post, site, "category") ?? [], splitTerms(valueOf(post, site, "categories"))].flat();
  const categories = [...new Set([...folders, ...written].map((it) => String(it).toLowerCase()))].join("/");
  const collection = collectionOf(way.join("/"));
  const siteStyle = textAt(site.config, "permalink") ?? "date";
  const ending = siteStyle === "pretty" || siteStyle.endsWith("/") || stemOf(post) === "index" ? "/" : ".html";
  const usual = collection === "posts" ? siteStyle : `/:collection/:path${ending}`;
  const ownStyle = valueOf(post, site, "permalink") ?? textAt(site.config, `collections.${collection}.permalink`);
  const style = String(ownStyle ?? usual);
  const own = textAt(post.fields, "slug") ?? withoutDate(name);
  const title = hyphenate(own, /[^\p{L}\p{M}\p{N}._~!$&'()+,;=@]/u);
  const slug = hyphenate(own.toLowerCase(), /[^\p{L}\p{M}\p{N}]/u);
  const tokens = { categories, collection: collection ?? "", title, name: slug, slug };
  const url = fill(URL_STYLES[style] ?? style, { ...dateTokens(toSiteDate(post, site)), ...tokens });
  // Plugins for several languages put the language first, and plain Jekyll does not.
  const lacksPrefix = site.languages && !posix.join("/", url).startsWith(`${prefix}/`);
  return [lacksPrefix ? `${prefix}/${url}` : url];
}

/** Captures what is between `{% raw %}` and `{% endraw %}`. Each takes its line with it, if it has one to itself. */
const RAW =
  /(?:^\{%-?\s*raw\s*-?%\}\n|\{%-?\s*raw\s*-?%\})([^]*?)(?:^\{%-?\s*endraw\s*-?%\}\n|\{%-?\s*endraw\s*-?%\})/gm;

/** That is shown as it is, in code or in prose. Only its template tags are hidden, since it may hold half of a fence. */
const keepRaw = (body: string) =>
  body.replace(RAW, (_, content: string) => content.replace(/\{[{%:]/g, (it) => it.replaceAll("{", LITERAL_BRACE)));

const TAGS = [
  // {% post_url 2025-03-02-kites %} and {% endif %}
  /\{%-?\s*(?<close>end)?(?<name>\w+)(?<args>[^]*?)-?%\}/g,
  // {{ site.baseurl }}, with the slash that joins it to a tag
  /\{\{\s*site\.(?<name>baseurl|url)\s*\}\}(?:\/(?=\{%))?/g,
  // {{ "/kites/" | relative_url }}
  /\{\{\s*(?<args>["'][^"']*["'])\s*\|\s*(?:prepend:\s*site\.)?(?<name>relative_url|absolute_url|baseurl)\s*\}\}/g,
  // {{ page.title }} and {: .wide}
  /\{\{[^]*?\}\}|\{:[^}\n]*\}/g,
];

const fromRoot: Component = (props) => textAt(props, "0")?.replace(/^\/?/, "/") ?? "";
const byName: Component = (props, _, { post, links }) => links.nameToLink(post, textAt(props, "0"));

const COMPONENTS: Record<string, Component> = {
  url: leaveOut,
  baseurl: fromRoot,
  relative_url: fromRoot,
  absolute_url: fromRoot,
  post_url: byName,
  link: byName,
  // Readers never got it, and they would get a comment in HTML.
  comment: leaveOut,
  highlight(props) {
    const [language, ...options] = String(props.args).trim().split(/\s+/);
    return toFence(textAt(props, "children"), language, options.join(" ").replace("mark_lines", "hl_lines"));
  },
};

export const jekyll: Generator = {
  name: "Jekyll",
  signs: "_config.yml, or _posts/",
  isRoot: (root) => holds(root, /^_config\.(?:ya?ml|toml)$/),
  isLikelyRoot: (dir) => existsSync(join(dir, "_posts")),
  readConfig,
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
  prepare: keepRaw,
  tags: TAGS,
  components: COMPONENTS,
};
