import { expect, test } from "vitest";
import { compile } from "../testing/compile";
import { post } from "../testing/files";
import store from "../testing/virtual-store";
import { getPairs } from "./get-pairs";

const CODE = "```\nfly --high\n```";

async function serve(translations, config) {
  const english = post({}, `Wind of 20 km/h.\n\n## Frame\n\n${CODE}\n\nOnly in English.`);
  Object.assign(store, (await compile({ "en/a.md": english, ...translations }, config)).store);
}

test("pairs passages, and says which are shared or have no counterpart", async () => {
  await serve({ "ja/a.md": post({}, `風速 20 km。\n\n## 骨\n\n${CODE}`) });
  const pairs = await getPairs({ locale: "en", slug: "a", with: "ja" });
  const textOf = (html) => html.replace(/<[^>]*>/g, "").trim();
  expect(pairs.map(({ own, other, isShared }) => [textOf(own), textOf(other), isShared])).toEqual([
    ["Wind of 20 km/h.", "風速 20 km。", false],
    ["Frame", "骨", false],
    ["fly --high", "fly --high", true],
    ["Only in English.", "", false],
  ]);
});

test("pairs three paragraphs with the one that joins them", async () => {
  const english = ["Check the wind.", "It must be light.", "Hold the line with both hands."];
  const german = "Prüfe den Wind. Er muss leicht sein. Halte die Leine mit beiden Händen.";
  await serve({ "en/a.md": post({}, english.join("\n\n")), "de/a.md": post({}, german) });
  expect(await getPairs({ locale: "en", slug: "a", with: "de" })).toEqual([
    { own: english.map((text) => `<p>${text}</p>`).join(""), other: `<p>${german}</p>`, isShared: false },
  ]);
});

test("gives nothing of a draft, an unlisted translation or a fallback", async () => {
  const translations = { "ja/a.md": post({ draft: true }), "ar/a.md": post({ unlisted: true }), "de/b.md": post() };
  await serve(translations, { fallbacks: { de: "en" } });
  for (const locale of ["ja", "ar", "de", "xx"])
    expect(await getPairs({ locale: "en", slug: "a", with: locale })).toBeUndefined();
  expect((await getPairs({ locale: "ar", slug: "a", with: "en" })).length).toBeGreaterThan(0);
});
