import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile } from "../testing/compile";
import { post } from "../testing/files";
import { PROBLEM_CODES } from "./codes";

test("the manual lists every code once, and no other", () => {
  const manual = readFileSync(new URL("../../docs/problems.md", import.meta.url), "utf8");
  const listed = Array.from(manual.matchAll(/^\| `([^`]+)`/gm), ([, code]) => code);
  expect(listed.sort()).toEqual(Object.values(PROBLEM_CODES).flat().sort());
});

test("a problem's code names its kind, whatever its severity", async () => {
  const files = {
    "en/broken-anchor.md": post({}, "[a](#none)"),
    "en/broken-link.md": post({}, "[a](../gone/)"),
    "en/duplicate-key.md": "---\ntitle: A\ntitle: B\n---\n",
    "en/invalid-date.md": post({ createdAt: "2025-02-30" }),
    "en/invalid-mdx.mdx": post({}, "a <b"),
    "en/invalid-syntax.md": "+++\ntitle: A\n+++\n",
    "en/missing-image.md": post({}, "![a](./gone.png)"),
    "en/missing-key.md": post({ createdAt: undefined }),
    "en/misspelled-key.md": post({ darft: true }),
    "en/template-tag.md": post({}, "{{< figure >}}"),
    "en/unread-syntax.md": post({}, ":smile:"),
  };
  for (const brokenLinks of ["error", "warn"]) {
    const { problems } = await compile(files, { brokenLinks });
    const codes = problems.map(({ file, code }) => [file, code]).sort();
    expect(codes).toEqual(Object.keys(files).map((file) => [`content/${file}`, file.replace(/^en\/|\.mdx?$/g, "")]));
  }
});
