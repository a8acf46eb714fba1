/** An object with the same keys as the entries, and what `convert` makes of each value. */
export function mapValues<From, To>(entries: Iterable<[string, From]>, convert: (value: From, key: string) => To) {
  return Object.fromEntries(Array.from(entries, ([key, value]) => [key, convert(value, key)]));
}
