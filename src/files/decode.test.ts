import { expect, test } from "vitest";
import { compile, compileText, problem } from "../testing/compile";

const SAVED_AS = {
  "UTF-8 with a BOM": (text) => `\ufeff${text}`,
  "UTF-16 LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16 BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "blank lines first": (text) => `\n \n${text}`,
  "spaces after the fences": (text) => text.replace(/^[-+]{3}$/gm, "$& \t"),
};
const TEXTS = [
  "---\ntitle: Été 凧\ndate: 2025-03-01\ndraft: true\n---\nOne\ntwo\n",
  '+++\ntitle = "Été 凧"\ndate = 2025-03-01\ndraft = true\n+++\nOne\ntwo\n',
];

test.each(Object.entries(SAVED_AS))("a draft saved with %s reads as the clean file", async (_, save) => {
  const { posts, problems } = await compile(
    { "en/a.md": save(TEXTS[0]), "en/b.mdx": save(TEXTS[1]) },
    { drafts: true },
  );
  const expected = { title: "Été 凧", createdAt: "2025-03-01", status: "draft", html: "<p>One\ntwo</p>" };
  expect(posts).toMatchObject([expected, expected]);
  expect(problems).toEqual([]);
});

const around = (bytes) => Buffer.concat([Buffer.from("---\ntitle: a\ndate: 2025-03-01\n---\n"), Buffer.from(bytes)]);

test.each([
  ["Windows-1252", around([0x63, 0x61, 0x66, 0xe9]), 5],
  ["Shift JIS", around([0x93, 0xfa, 0x96, 0x7b]), 5],
  ["unmarked UTF-16", Buffer.from(TEXTS[0].replace(/[^ -~\n]/g, ""), "utf16le"), 1],
])("%s is an error that blames the encoding", async (_, bytes, line) => {
  const { problems, html } = await compileText(bytes);
  expect(problems).toEqual([problem({ file: "content/en/a/post.md", line, message: "encoding", fix: "UTF-8" })]);
  expect(html).toBe("");
});
