/** Blocks between lines of colons, as in `:::tip[Title]` and `:::`. What each becomes is up to the constructs. */
import type { Properties } from "hast";
import type { Blockquote, Heading, Html, Parents, Root, RootContent } from "mdast";
import type { ProblemCode } from "../problems/codes.js";
import { warningOf } from "../problems/problems.js";
import { bracesToProperties } from "./attributes.js";
import type { Construct, IsOurs, Opening, PostContext } from "./construct.js";
import { FENCE_MARK, hideMarkup, MASKED_FENCE, reveal } from "./mask.js";
import { LIST_MARKER, trimNodes } from "./nodes.js";
import { toPart, type Protected } from "./spans.js";

// What may come before a block on its line: indentation, the marks of quotations, and a list's marker.
export const LINE_START = String.raw`^([ \t>]*(?:${LIST_MARKER} +)?)`;
// `:::tip`, `::: tip Title`, `:::tip[Title]{icon="star"}`, and `:::` alone.
const FENCE_LINE = new RegExp(String.raw`${LINE_START}:::(:*)(?:[ \t]*$|([ \t]*)([a-z][\w-]*)(?=[\s[{]|$)(.*))`, "gim");
/** `{open}`, `{#id}` and `{icon="star"}`. */
const ATTRIBUTES = String.raw`\{ *(?:[#.]|[\w-]+(?=[= }]))[^{}]*\}`;
/** The rest of an opening line: `[Title]{…}` or ` Title {…}`. Braces that hold no attribute belong to the title. */
const TITLE_AND_ATTRIBUTES = new RegExp(String.raw`^(?:(\[)(.*)(\])|(.*?))((?:[ \t]*${ATTRIBUTES})?[ \t]*)$`, "s");

/** The source of a pattern for the colons and name of a fence, and for the braces that end its line. */
export const CONTAINER_MARKS = String.raw`:{3,} *[\w-]*|${ATTRIBUTES}$(?<=^:::.*)`;

export const hasMarkers = (text: string): boolean => text.includes(":::") || text.includes("[!");

/** The markers that are left in a rendered text, spelled as `IsOurs` is asked for them. */
export function findMarkers(text: string): Set<string> {
  const markers = text.match(/::: *[a-z][\w-]*|\[![a-z][\w-]*\]/gi) ?? [];
  return new Set(markers.map((marker) => marker.replaceAll(" ", "").toLowerCase()));
}

function maskTitle(rest: string): string {
  const [, opener = "", bracketed, closer = "", plain, attributes = ""] = TITLE_AND_ATTRIBUTES.exec(rest) ?? [];
  return hideMarkup(opener) + (bracketed ?? plain ?? "") + hideMarkup(closer + attributes);
}

/** The construct that reads `:::kind`. */
export const findReader = (constructs: Construct[], kind: string): Construct | undefined =>
  constructs.find(({ fromContainer, kinds }) => fromContainer && (!kinds || kinds.includes(kind)));

export function maskContainers(text: string, constructs: Construct[], isLeftToUs: IsOurs): string {
  if (!text.includes(":::")) return text;
  const isOurs: IsOurs = (marker) => isLeftToUs(marker) && Boolean(findReader(constructs, marker.slice(3)));
  // With callouts turned off, a text that has no container of ours is left alone, even its closing fences.
  if (!findReader(constructs, "") && ![...findMarkers(text)].some(isOurs)) return text;
  // This says of each open fence whether it is ours, so that its closing fence is treated in the same way.
  const openFences: boolean[] = [];
  const maskFence = (line: string, start: string, colons: string, gap?: string, kind?: string, rest = "") => {
    if (!kind) {
      const closesForeignFence = openFences.pop() === false;
      return closesForeignFence ? line : line.replace(":::", MASKED_FENCE);
    }
    const isOurFence = isOurs(`:::${kind.toLowerCase()}`);
    openFences.push(isOurFence);
    return isOurFence ? start + MASKED_FENCE + colons + gap + hideMarkup(kind) + maskTitle(rest) : line;
  };
  return text.replace(FENCE_LINE, maskFence);
}

// This splits what follows a fence's first three colons: `: tip[Title]` → `:`, ` tip` and `[Title]`.
const FENCE_PARTS = /^(:*)(\s*[\w-]*)(.*)$/s;

interface Fence {
  node: RootContent;
  /** How many colons it has beyond three. */
  size: number;
  /** Absent from a closing fence. */
  opening?: Opening;
}

