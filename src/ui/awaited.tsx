import type { JSXOutput } from "@builder.io/qwik";

// Qwik 1 waits for a promise among an element's children, on the server and in the browser, and serialises none of it.
// `useResource$` would write the result into the page a second time.
export const awaited = (output: Promise<JSXOutput>): JSXOutput => <>{output}</>;
