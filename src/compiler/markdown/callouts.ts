/** Turns the lines that `callout-syntax.ts` masked into callouts. */
import type { Properties } from "hast";
import type { Blockquote, Heading, Html, Paragraph, Parents, PhrasingContent, Root, RootContent } from "mdast";
import { suggest, warningOf, type Report } from "../problems.js";
import { CALLOUT_KINDS, type BodyMessages, type CalloutKind } from "../read/body-messages.js";
import { TITLE_AND_ATTRIBUTES } from "./callout-syntax.js";
import { bracesToProperties } from "./heading-attributes.js";
import { forEachNode, markdownToText } from "./markdown-nodes.js";
import { ALERT_MARK, FENCE_MARK, MASKED_FENCE, reveal } from "./mask.js";

/** A site replaces callouts with a component named like this among its `elements`. */
export const CALLOUT_TAG = "callout";

export interface CalloutContext {
  /** The masked text that was parsed, by line. */
  lines: string[];
  messages: BodyMessages;
  isReplaced: boolean;
  report: Report;
}

interface Opening {
  kind: string;
  title: PhrasingContent[];
  attributes: Properties;
  isFolded: boolean;
  position: RootContent["position"];
}

// This matches `[!NOTE]`, and Obsidian's foldable `[!note]-` and `[!note]+`. It captures the kind and the sign.
const ALERT_MARKER = /^\[!([\w-]+)\]([+-](?=\s|$))?/;
// This splits what follows a fence's first three colons: `: tip[Title]` → `:`, ` tip` and `[Title]`.
const FENCE_PARTS = /^(:*)(\s*[\w-]*)(.*)$/s;

const isKnown = (kind: string): kind is CalloutKind => CALLOUT_KINDS.some((known) => known === kind);

const startOf = ({ position }: Pick<RootContent, "position">) => ({
  line: position?.start.line,
  column: position?.start.column,
});

function warnOfKind(opening: Pick<Opening, "kind" | "position">, result: string, { report }: CalloutContext): void {
  report({
    ...warningOf("invalid-callout"),
    ...startOf(opening),
    message: `There is no callout of the kind "${opening.kind}", so ${result}.`,
    fix: `${suggest(opening.kind, CALLOUT_KINDS)}The kinds are ${CALLOUT_KINDS.join(", ")}.`,
  });
}

/** It stays a `blockquote` in Markdown's tree, which every plugin knows how to walk. */
function toCallout(opening: Opening, content: RootContent[], context: CalloutContext): Blockquote {
  const { kind, attributes, isFolded, position } = opening;
  const defaultTitle = isKnown(kind) && !attributes["no-title"] ? context.messages[`content.callout.${kind}`] : "";
  const givenTitle = typeof attributes.title === "string" ? attributes.title : "";
  const plainTitle = givenTitle || defaultTitle || (isFolded ? context.messages["content.callout.details"] : "");
  const title: PhrasingContent[] = opening.title.length > 0 ? opening.title : [{ type: "text", value: plainTitle }];
  const titleText = title.map(markdownToText).join("");
  const toNode = (hName: string, hProperties: Properties, children: RootContent[]): Blockquote => ({
    type: "blockquote",
    position,
    data: { hName, hProperties: { ...hProperties, id: attributes.id } },
    children: children as Blockquote["children"],
  });
  const titled = (hName: string): RootContent[] => {
    const data = { hName, hProperties: { className: ["callout-title"] } };
    return titleText ? [{ type: "paragraph", data, position, children: title }, ...content] : content;
  };

  const open = isFolded && attributes.open === true;
  const ownClasses = Array.isArray(attributes.className) ? attributes.className : [];
  if (!isKnown(kind)) {
    warnOfKind(opening, "its content is shown plain", context);
    return toNode("div", { dataCallout: kind, className: attributes.className }, titled("p"));
  }
  if (context.isReplaced) {
    const props = { kind, title: titleText, className: attributes.className, folds: isFolded && "folds", open };
    return toNode(CALLOUT_TAG, props, content);
  }
  const className = ["callout", `callout-${kind}`, ...ownClasses];
  return isFolded
    ? toNode("details", { className, open }, titled("summary"))
    : toNode("div", { className, role: "note" }, titled("p"));
}

/** Drops characters from the text at either end of a line's nodes. */
function trimNodes(nodes: PhrasingContent[], fromStart: number, fromEnd: number): PhrasingContent[] {
  const [first, last] = [nodes[0], nodes.at(-1)];
  if (last?.type === "text") last.value = last.value.slice(0, last.value.length - fromEnd).trimEnd();
  if (first?.type === "text") first.value = first.value.slice(fromStart).trimStart();
  return nodes.filter((node) => node.type !== "text" || node.value);
}

function alertToCallout(quote: Blockquote, context: CalloutContext): Blockquote {
  const [first, ...rest] = quote.children;
  const start = first?.type === "paragraph" && first.children[0];
  if (!start || start.type !== "text" || !start.value.startsWith(ALERT_MARK)) return quote;
  const [marker = "", name = "", fold] = ALERT_MARKER.exec(reveal(start.value)) ?? [];
  const kind = name.toLowerCase();
  if (!isKnown(kind)) {
    warnOfKind({ kind, position: quote.position }, "it stays a quotation", context);
    return quote;
  }
  const [title, following] = splitFirstLine(first);
  const opening: Opening = {
    kind,
    title: trimNodes(title, marker.length, 0),
    attributes: { open: fold === "+" },
    isFolded: kind === "details" || fold !== undefined,
    position: quote.position,
  };
  const content = following.length > 0 ? [{ ...first, children: following }, ...rest] : rest;
  return toCallout(opening, content, context);
}

