import { basename, dirname, join } from "node:path";
import { isFile } from "../../files/files.js";
import { lookUp, textAt, type Address, type Fields, type Generator, type OldPost } from "../model.js";
import { DATA_CONFIG, filesLike, holds, readData, readDataConfig } from "../old-config.js";
import { stemOf } from "../old-posts.js";
import { NAMED_LINK_MARK, escapeText, readArguments, rule, toFence, toVideo } from "../shortcodes.js";

/** Hugo may keep each part of its config in a file of that name. */
function readConfig(root: string): Fields {
  const folder = join(root, "config/_default");
  const partFiles = filesLike(folder, /^(?:languages|permalinks)\.\w+$/);
  const parts = partFiles.map((file) => [basename(file).replace(/\..*/, ""), readData(file)]);
  return { ...readDataConfig(root), ...readDataConfig(folder), ...Object.fromEntries(parts) };
}

/** Other Markdown files beside an index.md are that page's resources. */
const isResource = (post: OldPost) => !/^_?index$/.test(stemOf(post)) && isFile(join(dirname(post.file), "index.md"));

/** As Hugo's function of that name, but it keeps letter case: `Red kites!` → `Red-kites`. */
const urlize = (text: string) =>
  text
    .trim()
    .replace(/[^\p{L}\p{N}\p{M}\s./_#+~@-]/gu, "")
    .replace(/[\s-]*\s[\s-]*/g, "-");

function oldUrls({ site, post, above, name, prefix, fill }: Address): string[] {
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
  isRoot: (root) => holds(root, DATA_CONFIG) || holds(join(root, "config"), /^_default$/),
  readConfig,
  describePost: (post) => (isResource(post) ? { role: "partial" } : undefined),
  oldUrls,
  contentDepth({ config }, language) {
    const contentDir = textAt(config, `languages.${language}.contentDir`, "contentDir") ?? "content";
    return contentDir.split("/").filter((it) => it && it !== ".").length;
  },
  hasRelativeAliases: true,
  staticFolders: ["static", "assets", "content"],
  codeConversions: [HIGHLIGHT],
  proseConversions: SHORTCODES,
  // Matches `{{< note >}}` or `{{% note %}}`, but no closing tag.
  templateTag: /\{\{[<%](?!\s*\/\w)[^]*?[>%]\}\}/g,
};
