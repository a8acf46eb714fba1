/** Marks what has changed in a translation's original, for `<ParallelView>` and a site's styles to show. */
import type { Element, Root } from "hast";
import { forEachElement } from "../../markdown/elements.js";
import type { StalePlace } from "../../translation/query.js";

const MARKABLE = /^(?:p|h[1-6]|li|tr|pre|dt|dd|summary|figcaption)$/;

export function markStale(tree: Root, places: StalePlace[]): void {
  const blocks: { node: Element; start: number; end: number }[] = [];
  forEachElement(tree, (node) => {
    const { start, end } = node.position ?? {};
    if (start && end && MARKABLE.test(node.tagName)) blocks.push({ node, start: start.line, end: end.line });
  });
  // Footnotes have been moved to the end, so the source's order is restored. The sort is stable, so an inner block
  // stays after the one that holds it, and `findLast` finds the innermost.
  blocks.sort((a, b) => a.start - b.start);
  for (const { kind, line } of places) {
    const holder = blocks.findLast(({ start, end }) => start <= line && line <= end);
    const before = blocks.findLast(({ start }) => start < line);
    if (kind === "stale" && holder) holder.node.properties.dataStale = "";
    const neighbour = before ?? blocks[0];
    if (kind === "gained" && neighbour) neighbour.node.properties.dataGained = before ? "after" : "before";
  }
}
