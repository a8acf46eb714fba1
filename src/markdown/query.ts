/** Answers questions about a body that is not being compiled. It may be another generator's, so no query ever throws. */
import type { Root, RootContent } from "mdast";
import { unlessRefused } from "../problems/problems.js";
import { takeAttributes } from "./attributes.js";
import type { Format } from "./construct.js";
import { unmask } from "./mask.js";
import { forEachNode, markdownToText } from "./nodes.js";
import { parseForAnySite, findStandIn } from "./parse.js";
import { findDestination, spanOf, type Span } from "./spans.js";
import { toIds } from "./syntax/headings.js";

function readTree(body: string, format: Format): { tree: Root; nodes: RootContent[] } {
  // A space in place of each carriage return keeps the offsets true.
  const parsed = unlessRefused(() =>
    parseForAnySite(body.replaceAll("\r\n", " \n"), format === "mdx" ? "loose-mdx" : format),
  );
  const { tree = { type: "root", children: [] } } = parsed ?? {};
  const nodes: RootContent[] = [];
  forEachNode(tree, (node) => findStandIn(node, body) || nodes.push(node));
  unmask(tree);
  return { tree, nodes };
}

/** Every node of a body that is read as MDX, in order. Undefined if it is not valid MDX. */
export function findMdxNodes(body: string): RootContent[] | undefined {
  const { tree } = unlessRefused(() => parseForAnySite(body, "mdx")) ?? {};
  if (!tree) return undefined;
  const nodes: RootContent[] = [];
  unmask(tree);
  forEachNode(tree, (node) => nodes.push(node));
  return nodes;
}

/** Fences, indented code and code within a line. */
export const findCode = (body: string, format: Format): Span[] =>
  readTree(body, format)
    .nodes.filter(({ type }) => type === "code" || type === "inlineCode")
    .map(spanOf);

/** Each link, picture and definition that Markdown's own marks make. Its span is that of its destination as written. */
export function findLinks(
  body: string,
  format: Format,
): (Span & { url: string; isPicture: boolean; isDefinition: boolean })[] {
  return readTree(body, format).nodes.flatMap((node) => {
    if (node.type !== "link" && node.type !== "image" && node.type !== "definition") return [];
    const destination = findDestination(node, body);
    return destination
      ? { ...destination, url: node.url, isPicture: node.type === "image", isDefinition: node.type === "definition" }
      : [];
  });
}

/** Each heading, with the id that it gets on its page. */
export function findHeadings(body: string, format: Format): (Span & { depth: number; text: string; id: string })[] {
  const headings = readTree(body, format)
    .nodes.filter((node) => node.type === "heading")
    .map((node) => {
      const chosen = takeAttributes(node.children)?.id;
      return { ...spanOf(node), depth: node.depth, text: markdownToText(node).trim(), chosen };
    });
  const ids = toIds(headings);
  return headings.map((heading, at) => ({ ...heading, id: ids[at] ?? "" }));
}

// A heading that opens a post is well within this.
const OPENING_LENGTH = 4000;
// The start of a block that a reader does not see: `<!--`, an MDX comment, `import` or `export`.
const UNSEEN = /^(?:<!--|\{\/\*|(?:import|export)\s)/;

/** `# The *red* kite {#top}` → `The red kite`, if nothing but comments and imports comes before it. */
export function findOpeningTitle(body: string): string | undefined {
  const opening = body.replace(/^\n+/, "").slice(0, OPENING_LENGTH);
  const { tree, nodes } = readTree(opening, "md");
  const first = tree.children.find((node) => !UNSEEN.test(opening.slice(node.position?.start.offset)));
  if (first?.type !== "heading" || first.depth !== 1 || !nodes.includes(first)) return undefined;
  takeAttributes(first.children);
  return markdownToText(first).replace(/\s+/g, " ").trim() || undefined;
}
