import { win32 } from "node:path";
import { expect, test } from "vitest";
import { ignoredByWatcher } from "./development";

test("the watcher's patterns mean the same once it has made Windows paths of them", () => {
  const patterns = ignoredByWatcher({ root: "C:/my site", collections: [{ dir: "C:/my site/content (old)" }] });
  const asTheWatcherReads = (pattern) => win32.normalize(pattern).replaceAll("\\", "/");
  expect(patterns.filter((pattern) => pattern.startsWith("!"))).toHaveLength(2);
  expect(patterns.map(asTheWatcherReads)).toEqual(patterns);
});
