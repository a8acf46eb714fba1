/** Converts a post's shortcodes, links and imports. Everything else stays byte for byte. */
import { CodeMask, splitFrontmatter } from "./code-mask.js";
import type { Links } from "./links.js";
import type { Conversion, OldPost, OldSite } from "./model.js";
import { NAMED_LINK_MARK } from "./shortcodes.js";

// Each matches a URL alone, in one of the places where a body can have one.
const URL_PLACES = [
  // [text](<a b.png>)
  /(?<=\]\(\s*<)[^<>\n]+(?=>)/g,
  // [text](a.png), where the URL may hold pairs of parentheses
  /(?<=\]\(\s*)(?!<)(?:[^\s()]|\([^\s()]*\))+/g,
  // [label]: a.png, but not a footnote
  /(?<=^ {0,3}\[(?!\^)[^\]\n]+\]:[ \t]*)[^\s<]\S*/gm,
  // <img src="a.png">
  /(?<=<[a-z][^<>]*\s(?:src|href|poster)=["'])[^"'\n]+/gi,
  // A post that a shortcode named outside any link
  new RegExp(String.raw`${NAMED_LINK_MARK}[^\s)"'>]*`, "g"),
];
// Matches a link that still has its `NAMED_LINK_MARK` mark after the look-up, and captures its path.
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

function convertUrls(post: OldPost, text: string, links: Links): string {
  const convert = (url: string) => {
    const converted = links.convert(post, url) ?? url;
    if (converted !== url) post.changes.push("link");
    return converted;
  };
  const converted = URL_PLACES.reduce((text, place) => text.replace(place, convert), text);
  return converted.replace(UNRESOLVED_LINK, (_, path: string) => {
    post.left.push({ message: `The link to ${path} leads to no post that was migrated.`, near: path });
    return path.startsWith("#") ? path : path.replace(/^\/?/, "/");
  });
}

export function convertBody(site: OldSite, post: OldPost, text: string, links: Links): string {
  const { codeConversions = [], proseConversions = [], readsAllAsMdx = false, templateTag } = site.generator;
  const [frontmatter, body] = splitFrontmatter(text);
  const isMdx = post.target.endsWith(".mdx");
  const mask = new CodeMask();
  const apply = (text: string, convert: Conversion) => convert(text, post, mask);
  let prose = mask.hideCode(codeConversions.reduce(apply, body), isMdx || readsAllAsMdx);
  prose = convertUrls(post, proseConversions.reduce(apply, prose), links);
  if (isMdx) prose = convertImports(post, prose, links);

  const converted = mask.reveal(prose);
  const tags = templateTag ? (prose.match(templateTag) ?? []) : [];
  const escapedTags = templateTag ? (converted.match(ESCAPED_TAG) ?? []) : [];
  const firstLineOf = (tag: string) => mask.reveal(tag).split(/\r?\n/)[0] ?? "";
  for (const near of tags.filter((tag) => !tag.includes("/*")).map(firstLineOf)) {
    const start = near.length > MOST_TAG_SHOWN ? `${near.slice(0, MOST_TAG_SHOWN)}…` : near;
    post.left.push({ message: `The template tag ${start} has no plain equivalent, so readers see it as text.`, near });
  }
  for (const near of escapedTags.map(firstLineOf))
    post.left.push({ message: "Readers now see the /* and */ that escaped this tag. Remove them.", near });
  return frontmatter + converted;
}
