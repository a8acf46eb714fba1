import { expect, test } from "vitest";
import { compileEachWay, select, texts } from "../../testing/compile";

test("steps are a numbered list, with their own styles and no script", async () => {
  const { html, problems } = await compileEachWay(":::steps{#how}\n- Tie.\n- Run.\n  - Fast.\n  :::\n\nAfter");
  expect([select(html, "ol.qc-steps#how > li").length, texts(html, "p"), problems]).toEqual([2, ["After"], []]);
  expect([texts(html, "style")[0].match(/\.qc-\w+/g), texts(html, "script")]).toEqual([[".qc-steps"], []]);
});

test("a file tree tells names from comments, and folders from files", async () => {
  const list = [
    "- src",
    "  - **a b.ts** The *entry*",
    "  - `__init__.py`",
    "  - [...slug].tsx",
    "  - ...",
    "- dist/ Made",
  ];
  const { html, problems } = await compileEachWay([":::files", ...list, ":::"].join("\n"));
  expect(select(html, ".qc-files li > span").map(({ classNames, text }) => `${classNames}: ${text.trim()}`)).toEqual([
    "qc-folder: src",
    "qc-file: a b.ts",
    "qc-file-comment: The entry",
    "qc-file: __init__.py",
    "qc-file: [...slug].tsx",
    "qc-more-files: ...",
    "qc-folder: dist/",
    "qc-file-comment: Made",
  ]);
  expect(problems).toEqual([]);
});

test.each([
  ...[": ", " - ", " — ", "：", " ", "\n  ", "\\\n  ", "\n\n  "].map((gap) => [`[A](#top)${gap}Wind`, ["A"], ["Wind"]]),
  ["**[A](#top)**: -5 degrees", ["A"], ["-5 degrees"]],
  ["[A](#top)", ["A"], []],
  ["See [A](#top)", [], ["See A"]],
])("the card %j has a title and a description", async (item, title, description) => {
  const { html, problems } = await compileEachWay(`:::cards\n- ${item}\n:::`);
  const found = [".qc-card-title", "p:not(.qc-card-title)"].map((part) => texts(html, `.qc-cards li > ${part}`));
  expect([...found, problems]).toEqual([title, description, []]);
});
