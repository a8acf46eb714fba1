import fc from "fast-check";
import rehypePrettyCode from "rehype-pretty-code";
import { expect, test } from "vitest";
import { bodyToText } from "../search/plain-text";
import { compileBody, compileEachWay, feedsAndSitemaps, texts } from "../testing/compile";
import { takeMarks } from "./code-marks";

const show = (code) => takeMarks(code).map(({ text, tag }) => (tag ? `${tag}:${text}` : text));

const COMMENTS =
  "// X,# X,-- X,;; X,% X,' X,\" X,! X,REM X,:: X,/* X */,/*X*/,{/* X */},<!-- X -->,(* X *),{- X -},{# X #}";

test.each(COMMENTS.split(","))("marks are read in %s", (style) => {
  const comment = (words) => style.replace("X", words);
  const ending = ["++", "--", "highlight"].map((kind) => `  a; ${comment(`[!code ${kind}]`)}`);
  expect(show(ending.join("\n"))).toEqual(["ins:  a;", "del:  a;", "mark:  a;"]);
  expect(show(`a ${comment("why [!code ++]")}`)).toEqual([`ins:a ${comment("why")}`]);
  const [next, start, end] = ["next-line", "start", "end"].map((word) => `  ${comment(`highlight-${word}`)}`);
  expect(show([next, "a", "b", start, "c", "", end, "d"].join("\n"))).toEqual(["mark:a", "b", "mark:c", "mark:", "d"]);
});

test.each([
  ["// [!code --]\na\nb", ["del:a", "b"]],
  ["a // [!code ++:2]\nb\nc", ["ins:a", "ins:b", "c"]],
  ["a // [!code ++] [!code focus]\nb /* [!code error] */ /* [!code --] */", ["ins:a", "del:b"]],
  ["// highlight-start\na // [!code ++]\nb", ["ins:a", "mark:b"]],
  ["a();// [!code ++]  ", ["ins:a();"]],
  ["a // [!!code ++]", ["a // [!code ++]"]],
])("%j is shown as %j", (code, lines) => expect(show(code)).toEqual(lines));

test.each([
  'a("// [!code ++]")',
  "i--; [!code ++]",
  "a // [!code unknown]",
  "a // highlight-next-line",
  '"highlight-start"',
  "--highlight-end",
  "// highlight-start here",
])("%s is no mark", (line) => expect(show(line)).toEqual([line]));

test("code with no mark is unchanged", () => {
  const piece = fc.constantFrom("//", "#", "/*", "*/", "-->", "[!code", "++", "]x", "highlight", " ", "\t", "\n", "a");
  const isUnchanged = (pieces) => show(pieces.join("")).join("\n") === pieces.join("");
  fc.assert(fc.property(fc.array(piece), isUnchanged), { seed: 1 });
});

const MARKED = "// highlight-next-line\nfly();\nland(); // [!code ++]";

test("pages, search and feeds get the code without its marks", async () => {
  const config = { site: "https://example.com" };
  const site = await compileEachWay(`\`\`\`js showLineNumbers\n${MARKED}\n\`\`\``, { config });
  expect([texts(site.html, 'mark:has([data-line="1"])'), texts(site.html, "ins")]).toEqual([["fly();"], ["land();"]]);
  expect(bodyToText(site.body)).toBe("fly(); land();");
  const { items } = JSON.parse((await feedsAndSitemaps(site)).get("en/feed.json"));
  expect(texts(items[0].content_html, "pre")).toEqual(["fly();\nland();"]);
});

test.each([
  ["js marks=false", []],
  ["txt", [rehypePrettyCode]],
])("marks are left alone by marks=false, and for a site's own highlighter: %s", async (info, rehypePlugins) => {
  const { html } = await compileBody(`\`\`\`${info}\n${MARKED}\n\`\`\``, { config: { markdown: { rehypePlugins } } });
  expect(texts(html, "pre")).toEqual([MARKED]);
});
