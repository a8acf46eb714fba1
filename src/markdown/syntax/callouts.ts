/** `> [!NOTE]` and `:::tip`. Their kinds and titles, and their form in feeds, are in `content/constructs.ts`. */
import type { Properties } from "hast";
import type { Blockquote, Paragraph, Parents, PhrasingContent, Root, RootContent } from "mdast";
import { CALLOUT_KINDS, CALLOUT_TAG, LABEL_CLASS } from "../../content/constructs.js";
import { suggest } from "../../problems/problems.js";
import type { Construct, IsOurs, Opening, PostContext } from "../construct.js";
import { LINE_START, toWarner } from "../containers.js";
import { ALERT_MARK, hideMarkup, reveal } from "../mask.js";
import { forEachNode, markdownToText, trimNodes } from "../nodes.js";
import { overlaps, toPart, type Protected } from "../spans.js";

// `> [!NOTE]`, and Obsidian's `> [!note]-`.
const ALERT_LINE = new RegExp(String.raw`${LINE_START}(>[ \t]*)\[!([a-z][\w-]*)\](?![(:[])`, "gim");
// Captures the parts of `[!NOTE] Title\n> Text`: the marker with its space, the title, and the line break with its `> `.
const ALERT_START = /^(\[![\w-]+\][+-]?[ \t]*)([^\n]*)(\n[ \t>]*)?/;
// This matches `[!NOTE]`, and Obsidian's foldable `[!note]-` and `[!note]+`. It captures the kind and the sign.
const ALERT_MARKER = /^\[!([\w-]+)\]([+-](?=\s|$))?/;

const isKnown = (kind: string): kind is (typeof CALLOUT_KINDS)[number] => CALLOUT_KINDS.some((known) => known === kind);

const warn = toWarner("invalid-callout");

function warnOfKind(opening: Pick<Opening, "kind" | "position">, result: string, context: PostContext): void {
  const fix = `${suggest(opening.kind, [...CALLOUT_KINDS, "steps", "cards", "files", "tabs"])}The kinds are ${CALLOUT_KINDS.join(", ")}.`;
  warn(opening, `There is no callout of the kind "${opening.kind}", so ${result}.`, fix, context);
}

/** It stays a `blockquote` in Markdown's tree, which every plugin knows how to walk. */
function toCallout(opening: Opening, content: RootContent[], context: PostContext, folds = false): Blockquote {
  const { kind, attributes, position } = opening;
  const unclosed = "This callout is never closed, so it takes in all that follows.";
  if (opening.isUnclosed) warn(opening, unclosed, "End it with a line of three colons.", context);
  const isFolded = folds || kind === "details";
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
    const data = { hName, hProperties: { className: [LABEL_CLASS] } };
    return titleText ? [{ type: "paragraph", data, position, children: title }, ...content] : content;
  };

  const open = isFolded && attributes.open === true;
  const ownClasses = Array.isArray(attributes.className) ? attributes.className : [];
  if (!isKnown(kind)) {
    warnOfKind(opening, "its content is shown plain", context);
    return toNode("div", { dataCallout: kind, className: attributes.className }, titled("p"));
  }
  if (context.replacedTags.includes(CALLOUT_TAG)) {
    const props = { kind, title: titleText, className: attributes.className, folds: isFolded && "folds", open };
    return toNode(CALLOUT_TAG, props, content);
  }
  const className = ["callout", `callout-${kind}`, ...ownClasses];
  return isFolded
    ? toNode("details", { className, open }, titled("summary"))
    : toNode("div", { className, role: "note" }, titled("p"));
}

function alertToCallout(quote: Blockquote, context: PostContext): Blockquote {
  const [first, ...rest] = quote.children;
  const start = first?.type === "paragraph" && first.children[0];
  if (!start || start.type !== "text" || !start.value.startsWith(ALERT_MARK)) return quote;
  const [marker = "", name = "", fold] = ALERT_MARKER.exec(reveal(start.value)) ?? [];
  const kind = name.toLowerCase();
  if (!isKnown(kind)) {
    warnOfKind({ kind, position: quote.position }, "it stays a quotation", context);
    return quote;
  }
  const [firstLine, following] = splitFirstLine(first);
  const title = trimNodes(firstLine, marker.length, 0);
  const opening = { kind, title, attributes: { open: fold === "+" }, position: quote.position };
  const content = following.length > 0 ? [{ ...first, children: following }, ...rest] : rest;
  return toCallout(opening, content, context, fold !== undefined);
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

function maskAlerts(text: string, isOurs: IsOurs): string {
  const maskAlert = (line: string, start: string, quote: string, kind: string) =>
    isOurs(`[!${kind.toLowerCase()}]`) ? start + quote + ALERT_MARK + hideMarkup(`!${kind}]`) : line;
  return text.includes("[!") ? text.replace(ALERT_LINE, maskAlert) : text;
}

function buildAlerts(tree: Root, masked: string, context: PostContext): void {
  if (!masked.includes(ALERT_MARK)) return;
  const alerts: [Blockquote, Parents, number][] = [];
  forEachNode(tree, (node, parent, at) => {
    // A blockquote that has `data` is a callout already.
    if (node.type === "blockquote" && !node.data) alerts.push([node, parent, at]);
  });
  // Inner alerts are replaced first, since the callout around them takes a copy of its children.
  for (const [quote, parent, at] of alerts.reverse()) parent.children[at] = alertToCallout(quote, context);
}

/** The first line of `> [!NOTE]` is its title, and so must not be joined to the next. */
function withAlertParts(parts: Protected[], start: number, source: string): Protected[] {
  const [whole = "", marker, title, lineBreak = ""] = ALERT_START.exec(source) ?? [];
  if (!marker || !parts.some((part) => part.start === start)) return parts;
  const others = parts.filter((part) => part.start !== start);
  const breakPart = toPart("markup", start + whole.length - lineBreak.length, lineBreak);
  // A hard break is protected already.
  const needsBreak = lineBreak && !others.some((part) => overlaps(part, breakPart));
  if (title) return [toPart("opening", start, marker), ...(needsBreak ? [breakPart] : []), ...others];
  return [toPart("opening", start, needsBreak ? whole : marker.trimEnd()), ...others];
}

export const callouts: Construct = {
  option: "callouts",
  mask: maskAlerts,
  fromContainer: toCallout,
  build: buildAlerts,
  unread: {
    pattern: /^:{3,} *(?:[a-z]|$)|^(?:!!!|\?\?\?\+?|\/{3,}) [a-z]+\b/im, // :::note, :::, !!! note, ??? note, /// note
    message: "This line opens or closes no callout, so readers see it as text.",
    fix: "Write :::note and ::: on lines of their own, with an empty line after any HTML, and leave `markdown.callouts` on.",
  },
  marks: String.raw`\[![\w-]+\][+-]?`,
  protect: withAlertParts,
};
