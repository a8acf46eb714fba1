import rehypeKatex from "rehype-katex";
import remarkMath from "remark-math";
import { expect, test } from "vitest";
import { compileBody, compileEachWay } from "../../testing/compile";
import { bodyToText } from "../../search/plain-text";

const katex = { markdown: { remarkPlugins: [remarkMath], rehypePlugins: [rehypeKatex] } };

test.each([
  ["$\\pi r^2$", "πr2", katex],
  ["A <ruby>紙<rt>かみ</rt></ruby><ruby>風船<rp>(</rp><rt>ふうせん</rt><rp>)</rp></ruby>", "A 紙風船"],
  ["Drachen&shy;fest Wind<wbr />stärke H<sub>2</sub>O", "Drachenfest Windstärke H2O"],
  ['A <span aria-hidden="true"><b>hidden</b><br /> sign</span>kite', "A kite"],
])("%s is %s in the description, the outline, the id and search", async (markup, text, config) => {
  const { description, headings, body } = await compileEachWay(`${markup}\n\n## ${markup}`, { config });
  expect([description, headings[0].text, bodyToText(body)]).toEqual([text, text, `${text} · ${text}`]);
  expect(headings[0].id).toBe(text.toLowerCase().replaceAll(" ", "-"));
});

test("a link to the id that a heading's hidden text would give still arrives", async () => {
  const { html, problems } = await compileEachWay("[a](#紙かみ)\n\n## <ruby>紙<rt>かみ</rt></ruby>");
  expect([decodeURI(html), problems]).toEqual([expect.stringContaining('<a href="#紙">a</a>'), []]);
});

test("reading time leaves out what is hidden", async () => {
  const { readingMinutes } = await compileBody(`<ruby>紙<rt>${"かみ".repeat(2000)}</rt></ruby>`);
  expect(readingMinutes).toBe(1);
});

test("search text has a visible break between blocks, and no footnote marks", async () => {
  const { body } = await compileEachWay(
    "## Special cases\n\n| You give | Readers get |\n| - | - |\n\nKites[^1]\n\n[^1]: A note",
  );
  expect(bodyToText(body)).toBe("Special cases · You give · Readers get · Kites · Footnotes · A note");
});

test.each([
  ["Short.<!--more--> The rest.", "Short.{/* more */} The rest.", "Short."],
  ["One.\n\nTwo.\n\n<!-- truncate -->\n\nThree.", "One.\n\nTwo.\n\n{/* truncate */}\n\nThree.", "One. Two."],
  ["<!--more-->\n\nOne.", "{/* more */}\n\nOne.", "One."],
])("the description of %j ends at its mark", async (body, mdx, description) => {
  const { description: found } = await compileBody(body);
  expect([found, (await compileBody(mdx, { name: "post.mdx" })).description]).toEqual([description, description]);
});

test.each([
  "{{< youtube abc >}}",
  "{{% alert %}}\n\nMind the wind.\n\n{{% /alert %}}",
  "{{ toc() }}",
  "https://example.org/watch?v=abc",
  '<iframe src="https://example.org/" title="A film"></iframe>',
  "![[a.png]]",
  "> [!NOTE]\n> Mind the wind.",
  ":::tip\nMind the wind.\n:::",
])("the description is the prose after %j", async (opening) => {
  expect((await compileEachWay(`${opening}\n\nKites fly.`)).description).toBe("Kites fly.");
});
