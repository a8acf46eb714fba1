/** Writes our own syntax. */
import type { Surroundings } from "./model.js";
import { textAt } from "./values.js";

/** Ends a list of cards, so that the next one can join it. No author types it. */
export const CARDS_END = "\ue0f4";

/** Stands for the `{` of a tag that is shown as it is, until the other tags are converted. No author types it. */
export const LITERAL_BRACE = "\ue0f3";

export const escapeText = (text: string) => text.replace(/[&<>"{}]/g, (character) => `&#${character.charCodeAt(0)};`);

/** A prop's text, as Markdown and MDX both read it. */
export const wordsAt = (props: unknown, ...names: string[]): string | undefined =>
  textAt(props, ...names)
    ?.trim()
    .replace(/\s+/g, " ")
    .replace(/[\\<{*[\]]|(?<!\w)_/g, "\\$&");

export const toLink = (text = "", url?: string): string =>
  url ? `[${text.replace(/\s*\n\s*/g, " ")}](${/[\s()]/.test(url) ? `<${url}>` : url})` : text;

/** The text between lines of colons, as in `:::tip[Title]`. */
export const toContainer = (name: string, inner: string, title?: string): string =>
  `:::${name}${title ? `[${title}]` : ""}\n\n${inner}\n\n:::`;

export const toTabs = (inner: string, sync?: string): string =>
  `::::tabs${sync ? `{sync=${sync.replace(/[^\p{L}\p{N}]+/gu, "-")}}` : ""}\n\n${inner}\n\n::::`;

export function toCard(title = "", url?: string, inner = ""): string {
  const item = [title && (url ? toLink(title, url) : `**${title}**`), inner].filter(Boolean).join("\n\n");
  return toContainer("cards", `- ${item.replace(/\n(?=.)/g, "\n  ")}`) + CARDS_END;
}

/** `options` go in braces, as in `{linenos=table,hl_lines=2}`. */
export function toFence(code = "", info = "", options = ""): string {
  const longest = Math.max(2, ...(code.match(/`+/g) ?? []).map(({ length }) => length));
  const fence = "`".repeat(longest + 1);
  return `${fence}${info.trim()}${options && ` {${options}}`}\n${code.replace(/^[ \t]*\n|\n[ \t]*$/g, "")}\n${fence}`;
}

/** A fence that shows a file. Its path may end in a region, as in `#heat`. Undefined if there is no such file. */
export function toIncludedCode({ post, links }: Surroundings, path: string, language?: string, options = "") {
  const [file = "", region] = path.split("#");
  const found = links.findFile(post, file, true);
  const source = `file="${found}${region ? `#${region}` : ""}"`;
  return found && toFence("", `${language ?? /\w*$/.exec(file)} ${source} ${options}`);
}
