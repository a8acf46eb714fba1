import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../testing/compile";
import { post } from "../testing/files";
import { searchFiles } from "../build/published-files";
import { runSearch } from "./engine";
import { excerpt, highlight } from "./highlight";
import { queryToWords } from "./query-words";
import { queryToTerms } from "../i18n/terms";

const toFoundWords = (query) => queryToWords(query).map(({ terms }) => terms.map((term) => new Set([term])));

async function searcher(files, config) {
  const { catalog, compiler, store, asset } = await compile(files, config);
  const manifests = searchFiles(catalog, store, compiler.assets);
  const fetched = new Set();
  async function fetchJson(url) {
    fetched.add(url);
    if (!manifests.has(url.slice(1))) return JSON.parse(await asset(url));
    const manifest = JSON.parse(await manifests.get(url.slice(1))());
    // Node cannot import from the site, so it gets the published module as data.
    const code = manifest.stemmer && (await asset(manifest.stemmer));
    return { ...manifest, stemmer: code && `data:text/javascript;base64,${code.toString("base64")}` };
  }
  const run = (query, more) =>
    runSearch({ query, base: "/", locales: catalog.index.site.locales, limit: 10, ...more }, fetchJson);
  const search = async (query, locales) =>
    (await run(query, locales && { locales })).items.map(({ href }) => decodeURI(href));
  return { search, run, fetched, fetchJson };
}

test.each([
  ["Forêt naïve Straße", ["foret", "naive", "strasse"]],
  ["fore\u0302t", ["foret"]],
  ["C, C# and C++", ["c", "c#", "and", "c++"]],
  ["Qwikで紙飛行機", ["qwik", "で紙", "紙飛", "飛行", "行機"]],
  ["凧", ["凧"]],
  ["ｶﾞｲﾄﾞ ガイド", ["がい", "いど"]],
  ["وَالْكِتَابُ أحمد ٢٠٢٥", ["كتاب", "احمد", "2025"]],
  ["हिन्दी", ["हिन्दी"]],
  ["<!-- … -->", []],
])("the terms of %s", (text, terms) => expect(queryToTerms(text)).toEqual(terms));

test("highlighting never changes the text, and an excerpt is a whole part of it", () => {
  const property = fc.property(fc.string({ unit: "grapheme", maxLength: 400, size: "max" }), (text) => {
    const terms = toFoundWords(text).slice(-3);
    const join = (runs = []) => runs.map((run) => run.text).join("");
    expect(join(highlight(text, terms))).toBe(text);
    const part = join(excerpt(text, terms)).replace(/^…|…$/g, "");
    expect(text).toContain(part);
    expect(part.isWellFormed()).toBe(true);
  });
  fc.assert(property, { seed: 4 });
});

test("a query fetches a small part of a large index, and finds words on either side of each cut", async () => {
  const words = (n) => Array.from({ length: 300 }, (_, at) => `w${(n * 300 + at).toString(36)}x`);
  const files = Object.fromEntries(Array.from({ length: 60 }, (_, n) => [`en/p${n}.md`, post({}, words(n).join(" "))]));
  const { search, fetched, fetchJson } = await searcher(files);
  expect(await search(words(7)[5])).toEqual(["/en/blog/p7/"]);
  const { shards } = await fetchJson("/search-index/en.json");
  expect(shards.length).toBeGreaterThan(5);
  expect(shards.filter(([, url]) => fetched.has(url))).toHaveLength(1);
  for (const [, url] of shards.slice(1)) {
    const terms = (await fetchJson(url)).map(([term]) => term);
    for (const term of [terms[0], terms.at(-1)]) expect((await search(term)).length, term).toBeGreaterThan(0);
  }
});

test("typos are corrected in titles alone, a single ideograph is found, and markup is not text", async () => {
  const { search } = await searcher({
    "en/a.md": post(
      { title: "Responsive images" },
      "First.\n\nA marmalade [link](https://example.org/quince) and constructor.",
    ),
    "en/b.md": post({}, "Someone typed imges."),
    "ja/c.md": post({}, "紙飛行\n機と凧"),
  });
  expect(await search("imges")).toEqual(["/en/blog/a/", "/en/blog/b/"]);
  expect(await search("constructor")).toEqual(["/en/blog/a/"]);
  for (const query of ["marmelade", "quince", "href", "images typed", ""]) expect(await search(query)).toEqual([]);
  for (const query of ["凧", "飛", "飛行機"]) expect(await search(query)).toEqual(["/ja/blog/c/"]);
});

test("a fallback page is found in its locale, and only its original across locales", async () => {
  const { search } = await searcher({ "en/a.md": post({}, "Kites."), "fr/": "" }, { fallbacks: { pt: "en" } });
  expect(await search("kites", ["pt"])).toEqual(["/pt/blog/a/"]);
  expect(await search("kites")).toEqual(["/en/blog/a/"]);
});

