import { basename, dirname, join, posix, resolve } from "node:path";
import picomatch from "picomatch";
import { isWithin, toPosix } from "../../files/files.js";
import { unlessFailed } from "../../problems/problems.js";
import {
  isMap,
  listAt,
  lookUp,
  textAt,
  type Address,
  type Fields,
  type Generator,
  type OldPost,
  type OldSite,
} from "../model.js";
import { DATA_CONFIG, filesLike, holds, readData, readDataConfig } from "../old-config.js";
import { stemOf, withoutDate } from "../old-posts.js";
import { NAMED_LINK_MARK, escapeText, readArguments, rule, toFence, toVideo } from "../shortcodes.js";
import { byFlag, byGlobs, notUnderstood, pathFrom, sectionsAbove, toTime } from "../withheld.js";

/** Hugo may keep each part of its config in a file of that name, and builds with that of `production` on top. */
function readConfig(root: string): Fields {
  const files = ["_default", "production"].flatMap((it) =>
    filesLike(join(root, "config", it), /^\w+\.(?:toml|ya?ml|json)$/),
  );
  const parts = files.map((file) => {
    const [data, name] = [readData(file), basename(file).replace(/\..*/, "")];
    return DATA_CONFIG.test(basename(file)) || name in data ? data : { [name]: data };
  });
  return [readDataConfig(root), ...parts].reduce(mergeMaps, { languages: {} });
}

function mergeMaps(under: Fields, over: Fields): Fields {
  const merge = (key: string, [a, b] = [under[key], over[key]]) => [key, isMap(a) && isMap(b) ? mergeMaps(a, b) : b];
  return { ...under, ...Object.fromEntries(Object.keys(over).map((key) => merge(key))) };
}

const languageOf = (post: OldPost, { config }: OldSite) =>
  (post.language ?? textAt(config, "defaultContentLanguage") ?? "en").toLowerCase();

/** Other Markdown files in or below the folder of an index.md are that page's resources. */
function isResource(post: OldPost, site: OldSite, dir = dirname(post.file)): boolean {
  if (!isWithin(join(site.root, "."), dirname(dirname(dir)))) return false;
  const isOwnIndex = dir === dirname(post.file) && /^_?index$/.test(stemOf(post));
  return (!isOwnIndex && holds(dir, /^index\.(?:[\w-]+\.)?md$/)) || isResource(post, site, dirname(dir));
}

/** A page's own value, or else the one that the nearest `cascade` gives it. */
function valueOf(post: OldPost, site: OldSite, ...paths: string[]): unknown {
  const language = languageOf(post, site);
  const suffixOf = (file: string) => basename(file).toLowerCase().split(".").slice(1, -1).join();
  const sections = sectionsAbove(site, post.file).filter(({ file }) => suffixOf(file) === suffixOf(post.file));
  const owners = [...sections.map(({ fields }) => fields), lookUp(site.config, `languages.${language}`), site.config];
  const names = pathFrom(site.root, post).split("/").slice(contentDepth(site, post.language), -1);
  const path = posix.join(
    "/",
    ...names.filter((it, at) => at > 0 || it !== post.language),
    stemOf(post).replace(/^_?index$/, ""),
  );
  const facts = {
    path: path.toLowerCase(),
    lang: language,
    kind: stemOf(post) === "_index" ? "section" : "page",
    environment: "production",
  };
  const applies = (cascade: unknown) =>
    Object.entries(facts).every(([name, fact]) => {
      const glob = textAt(cascade, `target.${name}`)?.toLowerCase();
      // Hugo's `/a/**` does not match `/a`, and its `**` may be part of a name.
      return (
        !glob ||
        picomatch.isMatch(fact, glob.replace(/\/\*\*(?=$|[,}])/g, "/*{,/**}").replace(/(?<=[^/])\*\*/g, "*{,/**}"))
      );
    });
  const cascades = owners.flatMap((owner) => listAt(owner, "cascade")).filter(applies);
  return [post.fields, ...cascades]
    .flatMap((it) => paths.map((path) => lookUp(it, path)))
    .find((it) => it !== undefined);
}

const DATE_KEYS = {
  date: ["date", "publishDate", "pubDate", "published", "lastmod", "modified"],
  publishDate: ["publishDate", "pubDate", "published", "date"],
  expiryDate: ["expiryDate", "unpublishDate"],
};

/** The config's `frontmatter` may say where each date is found. */
function dateOf(post: OldPost, site: OldSite, kind: keyof typeof DATE_KEYS): string | undefined {
  const listed = lookUp(site.config, `frontmatter.${kind}`) ?? ":default";
  const keys = [listed].flat().flatMap((key) => (key === ":default" ? DATE_KEYS[kind] : String(key)));
  const inName = /^\d{4}-\d\d-\d\d/.exec(stemOf(post) === "index" ? basename(dirname(post.file)) : post.name)?.[0];
  const date = keys
    .map((key) => (key === ":filename" ? inName : valueOf(post, site, key)))
    .find((it) => typeof it === "string" || it instanceof Date);
  return date instanceof Date ? date.toISOString() : date;
}

