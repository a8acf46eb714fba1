import { Refusal } from "./problems.js";

/** The step's result, or undefined if it throws a `Refusal`. Any other error is thrown on. */
export function unlessRefused<Value>(step: () => Value): Value | undefined {
  try {
    return step();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
