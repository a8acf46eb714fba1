/** Headings' ids, and the braces by which an author chooses one. */
import GithubSlugger, { slug } from "github-slugger";
import type { Element } from "hast";
import type { Root } from "mdast";
import type { Heading } from "../../content/model.js";
import { BLOCK_END } from "../../content/text.js";
import { HEADING_ATTRIBUTES, takeAttributes } from "../attributes.js";
import type { Construct, Found } from "../construct.js";
import { element, forEachElement, sourceTextOf, textOf, visibleTextOf } from "../elements.js";
import { hideCode, reveal } from "../mask.js";
import { forEachNode } from "../nodes.js";
import type { Pass } from "../walk.js";

// This matches the braces in `## Kites {#id}`, or in `Kites {#id}` above a line of `=` or `-`.
// The look behind comes last, or it would scan back from every letter of every line.
const ATTRIBUTES_IN_HEADING = new RegExp(
  String.raw`(?<!\\)${HEADING_ATTRIBUTES}(?:(?=[ \t#]*$)(?<=^[ \t>]*#{1,6}[ \t].*)|(?= *\n[=-]+ *$))`,
  "gm",
);

/** The starter's layout has these, and a page cannot hold an id twice. */
const LAYOUT_IDS = ["main"];

/** `Red kites!` → `red-kites`: the id that a heading gets if no other has it. */
export const textToId = (text: string): string => slug(text) || "section";

/** Ids that the author chose are settled first, so that a generated one never takes theirs. */
const chosenFirst = <Item extends { chosen?: unknown }>(headings: Item[]) =>
  [...headings.entries()].sort(([, a], [, b]) => Number(!a.chosen) - Number(!b.chosen));

/** Gives each heading a distinct id, and adds it to `taken`. */
export function toIds(headings: { text: string; chosen?: unknown }[], taken = new Set<string>()): string[] {
  const slugger = new GithubSlugger();
  const ids: string[] = [];
  for (const [at, { text, chosen }] of chosenFirst(headings)) {
    const nextId = () => slugger.slug(chosen ? String(chosen) : textToId(text), true);
    let id = chosen ? String(chosen) : nextId();
    while (taken.has(id) || LAYOUT_IDS.includes(id)) id = nextId();
    taken.add((ids[at] = id));
  }
  return ids;
}

function nestHeadings(found: Element[]): Heading[] {
  const root: Heading = { id: "", text: "", depth: 0, children: [] };
  const open = [root];
  for (const node of found) {
    const depth = Number(node.tagName[1]);
    const heading: Heading = { id: String(node.properties.id), text: textOf(node), depth, children: [] };
    if (!heading.text) continue;
    while ((open.at(-1)?.depth ?? 0) >= depth) open.pop();
    open.at(-1)?.children.push(heading);
    open.push(heading);
  }
  return root.children;
}

function linkToItself(heading: Element): void {
  let hasLink = false;
  forEachElement(heading, ({ tagName }) => (hasLink ||= tagName === "a"));
  if (hasLink || !textOf(heading)) return;
  heading.children = [element("a", { href: `#${String(heading.properties.id)}` }, heading.children)];
}

function anchorHeadings(nodes: Element[], taken: Set<string>): Pick<Found, "headings" | "ids" | "idAliases"> {
  const described = nodes.map((node) => {
    // Markdown's headings lost their braces before the plugins ran, but `<h2>Kites {#id}</h2>` still has them.
    Object.assign(node.properties, takeAttributes(node.children));
    // Spaces count as they were written, as on GitHub: `A  b` gives `a--b`.
    const text = visibleTextOf(node).replaceAll(BLOCK_END, "").trim();
    return { node, text, chosen: node.properties.id ? String(node.properties.id) : undefined };
  });
  const ids = toIds(described, taken);
  const aliases = described.map(({ node, chosen }, at) => {
    const id = (node.properties.id = ids[at] ?? "");
    // remark-toc links to a chosen id in lower case, and other tools make an id of hidden text too.
    const spellings = chosen ? [chosen, slug(chosen)] : [slug(sourceTextOf(node).trim())];
    linkToItself(node);
    return spellings.filter((alias) => !taken.has(alias)).map((alias): [string, string] => [alias, id]);
  });
  return {
    headings: nestHeadings(nodes),
    ids: [...taken],
    idAliases: chosenFirst(described).flatMap(([at]) => aliases[at] ?? []),
  };
}

/** Gives each heading a distinct id and makes it a link to itself. */
function toPass(found: Found): Pass {
  const [nodes, taken] = [[] as Element[], new Set<string>()];
  return {
    visit(node) {
      if (node.type !== "element") return;
      const { id, name } = node.properties;
      if (/^h[1-6]$/.test(node.tagName) && id !== "footnote-label") nodes.push(node);
      else if (id ?? (node.tagName === "a" && name)) taken.add(String(id ?? name));
    },
    finish: () => void Object.assign(found, anchorHeadings(nodes, taken)),
  };
}

function takeChosenAttributes(tree: Root, masked: string): void {
  if (!masked.includes("{") && !masked.includes(hideCode("{"))) return;
  forEachNode(tree, (node) => {
    const last = node.type === "heading" && node.children.at(-1);
    if (!last || last.type !== "text") return;
    last.value = reveal(last.value);
    const hProperties = takeAttributes([last]);
    if (hProperties) node.data = { ...node.data, hProperties };
  });
}

export const headings: Construct = {
  mask: (text) => (text.includes("{") ? text.replace(ATTRIBUTES_IN_HEADING, hideCode) : text),
  build: takeChosenAttributes,
  toPass: (_, found) => toPass(found),
  marks: HEADING_ATTRIBUTES,
};
