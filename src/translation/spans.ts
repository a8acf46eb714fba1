/** Offsets into a body. */
export interface Span {
  start: number;
  end: number;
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
