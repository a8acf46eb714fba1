import { expect, test } from "vitest";
import { menuTreeOf } from "../content/menu-tree";
import { move, yaml } from "../testing/migrate";

/** The menu that readers get, as `Guides(Kites, Wind)`. */
function menuOf({ catalog }, locale = "en") {
  const show = ({ label, post, link, name, children }) =>
    (label?.text ?? post?.title ?? name) +
    (link ? ` → ${link}` : "") +
    (children.length > 0 ? `(${children.map(show).join(", ")})` : "");
  return menuTreeOf(catalog, "docs", locale).top.map(show).join(", ");
}

/** Each path gives its page's title, and may be followed by more frontmatter. */
const pages = (folder, ...paths) =>
  Object.fromEntries(
    paths.map((line) => {
      const [path, fields = ""] = line.split(/ (.*)/);
      return [`${folder}/${path}.md`, yaml(`title: ${path.split("/").at(-1)}\n${fields}`)];
    }),
  );

const starlight = (sidebar, more) => ({
  "astro.config.mjs": `import starlight from "@astrojs/starlight";
import { forum } from "./links.ts";
throw new Error("never run");
export default defineConfig({
\tsite: "https://example.org",
\tredirects: { "/old-wind": "/guides/wind", "/gone": "/nowhere" },
\tintegrations: [
\t\treact(),
\t\tstarlight({ title: "Kites", locales: { root: { lang: "en" }, "pt-br": { lang: "pt-BR" } }, sidebar: ${sidebar} }),
\t],
});`,
  "links.ts": 'export const forum: Link = { label: "Forum", link: "https://forum" + ".example.org/" };',
  ...pages("src/content/docs", "guides/kites", "guides/wind", "guides/rain", "pt-br/guides/wind", "404"),
  ...pages("src/content/docs/api", "a", "b sidebar: { order: 1 }", "secret sidebar: { hidden: true }"),
  ...more,
});

test("Starlight: the sidebar's order, groups, links and labels, with a constant from another file", async () => {
  const sidebar = `[
    { label: "Start", translations: { "pt-BR": "Início" }, items: ["guides/wind", { label: "Fly", link: "/guides/kites/" }] },
    { label: "Reference", autogenerate: { directory: "api" } },
    { label: "More", items: [{ label: "Wet", slug: "guides/rain", translations: { "pt-BR": "Chuva" } }] },
    { label: "Shop", link: "/shop/" },
    forum,
  ]`;
  const site = await move(starlight(sidebar), "src/content/docs");
  const links = "Shop → https://example.org/shop/, Forum → https://forum.example.org/";
  expect(menuOf(site)).toBe(`Start(wind, Fly), Reference(b, a), More(Wet), ${links}`);
  expect(menuOf(site, "pt-BR")).toBe(`Início(wind, Fly), Reference(b, a), More(Chuva), ${links}`);
  expect(site.report.notes.join()).toContain('"Shop" is no page that was moved');
  expect(site.post("en/guides/wind").aliases.slice(0, 2)).toEqual(["/guides/wind/", "/old-wind/"]);
});

test("Starlight: with no sidebar the folders make the menu, without the error page and hidden pages", async () => {
  const site = await move(starlight("undefined"), "src/content/docs");
  expect(menuOf(site)).toBe("api(b, a), guides(kites, rain, wind)");
  expect([site.read("_menu.yaml"), site.post("en/api/secret").title]).toEqual(["undefined", "secret"]);
});

test.each([
  [`[{ label: "Start", items: ["guides/wind", ...more(), forum] }]`, "Start(wind, kites, rain, Forum"],
  [`[{ label: "Start", items: ["guides/wind"] }, ...more()]`, "Start(wind), api(b, a), guides(kites, rain)"],
  ["await listPages()", "api(b, a), guides(kites, rain, wind)"],
])("what is computed is reported by its line, and folder order takes its place: %s", async (sidebar, menu) => {
  const site = await move(starlight(sidebar), "src/content/docs");
  expect(menuOf(site)).toContain(menu);
  expect(site.report.notes.join()).toContain("astro.config.mjs:9 computes a part of the menu");
});

