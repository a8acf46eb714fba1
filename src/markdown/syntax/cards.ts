/** `:::cards` around a list whose items are each a link and its description, as in `- [Kites](./kites/): How to fly`. */
import type { ListItem } from "mdast";
import { aroundList } from "../around-list.js";
import { toBlock } from "../containers.js";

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

export const cards = aroundList("cards", (list, opening) =>
  toBlock("div", "qc-cards", opening, [{ ...list, spread: true, children: list.children.map(toCard) }]),
);
