import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { temporaryFolder } from "../../testing/compile";
import { Cache } from "../cache";

test("patterns from the cache colour code as those that were just converted do", async () => {
  const cache = new Cache(temporaryFolder());
  const write = vi.spyOn(cache, "write");
  const code = readFileSync(new URL("./highlight.ts", import.meta.url), "utf8");
  const colourAfresh = async () => {
    vi.resetModules();
    const { keepPatternsIn, savePatterns } = await import("./grammar-patterns");
    const { highlight } = await import("./highlight");
    keepPatternsIn(cache, "a");
    const { lines } = await highlight(code, "tsx", { light: "github-light", dark: "github-dark" });
    savePatterns();
    return lines;
  };
  const first = await colourAfresh();
  expect(first.join()).toContain("<span style=");
  expect(await colourAfresh()).toEqual(first);
  // The second run converted nothing, and so had nothing to save.
  expect(write).toHaveBeenCalledTimes(1);
});
