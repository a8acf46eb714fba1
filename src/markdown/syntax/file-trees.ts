/** `:::files` around a nested list. An item's first word is a name, and the rest is a comment on it. */
import type { List, ListItem, PhrasingContent } from "mdast";
import { aroundList } from "../around-list.js";
import type { Construct } from "../construct.js";
import { toBlock } from "../containers.js";
import { markdownToText } from "../nodes.js";

/** Cuts at the first space that is not within code, bold or a link. */
function splitName(nodes: PhrasingContent[]): [name: PhrasingContent[], comment: PhrasingContent[]] {
  const at = nodes.findIndex((node) => node.type === "text" && /\s/.test(node.value));
  const node = nodes[at];
  if (node?.type !== "text") return [nodes, []];
  const end = node.value.search(/\s/);
  return [
    [...nodes.slice(0, at), { type: "text", value: node.value.slice(0, end) }],
    [{ type: "text", value: node.value.slice(end) }, ...nodes.slice(at + 1)],
  ];
}

function toSpan(className: string, dir: string, children: PhrasingContent[]): PhrasingContent {
  return { type: "emphasis", data: { hName: "span", hProperties: { className: [className], dir } }, children };
}

function toEntry(item: ListItem): ListItem {
  const blocks = item.children.map((node) => (node.type === "list" ? toTree(node) : node));
  const [first, ...rest] = blocks;
  if (first?.type !== "paragraph") return { ...item, children: blocks };
  const [name, comment] = splitName(first.children);
  const text = name.map(markdownToText).join("");
  const isFolder = text.endsWith("/") || rest.some(({ type }) => type === "list");
  const fileClass = text === "..." || text === "…" ? "qc-more-files" : "qc-file";
  const children = [toSpan(isFolder ? "qc-folder" : fileClass, "ltr", name)];
  if (comment.length > 0) children.push(toSpan("qc-file-comment", "auto", comment));
  return { ...item, spread: false, children: [{ ...first, children }, ...rest] };
}

const toTree = (list: List): List => ({ ...list, spread: false, children: list.children.map(toEntry) });

export const fileTrees: Construct = {
  ...aroundList("files", (list, opening) => toBlock("div", "qc-files", opening, [toTree(list)], { dir: "ltr" })),
  // The same name, as it is written: code, bold, a link or any sign but a space, and then the spaces after it.
  itemMarks: /^(?:`[^`]*`|\*\*[^*]*\*\*|\[[^\]]*\]\([^)]*\)|\S)+\s*/,
};
