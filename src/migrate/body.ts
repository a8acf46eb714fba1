/** Converts a post's shortcodes, links and imports. Everything else stays byte for byte. */
import { findLinks } from "../markdown/query.js";
import type { Links } from "./links.js";
import type { Conversion, OldPost, OldSite } from "./model.js";
import { formatOf } from "./old-posts.js";
import { maskCode, replaceSpans, splitFrontmatter } from "./post-text.js";
import { LITERAL_BRACE, NAMED_LINK_MARK } from "./shortcodes.js";

// Matches all of a link's destination but the brackets of `<a b.png>`.
const URL_IN_DESTINATION = /(?<=^<).+(?=>$)|^[^<].*/;
// Matches `a.png` in `<img src="a.png">`. The tree does not look within HTML.
const URL_IN_TAG = /(?<=<[a-z][^<>]*\s(?:src|href|poster)=["'])[^"'\n]+/gi;
// Matches a post that a shortcode named outside any link.
const NAMED_LINK = new RegExp(String.raw`${NAMED_LINK_MARK}[^\s)"'>]*`, "g");
// Matches a link that still has its mark after the look-up, and captures its path.
const UNRESOLVED_LINK = new RegExp(String.raw`${NAMED_LINK_MARK}[\w-]*:([^\s)"'>]*)`, "g");
// Matches `import { A } from "./a";` or `import "./a";`, and captures the names and the specifier.
const IMPORT = /^import\s+(?:([\w\s{},*$]+?)\s+from\s+)?["']([^"'\n]+)["'];?[^\S\n]*\n?/gm;
const THEME_MODULE = /^@theme\/|^@astrojs\/starlight\/components$/;
const PLAIN_FILE = /\.(?:png|jpe?g|gif|webp|avif|svg|json)$/i;
// Matches from the start of a tag such as `{{</* note */>}}` to the end of its line.
const ESCAPED_TAG = /\{[{%][<%]?\/\*.*/g;
const MOST_TAG_SHOWN = 40;

function convertImports(post: OldPost, text: string, links: Links): string {
  const rest = text.replace(IMPORT, "");
  return text.replace(IMPORT, (statement, names: string | undefined, specifier: string) => {
    const isUsed = names?.match(/\w+/g)?.some((name) => new RegExp(`[<{]\\s*${name}\\b`).test(rest));
    if (THEME_MODULE.test(specifier) && !isUsed) return "";
    const partial = links.findPartial(post, specifier);
    const path = partial?.path ?? (PLAIN_FILE.test(specifier) ? links.findFile(post, specifier) : undefined);
    if (partial) post.imports.push(partial.file);
    if (!path)
      post.reason ??= `It imports "${specifier}", which is the old site's own. Write a Qwik component in its place, or remove it.`;
    return path ? statement.replace(specifier, () => path) : statement;
  });
}

function unmarkUnresolvedLinks(post: OldPost, text: string): string {
  return text.replace(UNRESOLVED_LINK, (_, path: string) => {
    post.left.push({ message: `The link to ${path} leads to no post that was migrated.`, near: path });
    return path.startsWith("#") ? path : path.replace(/^\/?/, "/");
  });
}

function reportTags(post: OldPost, tags: string[], escapedTags: string[]): void {
  for (const tag of tags) {
    const [near = ""] = tag.split(/\r?\n/);
    const start = near.length > MOST_TAG_SHOWN ? `${near.slice(0, MOST_TAG_SHOWN)}…` : near;
    post.left.push({ message: `The template tag ${start} has no plain equivalent, so readers see it as text.`, near });
  }
  for (const near of escapedTags)
    post.left.push({ message: "Readers now see the /* and */ that escaped this tag. Remove them.", near });
}

function convertTags(site: OldSite, post: OldPost, body: string): string {
  const { codeConversions = [], proseConversions = [] } = site.generator;
  const apply = (text: string, convert: Conversion) => convert(text, post);
  const { prose, unmask } = maskCode(codeConversions.reduce(apply, body), formatOf(site, post));
  return unmask(proseConversions.reduce(apply, prose));
}

export function convertBody(site: OldSite, post: OldPost, text: string, links: Links): string {
  const [frontmatter, oldBody] = splitFrontmatter(text);
  const format = formatOf(site, post);
  const convertUrl = (url: string) => {
    const converted = links.convert(post, url) ?? url;
    if (converted !== url) post.changes.push("link");
    return converted;
  };
  // Tags come first, since a link whose destination is a tag is no link to the parser.
  const body = convertTags(site, post, oldBody);
  const destinations = findLinks(body, format);
  const linked = replaceSpans(body, destinations, (it) => it.replace(URL_IN_DESTINATION, convertUrl));
  const masked = maskCode(linked, format);
  let prose = unmarkUnresolvedLinks(post, masked.prose.replace(URL_IN_TAG, convertUrl).replace(NAMED_LINK, convertUrl));
  if (post.target.endsWith(".mdx")) prose = convertImports(post, prose, links);

  const unmask = (part: string) => masked.unmask(part).replaceAll(LITERAL_BRACE, "{");
  const converted = unmask(prose);
  const { templateTag } = site.generator;
  if (templateTag) {
    const tags = prose.match(templateTag)?.filter((tag) => !tag.includes("/*")) ?? [];
    reportTags(post, tags.map(unmask), converted.match(ESCAPED_TAG) ?? []);
  }
  return frontmatter + converted;
}
