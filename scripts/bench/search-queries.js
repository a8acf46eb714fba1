// Queries that need no labels: the text that an author gave a link to another page, whose right answer is that page.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { SKIP, visit } from "unist-util-visit";
import { parseDocument } from "yaml";

const MOST_WORDS = 5;
const FRONTMATTER = /^---\r?\n([^]*?)\r?\n---\r?\n/;
const MDX_IMPORT = /^import .* from ["'].*\n/gm;
const MARKUP = /<!--[^]*?-->|<(script|style)\b[^]*?<\/\1>|<\/?[a-z][^>]*>/gi;
const parser = unified().use(remarkParse);

const textOf = (node) => (node.type === "html" ? "" : (node.value ?? node.children?.map(textOf).join("") ?? ""));
const tidy = (text) => text.replace(/\s+/g, " ").trim();
const countWords = (text) =>
  [...new Intl.Segmenter("en", { granularity: "word" }).segment(text)].filter((part) => part.isWordLike).length;

/** `guides/Oven/index.md` → `guides-oven`. Some folders have their paths flattened so, while their links keep the slashes. */
const pathToKey = (path) =>
  path
    .replace(/\.(mdx?|html)$/, "")
    .replace(/(^|\/)(_?index|post|readme)$/i, "")
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu)
    ?.join("-") ?? "";

/** The keys that a link may mean, the likeliest first. Each generator has its own idea of a page's URL. */
function keysOfLink(url, from) {
  const path = url.replace(/[?#].*/, "");
  if (!path || /^([a-z]+:|\/\/)/i.test(path)) return [];
  // A path from the root may start with a locale and a collection's route.
  if (path.startsWith("/")) return [1, 2, 3].map((skipped) => pathToKey(path.split("/").slice(skipped).join("/")));
  const tail = pathToKey(path);
  const parts = from.key.split("-");
  const belowAncestors = tail ? parts.map((_, up) => [...parts.slice(0, parts.length - up), tail].join("-")) : [];
  return [pathToKey(posix.join(posix.dirname(from.path), path)), ...belowAncestors];
}

function readPage(folder, path) {
  const text = readFileSync(join(folder, path), "utf8");
  const [frontmatter = "", yaml = ""] = FRONTMATTER.exec(text) ?? [];
  const { title, description } = parseDocument(yaml).toJS() ?? {};
  const body = text.slice(frontmatter.length).replace(path.endsWith(".mdx") ? MDX_IMPORT : "", "");
  return { path, key: pathToKey(path), title, description, body };
}

/** Cuts out each link that makes a query, and leaves plain Markdown that builds with none of the site's other files. */
function cutLinks(page, keys) {
  const tree = parser.parse(page.body);
  const urls = new Map();
  visit(tree, "definition", ({ identifier, url }) => void urls.set(identifier, url));
  const opening = tree.children.find((node) => node.type === "heading" && node.depth === 1);
  const heading = opening && tidy(textOf(opening).replace(/\{#.*\}/, ""));
  const title = String(page.title ?? heading ?? page.key);

  const queries = [];
  let [body, copiedTo] = ["", 0];
  const replace = ({ position: { start, end } }, text) => {
    body += page.body.slice(copiedTo, start.offset) + text;
    copiedTo = end.offset;
    return SKIP;
  };
  visit(tree, (node) => {
    if (node === opening && heading === title) return replace(node, "");
    if (["image", "imageReference", "definition"].includes(node.type)) return replace(node, "");
    if (node.type === "html") return replace(node, node.value.replace(MARKUP, ""));
    if (node.type !== "link" && node.type !== "linkReference") return undefined;
    const query = tidy(textOf(node));
    const answer = keysOfLink(node.url ?? urls.get(node.identifier) ?? "", page).find((key) => keys.has(key));
    const isQuery = answer && answer !== page.key && countWords(query) > 0 && countWords(query) <= MOST_WORDS;
    if (isQuery) queries.push({ query, answer });
    return replace(node, isQuery ? "" : query);
  });
  // Highlighting takes most of a build's time, and changes no text.
  body = (body + page.body.slice(copiedTo)).replace(/^([ >]*(?:`{3,}|~{3,}))[^`\n]+$/gm, "$1");
  return { ...page, title, body, queries };
}

/** A folder of one locale's Markdown files, as pages without those links, and the different queries that they made. */
export function readPagesAndQueries(folder) {
  const paths = readdirSync(folder, { recursive: true })
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => /\.mdx?$/.test(path));
  const byKey = new Map(paths.sort().map((path) => [pathToKey(path), readPage(folder, path)]));
  byKey.delete("");
  const pages = [...byKey.values()].map((page) => cutLinks(page, byKey));
  const all = pages.flatMap((page) => page.queries);
  return { pages, queries: [...new Map(all.map((it) => [`${it.query.toLowerCase()}\n${it.answer}`, it])).values()] };
}
