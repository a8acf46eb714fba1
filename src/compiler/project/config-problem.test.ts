import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../../testing/compile";
import { configProblem } from "./config-problem";

test.each([
  ["collections", 3],
  ["collections.blog", 4],
  ["images", 5],
])("a problem with %s is at its key, and not where an import mentions it", (field, line) => {
  const text =
    'import { blogSchema } from "qwik-collections/config";\nexport default {\n  collections: {\n    "blog": {} },\n  images,\n};';
  const root = temporaryFolder({ "config.ts": text });
  expect(configProblem(join(root, "config.ts"), field, "", "").line).toBe(line);
});