test("a stray pair of letters from a longer word neither ranks a title first nor is marked", async () => {
  const { search } = await searcher({
    "ja/a.md": post({ title: "ブラックボックス" }, "メトリクスの話。"),
    "ja/b.md": post({ title: "計測" }, "メトリクス、メトリクス。"),
  });
  expect(await search("メトリクス")).toEqual(["/ja/blog/b/", "/ja/blog/a/"]);
  const runs = highlight("ボックスのメトリクス", toFoundWords("メトリクス"));
  expect(runs.filter(({ match }) => match)).toEqual([{ text: "メトリクス", match: true }]);
});

test.each([
  ["ja", "<ruby>紙<rt>かみ</rt></ruby><ruby>風船<rt>ふうせん</rt></ruby>", "紙風船"],
  ["de", "Drachen&shy;fest", "Drachenfest"],
  ["de", "Wind<wbr>stärke", "Windstärke"],
  ["en", "H<sub>2</sub>O", "H2O"],
  ["fa", "می\u200cخواهم", "میخواهم"],
  ["fa", "میخواهم", "می\u200cخواهم"],
  ["fa", "می\u200cخواهم", "می خواهم"],
  ["th", "ว่าว\u200bจุฬา", "ว่าวจุฬา"],
  ["th", "ว่าวจุฬา", "ว่าว\u200bจุฬา"],
  ["uk", "м'ячів", "мʼячів"],
  ["uk", "мʼячів", "м’ячів"],
  ["he", "העפיפון", "עפיפון"],
  ["he", "עפיפון", "העפיפון"],
  ["he", "בעפיפון", "עפיפון"],
  ["he", "העפיפון", "העפ"],
  ["en", "configuring", "configured"],
  ["en", "configuration", "configurati"],
  ["fr", "chevaux", "cheval"],
  ["es", "canciones", "canción"],
  ["de", "Haus", "Häuser"],
  ["ru", "настройка", "настройками"],
  ["tr", "kitap", "kitapları"],
  ["fi", "talo", "taloissa"],
  ["hi", "लड़का", "लड़कों"],
  ["pl", "konfiguracja", "konfiguracji"],
  ["uk", "налаштування", "налаштувань"],
  ["de", "Drachenfest", "Fest"],
  ["de", "Ein Zimmer für die Arbeit", "Arbeitszimmer"],
  ["ko", "비행기를", "비행기에서"],
  ["ja", "飛行機を作る。設定は簡単。", "飛行機の設定"],
  ["zh", "先安装，再修改配置。", "安装配置"],
  ["ar", "بقلم", "قلم"],
  ["ar", "وزيتونا", "زيتون"],
])("in %s, %s is found by %s", async (locale, text, query) => {
  const { search } = await searcher({
    [`${locale}/a.md`]: post({ description: "-" }, `. ${text}`),
    [`${locale}/b.md`]: post(),
  });
  expect(await search(query)).toEqual([`/${locale}/blog/a/`]);
});

test("an exact form outranks a stem, a heading outranks the text, and each form is marked", async () => {
  const { search, run } = await searcher({
    "en/a.md": post({ description: "-" }, "Two flying kites."),
    "en/b.md": post({ description: "-" }, "One flying kite."),
    "en/c.md": post({ description: "-" }, "## Flying\n\nTwo birds."),
  });
  expect(await search("kite")).toEqual(["/en/blog/b/", "/en/blog/a/"]);
  expect(await search("kites")).toEqual(["/en/blog/a/", "/en/blog/b/"]);
  expect((await search("flying"))[0]).toBe("/en/blog/c/");
  const { items } = await run("kites");
  expect(items.map(({ excerpt }) => excerpt.find(({ match }) => match).text)).toEqual(["kites", "kite"]);
});

test("near matches come only on request, after a like full one, and name the words that they lack", async () => {
  const { run } = await searcher({ "en/a.md": post({}, "A red balloon."), "en/b.md": post({}, "A red kite.") });
  expect(await run("red Kite")).toMatchObject({ total: 1, items: [{ href: "/en/blog/b/" }] });
  const { total, items } = await run("red Kite", { partial: true });
  expect([total, items.map(({ missing }) => missing)]).toEqual([2, [undefined, ["Kite"]]]);
});

test("every language that has a stemmer gets one that runs, and others get none", async () => {
  const stemmed = "ar bg bs da de el en es fi fr ga hi hr hu hy id it lt nb ne nl nn no pt-BR ro ru sr sv ta tr".split(
    " ",
  );
  const locales = [...stemmed, "ja", "pl"];
  const { fetchJson } = await searcher(Object.fromEntries(locales.map((locale) => [`${locale}/a.md`, post()])));
  const manifests = await Promise.all(locales.map((locale) => fetchJson(`/search-index/${locale}.json`)));
  expect(locales.filter((_, at) => manifests[at].stemmer)).toEqual(stemmed);
});
