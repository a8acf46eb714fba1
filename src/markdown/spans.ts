import type { Definition, Image, Link, Nodes } from "mdast";

/** Offsets into a body. */
export interface Span {
  start: number;
  end: number;
}

export const spanOf = ({ position }: Nodes): Span => ({
  start: position?.start.offset ?? 0,
  end: position?.end.offset ?? 0,
});

/** `[a](<b c> "Title")` → the offsets of `<b c>`. Undefined for a bare link, which is its own destination. */
export function findDestination(node: Link | Image | Definition, body: string): Span | undefined {
  const { start, end } = spanOf(node);
  const written = body.slice(start, end);
  if (node.type === "link" && !(node.position && written.startsWith("["))) return undefined;
  const isDefinition = node.type === "definition";
  const from = start + (isDefinition ? written.indexOf("]:") : written.lastIndexOf("](")) + 2;
  const [whole = "", url = ""] = /^[\s>]*(<[^>\n]*>|\S*)/.exec(body.slice(from, isDefinition ? end : end - 1)) ?? [];
  return { start: from + whole.length - url.length, end: from + whole.length };
}

export const overlaps = (a: Span, b: Span): boolean => a.start < b.end && a.end > b.start;

/** A part of a block that is not for translating. */
export interface Protected extends Span {
  /**
   * `url` is a link's destination, and `address` a bare one. `label` is where `[a][]` and `[a]` leave theirs out.
   * `opening` and `closing` must stay at the ends of their block.
   */
  role: "url" | "address" | "label" | "opening" | "closing" | "markup";
  value: string;
}

/** The text of a block's `opening` or `closing`. Empty if it has none. */
export const markOf = ({ protectedParts }: { protectedParts: Protected[] }, role: "opening" | "closing"): string =>
  protectedParts.find((part) => part.role === role)?.value ?? "";

export const toPart = (role: Protected["role"], start: number, value: string): Protected => ({
  role,
  start,
  end: start + value.length,
  value,
});