function splitFirstLine({ children }: Paragraph): [PhrasingContent[], PhrasingContent[]] {
  const at = children.findIndex((node) => node.type === "break" || (node.type === "text" && node.value.includes("\n")));
  const node = children[at];
  if (!node) return [children, []];
  const [before, after] = [children.slice(0, at), children.slice(at + 1)];
  if (node.type !== "text") return [before, after];
  const end = node.value.indexOf("\n");
  const remainder = node.value.slice(end + 1);
  return [
    [...before, { type: "text", value: node.value.slice(0, end) }],
    remainder ? [{ ...node, value: remainder }, ...after] : after,
  ];
}

interface Fence {
  node: RootContent;
  /** How many colons it has beyond three. */
  size: number;
  /** Absent from a closing fence. */
  opening?: Opening;
}

function readFence(node: RootContent, { lines }: CalloutContext): Fence | undefined {
  const first = node.type === "heading" && node.children[0];
  if (!first || first.type !== "text" || !first.value.startsWith(FENCE_MARK)) return undefined;
  const line = lines[(node.position?.start.line ?? 0) - 1] ?? "";
  const written = reveal(line.slice(line.indexOf(FENCE_MARK) + 1)).trimEnd();
  const [, colons = "", spacedKind = "", rest = ""] = FENCE_PARTS.exec(written) ?? [];
  const kind = spacedKind.trim().toLowerCase();
  if (!kind) return { node, size: colons.length };

  const [, opener = "", , closer = "", , braces = ""] = TITLE_AND_ATTRIBUTES.exec(rest) ?? [];
  const before = FENCE_MARK + colons + spacedKind + opener;
  const opening: Opening = {
    kind,
    title: trimNodes(node.children, before.length, closer.length + braces.length),
    attributes: bracesToProperties(braces),
    isFolded: kind === "details",
    position: node.position,
  };
  return { node, size: colons.length, opening };
}

const CLOSER_IN_HTML = new RegExp(String.raw`\n[ \t]*${MASKED_FENCE}:*[ \t]*(?=\n|$)`);

/** A block of HTML runs to the next empty line, so it swallows a closing fence that follows it at once. */
function freeClosers(node: Html): RootContent[] {
  const found = CLOSER_IN_HTML.exec(node.value);
  if (!found) return [node];
  const closer: Heading = { type: "heading", depth: 1, children: [{ type: "text", value: FENCE_MARK }] };
  const after = node.value.slice(found.index + found[0].length);
  return [
    { ...node, value: node.value.slice(0, found.index) },
    closer,
    ...(after ? freeClosers({ ...node, value: after }) : []),
  ];
}

/**
 * Wraps the nodes between each pair of fences in a callout. A formatter may indent a closing fence into the list above
 * it, so closing fences at the parent's end that close nothing in it are returned, for an ancestor to use.
 */
function nestFences(parent: Parents, context: CalloutContext, mayEndOuterCallout: boolean): Fence[] {
  const top: RootContent[] = [];
  const open: { fence: Fence; opening: Opening; content: RootContent[] }[] = [];
  const add = (node: RootContent) => (open.at(-1)?.content ?? top).push(node);
  const closeInnermost = () => {
    const closed = open.pop();
    if (closed) add(toCallout(closed.opening, closed.content, context));
  };
  const closersAtEnd: Fence[] = [];
  const close = (fence: Fence, isAtEnd: boolean) => {
    const matching = open.findLastIndex((it) => it.fence.size === fence.size);
    if (open.length > 0) {
      const remaining = matching < 0 ? open.length - 1 : matching;
      while (open.length > remaining) closeInnermost();
    } else if (isAtEnd && mayEndOuterCallout) closersAtEnd.push(fence);
    else {
      // A fence that closes nothing is shown as it was typed.
      const value = ":".repeat(3 + fence.size);
      add({ type: "paragraph", position: fence.node.position, children: [{ type: "text", value }] });
    }
  };

  const children: RootContent[] = parent.children;
  for (const [at, child] of children.entries()) {
    const isLast = at === children.length - 1;
    for (const node of child.type === "html" && open.length > 0 ? freeClosers(child) : [child]) {
      const fence = readFence(node, context);
      if (fence?.opening) open.push({ fence, opening: fence.opening, content: [] });
      else if (fence) close(fence, isLast);
      else {
        const mayEndCallout = open.length > 0 || (mayEndOuterCallout && isLast);
        const innerClosers = "children" in node ? nestFences(node, context, mayEndCallout) : [];
        add(node);
        for (const closer of innerClosers) close(closer, isLast);
      }
    }
  }
  for (const { opening } of open) {
    context.report({
      ...warningOf("invalid-callout"),
      ...startOf(opening),
      message: "This callout is never closed, so it takes in all that follows.",
      fix: "End it with a line of three colons.",
    });
  }
  while (open.length > 0) closeInnermost();
  parent.children = top as Parents["children"];
  return closersAtEnd;
}

export function buildCallouts(tree: Root, context: CalloutContext): void {
  nestFences(tree, context, false);
  const alerts: [Blockquote, Parents, number][] = [];
  forEachNode(tree, (node, parent, at) => {
    // A blockquote that has `data` is a callout already.
    if (node.type === "blockquote" && !node.data) alerts.push([node, parent, at]);
  });
  // Inner alerts are replaced first, since the callout around them takes a copy of its children.
  for (const [quote, parent, at] of alerts.reverse()) parent.children[at] = alertToCallout(quote, context);
}
