import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { pageSchema } from "../config/schema";
import { compile, problem, warning } from "../testing/compile";
import { post } from "../testing/files";
import store from "../testing/virtual-store";
import { getMenu } from "./menu";
import { getPage } from "../routing/page-request";
import { getPost } from "./queries";

const DOCS = { type: "pages", dir: "content", route: "/[locale]/docs/[...slug]", rootLocale: "en", fallback: true };
const page = (title, fields = "", body = "Text.") => `---\ntitle: ${title}\n${fields}\n---\n\n${body}\n`;
const titles = (items) => items.map(({ title, children }) => (children.length > 0 ? [title, titles(children)] : title));
const menuOf = async (locale) => titles(await getMenu({ locale }));

const PAGES = {
  "README.md": page("Manual"),
  "start.md": page("Start"),
  "faq.md": page("FAQ"),
  "guides/index.md": page("Guides"),
  "guides/oven.md": page("Oven"),
  "guides/dough.md": page("Dough"),
  "guides/yeast.md": page("Yeast", "order: 1"),
  "de/guides/index.md": page("Anleitungen", "slug: anleitungen"),
  "de/guides/oven.md": page("Ofen", "slug: ofen"),
};

async function serve(menu, files = {}, { options, config, purpose } = {}) {
  const all = { ...PAGES, ...(menu !== undefined && { "_menu.yaml": menu }), ...files };
  const site = await compile(all, { collections: { docs: { ...DOCS, ...options } }, ...config }, purpose);
  Object.assign(store, site.store);
  return site;
}

const MENU = `
- label: { en: Basics, de: Grundlagen }
  items:
    - start
    - { label: { en: The oven }, slug: guides/oven }
- guides
- label: { en: Elsewhere }
  items:
    - { label: Flour, link: "https://example.org/flour" }
`;

test("the file gives the order, groups, labels and links, and a folder brings the pages that are not named", async () => {
  expect((await serve(MENU)).problems).toEqual([]);
  const elsewhere = ["Elsewhere", ["Flour"]];
  const guides = ["Yeast", "Dough"];
  expect(await menuOf("en")).toEqual(["Manual", ["Basics", ["Start", "The oven"]], ["Guides", guides], elsewhere]);
  expect(await menuOf("de")).toEqual(["Manual", ["Grundlagen", ["Start", "Ofen"]], ["Anleitungen", guides], elsewhere]);
  expect(await getMenu({ locale: "de", current: "" })).toMatchObject([
    { isCurrent: true },
    { isGroup: true, href: "/de/docs/start/", children: [{ lang: "en" }, { href: "/de/docs/guides/ofen/" }] },
    { href: "/de/docs/anleitungen/" },
    { lang: "en", children: [{ href: "https://example.org/flour" }] },
  ]);
});

test("previous, next and breadcrumbs follow it, and a page that it leaves out is still built", async () => {
  await serve(MENU);
  expect(await getPost({ locale: "de", slug: "guides/ofen" })).toMatchObject({
    breadcrumbs: [{ href: "/de/docs/" }, { title: "Grundlagen", href: undefined }],
    previous: { title: "Start" },
    next: { title: "Anleitungen" },
  });
  expect((await getPost({ locale: "en", slug: "guides/dough" })).next).toBeUndefined();
  const faq = await getPost({ locale: "en", slug: "faq" });
  expect(faq).toMatchObject({ breadcrumbs: [{ title: "Manual" }], previous: undefined, next: undefined });
});

test("a page may be named by a translated slug, given items, or named twice, and the home page may move", async () => {
  const { problems } = await serve("- { slug: start, items: [guides/ofen] }\n- /\n- faq\n- /guides/oven/");
  expect(problems).toEqual([]);
  expect(await menuOf("en")).toEqual([["Start", ["Oven"]], "Manual", "FAQ", "Oven"]);
  expect((await getPost({ locale: "en", slug: "guides/oven" })).next.title).toBe("Manual");
  expect((await getPost({ locale: "en", slug: "faq" })).next).toBeUndefined();
  expect((await getPage({ pathname: "/en/", isNotFound: false })).sections).toMatchObject([{ href: "/en/docs/" }]);
});

test("what a reader cannot see is no error, and leaves no label behind", async () => {
  const menu = "- start\n- { label: Secret, items: [{ label: Plan, slug: plan }, soon, quiet, nur] }";
  const files = {
    "plan.md": page("Plan", "draft: true"),
    "soon/a.md": page("Soon", "createdAt: 2999-01-01"),
    "quiet.md": page("Quiet", "unlisted: true"),
    "de/nur.md": page("Nur"),
  };
  expect((await serve(menu, files)).problems).toEqual([]);
  expect(await menuOf("en")).toEqual(["Manual", "Start"]);
  expect(await menuOf("de")).toEqual(["Manual", "Start", ["Secret", ["Nur"]]]);
  await serve(menu, files, { purpose: "development" });
  expect((await menuOf("en")).at(-1)).toEqual(["Secret", ["Plan", ["Soon", ["Soon"]]]]);
});

test("an unknown slug is an error by line, with the nearest name", async () => {
  const menu = "- start\n- label: More\n  items:\n    - guides/ovn\n    - label: Questions\n      slug: fag";
  const place = { code: "broken-link", file: "content/_menu.yaml" };
  expect((await serve(menu)).problems).toEqual([
    problem({ ...place, line: 4, fix: 'Did you mean "guides/oven"?' }),
    problem({ ...place, line: 6, fix: 'Did you mean "faq"?' }),
  ]);
  expect((await serve(menu, {}, { config: { brokenLinks: "warn" } })).errors).toEqual([]);
  expect(await menuOf("en")).toEqual(["Manual", "Start"]);
});

