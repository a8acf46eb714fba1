/**
 * Which pages each generator publishes, and where. `npm run test.generators` also builds these sites with the real
 * `hugo` and `jekyll`, to show that the expected values are theirs.
 */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { temporaryFolder } from "../testing/compile";
import { readTree } from "../testing/files";
import { move } from "../testing/migrate";

const DAY = "date: 2020-03-02";

/** Each of `pages` is a file below `folder`, its frontmatter, and its URLs. One with no URL was not published. */
const SITES = {
  "Hugo, with what it withholds": {
    folder: "content/posts",
    files: {
      "hugo.toml": `ignoreFiles = ["private-.*\\\\.md$"]\ndisableLanguages = ["de"]
[languages.en]\nweight = 1\n[languages.fr]\nweight = 2\n[languages.de]\nweight = 3\n[languages.es]\ndisabled = true
[[cascade]]\ndraft = true\n[cascade.target]\npath = "/posts/wip/**"`,
    },
    pages: [
      ["open.md", DAY, "/posts/open/"],
      ["open.fr.md", `${DAY}\naliases: [/ancien/, voisin]`, "/fr/posts/open/", "/fr/ancien/", "/fr/posts/voisin/"],
      ["open.de.md", DAY],
      ["open.es.md", DAY],
      ["later.md", `${DAY}\npublishDate: 2099-01-01`],
      ["early.md", "date: 2099-01-01\npublishDate: 2020-01-01", "/posts/early/"],
      ["expired.md", `${DAY}\nexpiryDate: 2021-01-01`],
      ["expiring.md", `${DAY}\nexpiryDate: 2099-01-01`, "/posts/expiring/"],
      ["quoted.md", `${DAY}\ndraft: "true"`],
      ["headless/index.md", `${DAY}\nheadless: true`],
      ["never.md", `${DAY}\nbuild: { render: never }`],
      ["link.md", `${DAY}\nbuild: { render: link }`],
      ["private-notes.md", DAY],
      ["wip/a.md", DAY],
      ["wip/deep/b.md", DAY],
      ["drafts/_index.md", "cascade: { draft: true }"],
      ["drafts/deep/c.md", DAY],
      ["drafts/c.fr.md", DAY, "/fr/posts/drafts/c/"],
      ["drafts/ready.md", `${DAY}\ndraft: false`, "/posts/drafts/ready/"],
      ["parts/_index.md", "cascade: [{ build: { render: never }, target: { kind: page } }]"],
      ["parts/d.md", DAY],
      ["shut/_index.md", "draft: true"],
      ["shut/e.md", DAY, "/posts/shut/e/"],
      ["bundle/index.md", DAY, "/posts/bundle/"],
      ["bundle/notes.md", DAY],
      ["bundle/deep/more.md", DAY],
      ["paquet/index.fr.md", DAY, "/fr/posts/paquet/"],
      ["paquet/notes.fr.md", DAY],
      ["Hello World & co.md", DAY, "/posts/hello-world--co/"],
    ],
  },
  "Hugo, with mounts and one language": {
    folder: "content",
    files: {
      "config/_default/hugo.yaml": `removePathAccents: true\nfrontmatter: { date: [":filename", ":default"] }`,
      "config/_default/permalinks.yaml": `posts: /:sections/:slug/\nnews: /:2006/:01/:title/`,
      "config/production/module.yaml": `mounts: [{ source: content, target: content, files: ["! posts/internal/**"] }]`,
    },
    pages: [
      ["posts/2020/nested.md", `${DAY}\nslug: nested`, "/posts/nested/"],
      ["posts/kites/_index.md", ""],
      ["posts/kites/red.md", `${DAY}\nslug: red`, "/posts/kites/red/"],
      ["posts/2020-03-02-wind.md", "", "/posts/wind/"],
      ["posts/internal/a.md", DAY],
      ["news/cpp.md", `${DAY}\ntitle: C++ tips`, "/2020/03/c-tips/"],
      ["news/co.md", `${DAY}\ntitle: Hello World & co`, "/2020/03/hello-world-co/"],
      ["posts/plus.md", `${DAY}\nslug: a+b`, "/posts/a-b/"],
      ["news/cafe.md", `${DAY}\ntitle: Café`, "/2020/03/cafe/"],
      ["notes/it/a.md", DAY, "/notes/it/a/"],
      ["notes/C++.md", DAY, "/notes/c++/"],
    ],
  },
  "Jekyll, with defaults": {
    folder: "_posts",
    files: {
      "_config.yml": `timezone: UTC\nexclude: [_posts/old]\ndefaults:
  - { scope: { path: _posts/private }, values: { published: false } }
  - { scope: { path: "_posts/*/wip" }, values: { published: false } }
  - { scope: { path: _posts/blog, type: posts }, values: { categories: [blog] } }
  - { scope: { path: "" }, values: { published: true } }`,
    },
    pages: [
      ["2020-03-02-open.md", "", "/2020/03/02/open.html"],
      ["2020-03-02-no.md", "published: no"],
      ["undated.md", DAY],
      ["2099-03-02-later.md", ""],
      ["old/2020-03-02-excluded.md", ""],
      ["private/2020-03-02-a.md", ""],
      ["private/2020-03-02-ready.md", "published: true", "/2020/03/02/ready.html"],
      ["team/wip/2020-03-02-b.md", ""],
      ["blog/2020-03-02-c.md", "", "/blog/2020/03/02/c.html"],
      ["2020-03-02-web.md", "category: Web Dev", "/web dev/2020/03/02/web.html"],
      ["2020-03-02-night.md", "date: 2020-03-02 22:00:00 -0800", "/2020/03/03/night.html"],
      ["2020-03-02-Red Kites.md", "", "/2020/03/02/Red-Kites.html"],
    ],
  },
  "Jekyll, by weeks in another zone": {
    folder: "_posts",
    files: { "_config.yml": "permalink: weekdate\ntimezone: Asia/Tokyo" },
    pages: [
      ["2020-03-02-a.md", "", "/2020/W10/Mon/a.html"],
      ["2020-03-02-b.md", "date: 2020-03-02 22:00:00", "/2020/W10/Tue/b.html"],
      ["2020-03-02-c.md", "date: 2020-03-02 22:00", "/2020/W10/Mon/c.html"],
      ["2021-01-01-d.md", "", "/2021/W53/Fri/d.html"],
    ],
  },
  "Jekyll, a collection with output": {
    folder: "_docs",
    files: { "_config.yml": "collections: { docs: { output: true } }" },
    pages: [["guide/a.md", "", "/docs/guide/a.html"]],
  },
  "Jekyll, a collection with none": {
    folder: "_docs",
    files: { "_config.yml": "collections: [docs]", "index.html": "" },
    pages: [["a.md", ""]],
  },
  Zola: {
    folder: "content/blog",
    files: { "config.toml": 'base_url = "https://example.org"\nignored_content = ["*.wip.md"]' },
    pages: [
      ["日本.md", DAY, "/blog/ri-ben/"],
      ["unrendered.md", `${DAY}\nrender: false`],
      ["shut/_index.md", "draft: true"],
      ["shut/deep/a.md", DAY],
      ["b.wip.md", DAY],
    ],
  },
  Docusaurus: {
    folder: "docs",
    files: {
      "docusaurus.config.ts": `const docs = { exclude: ["**/internal/**"] };
export default async function config() { return { presets: [["classic", { docs } satisfies Options]] }; }`,
    },
    pages: [
      ["api/index.md", "slug: overview", "/docs/api/overview/"],
      ["sdk/index.md", "id: sdk-home", "/docs/sdk/"],
      ["guides/Guides.md", "", "/docs/guides/"],
      ["01-start/02-a.md", "id: b", "/docs/start/b/"],
      ["intro.md", "slug: /", "/docs/"],
      ["guides/internal/a.md", ""],
      ["../i18n/fr/docusaurus-plugin-content-docs/current/gone.md", ""],
    ],
  },
  VitePress: {
    folder: "docs",
    files: { "docs/.vitepress/config.mts": `export default defineConfig({ srcExclude: ["**/TODO.md"] })` },
    pages: [
      ["a.md", "", "/a/", "/a.html"],
      ["guide/TODO.md", ""],
      ["[package].md", ""],
    ],
  },
};

