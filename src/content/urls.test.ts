import fc from "fast-check";
import { expect, test } from "vitest";
import { decodePath, linkToHref, listHref, pageHref, pathnameToKey, pathnameToLocale, pathnameToRoute } from "./urls";

const SITE = {
  origin: "https://example.org",
  base: "/",
  trailingSlash: true,
  locales: ["en", "pt", "pt-BR"],
  defaultLocale: "en",
  prefixDefaultLocale: true,
  translatedSegments: { "pt-BR": { blog: "artigos", page: "página" } },
};

test("routes are translated and slugs are not", () => {
  expect(pageHref(SITE, "pt-BR", "/blog", "blog")).toBe("/pt-BR/artigos/blog/");
  expect(pageHref({ ...SITE, prefixDefaultLocale: false, trailingSlash: false }, "en")).toBe("/");
  expect(
    listHref(SITE, { list: "", taxonomies: { tags: { route: "/tags" } } }, { locale: "pt-BR", tag: "凧", page: 2 }),
  ).toBe("/pt-BR/tags/%E5%87%A7/p%C3%A1gina/2/");
});

test.each([
  ["/", "/pt-BR/"],
  ["/blog?q=a b&x=/y.xml#top", "/pt-BR/artigos/?q=a b&x=/y.xml#top"],
  ["#top", "/pt-BR/#top"],
  ["/tags/凧", "/pt-BR/tags/%E5%87%A7/"],
  ["/tags/%E5%87%A7/", "/pt-BR/tags/%E5%87%A7/"],
  ["rss.xml?v=2", "/pt-BR/rss.xml?v=2"],
])("the link %s keeps its query and hash, and is encoded once", (link, href) => {
  expect(linkToHref(SITE, "pt-BR", link)).toBe(href);
});

test("a malformed escape is left as it is", () => {
  expect(decodePath("/100%/%E5")).toBe("/100%/%E5");
});

test("any page's URL is encoded once, and gives back its locale and route", () => {
  const sites = fc.record({
    base: fc.constantFrom("/", "/pr-12/", "/en/"),
    trailingSlash: fc.boolean(),
    prefixDefaultLocale: fc.boolean(),
  });
  const slugs = fc
    .string({ unit: "grapheme", minLength: 1 })
    .map((text) => text.normalize("NFC").replace(/[/.]/g, "-"));
  fc.assert(
    fc.property(sites, fc.constantFrom(...SITE.locales), slugs, (options, locale, slug) => {
      const site = { ...SITE, ...options };
      const href = pageHref(site, locale, "/blog", slug);
      expect(new URL(href, site.origin).pathname).toBe(href);
      expect([pathnameToLocale(site, href), pathnameToRoute(site, href)]).toEqual([locale, `/blog/${slug}`]);
      expect(pathnameToKey(pageHref(site, locale, "/blog", slug.normalize("NFD")))).toBe(pathnameToKey(href));
    }),
    { seed: 1, numRuns: 500 },
  );
});
