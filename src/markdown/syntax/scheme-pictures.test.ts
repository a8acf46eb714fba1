import { expect, test } from "vitest";
import { compileBody, compileEachWay, feedsAndSitemaps, select, texts } from "../../testing/compile";
import { picture } from "../../testing/files";

const PAIR = "![Day](./a.png#gh-light-mode-only)\n[![Night](https://example.org/b.png#gh-dark-mode-only)](#top)";
const files = async () => ({ "en/a/a.png": await picture() });

test("each picture is wrapped for its scheme, with a link that holds nothing else", async () => {
  const { html, problems } = await compileEachWay(PAIR, { files: await files() });
  const shown = select(html, ".qc-light img, .qc-dark > a > img").map(({ attributes }) => attributes);
  expect([shown, problems]).toMatchObject([["Day", "Night"].map((alt) => ({ alt, loading: "lazy" })), []]);
});

test("a post carries the styles that it needs once, in a layer, and any other post carries none", async () => {
  const { html, body, description } = await compileBody(`Kites.\n\n${PAIR}\n\n${PAIR}`, { files: await files() });
  expect(texts(html, "style")).toEqual([expect.stringMatching(/^@layer qwik-collections\{\.qc-dark\{/)]);
  expect([html.split("@property").length, body.hasScripts, description]).toEqual([2, undefined, "Kites."]);
  expect((await compileBody("Kites.")).body).toEqual({ content: "<p>Kites.</p>" });
});

test("a feed has the light picture alone, and no styles", async () => {
  const feeds = await feedsAndSitemaps(await compileBody(PAIR, { files: await files() }));
  const html = JSON.parse(feeds.get("en/feed.json")).items[0].content_html;
  expect([select(html, "img").map(({ attributes }) => attributes.alt), select(html, "style")]).toEqual([["Day"], []]);
});
