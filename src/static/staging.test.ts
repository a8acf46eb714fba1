import { readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../../e2e/support/compile";
import { createStagingFolder, replaceFolder } from "./staging";

function lastBuild() {
  const root = temporaryFolder({ "dist/index.html": "last", "next/index.html": "next" });
  const [dist, next] = [join(root, "dist"), join(root, "next")];
  const stage = () => createStagingFolder(join(root, "work"), dist);
  return { dist, next, stage, page: () => readFileSync(join(dist, "index.html"), "utf8") };
}

test("if the new build cannot be moved into place, the last one is put back", () => {
  const { dist, next, stage, page } = lastBuild();
  rmSync(next, { recursive: true });
  expect(() => replaceFolder(dist, next, stage())).toThrow("ENOENT");
  expect(page()).toBe("last");
});

test("the next build puts back what a build that was killed between its two renames had set aside", () => {
  const { dist, next, stage, page } = lastBuild();
  replaceFolder(dist, next, stage());
  renameSync(dist, next);
  expect(readdirSync(stage())).toEqual([]);
  expect(page()).toBe("last");
});

test("a build that was killed after both renames keeps its place", () => {
  const { dist, next, stage, page } = lastBuild();
  replaceFolder(dist, next, stage());
  stage();
  expect(page()).toBe("next");
});
