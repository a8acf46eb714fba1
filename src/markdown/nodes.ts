import type { Nodes, Parents, PhrasingContent, RootContent } from "mdast";

/** The source of a pattern for what starts a list item: `-`, `*`, `+`, `1.` or `1)`. */
export const LIST_MARKER = String.raw`(?:[-*+]|\d{1,9}[.)])`;

/** In document order. The visitor may replace the node that it is given. */
export function forEachNode(parent: Parents, visitor: (node: RootContent, parent: Parents, at: number) => void): void {
  parent.children.forEach((child: RootContent, at) => {
    visitor(child, parent, at);
    if ("children" in child) forEachNode(child, visitor);
  });
}

/** The words of a heading or a title, without its markup. */
export function markdownToText(node: Nodes): string {
  if (node.type === "text" || node.type === "inlineCode") return node.value;
  return "children" in node ? node.children.map(markdownToText).join("") : "";
}

interface Point {
  line: number;
  offset?: number;
}

/** Moves a tree that was parsed on its own to its place in a longer text, with the JavaScript trees within it. */
export function shiftPositions(value: unknown, lines: number, offset: number, moved = new Set<Point>()): void {
  if (typeof value !== "object" || value === null) return;
  for (const [key, child] of Object.entries(value)) {
    if (key !== "position" && key !== "loc") {
      shiftPositions(child, lines, offset, moved);
      continue;
    }
    const { start, end } = (child ?? {}) as { start?: Point; end?: Point };
    for (const point of [start, end]) {
      // Nodes that start together may share one point.
      if (!point || moved.has(point)) continue;
      moved.add(point);
      point.line += lines;
      if (point.offset !== undefined) point.offset += offset;
    }
  }
}

export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** Drops characters from the text at either end of a line's nodes. */
export function trimNodes(nodes: PhrasingContent[], fromStart: number, fromEnd: number): PhrasingContent[] {
  const [first, last] = [nodes[0], nodes.at(-1)];
  if (last?.type === "text") last.value = last.value.slice(0, last.value.length - fromEnd).trimEnd();
  if (first?.type === "text") first.value = first.value.slice(fromStart).trimStart();
  return nodes.filter((node) => node.type !== "text" || node.value);
}