function byMounts(post: OldPost, { root, config }: OldSite): string | undefined {
  const mounts = listAt(config, "module.mounts").filter((it) => textAt(it, "target")?.startsWith("content"));
  const reasons = mounts.map((mount) => {
    const source = resolve(root, textAt(mount, "source") ?? "");
    const globsAt = (key: string) => listAt(mount, key).map((it) => String(it).replace(/^(! )?\//, "$1"));
    const [files, path] = [globsAt("files"), pathFrom(source, post)];
    const kept = [...globsAt("includeFiles"), ...files.filter((it) => !it.startsWith("! "))];
    const leftOut = [...globsAt("excludeFiles"), ...files.filter((it) => it.startsWith("! ")).map((it) => it.slice(2))];
    if (!isWithin(source, post.file)) return "`module.mounts` leaves it out";
    const widen = (globs: string[]) => globs.flatMap((it) => [it, `${it}/**`, it.replace(/\*\*(?=[^/])/g, "**/*")]);
    return (
      byGlobs("module.mounts", widen(leftOut), path, "left out") ??
      (kept.length > 0 ? byGlobs("module.mounts", widen(kept), path, "kept") : undefined)
    );
  });
  return reasons.every(Boolean) ? reasons[0] : undefined;
}

function findWithheld(post: OldPost, site: OldSite): string | undefined {
  const { config } = site;
  const language = languageOf(post, site);
  const has = (key: string, item: string) => listAt(config, key).some((it) => String(it).toLowerCase() === item);
  const [publishes, expires] = [dateOf(post, site, "publishDate"), dateOf(post, site, "expiryDate")];
  const broken = sectionsAbove(site, post.file).find(({ fields }) => !fields);
  const render = valueOf(post, site, "build.render") ?? "always";
  const ignores = listAt(config, "ignoreFiles").map((it) =>
    unlessFailed(() => new RegExp(String(it)).test(toPosix(post.file))),
  );
  if (broken) return notUnderstood(pathFrom(site.root, broken));
  if (has("disableLanguages", language) || lookUp(config, `languages.${language}.disabled`))
    return "its language is disabled";
  if (has("disableKinds", "page") && stemOf(post) !== "_index") return "`disableKinds` has `page`";
  if (ignores.includes(true)) return "`ignoreFiles` leaves it out";
  if (ignores.includes(undefined)) return notUnderstood("ignoreFiles");
  if (render !== "always" && render !== true) return `\`build.render\` is ${String(render)} for it`;
  if (publishes && Number.isNaN(toTime(publishes))) return notUnderstood("publishDate");
  if (expires && Number.isNaN(toTime(expires))) return notUnderstood("expiryDate");
  if (expires && toTime(expires) <= Date.now()) return `it expired on ${expires}`;
  if (expires)
    post.left.push({ message: `Nothing takes this down on ${expires}. Set \`draft: true\` then.`, near: expires });
  return (
    byFlag("draft", valueOf(post, site, "draft"), false) ??
    byFlag("headless", valueOf(post, site, "headless"), false) ??
    byMounts(post, site)
  );
}

/** As Hugo's function of that name, but it keeps letter case: `Red kites!` → `Red-kites`. */
const urlize = (text: string) =>
  text
    .trim()
    .replace(/[^\p{L}\p{N}\p{M}\s./_#+~@-]/gu, "")
    .replace(/[\s-]*\s[\s-]*/g, "-");

function contentDepth({ config }: OldSite, language?: string): number {
  const contentDir = textAt(config, `languages.${language}.contentDir`, "contentDir") ?? "content";
  return contentDir.split("/").filter((it) => it && it !== ".").length;
}

const startOf = (post: OldPost, site: OldSite) =>
  lookUp(site.config, "defaultContentLanguageInSubdir") || post.locale !== site.locale
    ? `/${languageOf(post, site)}`
    : "";

function oldUrls({ site, post, above, name, fill }: Address): string[] {
  const { config } = site;
  const start = startOf(post, site);
  const own = textAt(post.fields, "url");
  if (own) return [own.startsWith("/") ? own : `${start}/${own}`];
  const [section = ""] = above;
  const places = [`languages.${languageOf(post, site)}.permalinks`, "permalinks"].flatMap((at) => [
    `${at}.page.${section}`,
    `${at}.${section}`,
  ]);
  const pattern = section && stemOf(post) !== "_index" ? textAt(config, ...places) : undefined;
  const isDatedByName = listAt(config, "frontmatter.date").includes(":filename") && name !== withoutDate(name);
  const slug = textAt(post.fields, "slug") ?? (isDatedByName ? withoutDate(name) : undefined);
  const title = textAt(post.fields, "title") ?? name;
  // A folder is a section if it is at the top, or has an `_index`.
  const ownFolder = /^_?index$/.test(stemOf(post)) ? dirname(dirname(post.file)) : dirname(post.file);
  const isSection = (at: number) =>
    at === 0 || holds(join(ownFolder, "../".repeat(above.length - 1 - at)), /^_index\./);
  const sections = above.slice(0, above.findLastIndex((_, at) => isSection(at)) + 1).join("/");
  const toWords = (text: string) => urlize(text.replaceAll("+", " "));
  const tokens = pattern ? { title: toWords(title), slug: toWords(slug ?? title), sections } : { slug: slug ?? name };
  const filled = fill(pattern ?? "/:sections/:slug/", tokens as Record<string, string>);
  // A token that is left is reported.
  if (pattern && /:\w|\]/.test(filled)) return [filled];
  let path = urlize(filled.replaceAll(" ", "-"));
  if (lookUp(config, "removePathAccents"))
    path = path
      .normalize("NFD")
      .replace(/\p{Mn}/gu, "")
      .normalize();
  const url = start + (lookUp(config, "disablePathToLower") ? path : path.toLowerCase());
  return [lookUp(config, "uglyURLs") === true ? url.replace(/\/$/, ".html") : url];
}

/** Markdown cannot give a picture a size, so one that has a size becomes HTML. */
function toPicture(src: string, { alt = "", width, height }: Record<string, string | undefined>): string {
  if (width || height) {
    const sides = Object.entries({ width, height }).map(([name, size]) =>
      size ? ` ${name}="${escapeText(size)}"` : "",
    );
    return `<img src="${src.replaceAll('"', "%22")}" alt="${escapeText(alt)}"${sides.join("")} />`;
  }
  const escapedAlt = alt.replace(/[[\]]/g, "\\$&");
  const destination = /[\s()]/.test(src) ? `<${src}>` : src;
  return `![${escapedAlt}](${destination})`;
}

function toFigure({ args, breakBeforeText = "" }: Record<string, string>): string | undefined {
  const given = readArguments(args);
  const { src, caption, title, link, attr, attrlink } = given;
  if (!src) return undefined;
  const picture = toPicture(src, given);
  const linked = link ? `[${picture}](${link})` : picture;
  const credit = attr && attrlink ? `[${attr}](${attrlink})` : attr;
  const words = [title && `**${title}**`, caption, credit].filter(Boolean).join(" ");
  if (words) return `<figure>\n\n${linked}\n\n<figcaption>\n\n${words}\n\n</figcaption>\n</figure>\n`;
  // Without an empty line after it, a tag would make HTML of the text below.
  return linked.startsWith("<") ? linked + breakBeforeText : linked;
}

// These give the patterns for `{{< name args >}}` and `{{< /name >}}`.
const tag = (name: string) => String.raw`\{\{[<%]\s*${name}(?<args>\s[^]*?)??\s*/?[>%]\}\}`;
const endTag = (name: string) => String.raw`\{\{[<%]\s*/\s*${name}\s*[>%]\}\}`;

const HIGHLIGHT = rule(
  "highlight",
  `${tag("highlight")}(?<code>[^]*?)${endTag("highlight")}`,
  ({ code = "", args }) => {
    const { 0: language, 1: options } = readArguments(args);
    return code.includes("\n") ? toFence(code, language, options) : `\`\`${code}\`\``;
  },
);

const SHORTCODES = [
  rule("link", tag("(?:rel)?ref"), ({ args }) => {
    const { 0: first, path = first, lang } = readArguments(args);
    return path && `${NAMED_LINK_MARK}${lang ?? ""}:${encodeURI(path)}`;
  }),
  rule("figure", String.raw`${tag("figure")}(?=(?<breakBeforeText>\r?\n(?=[^\r\n]))?)`, toFigure),
  rule("video", tag("(?<site>youtube|vimeo)"), toVideo),
  rule("details", `${tag("details")}(?<body>[^]*?)${endTag("details")}`, ({ args, body }) => {
    const { 0: first, summary = first ?? "Details" } = readArguments(args);
    return `<details>\n<summary>${escapeText(summary)}</summary>\n${body}\n</details>`;
  }),
];

export const hugo: Generator = {
  name: "Hugo",
  signs: "hugo.toml, config.toml (or .yaml, .json), or config/_default/",
  // Many programs have a `config.json`, so that needs one of Hugo's folders beside it.
  isRoot: (root) =>
    (holds(root, DATA_CONFIG) && holds(root, /^(?:hugo\.\w+|content|layouts|archetypes|themes)$/)) ||
    holds(join(root, "config"), /^_default$/),
  readConfig,
  describePost: (post, site) => ({
    role: isResource(post, site) ? "partial" : "post",
    date: dateOf(post, site, "date") ?? post.date,
    publishesAt: dateOf(post, site, "publishDate"),
  }),
  findWithheld,
  oldUrls,
  contentDepth,
  resolveAlias: (alias, post, site) =>
    alias.startsWith("/") ? startOf(post, site) + alias : posix.join(posix.dirname(post.oldUrls[0] ?? "/"), alias),
  staticFolders: ["static", "assets", "content"],
  codeConversions: [HIGHLIGHT],
  proseConversions: SHORTCODES,
  // Matches `{{< note >}}` or `{{% note %}}`, but no closing tag.
  templateTag: /\{\{[<%](?!\s*\/\w)[^]*?[>%]\}\}/g,
};