test("a draft keeps its place in the menu, and a public build shows neither it nor its label", async () => {
  const sidebar = `["guides/wind", { label: "Surprise", slug: "guides/new" }]`;
  const files = starlight(sidebar, pages("src/content/docs", "guides/new draft: true"));
  expect(menuOf(await move(files, "src/content/docs"))).toBe("wind, Surprise");
  expect(menuOf(await move(files, "src/content/docs", { drafts: false }))).toBe("wind");
});

const FRENCH = "i18n/fr/docusaurus-plugin-content-docs";
const DOCUSAURUS = {
  ...pages("docs", "intro id: hello", "guides/index", "guides/kites", "api/02-wind/a", "api/01-zephyr/b", "api/x/c"),
  ...pages(`${FRENCH}/current`, "intro id: hello"),
  "docs/api/x/_category_.yml": "label: Extras\nposition: 0",
  [`${FRENCH}/current.json`]: JSON.stringify({
    "sidebar.main.category.Learn": { message: "Apprendre" },
    "sidebar.main.doc.Hi": { message: "Salut" },
    "sidebar.main.category.Extras": { message: "Bonus" },
  }),
};

test("Docusaurus: the sidebars, _category_ files and translated labels", async () => {
  const site = await move(
    {
      ...DOCUSAURUS,
      "docusaurus.config.js":
        "module.exports = { presets: [['classic', { docs: { sidebarPath: require.resolve('./sidebars.js') } }]] }",
      "sidebars.js": `const learn = { type: "category", label: "Learn", link: { type: "doc", id: "guides/index" }, items: ["guides/kites"] };
module.exports = { main: [learn, { More: [{ type: "doc", id: "hello", label: "Hi" }] }], api: [{ type: "autogenerated", dirName: "api" }] };`,
    },
    "docs",
  );
  expect(menuOf(site)).toBe("Learn(kites), More(Hi), Extras(c), zephyr(b), wind(a)");
  expect(menuOf(site, "fr")).toBe("Apprendre(kites), More(Salut), Bonus(c), zephyr(b), wind(a)");
});

test("Docusaurus: with no sidebars, the numbers of folders still order them", async () => {
  const site = await move({ "docusaurus.config.js": "", ...pages("docs", "02-air/a", "01-wind/b") }, "docs");
  expect(menuOf(site)).toBe("wind(b), air(a)");
});

test("VitePress: a sidebar for each folder and language, from functions, with rewritten URLs", async () => {
  const site = await move(
    {
      "docs/.vitepress/config.ts": `export default defineConfig({
  rewrites: { "en/:rest*": ":rest*", "fr/api/:page": "fr/ref/:page" },
  locales: { fr: { themeConfig: { sidebar: guide("/fr", "Départ") } } },
  themeConfig: { sidebar: { "/guide/": guide("", "<b>Start</b>"), "/api/": { base: "/api/theme-", items: [{ text: "Nav", link: "nav" }] } } },
});
function guide(start: string, text: string) {
  return [{ text, items: [{ text: "Wind", link: \`\${start}/guide/wind.md\` }, { text: "Kites", link: start + "/guide/kites" }] }];
}`,
      ...pages("docs", "en/guide/kites", "en/guide/wind", "en/api/theme-nav", "fr/guide/wind", "fr/api/theme-nav"),
    },
    "docs",
  );
  expect([menuOf(site), menuOf(site, "fr")]).toEqual(["Start(Wind, Kites), Nav", "Départ(Wind, Kites), theme-nav"]);
  expect(site.post("fr/api/theme-nav").aliases).toEqual(["/fr/ref/theme-nav/", "/fr/ref/theme-nav.html"]);
});

test("Hugo: a page that only stands for a link is a link in the menu, and no blank page", async () => {
  const files = pages("content/docs", "a weight: 2", "forum manualLink: https://example.org/forum/");
  files["content/docs/shop.md"] = yaml("title: shop\nweight: 1\nbuild: { render: link }\nlink: https://example.org/s");
  const site = await move({ "hugo.toml": "", ...files }, "content/docs", { drafts: false });
  expect(menuOf(site)).toBe("shop → https://example.org/s, a, forum → https://example.org/forum/");
  expect(site.posts.map(({ title }) => title)).toEqual(["a"]);
});
