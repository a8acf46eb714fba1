/** What the generators share for turning their tags into Markdown or HTML. */
import type { Conversion } from "./model.js";

type Groups = Record<string, string>;

/** Starts a link that names a post, as `<mark><language>:<path>`, for `links.ts` to look up. No author types it. */
export const NAMED_LINK_MARK = "\ue0f2";

/** Stands for the `{` of a tag that is shown as it is, until the other tags are converted and reported. */
export const LITERAL_BRACE = "\ue0f3";

/** Replaces each match for which `convert` gives a text, or by default removes it. The report counts them by `name`. */
export function rule(
  name: string,
  source: string,
  convert: (groups: Groups) => string | undefined = () => "",
): Conversion {
  const pattern = new RegExp(source, "gm");
  return (text, post) =>
    text.replace(pattern, (whole, ...rest: unknown[]) => {
      const converted = convert(rest.at(-1) as Groups);
      // A link is counted later, when its target is found.
      if (converted !== undefined && name !== "link") post.changes.push(name);
      return converted ?? whole;
    });
}

export const escapeText = (text: string) => text.replace(/[&<>"{}]/g, (character) => `&#${character.charCodeAt(0)};`);

// Matches `src="a.png"`, `src='a.png'` or `wide`, and captures the name, then the value by how it is quoted.
const ARGUMENT = /(?:([\w-]+)\s*=\s*)?(?:"((?:\\.|[^"\\])*)"|'([^']*)'|([^\s,"']+))/g;

/** `src="a.png" wide` → `{ src: "a.png", 0: "wide" }` */
export function readArguments(text = ""): Record<string, string | undefined> {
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
export function toFence(code = "", language = "", options = ""): string {
  const info = options ? `${language} {${options}}` : language;
  const longest = Math.max(2, ...(code.match(/`+/g) ?? []).map(({ length }) => length));
  const fence = "`".repeat(longest + 1);
  const lineEnd = code.includes("\r\n") ? "\r\n" : "\n";
  const indent = /\n([ \t]*)$/.exec(code)?.[1] ?? "";
  return [fence + info, code.replace(/^[ \t]*\r?\n|\r?\n[ \t]*$/g, ""), indent + fence].join(lineEnd);
}

export function toVideo({ site, args }: Groups): string | undefined {
  const { id, 0: first, title = site === "vimeo" ? "Vimeo" : "YouTube", start } = readArguments(args);
  const video = id ?? first;
  if (!video || !/^[\w-]+$/.test(video)) return undefined;
  const player = site === "vimeo" ? "player.vimeo.com/video" : "www.youtube-nocookie.com/embed";
  const url = `https://${player}/${video}${start ? `?start=${Number(start)}` : ""}`;
  return `<iframe src="${url}" title="${escapeText(title)}" width="560" height="315" style="height:auto;aspect-ratio:16/9" loading="lazy" allowfullscreen></iframe>`;
}

export const TABS = [
  rule("tabs", String.raw`^[ \t]*<TabItem\b(?<args>[^>]*)>`, ({ args }) => {
    const { label, value } = readArguments(args);
    return `\n**${label ?? value ?? ""}**\n`;
  }),
  rule("tabs", String.raw`</?Tabs\b[^>]*>|</TabItem>`),
];

export const asidesFrom = (tag: string): Conversion =>
  rule("aside", String.raw`<${tag}\b(?<args>[^>{]*)>(?<body>[^]*?)</${tag}>`, ({ args, body = "" }) => {
    const { type = "note", title } = readArguments(args);
    return `:::${type}${title ? `[${title}]` : ""}\n${body.trim()}\n:::`;
  });
