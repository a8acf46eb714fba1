import { expect, test } from "vitest";
import { compile } from "../../testing/compile";
import { post } from "../../testing/files";
import store from "../../testing/virtual-store";
import { getPosts, getTags } from "../../content/queries";
import { tagToSlug } from "../../content/tags";
import { redirectFiles } from "../../build/published-files";

const tagged = (locale, tags) =>
  compile(Object.fromEntries(tags.map((tag, at) => [`${locale}/${at}.md`, post({ tags: [tag] })])));

test.each([
  ["tr", "izmir", "İzmir"],
  ["tr", "ışık", "Işık"],
  ["el", "Καιρός", "ΚΑΙΡΟΣ"],
  ["fa", "بازی", "بازي"],
])("in %s, %s and %s are one tag, and the URL that goes redirects", async (locale, kept, gone) => {
  for (const tags of [
    [kept, gone],
    [gone, kept],
  ]) {
    const { catalog, store: own } = await tagged(locale, tags);
    Object.assign(store, own);
    const [href, oldHref] = [kept, gone].map((tag) => catalog.listHref("blog", { locale, tag: tagToSlug(tag) }));
    expect(await getTags({ locale })).toMatchObject([{ href, count: 2 }]);
    expect([(await getPosts({ locale, tag: gone })).total, (await getPosts({ tag: gone })).total]).toEqual([2, 2]);
    expect(catalog.aliasTarget(oldHref)).toBe(href);
    expect(redirectFiles(catalog, []).get(`${decodeURI(oldHref).slice(1)}index.html`)()).toContain(href);
  }
});

test.each([
  ["tr", ["İzmir"]],
  ["tr", ["sık", "sik"]],
  ["el", ["νόμος", "νομός"]],
  ["ar", ["بازي"]],
])("in %s, %j keep their own pages at their own slugs", async (locale, tags) => {
  const { catalog } = await tagged(locale, tags);
  expect([...catalog.terms("blog", locale).keys()]).toEqual(tags.map(tagToSlug));
});
