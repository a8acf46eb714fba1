import type { Element, Nodes, Root } from "hast";
import { LABEL_CLASS } from "../../content/constructs.js";
import { classesOf, roleOf, textOf } from "../../markdown/elements.js";

const EXCERPT_LENGTH = 160;
// An author who marks the end of a summary gets all of it, within reason.
const SUMMARY_LENGTH = 400;

/** The text of `<!--more-->`, `<!-- truncate -->` and their like. */
export const SUMMARY_END = /^\s*(?:more|truncate|excerpt)\s*$/i;

// `{{% note %}}…{{% /note %}}` and `{% note() %}…{% end %}` hold an aside, and any other template holds no prose.
const PAIRED_SHORTCODE =
  /\{\{[<%]\s*([\w/-]+)[^]{0,4000}?\{\{[<%]\s*\/\1\s*[>%]\}\}|\{%[^%]*%\}[^]{0,4000}?\{%-?\s*end[^%]*%\}/g;
// This matches `{{ output }}`, `{% tag %}`, and Obsidian's `[[link]]`, `![[embed]]` and `%%comment%%`.
const TEMPLATE = /\{\{[^]{0,2000}?\}\}|\{%[^]{0,2000}?%\}|!?\[\[[^\]]*\]\]|%%[^]{0,2000}?%%/g;
// This matches a line that is only a URL, `<<< file`, an import, `[toc]`, `$$x$$`, a container's marker or punctuation.
const NO_PROSE =
  /^(?:https?:\/\/\S+|<<< .*|import .+ from .+|\[toc\]|\$\$.*\$\$|(?::::|\[!\w+\]).*|[^\p{L}\p{N}\p{So}]*)$/iu;
// The excerpt is nearly always in the first paragraph, so a long post is not read to its end.
const MOST_PARAGRAPHS = 50;
// A cut must not end in a space, a comma, a colon, a semicolon or the first half of a surrogate pair.
const LOOSE_END = /[\s,;:、，\ud800-\udbff]+$/;

const isSummaryEnd = (node: Nodes) => node.type === "comment" && SUMMARY_END.test(node.value);

const holdsSummaryEnd = (node: Nodes): boolean =>
  isSummaryEnd(node) || ("children" in node && node.children.some(holdsSummaryEnd));

/** A copy of all that comes before the end of the summary. */
function beforeSummaryEnd<Node extends Nodes>(node: Node): Node {
  if (!("children" in node)) return node;
  const children: Nodes[] = node.children;
  const at = children.findIndex(holdsSummaryEnd);
  const holder = children[at];
  return holder ? { ...node, children: [...children.slice(0, at), beforeSummaryEnd(holder)] } : node;
}

function nestedParagraphs(node: Nodes): Element[] {
  if (node.type === "element" && node.tagName === "p") return classesOf(node).includes(LABEL_CLASS) ? [] : [node];
  return "children" in node && roleOf(node) !== "hidden" ? node.children.flatMap(nestedParagraphs) : [];
}

const isFormulaAlone = ({ children }: Element) =>
  children.every((child) => child.type === "element" && classesOf(child).includes("math-display"));

function proseOf(paragraphs: Element[]): string[] {
  const shown = paragraphs.slice(0, MOST_PARAGRAPHS).filter((paragraph) => !isFormulaAlone(paragraph));
  const text = shown.map(textOf).join("\n");
  const lines = text.replace(PAIRED_SHORTCODE, "").replace(TEMPLATE, "").split("\n");
  return lines.map((line) => line.replace(/ {2,}/g, " ").trim()).filter((line) => !NO_PROSE.test(line));
}

/** The post's own paragraphs, or if it has none, those within its quotations, containers and components. */
function findProse(tree: Root): string[] {
  const own = proseOf(tree.children.filter((node) => node.type === "element").filter((node) => node.tagName === "p"));
  return own.length > 0 ? own : proseOf(nestedParagraphs(tree));
}

let words: Intl.Segmenter | undefined;

function cutBetweenWords(text: string, length: number): string {
  if (text.length <= length) return text;
  words ??= new Intl.Segmenter("und", { granularity: "word" });
  const wordAtLimit = words.segment(text.slice(0, length + 40)).containing(length - 1);
  const end = wordAtLimit?.index || length;
  return `${text.slice(0, end).replace(LOOSE_END, "")}…`;
}

/** The prose before `<!--more-->`, or else the first paragraph of prose. */
export function treeToExcerpt(tree: Root): string {
  const summary = holdsSummaryEnd(tree) ? findProse(beforeSummaryEnd(tree)) : [];
  if (summary.length > 0) return cutBetweenWords(summary.join(" "), SUMMARY_LENGTH);
  return cutBetweenWords(findProse(tree)[0] ?? "", EXCERPT_LENGTH);
}