const toFiles = ({ folder, files, pages }) => ({
  ...files,
  ...Object.fromEntries(
    pages.map(([path, fields], at) => {
      const title = fields.includes("title:") ? "" : "title: Page\n";
      return [join(folder, path), `---\n${title}${fields}\n---\n\nNumber${at}.\n`];
    }),
  ),
});
const expectedOf = ({ pages }) => pages.flatMap(([path, , ...urls]) => urls.map((url) => `${path} ${url}`)).sort();
const pathIn = (html, { pages }) => pages[/Number(\d+)\./.exec(html)?.[1]]?.[0];

describe.each(Object.entries(SITES))("%s", (name, site) => {
  test("a public build has the same pages, each with its old URLs, and the report names the others", async () => {
    const { posts, report } = await move(toFiles(site), site.folder, { drafts: false });
    const found = posts.flatMap(({ html, aliases, locale, lang }) => {
      const old = aliases.map(decodeURIComponent).filter((url) => url !== "/en/docs/");
      const isFallback = locale !== lang;
      return isFallback ? [] : (old.length > 0 ? old : ["none"]).map((url) => `${pathIn(html, site)} ${url}`);
    });
    expect(found.sort()).toEqual(expectedOf(site));
    const said = report.posts.filter(({ status, withheld }) => status === "migrated" && !withheld);
    expect(said).toHaveLength(site.pages.filter((page) => page.length > 2).length);
    expect(report.posts.filter(({ status }) => status === "set aside")).toEqual([]);
  });

  const [program, ...args] = { Hugo: ["hugo"], Jekyll: ["jekyll", "build", "-d", "public"] }[name.split(",")[0]] ?? [];
  test.runIf(program && import.meta.env.MODE === "generators")(`${program} itself builds just those`, () => {
    const layout = program === "hugo" ? { "layouts/_default/single.html": "{{ .Content }}" } : {};
    const root = temporaryFolder({ ...toFiles(site), ...layout });
    const { status, stderr, error } = spawnSync(program, args, {
      cwd: root,
      encoding: "utf8",
      env: { ...process.env, LANG: "C.UTF-8" },
    });
    expect(status, stderr ?? String(error)).toBe(0);
    const built = readTree(join(root, "public"));
    const found = [...built].flatMap(([path, html]) => {
      const redirect = /url=\/([^"]*)/.exec(html)?.[1];
      const page = path.endsWith(".html") && pathIn(redirect ? built.get(`${redirect}index.html`) : html, site);
      return page ? `${page} /${path.replace(/index\.html$/, "")}` : [];
    });
    expect(found.sort()).toEqual(expectedOf(site));
  });
});

test.each([
  ["docs", { "docs/.vitepress/config.js": "export default { srcExclude: process.env.CI ? ['a.md'] : [] }" }],
  ["docs", { "docs/.vitepress/config.js": "const config = {};\nconfig.srcExclude = ['a.md'];\nexport default config" }],
  ["docs", { "docusaurus.config.js": "module.exports = { presets: [['classic', { docs: { exclude: hide() } }]] }" }],
  [
    "docs",
    {
      "docusaurus.config.js": "module.exports = { presets: [['classic', { docs: { lastVersion: pick() } }]] }",
      "versions.json": '["1.0"]',
    },
  ],
  ["content", { "hugo.toml": 'ignoreFiles = ["(?P<name>b)"]' }],
  ["content", { "hugo.toml": "", "content/_index.md": "---\ncascade: [\n---" }],
  ["content", { "hugo.toml": "", "content/a.md": "---\nexpiryDate: soon\n---\n# A" }],
  ["docs", { "_config.yml": "", "docs/a.md": "---\npublished: maybe\n---\n# A" }],
])("a page is a draft where the setting that decides cannot be understood: %s of %j", async (folder, files) => {
  const { posts, report } = await move({ [`${folder}/a.md`]: "# A", ...files }, folder, { drafts: false });
  expect(posts).toEqual([]);
  expect(report.posts.find(({ file }) => file === "a.md").withheld).toMatch(/a draft, since .* cannot be understood/);
});

test.each([
  ["Hexo", "source/_posts", { "_config.yml": "", "package.json": '{ "hexo": { "version": "7" } }' }],
  ["Eleventy", "src/content", { "eleventy.config.js": "" }],
  ["MkDocs", "docs", { "mkdocs.yml": "" }],
])("a site of %s is named, and taken for no other", async (name, folder, files) => {
  await expect(move({ ...files, [`${folder}/a.md`]: "# A" }, folder)).rejects.toThrow(`is a site of ${name}`);
});

test("Hugo: an old URL that no page can have is dropped and reported, and the post stays", async () => {
  const files = {
    "hugo.toml": 'permalinks.posts = "/:title/"',
    "content/posts/a.md": `---\ntitle: "C# tips"\n${DAY}\naliases: [/b/]\n---`,
  };
  const { post, report } = await move(files, "content/posts");
  expect(post("en/a").aliases).toEqual(["/b/"]);
  expect(report.left).toMatchObject([{ message: expect.stringContaining("/c#-tips/") }]);
});

test("Docusaurus: the version that readers got by default is moved, and the others are named", async () => {
  const files = {
    "docusaurus.config.js": "module.exports = {}",
    "versions.json": '["2.0", "1.0"]',
    "docs/a.md": "# Unreleased",
    "versioned_docs/version-2.0/a.md": "# Two",
    "versioned_docs/version-1.0/a.md": "# One",
    "i18n/fr/docusaurus-plugin-content-docs/current/a.md": "# Inédit",
    "i18n/fr/docusaurus-plugin-content-docs/version-2.0/a.md": "# Deux",
  };
  const summarize = async (folder, changed) => {
    const { report, post } = await move({ ...files, ...changed }, folder);
    return [post("en/a").title, post("fr/a")?.title, post("en/a").aliases[0], report.notes.join()];
  };
  expect(await summarize("docs")).toEqual([
    "Two",
    "Deux",
    "/docs/a/",
    expect.stringContaining("not these: 1.0, current"),
  ]);
  expect((await summarize("versioned_docs/version-1.0")).slice(0, 3)).toEqual(["One", undefined, "/docs/1.0/a/"]);
  const config =
    "module.exports = { presets: [['classic', { docs: { lastVersion: 'current', routeBasePath: 'manual' } }]] }";
  expect((await summarize("docs", { "docusaurus.config.js": config })).slice(0, 3)).toEqual([
    "Unreleased",
    "Inédit",
    "/manual/a/",
  ]);
});
