/** Converts a post's tags, imports and links. Everything else stays byte for byte. */
import { findHeadings, findLinks } from "../markdown/query.js";
import type { Span } from "../markdown/spans.js";
import type { Links } from "./links.js";
import type { OldPost, OldSite } from "./model.js";
import { formatOf } from "./old-posts.js";
import { CARDS_END, LITERAL_BRACE, toLink, wordsAt } from "./our-syntax.js";
import { dedent, findInProse, indentAt, lineBefore, replaceSpans, splitFrontmatter } from "./post-text.js";
import { findMdxTags, findPairedTags, type Tag } from "./tags.js";
import { textAt, type Fields } from "./values.js";

// Matches all of a link's destination but the brackets of `<a b.png>`.
const URL_IN_DESTINATION = /(?<=^<).+(?=>$)|^[^<].*/;
// Matches `a.png` in `<img src="a.png">`. The tree does not look within HTML.
const URL_IN_TAG = /(?<=["'])(?<=<[a-z][^<>]*\s(?:src|href|poster)=["'])[^"'\n]+/gi;
// Such a tag may have shown its children to some readers only, or to none.
const HIDES_CHILDREN = /^(?:if|unless|hide|hidden|private|internal|draft|secret|conditional.*|.+only)$/i;
// At the start of a line, one of these makes HTML of all that follows it.
const OPENS_HTML = /^<(?:!--|img|iframe)/;
const HEADING_WITH_BADGE = /^(?<heading>#+ .*?)<small class="badge">.*<\/small> *$/gm;
const CARDS_JOINT = new RegExp(String.raw`\n[ \t>]*:::${CARDS_END}[\s>]*:::cards\n[ \t>]*\n`, "g");
const MOST_TAG_KEPT = 200;

/** What is left of a component that no table knows: its title, its children, and a comment with its tag. */
function keepChildren({ name, props }: Tag, written: string, inner: string, post: OldPost): string {
  const shown = written.replace(/\*\/|-->|[|`]/g, "").replace(/\s+/g, " ");
  const note = `Was: ${shown.slice(0, MOST_TAG_KEPT).trim()}`;
  const comment = formatOf(post) === "mdx" ? `{/* ${note} */}` : `<!-- ${note} -->`;
  const what = name ? `The component ${name}` : "This expression";
  const title = toLink(wordsAt(props, "title", "label", "caption"), textAt(props, "href", "to"));
  const kept = [/^(?:$|\[\])/.test(title) ? "" : `**${title}**`, inner].filter(Boolean);
  const message = `${what} cannot be converted, so ${kept.length > 0 ? "only its text is kept" : "it is left out"}.`;
  post.left.push({ message, near: comment });
  return written.endsWith("\n") ? [comment, ...kept].join("\n\n") : [...kept, comment].join(" ");
}

/** A text of several lines is a block, which stands apart and is indented as its tag was. */
function place(text: string, { start, end }: Span, body: string): string {
  const indent = indentAt(body, start);
  const startsLine = lineBefore(body, start).length === indent.length;
  if (!text.includes("\n") && !(startsLine && OPENS_HTML.test(text))) return text;
  const [restOfLine = "", nextLine = ""] = body.slice(end).split("\n", 2);
  const after = restOfLine.trim() ? "\n\n" : /[^\s>]/.test(nextLine) ? "\n" : "";
  const [first, ...lines] = `${startsLine ? "" : "\n\n"}${text}${after}`.split("\n");
  const isEmpty = (at: number) => !lines[at] && !(at === lines.length - 1 && restOfLine.trim());
  return [first, ...lines.map((line, at) => (isEmpty(at) ? indent.trimEnd() : indent + line))].join("\n");
}

function replaceTags({ generator }: OldSite, post: OldPost, body: string, tags: Tag[], links: Links): string {
  function convert(tag: Tag, parent: Fields): string {
    const { name, props, blocks, start, end } = tag;
    const written = body.slice(start, blocks[0]?.start ?? end).replace(/(?<=\n)[ \t>]*$/, "");
    const isTemplate = written.startsWith("{") && formatOf(post) === "md";
    const component = Object.hasOwn(generator.components, name) ? generator.components[name] : undefined;
    const reported = post.left.length;
    const toInner = (block: Span) => dedent(render(block, props), indentAt(body, block.start)).trim();
    const inner = isTemplate && !component ? "" : blocks.map(toInner).filter(Boolean).join("\n\n");
    const text = tag.text ?? component?.(props, inner, { parent, post, links });
    // Nothing is left to report of children that the component does not show.
    if (text?.includes(inner.replace(/\n[^]*/, "")) === false) post.left.length = reported;
    if (text !== undefined && name) post.changes.push(name);
    if (text !== undefined) return place(text, tag, body);
    // A partial cannot be a draft, so it is set aside, and with it the pages that show it.
    const verdict = post.role === "post" ? "withheld" : "reason";
    if (blocks.length > 0 && HIDES_CHILDREN.test(name)) post[verdict] ??= `\`${name}\` may have hidden a part of it`;
    if (!isTemplate) return place(keepChildren(tag, written, inner, post), tag, body);
    // A template's tag often stands for words, so it stays where readers and `check` see it.
    const [near = ""] = written.slice(0, MOST_TAG_KEPT).split("\n");
    post.left.push({ message: `The template tag ${near} has no plain equivalent, so readers see it as text.`, near });
    return `{${render({ start: start + 1, end }, parent)}`;
  }

  function render({ start, end }: Span, parent: Fields): string {
    let [text, at] = ["", start];
    for (const tag of tags) {
      if (tag.start < at || tag.end > end) continue;
      text += body.slice(at, tag.start) + convert(tag, parent);
      at = tag.end;
    }
    return text + body.slice(at, end);
  }

  return render({ start: 0, end: body.length }, {});
}

/** A badge's words would become part of its heading's id, which links rely on. */
const keepHeadingIds = (body: string) =>
  replaceSpans(body, findInProse(body, "mdx", HEADING_WITH_BADGE), (line, { groups: { heading = "" } }) =>
    heading.includes("{#") ? line : `${line.trimEnd()} {#${findHeadings(heading, "md")[0]?.id}}`,
  );

function convertTags(site: OldSite, post: OldPost, written: string, links: Links): string {
  const plain = written.replaceAll("\r\n", "\n");
  const body = site.generator.prepare?.(plain, post, links) ?? plain;
  const byPatterns = (text: string) => replaceTags(site, post, text, findPairedTags(text, site.generator.tags), links);
  const byTree = (text: string) => {
    const tags = findMdxTags(text, post, links);
    return tags && replaceTags(site, post, text, tags, links);
  };
  // Older versions of MDX were more lenient, and such a body may be valid once its components are gone.
  const replaced = formatOf(post) === "md" ? byPatterns(body) : (byTree(body) ?? byTree(byPatterns(body)) ?? body);
  if (replaced === plain) return written;
  const converted = keepHeadingIds(replaced)
    .replace(CARDS_JOINT, "\n")
    .replaceAll(CARDS_END, "")
    .replaceAll(LITERAL_BRACE, "{")
    .replace(/^\n{3,}/, "\n");
  const shown = converted.replace(/Was: .*?(?:-->|\*\/)|<(?!!|img)[^<>]*>/g, "");
  if (converted.includes("Was: ") && !/\p{L}|!\[/u.test(shown) && post.role === "post" && !post.landing)
    post.reason ??= "All that it showed came from the old site's components. Write its text, or Qwik components.";
  return written.includes("\r\n") ? converted.replaceAll("\n", "\r\n") : converted;
}

export function convertBody(site: OldSite, post: OldPost, links: Links): string {
  const [frontmatter, oldBody] = splitFrontmatter(post.text ?? "");
  const format = formatOf(post);
  const convertUrl = (url: string) => {
    const converted = links.convert(post, url) ?? url;
    if (converted !== url) post.changes.push("link");
    return converted;
  };
  // Tags come first, since a link whose destination is a tag is no link to the parser.
  const body = convertTags(site, post, oldBody, links);
  const linked = replaceSpans(body, findLinks(body, format), (it) => it.replace(URL_IN_DESTINATION, convertUrl));
  return frontmatter + replaceSpans(linked, findInProse(linked, format, URL_IN_TAG), convertUrl);
}
