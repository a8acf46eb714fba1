import { Refusal, type Position } from "./problems.js";

export const MOST_DEPTH = 100;

export function tooDeep(position?: Partial<Position>): Refusal {
  return new Refusal("over-limit", `Nesting is deeper than the limit of ${MOST_DEPTH}.`, "Flatten it.", position);
}

/** The limit also stops the walk through a value that holds itself, which a YAML alias can make. */
export function refuseDeepValue(value: unknown, depth = 0): void {
  if (typeof value !== "object" || value === null) return;
  if (depth > MOST_DEPTH) throw tooDeep({ line: 1 });
  for (const child of Object.values(value)) refuseDeepValue(child, depth + 1);
}
