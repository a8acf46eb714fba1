/** Each generator's built-in tags that have a plain equivalent. */
import type { Generator } from "./model.js";

type Groups = Record<string, string>;

export interface Rule {
  name: string;
  pattern: RegExp;
  /** `undefined` leaves the match as it is. */
  convert(groups: Groups): string | undefined;
}

const escape = (text: string) => text.replace(/[&<>"{}]/g, (character) => `&#${character.charCodeAt(0)};`);

// Matches `src="a.png"`, `src='a.png'` or `wide`, and captures the name, then the value by how it is quoted.
const ARGUMENT = /(?:([\w-]+)\s*=\s*)?(?:"((?:\\.|[^"\\])*)"|'([^']*)'|([^\s,"']+))/g;

/** `src="a.png" wide` → `{ src: "a.png", 0: "wide" }` */
function readArguments(text = ""): Record<string, string | undefined> {
  let position = 0;
  const found = text.matchAll(ARGUMENT);
  return Object.fromEntries(
    Array.from(found, ([, name, double, single, bare]) => [
      name ?? position++,
      double?.replaceAll('\\"', '"') ?? single ?? bare,
    ]),
  );
}

/** `options` are those of a fence too, as in `linenos=table,hl_lines=2`. */
function toFence(code = "", language = "", options = ""): string {
  const info = options ? `${language} {${options}}` : language;
  const longest = Math.max(2, ...(code.match(/`+/g) ?? []).map(({ length }) => length));
  const fence = "`".repeat(longest + 1);
  const lineEnd = code.includes("\r\n") ? "\r\n" : "\n";
  const indent = /\n([ \t]*)$/.exec(code)?.[1] ?? "";
  return [fence + info, code.replace(/^[ \t]*\r?\n|\r?\n[ \t]*$/g, ""), indent + fence].join(lineEnd);
}

/** Markdown cannot give a picture a size, so one that has a size becomes HTML. */
function toPicture(src: string, { alt = "", width, height }: Record<string, string | undefined>): string {
  if (width || height) {
    const sides = Object.entries({ width, height }).map(([name, size]) => (size ? ` ${name}="${escape(size)}"` : ""));
    return `<img src="${src.replaceAll('"', "%22")}" alt="${escape(alt)}"${sides.join("")} />`;
  }
  const escapedAlt = alt.replace(/[[\]]/g, "\\$&");
  const destination = /[\s()]/.test(src) ? `<${src}>` : src;
  return `![${escapedAlt}](${destination})`;
}

function toFigure({ args, breakBeforeText = "" }: Groups): string | undefined {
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

function toVideo({ site, args }: Groups): string | undefined {
  const { id, 0: first, title = site === "vimeo" ? "Vimeo" : "YouTube", start } = readArguments(args);
  const video = id ?? first;
  if (!video || !/^[\w-]+$/.test(video)) return undefined;
  const player = site === "vimeo" ? "player.vimeo.com/video" : "www.youtube-nocookie.com/embed";
  const url = `https://${player}/${video}${start ? `?start=${Number(start)}` : ""}`;
  return `<iframe src="${url}" title="${escape(title)}" width="560" height="315" style="height:auto;aspect-ratio:16/9" loading="lazy" allowfullscreen></iframe>`;
}

const rule = (name: string, source: string, convert: Rule["convert"]): Rule => ({
  name,
  pattern: new RegExp(source, "gm"),
  convert,
});
// These give the patterns for `{{< name args >}}`, `{{< /name >}}` and `{% content %}`.
const hugo = (name: string) => String.raw`\{\{[<%]\s*${name}(?<args>\s[^]*?)??\s*/?[>%]\}\}`;
const hugoEnd = (name: string) => String.raw`\{\{[<%]\s*/\s*${name}\s*[>%]\}\}`;
const liquid = (content: string) => String.raw`\{%-?\s*${content}\s*-?%\}`;
const nothing = () => "";

/** Tags whose content is code. They are converted before any code is set aside. */
export const CODE_RULES: Partial<Record<Generator, Rule[]>> = {
  Hugo: [
    rule("highlight", `${hugo("highlight")}(?<code>[^]*?)${hugoEnd("highlight")}`, ({ code = "", args }) => {
      const { 0: language, 1: options } = readArguments(args);
      return code.includes("\n") ? toFence(code, language, options) : `\`\`${code}\`\``;
    }),
  ],
  Jekyll: [
    rule(
      "highlight",
      `${liquid(String.raw`highlight\s+(?<language>[^\s%]+)(?<options>[^%]*?)`)}(?<code>[^]*?)${liquid("endhighlight")}`,
      ({ code, language, options = "" }) => toFence(code, language, options.replace("mark_lines", "hl_lines").trim()),
    ),
  ],
};

/** Captures what is between Jekyll's `{% raw %}` and `{% endraw %}`, which is shown as it is, in code or in prose. */
export const RAW = new RegExp(
  String.raw`(?:^${liquid("raw")}\r?\n|${liquid("raw")})([^]*?)(?:^${liquid("endraw")}\r?\n|${liquid("endraw")})`,
  "gm",
);

/** Starts a link that names a post, as `<mark><language>:<path>`, for `links.ts` to look up. No author types it. */
export const BY_NAME = "\ue0f2";

const HUGO: Rule[] = [
  rule("link", hugo("(?:rel)?ref"), ({ args }) => {
    const { 0: first, path = first, lang } = readArguments(args);
    return path && `${BY_NAME}${lang ?? ""}:${encodeURI(path)}`;
  }),
  rule("figure", String.raw`${hugo("figure")}(?=(?<breakBeforeText>\r?\n(?=[^\r\n]))?)`, toFigure),
  rule("video", hugo("(?<site>youtube|vimeo)"), toVideo),
  rule("details", `${hugo("details")}(?<body>[^]*?)${hugoEnd("details")}`, ({ args, body }) => {
    const { 0: first, summary = first ?? "Details" } = readArguments(args);
    return `<details>\n<summary>${escape(summary)}</summary>\n${body}\n</details>`;
  }),
];

const JEKYLL: Rule[] = [
  // {{ site.baseurl }}
  rule("link", String.raw`\{\{\s*site\.(?:baseurl|url)\s*\}\}(?:/(?=\{%))?`, nothing),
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
    ({ path = "" }) => `${BY_NAME}:${encodeURI(path)}`,
  ),
  rule("comment", `${liquid("comment")}(?<text>[^]*?)${liquid("endcomment")}`, ({ text = "" }) =>
    text.includes("-->") ? undefined : `<!--${text}-->`,
  ),
];

const TABS: Rule[] = [
  rule("tabs", String.raw`^[ \t]*<TabItem\b(?<args>[^>]*)>`, ({ args }) => {
    const { label, value } = readArguments(args);
    return `\n**${label ?? value ?? ""}**\n`;
  }),
  rule("tabs", String.raw`</?Tabs\b[^>]*>|</TabItem>`, nothing),
];

const toAside = (tag: string) =>
  rule("aside", String.raw`<${tag}\b(?<args>[^>{]*)>(?<body>[^]*?)</${tag}>`, ({ args, body = "" }) => {
    const { type = "note", title } = readArguments(args);
    return `:::${type}${title ? `[${title}]` : ""}\n${body.trim()}\n:::`;
  });

const CARDS: Rule[] = [
  rule("card", String.raw`<LinkCard\b(?<args>[^>{]*)/>`, ({ args }) => {
    const { title, href, description } = readArguments(args);
    return title && href && `\n[${title}](${href})${description ? `: ${description}` : ""}\n`;
  }),
  rule("card", String.raw`<LinkButton\b(?<args>[^>{]*)>(?<body>[^]*?)</LinkButton>`, ({ args, body = "" }) => {
    const { href } = readArguments(args);
    return href && `[${body.trim()}](${href})`;
  }),
  rule(
    "card",
    String.raw`<Card\b(?<args>[^>{]*)>(?<body>[^]*?)</Card>`,
    ({ args, body }) => `\n**${readArguments(args).title ?? ""}**\n\n${body}\n`,
  ),
  rule("badge", String.raw`<Badge\b(?<args>[^>{]*)/>`, ({ args }) => `(${readArguments(args).text ?? ""})`),
  rule("wrapper", String.raw`</?(?:CardGrid|Steps|FileTree)\b[^>]*>`, nothing),
];

export const PROSE_RULES: Record<Generator, Rule[]> = {
  Hugo: HUGO,
  Jekyll: JEKYLL,
  Zola: [rule("video", String.raw`\{\{\s*(?<site>youtube|vimeo)\((?<args>[^)]*)\)\s*\}\}`, toVideo)],
  // The route lists a folder's pages, and every page has a table of contents.
  Docusaurus: [
    ...TABS,
    toAside("Admonition"),
    rule("list of pages", String.raw`<(?:DocCardList|TOCInline)\b[^>]*/>`, nothing),
  ],
  Starlight: [...TABS, toAside("Aside"), ...CARDS],
  Astro: [],
  VitePress: [rule("table of contents", String.raw`^\[\[toc\]\]`, nothing)],
};
