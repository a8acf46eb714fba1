import { distance } from "fastest-levenshtein";
import type { ProblemCode } from "./codes.js";

export interface Position {
  line: number;
  column: number;
}

/** An error or a warning, with its place and its fix. */
export interface Problem extends Partial<Position> {
  severity: "error" | "warning";
  code: ProblemCode;
  /** Absolute. */
  file: string;
  /** The frontmatter or config key at fault. */
  field?: string;
  /** For `duplicate-url`: the URL that is taken, decoded. */
  url?: string;
  message: string;
  fix: string;
}

/** A problem from a step that does not know which file it works on, so that it can be cached and shared. */
export type Finding = Omit<Problem, "file">;

/** What is wrong and what to do, from a step that leaves the place and the severity to its caller. */
export type Complaint = Pick<Problem, "code" | "message" | "fix">;

export const errorOf = (code: ProblemCode) => ({ severity: "error", code }) as const;
export const warningOf = (code: ProblemCode) => ({ severity: "warning", code }) as const;

/** `place` may have the file, the position and the field. With a file, the result is a `Problem`. */
export function toError<At extends Partial<Problem>>(code: ProblemCode, message: string, fix: string, place?: At) {
  return { ...errorOf(code), ...place, message, fix } as Finding & NoInfer<At>;
}

export const toWarning: typeof toError = (...given) => ({ ...toError(...given), severity: "warning" });

export type Report = (finding: Finding) => void;

/** Thrown by a step that cannot go on with its input. */
export class Refusal extends Error {
  readonly finding: Finding;

  constructor(code: ProblemCode, message: string, fix: string, position?: Partial<Position>) {
    super(message);
    this.finding = { ...errorOf(code), message, fix, ...position };
  }

  /** The same refusal, for a caller that knows its true place. */
  at(position: Partial<Position>): Refusal {
    return new Refusal(this.finding.code, this.message, this.finding.fix, position);
  }
}

/** Anything other than a refusal is our own fault, and keeps its stack trace. */
export function refusalToFinding(error: unknown): Finding {
  if (error instanceof Refusal) return error.finding;
  throw error;
}

/** The step's result, or undefined if it throws a `Refusal`, which goes to `report`. Any other error is thrown on. */
export function unlessRefused<Value>(step: () => Value, report?: Report): Value | undefined {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    report?.(error.finding);
    return undefined;
  }
}

/** The step's result, or undefined if it throws. For steps whose failure is an answer, such as reading a missing file. */
export function unlessFailed<Value>(step: () => Value): Value | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}

export const isError = (problem: Finding): boolean => problem.severity === "error";

export function errorToMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function offsetToPosition(text: string, offset: number): Position {
  const lines = text.slice(0, offset).split("\n");
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

/** Undefined if no name is near. */
export function findNearest(name: string, known: readonly string[]): string | undefined {
  let nearest: string | undefined;
  let bound = Math.floor(Math.max(2, name.length / 2)) + 1;
  for (const other of known) {
    // Two names are at least as far apart as their lengths, which spares most of the measuring.
    const apart = Math.abs(other.length - name.length) < bound ? distance(name, other) : bound;
    if (apart < bound) [nearest, bound] = [other, apart];
  }
  return nearest;
}

/** `Did you mean "counter"? `, or nothing if no name is near. */
export function suggest(name: string, known: readonly string[]): string {
  const nearest = findNearest(name, known);
  return nearest === undefined ? "" : `Did you mean "${nearest}"? `;
}