test.each([
  ["starters:\n  - Soup", 1, "Expected a list"],
  ["", 1, "Expected a list"],
  ["- Soup\n- Pizza", undefined, "names no page"],
  ["- start\n- [", 2, "not valid YAML"],
  ["- start\n- { slug: faq, icon: star }", 2, '"icon" does not belong'],
  ["- start\n- label: Empty", 2, 'Expected "items"'],
  ["- start\n- { slug: faq, label: { english: FAQ } }", 2, "no language tag"],
  ["- start\n- { slug: faq, label: 1.10 }", 2, "Expected text"],
  ["- start\n- { label: Go, link: 'javascript:alert(1)' }", 2, "Expected a full http"],
  ["- start\n- { label: Go, link: ' javascript:alert(1)//https://a' }", 2, "Expected a full http"],
  ["- start\n- &loop { label: Loop, items: [*loop] }", expect.anything(), /\S/],
])("a file that is no menu gives a warning, and the folders' menu: %j", async (menu, line, message) => {
  const { problems } = await serve(menu);
  expect(problems).toEqual([warning({ code: "invalid-menu", message, ...(line && { line }) })]);
  expect(await menuOf("en")).toEqual(["Manual", "FAQ", ["Guides", ["Yeast", "Dough", "Oven"]], "Start"]);
});

test("a file in a locale's folder gives a warning, and one among posts or data is left alone", async () => {
  const { problems } = await serve(undefined, { "de/_menu.yaml": "- start" });
  expect(problems).toEqual([warning({ code: "invalid-menu", file: "content/de/_menu.yaml" })]);
  const files = { "en/a.md": post(), "_menu.yaml": "- a\n- b", "../data/_menu.yaml": "- a" };
  const site = await compile(files, { collections: { blog: { dir: "content" }, dishes: { dir: "data" } } });
  expect([site.problems, site.catalog.index.data.dishes]).toEqual([[], []]);
});

test("a long menu opens only the way to its page, and groups that have no page to open them", async () => {
  const many = Array.from({ length: 70 }, (_, at) => [`guides/${at}.md`, page(`Page ${at}`)]);
  await serve(MENU, Object.fromEntries(many));
  const [, basics, guides, elsewhere] = await getMenu({ locale: "en", current: "guides/35" });
  expect(basics).toEqual({ title: "Basics", href: "/en/docs/start/", isClosed: true, children: [] });
  expect([guides.children.length, elsewhere.children.length]).toEqual([62, 1]);
});

test("`menu: false` keeps a page and its translations out, unless the schema has a `menu` of its own", async () => {
  const files = { "guides/oven.md": page("Oven", "menu: false") };
  for (const menu of [undefined, MENU]) {
    await serve(menu, files);
    expect([await menuOf("en"), await menuOf("de")].join()).not.toMatch(/oven|ofen/i);
    expect(await getPost({ locale: "de", slug: "guides/ofen" })).toMatchObject({ previous: undefined });
  }
  await serve(undefined, files, {
    options: { schema: v.object({ ...pageSchema.entries, menu: v.optional(v.any()) }) },
  });
  expect((await menuOf("en")).join()).toContain("Oven");
});

describe("inheritSlugs", () => {
  const options = { inheritSlugs: true };
  const slugsIn = ({ posts }, wanted) => posts.flatMap(({ locale, slug }) => (locale === wanted ? slug : [])).sort();
  const below = (site) => slugsIn(site, "de").filter((slug) => slug.includes("/"));

  test("is off by default", async () => {
    expect(below(await serve())).toEqual(["guides/dough", "guides/ofen", "guides/yeast"]);
  });

  test("carries a folder's slug to translations, fallback pages and deeper folders, and links follow", async () => {
    const files = {
      "de/start.md": page("Start", "", "[Ofen](guides/oven.md) [Teig](/de/docs/anleitungen/dough/)"),
      "de/guides/oven.md": page("Ofen", "slug: ofen\naliases: [guides/ofen]"),
      "de/guides/rye/index.md": page("Roggen", "slug: roggen"),
      "guides/rye/old ways/sour.md": page("Sour"),
      "de/guides/salt.md": page("Salz", "slug: /zutaten/salz"),
    };
    const site = await serve(MENU, files, { options });
    expect(site.problems).toEqual([]);
    expect(below(site)).toEqual([
      ...["dough", "ofen", "roggen", "roggen/old-ways/sour", "yeast"].map((name) => `anleitungen/${name}`),
      "zutaten/salz",
    ]);
    expect(slugsIn(site, "en")).toContain("guides/rye/old-ways/sour");
    expect(site.post("de/start").html).toContain('href="/de/docs/anleitungen/ofen/"');
    expect(site.catalog.aliasTarget("/de/docs/guides/ofen/")).toBe("/de/docs/anleitungen/ofen/");
  });

  test("follows a folder that is translated by name, and one that falls back", async () => {
    const files = {
      "de/werkzeug/index.md": page("Werkzeug", "translationKey: tools"),
      "tools/index.md": page("Tools"),
      "tools/peel.md": page("Peel"),
      "api/index.md": page("API", "slug: reference"),
      "de/api/heat.md": page("Hitze"),
    };
    expect(below(await serve(undefined, files, { options }))).toEqual(
      expect.arrayContaining(["werkzeug/peel", "reference/heat"]),
    );
  });

  test("takes nothing from a draft, even in a preview", async () => {
    const files = { "de/guides/index.md": page("Anleitungen", "slug: anleitungen\ndraft: true") };
    for (const purpose of ["build", "development"])
      expect(below(await serve(undefined, files, { options, purpose }))).toContain("guides/ofen");
  });
});