/** `lines` are those of the masked text that was parsed. */
function readFence(node: RootContent, lines: string[]): Fence | undefined {
  const first = node.type === "heading" && node.children[0];
  if (!first || first.type !== "text" || !first.value.startsWith(FENCE_MARK)) return undefined;
  const line = lines[(node.position?.start.line ?? 0) - 1] ?? "";
  const written = reveal(line.slice(line.indexOf(FENCE_MARK) + 1)).trimEnd();
  const [, colons = "", spacedKind = "", rest = ""] = FENCE_PARTS.exec(written) ?? [];
  const kind = spacedKind.trim().toLowerCase();
  if (!kind) return { node, size: colons.length };

  const [, opener = "", , closer = "", , braces = ""] = TITLE_AND_ATTRIBUTES.exec(rest) ?? [];
  const before = FENCE_MARK + colons + spacedKind + opener;
  const title = trimNodes(node.children, before.length, closer.length + braces.length);
  const opening = { kind, title, attributes: bracesToProperties(braces), position: node.position };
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

type ToNode = (opening: Opening, content: RootContent[]) => RootContent;

/**
 * Wraps the nodes between each pair of fences in one. A formatter may indent a closing fence into the list above
 * it, so closing fences at the parent's end that close nothing in it are returned, for an ancestor to use.
 */
function nestFences(parent: Parents, lines: string[], toNode: ToNode, mayEndOuter: boolean): Fence[] {
  const top: RootContent[] = [];
  const open: { fence: Fence; opening: Opening; content: RootContent[] }[] = [];
  const add = (node: RootContent) => (open.at(-1)?.content ?? top).push(node);
  const closeInnermost = () => {
    const closed = open.pop();
    if (closed) add(toNode(closed.opening, closed.content));
  };
  const closersAtEnd: Fence[] = [];
  const close = (fence: Fence, isAtEnd: boolean) => {
    const matching = open.findLastIndex((it) => it.fence.size === fence.size);
    if (open.length > 0) {
      const remaining = matching < 0 ? open.length - 1 : matching;
      while (open.length > remaining) closeInnermost();
    } else if (isAtEnd && mayEndOuter) closersAtEnd.push(fence);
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
      const fence = readFence(node, lines);
      if (fence?.opening) open.push({ fence, opening: fence.opening, content: [] });
      else if (fence) close(fence, isLast);
      else {
        const mayEndThis = open.length > 0 || (mayEndOuter && isLast);
        const innerClosers = "children" in node ? nestFences(node, lines, toNode, mayEndThis) : [];
        add(node);
        for (const closer of innerClosers) close(closer, isLast);
      }
    }
  }
  for (const { opening } of open) opening.isUnclosed = true;
  while (open.length > 0) closeInnermost();
  parent.children = top as Parents["children"];
  return closersAtEnd;
}

/** Gives a function that warns, with this code, at the start of a node or of a container's first line. */
export function toWarner(code: ProblemCode) {
  return ({ position }: Partial<Pick<Opening, "position">>, message: string, fix: string, { report }: PostContext) =>
    report({ ...warningOf(code), line: position?.start.line, column: position?.start.column, message, fix });
}

export const warnOfContainer = toWarner("invalid-container");

/** For a container that takes no title. One that is written anyway becomes its first paragraph, and so is not lost. */
export const withTitleAsText = ({ title, position }: Opening, content: RootContent[]): RootContent[] =>
  title.length > 0 ? [{ type: "paragraph", position, children: title }, ...content] : content;

/** A construct's own class, with the id and classes in the container's braces. */
export const toProperties = (name: string, { id, className }: Properties): Properties => ({
  id,
  className: [name, ...(Array.isArray(className) ? className : [])],
});

/** The element that a container becomes. It is a `blockquote` in Markdown's tree, which every plugin knows how to walk. */
export function toBlock(
  tag: string,
  className: string,
  { attributes, position }: Pick<Opening, "attributes" | "position">,
  children: RootContent[],
  properties?: Properties,
): Blockquote {
  const data = { hName: tag, hProperties: { ...toProperties(className, attributes), ...properties } };
  return { type: "blockquote", position, data, children: children as Blockquote["children"] };
}

/** Each becomes what the construct that reads its kind makes of it. */
export function buildContainers(tree: Root, masked: string, constructs: Construct[], context: PostContext): void {
  function toNode(opening: Opening, content: RootContent[]): RootContent {
    const reader = findReader(constructs, opening.kind);
    const unclosed = `:::${opening.kind} is never closed, so it takes in all that follows.`;
    if (opening.isUnclosed && reader?.kinds)
      warnOfContainer(opening, unclosed, "End it with a line of colons.", context);
    return reader?.fromContainer?.(opening, content, context) ?? toBlock("div", "qc-plain", opening, content);
  }
  nestFences(tree, masked.split("\n"), toNode, false);
}

// Captures `:::tip ` and the rest of its line.
const FENCE_START = /^(:{3,} *[\w-]+[ \t]*)(.+)$/;

/** Of `:::tip[Title]{open}`, a translator gets only the title. */
export function withContainerParts(parts: Protected[], start: number, source: string): Protected[] {
  const [, marker, rest = ""] = FENCE_START.exec(source) ?? [];
  if (!marker) return parts;
  const [, opener = "", , closer = "", , attributes = ""] = TITLE_AND_ATTRIBUTES.exec(rest) ?? [];
  const ending = closer + attributes;
  const opening = toPart("opening", start, marker + opener);
  const closing = toPart("closing", start + source.length - ending.length, ending);
  const inTitle = parts.filter((part) => part.start >= opening.end && part.end <= closing.start);
  return [opening, ...inTitle, closing];
}
