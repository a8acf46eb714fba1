/** Steps, cards and file trees. Each is a container around one list, with a style sheet of its name. */
import type { List, ListItem, PhrasingContent, RootContent } from "mdast";
import type { Construct, Opening } from "../construct.js";
import { toBlock, toProperties, warnOfContainer, withTitleAsText } from "../containers.js";
import { hasClass } from "../elements.js";
import { markdownToText } from "../nodes.js";

const aroundList = (kind: string, convert: (list: List, opening: Opening) => RootContent): Construct => ({
  kinds: [kind],
  fromContainer(opening, written, context) {
    const content = withTitleAsText(opening, written);
    const blocks = content.map((node) => (node.type === "list" ? convert(node, opening) : node));
    if (blocks[0] && content.length === 1 && content[0]?.type === "list") return blocks[0];
    const message = `:::${kind} should hold one list and nothing else, so the rest is shown plain.`;
    warnOfContainer(opening, message, "Indent what belongs to an item under it, and move the rest outside.", context);
    return toBlock("div", "qc-plain", { ...opening, attributes: {} }, blocks);
  },
  toPass: (_, found) => ({
    visit: (node) => void (hasClass(node, `qc-${kind}`) && found.browserFiles.push("colours.css", `${kind}.css`)),
  }),
});

/** `:::steps` gets no wrapper, so that the side-by-side view pairs it step by step. */
export const steps = aroundList("steps", (list, { attributes }) => ({
  ...list,
  ordered: true,
  data: { hProperties: toProperties("qc-steps", attributes) },
}));

// A colon or a dash, of any script's width, with the spaces around it.
const SEPARATOR = /^\s*(?:[:：–—]+|-(?=\s))?\s*/;

/** Gives the link a paragraph of its own. An item that starts with no link is a card with no title. */
function toCard(item: ListItem): ListItem {
  const [first, ...blocks] = item.children;
  if (first?.type !== "paragraph") return item;
  const [title, ...rest] = first.children;
  const link = title?.type === "strong" ? title.children[0] : title;
  if (!title || (link?.type !== "link" && link?.type !== "linkReference")) return item;
  if (rest[0]?.type === "break") rest.shift();
  if (rest[0]?.type === "text") rest[0].value = rest[0].value.replace(SEPARATOR, "");
  const heading = { ...first, data: { hProperties: { className: ["qc-card-title"] } }, children: [title] };
  return { ...item, children: [heading, ...(rest.length > 0 ? [{ ...first, children: rest }] : []), ...blocks] };
}

/** In `:::cards`, each item is a link and its description, as in `- [Kites](./kites/): How to fly`. */
export const cards = aroundList("cards", (list, opening) =>
  toBlock("div", "qc-cards", opening, [{ ...list, spread: true, children: list.children.map(toCard) }]),
);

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

/** In `:::files`, the list is nested. An item's first word is a name, and the rest is a comment on it. */
export const fileTrees: Construct = {
  ...aroundList("files", (list, opening) => toBlock("div", "qc-files", opening, [toTree(list)], { dir: "ltr" })),
  // The same name, as it is written: code, bold, a link or any sign but a space, and then the spaces after it.
  itemMarks: /^(?:`[^`]*`|\*\*[^*]*\*\*|\[[^\]]*\]\([^)]*\)|\S)+\s*/,
};
