import { existsSync } from "node:fs";
import { basename, join, posix, relative, sep } from "node:path";
import { nameToTitle } from "../../content/menu-tree.js";
import { lookUp, textAt, type Address, type Conversion, type Generator, type OldFile } from "../model.js";
import { holds, readDataConfig } from "../old-config.js";
import { isLanguage } from "../old-files.js";
import { hasUnderscoredName, languageByKey, stemOf, withoutDate } from "../old-posts.js";
import { LITERAL_BRACE, NAMED_LINK_MARK, rule, toFence } from "../shortcodes.js";

const URL_STYLES: Record<string, string> = {
  date: "/:categories/:year/:month/:day/:title:output_ext",
  pretty: "/:categories/:year/:month/:day/:title/",
  ordinal: "/:categories/:year/:y_day/:title:output_ext",
  none: "/:categories/:title:output_ext",
};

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

function oldUrls({ site, post, name, prefix, fill }: Address): string[] {
  const way = relative(site.root, post.file).split(sep);
  if (way.includes("_drafts")) return [];
  const folders = way.slice(0, Math.max(0, way.indexOf("_posts"))).filter((it) => it !== "_i18n");
  const written = [textAt(post.fields, "category") ?? [], splitTerms(lookUp(post.fields, "categories"))].flat();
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
  const pattern = followsStyle ? (URL_STYLES[style] ?? style) : "/:path.html";
  const url = fill(pattern, { categories, title, name: title, slug: title.toLowerCase() });
  // Plugins for several languages put the language first, and plain Jekyll does not.
  const lacksPrefix = site.languages.length > 0 && !posix.join("/", url).startsWith(`${prefix}/`);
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
  describePost: languageByKey,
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
