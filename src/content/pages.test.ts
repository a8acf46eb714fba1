import { expect, test } from "vitest";
import { compile, feedsAndSitemaps, warning } from "../testing/compile";
import { post } from "../testing/files";
import store from "../testing/virtual-store";
import { getMenu } from "./menu";
import { getPage } from "../routing/page-request";
import { getLocales, getPost } from "./queries";

const DOCS = { type: "pages", dir: "docs", route: "/[locale]/docs/[...slug]", rootLocale: "en", fallback: true };
const page = (title, fields = "", body = "Text.") => `---\ntitle: ${title}\n${fields}\n---\n\n${body}\n`;
const titles = (items) => items.map(({ title, children }) => (children.length > 0 ? [title, titles(children)] : title));
const doc = (locale, slug) => getPost({ collection: "docs", locale, slug });

async function serve(docs, options = {}, config = {}) {
  const files = Object.fromEntries(Object.entries(docs).map(([path, text]) => [`../docs/${path}`, text]));
  const collections = { blog: { dir: "content" }, docs: { ...DOCS, ...options } };
  const site = await compile({ "en/news.md": post(), ...files }, { collections, ...config });
  Object.assign(store, site.store);
  return site;
}

const MANUAL = {
  "README.md": "# Manual\n\nType `[a](about.md)`. Read [about wind](wind.md), then [the guide](guide/).\n",
  "about.md": page("About"),
  "wind.md": page("All about the wind", "label: Wind"),
  "guide/index.md": page("Guide"),
  "guide/land.md": page("Land", "order: 10"),
  "guide/launch.md": page("Launch", "sidebar_position: 2"),
  "fa/retired.md": page("قدیمی"),
  "fa/guide/index.md": page("راهنما"),
  "fa/guide/land.md": page("فرود", "", "[باد](../../wind.md)"),
};

test("the menu goes by order, then by the links of a folder's page, then by name, and is whole in each language", async () => {
  expect((await serve(MANUAL)).problems).toEqual([]);
  const menuOf = async (locale) => titles(await getMenu({ collection: "docs", locale }));
  expect(await menuOf("en")).toEqual(["Manual", "Wind", ["Guide", ["Launch", "Land"]], "About"]);
  expect(await menuOf("fa")).toEqual(["Manual", "Wind", ["راهنما", ["Launch", "فرود"]], "About", "قدیمی"]);
  expect(await getPost({ locale: "fa", slug: "news" })).toBeUndefined();
});

test("a page has breadcrumbs, its neighbours in the menu, and a link to its own file", async () => {
  await serve(MANUAL, { editUrl: "https://example.org/edit/" });
  expect(await doc("fa", "guide/land")).toMatchObject({
    breadcrumbs: [{ href: "/fa/docs/" }, { title: "راهنما", href: "/fa/docs/guide/" }],
    previous: { href: "/fa/docs/guide/launch/", lang: "en" },
    next: { href: "/fa/docs/about/" },
    editHref: "https://example.org/edit/fa/guide/land.md",
  });
  expect(await doc("en", "")).toMatchObject({ href: "/en/docs/", title: "Manual", previous: undefined });
});

test("pages are in the sitemap and in no feed, and fallback pages are in neither", async () => {
  const site = await serve(MANUAL);
  const files = await feedsAndSitemaps(site);
  const holding = (text) => [...files].filter(([, bytes]) => String(bytes).includes(text)).map(([path]) => path);
  expect(holding("/en/docs/wind/<")).toEqual([expect.stringContaining("sitemap")]);
  expect(holding("/fa/docs/wind/<")).toEqual([]);
  expect(site.catalog.pageAt("/en/docs/tags/")).toBeUndefined();
});

test("a page's slug renames it within its folder, unless it is a path", async () => {
  const { posts } = await serve({ "cli/main.md": page("A", "slug: cli"), "cli/b.md": page("B", "slug: /faq") });
  expect(posts.map(({ slug }) => slug).sort()).toEqual(["cli/cli", "faq", "news"]);
});

test("a layout is told where each collection of pages starts, and of the locales that the config lists", async () => {
  await serve(MANUAL, {}, { locales: ["fa", "de", "en"] });
  const { sections } = await getPage({ pathname: "/de/", isNotFound: false });
  expect(sections).toEqual([{ collection: "docs", title: "Manual", href: "/de/docs/" }]);
  expect((await getLocales()).map(({ locale }) => locale)).toEqual(["fa", "de", "en"]);
});

test("a canonical URL elsewhere is used, and one that is no URL gives a warning", async () => {
  const { problems } = await serve({
    "a.md": page("A", "canonical: https://example.net/a"),
    "b.md": page("B", "canonical: javascript:void 0"),
  });
  const canonicalOf = async (path) => (await getPage({ pathname: path, isNotFound: false })).metadata.canonical;
  expect([await canonicalOf("/en/docs/a/"), await canonicalOf("/en/docs/b/")]).toEqual([
    "https://example.net/a",
    "/en/docs/b/",
  ]);
  expect(problems).toEqual([warning({ file: "docs/b.md", line: 3 })]);
});

test("a sidebar opens only the way to its page, and shows a long folder in part", async () => {
  const many = Array.from({ length: 70 }, (_, at) => [`long/${at}.md`, page(`Page ${at}`)]);
  await serve({ ...MANUAL, ...Object.fromEntries(many) });
  const menu = await getMenu({ collection: "docs", locale: "en", current: "long/35" });
  expect(menu.find(({ title }) => title === "Guide")).toMatchObject({ isClosed: true, children: [] });
  const { children } = menu.at(-1);
  expect([children.length, children[0].href, children.at(-1).href]).toEqual([
    62,
    "/en/docs/long/4/",
    "/en/docs/long/65/",
  ]);
  expect(children.filter(({ isCurrent }) => isCurrent)).toMatchObject([{ title: "Page 35" }]);
});

test("a fallback page links to the original when a translation lacks the anchor", async () => {
  const site = await serve({
    "a.md": page("A", "", "[Far](b.md#rain), [paired](b.md#wind), [near](b.md#shared) and [whole](b.md)."),
    "b.md": page("B", "", "## Wind\n\n## Shared\n\n#### Rain"),
    "ja/b.md": page("ビー", "", "## 風\n\n## 共通 {#shared}"),
  });
  expect(site.errors).toEqual([]);
  expect(site.post("ja/a").html.match(/href="[^"]*"/g)).toEqual([
    'href="/en/docs/b/#rain"',
    'href="/ja/docs/b/#%E9%A2%A8"',
    'href="/ja/docs/b/#shared"',
    'href="/ja/docs/b/"',
  ]);
});
