import { Refusal, type Report } from "./problems.js";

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
