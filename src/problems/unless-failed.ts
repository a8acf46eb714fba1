/** The step's result, or undefined if it throws. For steps whose failure is an answer, such as reading a missing file. */
export function unlessFailed<Value>(step: () => Value): Value | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}
