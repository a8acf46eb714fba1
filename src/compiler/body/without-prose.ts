import type { CompiledBody, UnlinkedNode } from "./compiled-body.js";

const hasLinks = (node: UnlinkedNode): boolean =>
  typeof node !== "string" && Boolean(node.at || node.children?.some(hasLinks));

/** Linking counts a body's first blocks and may drop its title, so every element at the top keeps its tag. */
function withoutProse(nodes: UnlinkedNode[], isAtTop: boolean): UnlinkedNode[] {
  return nodes.flatMap((node): UnlinkedNode[] => {
    if (typeof node === "string" || !(isAtTop || hasLinks(node))) return [];
    const children = node.children && withoutProse(node.children, isAtTop && !node.tag);
    return [{ ...node, html: node.at && node.html, children }];
  });
}

/** A body less its finished HTML. Linking it finds the same problems and URLs, at a tenth of the reading. */
export function toLinksAlone(body: CompiledBody): CompiledBody {
  const nodes = withoutProse(body.nodes, true);
  // Having no nodes is the sign of a body that failed to compile, so any other keeps one empty node.
  return { ...body, nodes: nodes.length === 0 && body.nodes.length > 0 ? [""] : nodes };
}
