/** remark's time grows with the square of a text's length, so it is given a long post a piece at a time. */
import type { List, Root, RootContent } from "mdast";
import { countLineEnds, forEachNode, shiftPositions } from "../nodes.js";
import type { Span } from "../spans.js";

const PIECE_LENGTH = 8000;

export type Parse = (text: string) => Root;

// Where a piece may end: before a list item or a footnote at the margin, or before any other line that follows an empty one.
const BLOCK_START = /^(?:[-*+] |\d{1,9}[.)] |\[\^[^\]\s]+\]: )|(?<=\n\n)(?=\S)/gm;
// These capture the label of any `[label]`, and of a line that starts with `[label]:`. A label may hold `\]`.
const BRACKETED = /\[((?:[^\\[\]]|\\[^]){1,999})\]/g;
const DEFINITION = /^ {0,3}\[((?:[^\\[\]\n]|\\.){1,999})\]:/gm;

/** Equal for every spelling of one label, even one that wraps within a quotation. */
const labelToKey = (label: string) =>
  label
    .replace(/\s*\n[\s>]*|\s+/g, " ")
    .trim()
    .toLowerCase()
    .toUpperCase();

/** Each label that is defined, by its key. */
type Labels = Map<string, string>;

/** Offsets into a text, and the line that `start` is on. */
export type Range = Span & { line: number };

/**
 * Whether `[a]` is a link depends on definitions in other pieces, so stand-ins for those that the text needs are put
 * before it. They are returned as `lead`: its nodes are dropped, but positions in the tree still count it.
 */
function parseWithDefinitions(text: string, labels: Labels, parse: Parse): { tree: Root; lead: string } {
  const used = new Set(Array.from(text.matchAll(BRACKETED), ([, label = ""]) => labels.get(labelToKey(label))));
  const definitions = [...used].flatMap((label) => (label === undefined ? [] : `[${label}]: x\n\n`));
  const lead = definitions.length > 0 ? `${definitions.join("")}***\n\n` : "";
  const tree = parse(lead + text);
  tree.children = tree.children.filter((node) => (node.position?.start.offset ?? 0) >= lead.length);
  return { tree, lead };
}

/**
 * The whole blocks in a range. Undefined if it ends within a block, such as a fence or a component. The parser itself
 * says so: a stand-in for the next line, which starts with `nextMarker`, is parsed too, and must begin a block or a
 * list item of its own.
 */
export function parseBlocks(text: string, range: Range, labels: Labels, parse: Parse, nextMarker = "") {
  const { start, end, line } = range;
  const standIn = end < text.length ? `${nextMarker}x` : "";
  const { tree, lead } = parseWithDefinitions(text.slice(start, end) + standIn, labels, parse);
  const beginsAtEnd = (node?: RootContent) => node?.position?.start.offset === lead.length + end - start;
  const last = tree.children.at(-1);
  // Whether the next piece starts with more items of this one's last list.
  const endsInList = last?.type === "list" && !beginsAtEnd(last) && beginsAtEnd(last.children.at(-1));
  if (endsInList) last.children.pop();
  else if (standIn && !beginsAtEnd(tree.children.pop())) return undefined;
  shiftPositions(tree.children, line - 1 - countLineEnds(lead), start - lead.length);
  return { nodes: tree.children, end, endsInList };
}

function parsePiece(text: string, start: number, line: number, labels: Labels, parse: Parse) {
  for (let length = PIECE_LENGTH; ; length *= 2) {
    BLOCK_START.lastIndex = start + length;
    const next = BLOCK_START.exec(text);
    try {
      const piece = parseBlocks(text, { start, end: next?.index ?? text.length, line }, labels, parse, next?.[0]);
      if (piece) return piece;
    } catch (error) {
      // MDX throws on a tag or an expression that is cut short, so a longer piece is tried while there is more text.
      if (!next) throw error;
    }
  }
}

function joinLists(list: List, rest: List): void {
  for (const item of rest.children) list.children.push(item);
  list.spread ||= rest.spread;
  if (list.position && rest.position) list.position.end = rest.position.end;
}

function parseAll(text: string, labels: Labels, parse: Parse): Root {
  const tree: Root = { type: "root", children: [] };
  let [start, line, isInList] = [0, 1, false];
  while (start < text.length) {
    const { nodes, end, endsInList } = parsePiece(text, start, line, labels, parse);
    const last = tree.children.at(-1);
    if (isInList && last?.type === "list" && nodes[0]?.type === "list") joinLists(last, nodes.shift() as List);
    for (const node of nodes) tree.children.push(node);
    line += countLineEnds(text.slice(start, end));
    [start, isInList] = [end, endsInList];
  }
  return tree;
}

const toLabels = (labels: string[]) => new Map(labels.map((label) => [labelToKey(label), label]));

export function definedLabels(tree: Root): Labels {
  const labels: string[] = [];
  forEachNode(tree, (node) => {
    if (node.type === "definition") labels.push(node.identifier);
    if (node.type === "footnoteDefinition") labels.push(`^${node.identifier}`);
  });
  return toLabels(labels);
}

export const haveSameKeys = (a: Labels, b: Labels): boolean =>
  a.size === b.size && [...a.keys()].every((key) => b.has(key));

/** Gives the tree that `parse` gives for the whole text. */
export function parseInPieces(text: string, parse: Parse): Root {
  if (text.length < PIECE_LENGTH * 2) return parse(text);
  try {
    const guessed = toLabels(Array.from(text.matchAll(DEFINITION), ([, label = ""]) => label));
    const tree = parseAll(text, guessed, parse);
    // What looks like a definition may be code, and one in a quotation does not look like one.
    const defined = definedLabels(tree);
    return haveSameKeys(defined, guessed) ? tree : parseAll(text, defined, parse);
  } catch {
    // Parsing the whole text makes the error name a line of the post, and not of a piece.
    return parse(text);
  }
}
