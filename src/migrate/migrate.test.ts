import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { select, temporaryFolder, texts } from "../testing/compile";
import { picture, readTree, writeTree } from "../testing/files";
import { move, toml, yaml } from "../testing/migrate";
import { migrate } from "./migrate";
import { findInProse, replaceSpans, splitFrontmatter } from "./post-text";

const PICTURE = await picture();

const HUGO = {
  "hugo.toml": `baseURL = "https://example.org/"
disableKinds = ["taxonomy", "term", "section", "home", "RSS", "sitemap", "404"]
[languages.en]
weight = 1
[languages.fr]
weight = 2
[permalinks]
posts = "/:year/:month/:slug/"
`,
  "layouts/_default/single.html": "{{ .Content }}",
  "static/img/sky.png": PICTURE,
  "content/posts/_index.md": yaml("title: Posts"),
  "content/posts/kites/cover.png": PICTURE,
  "content/posts/kites/index.md": toml(
    'title = "Red Kites, Again!"\ndate = 2021-03-04 # Windy\ntags = ["birds"]\nauthor = "News desk"\naliases = ["/old/kites"]\n[cover]\nimage = "cover.png"\nalt = "A kite"',
    `See [wind]({{< ref "wind.md#uber-uns" >}}) and [it again](/2020/01/gusts/).

{{< figure src="/img/sky.png" alt="Sky" caption="A *clear* day" >}}

{{< highlight js "linenos=table,hl_lines=1" >}}
const url = "[a](/img/sky.png)";
{{< /highlight >}}

{{< youtube abc123 >}}

\`[b](/img/sky.png)\` {{< param title >}}`,
  ),
  "content/posts/kites/index.fr.md": toml(
    'title = "Cerfs-volants d\'été"\ndate = 2021-03-05',
    '[Vent]({{< relref "/posts/wind" >}}) ![Couverture](cover.png)',
  ),
  "content/posts/wind.md": yaml(
    "title: Wind\nslug: gusts\ndate: 2020-01-02T10:00:00+01:00\nseries: [Weather]\nweight: 2",
    "## Über uns",
  ).replaceAll("\n", "\r\n"),
  "content/posts/wind.fr.md": yaml("title: Vent\ndate: 2020-01-02\nurl: /le-vent/"),
  "content/posts/_old/Rain.md": '{\n"title": "Rain",\n"date": "2019-05-06"\n}\n\nWet.\n',
};
const HUGO_URLS = [
  "/2019/05/rain/",
  "/2020/01/gusts/",
  "/2021/03/red-kites-again/",
  "/fr/2021/03/cerfs-volants-dété/",
  "/le-vent/",
  "/old/kites/",
];

test("Hugo: languages, keys, shortcodes and links are converted, and code is not", async () => {
  const { post, posts, report, read, hrefs } = await move(HUGO, "content/posts");
  expect(posts.flatMap(({ aliases }) => aliases.map(decodeURI)).sort()).toEqual(HUGO_URLS);
  expect(post("fr/kites").translationKey).toBe(post("en/kites").translationKey);
  expect(post("en/kites")).toMatchObject({
    tags: ["birds"],
    terms: { authors: ["news-desk"] },
    thumbnail: { alt: "A kite" },
  });
  expect(post("en/gusts")).toMatchObject({ order: 2, terms: { series: ["weather"] } });
  expect(hrefs("en/kites").map(decodeURI)).toEqual(["/en/blog/gusts/#über-uns", "/en/blog/gusts/"]);
  expect(hrefs("fr/kites")).toEqual(["/fr/blog/wind/"]);
  expect(select(post("fr/kites").html, "picture")).toHaveLength(1);

  const { html } = post("en/kites");
  expect(select(html, 'pre mark [data-line="1"]')).toHaveLength(1);
  expect([texts(html, "figure figcaption em"), select(html, "figure picture, iframe").length]).toEqual([["clear"], 2]);
  expect(texts(html, "code").map((code) => code.trim())).toEqual([
    'const url = "[a](/img/sky.png)";',
    "[b](/img/sky.png)",
  ]);
  expect(read("en/kites/index.md")).toContain("createdAt = 2021-03-04 # Windy");
  expect(read("en/wind.md")).not.toMatch(/[^\r]\n/);
  const { line } = report.left.find(({ message }) => message.includes("template tag"));
  expect(read("en/kites/index.md").split("\n")[line - 1]).toContain("{{< param title >}}");
  expect(report.left).toHaveLength(1);
  expect(report.posts.map(({ status }) => status).sort()).toEqual(["list", ...Array(5).fill("migrated")]);
});

test("a dead link from the root is left for the author, and only one that would stop a build asks for brokenLinks", async () => {
  const reportOn = async (body) => {
    const text = yaml("title: Kites\nredirect_from:\n  - /old/", body);
    const files = { "_config.yml": "", "_posts/2020-01-02-kites.md": text, "_drafts/idea.md": yaml("title: Idea") };
    const { report, read } = await move(files, "_posts");
    expect(read("en/kites.md")).toMatch(/^(?![^]*redirect_from)[^]*aliases: .*"\/old\/"/);
    expect(read("en/idea.md")).not.toContain("aliases");
    return [report.left.length, report.config.join().includes("brokenLinks")];
  };
  expect(await reportOn("[a](/2020/01/01/gone.html)")).toEqual([1, false]);
  for (const link of ["[a](./gone.md)", "[a](#gone)", "![a](./gone.png)", "[a](../_drafts/idea.md)"])
    expect(await reportOn(link), link).toEqual([1, true]);
});

test("Hugo: a figure keeps its size, and the line below it stays Markdown", async () => {
  const body = '{{< figure src="/img/sky.png" alt="A <b> sky" width="32" >}}\nVery *blue*.';
  const { post } = await move(
    { ...HUGO, "content/posts/sky.md": yaml("title: Sky\ndate: 2021-03-04", body) },
    "content/posts",
  );
  const { html } = post("en/sky");
  expect(select(html, "picture img")[0].attributes).toMatchObject({ width: "32", height: "24", alt: "A <b> sky" });
  expect(texts(html, "em")).toEqual(["blue"]);
});

test.each(["\n", "\r\n"])("links and anchors are those that Markdown reads, with lines that end in %j", async (end) => {
  const bodyWith = (picture, anchor) =>
    [
      "Red *kites*\n---",
      `🪁 [![Sky](${picture} "Blue")](#${anchor})`,
      `> [sky]: ${picture}`,
      `~~~\n[a](/img/sky.png)\n~~~\n[below]: ${picture}`,
      "No link: \\[a](/img/sky.png)",
      "$$\nf[a](/img/sky.png)\n$$",
    ].join("\n\n");
  const toText = (body) => yaml("title: Sky", body).replaceAll("\n", end);
  const files = { "hugo.toml": "", "static/img/sky.png": PICTURE };
  const { read } = await move({ ...files, "content/sky.md": toText(bodyWith("/img/sky.png", "Red_Kites")) }, "content");
  expect(read("sky.md")).toContain(bodyWith("./_files/static/img/sky.png", "red-kites").replaceAll("\n", end));
});

test("Hugo: a file of a bundle is found by the post's old URL", async () => {
  const text = yaml("title: Sky\ndate: 2021-03-04\ncover: /2021/03/sky/a.png", "![A](/2021/03/sky/a.png)");
  const files = { ...HUGO, "content/posts/blue/index.md": text, "content/posts/blue/a.png": PICTURE };
  const { post } = await move(files, "content/posts");
  expect([post("en/blue").thumbnail, ...select(post("en/blue").html, "picture")].filter(Boolean)).toHaveLength(2);
});

test("Hugo: the same section is found in each language's contentDir", async () => {
  const { posts } = await move(
    {
      "config/_default/config.yaml": "defaultContentLanguage: de\ndefaultContentLanguageInSubdir: true",
      "config/_default/languages.toml": '[de]\ncontentDir = "content/deutsch"\n[pt-br]\ncontentDir = "content/brasil"',
      "content/deutsch/news/a.md": yaml("title: A\ndate: 2020-01-01"),
      "content/brasil/news/a.md": yaml("title: A\ndate: 2020-01-01"),
    },
    "content/deutsch/news",
  );
  expect(posts.map(({ href, aliases }) => [href, ...aliases]).sort()).toEqual([
    ["/de/blog/a/", "/de/news/a/"],
    ["/pt-BR/blog/a/", "/pt-br/news/a/"],
  ]);
});

const JEKYLL = {
  "_config.yml": "title: Kites",
  "_data/authors.yml": "desk:\n  name: News desk",
  "assets/sky.png": PICTURE,
  "README.md": "# Not a post",
  "_posts/2020-01-02-kites.markdown": yaml(
    "title: Kites\nref: kites\ntags: birds wind\ncategories: Field notes\nauthor: desk\nimage: /assets/sky.png\nredirect_from: /k/",
    `[Wind]({{ site.baseurl }}{% post_url 2021-05-06-wind %}) ![Sky]({{ "/assets/sky.png" | relative_url }})

{% highlight liquid %}
{% raw %}{% post_url a %}{% endraw %}
{% endhighlight %}`,
  ),
  "_posts/2021-05-06-wind.md": yaml("published: false"),
  "_posts/2022-05-06-wind.md": yaml("title: Wind again"),
  "_drafts/idea.md": yaml("title: Idea"),
  "fr/blog/_posts/2020-02-03-cerfs.md": yaml("title: Cerfs\nref: kites"),
};

test("Jekyll: dates, terms, drafts, Liquid and its default URLs", async () => {
  const { post, posts, hrefs } = await move(JEKYLL, "_posts");
  expect(posts).toHaveLength(5);
  expect(post("en/kites")).toMatchObject({
    createdAt: "2020-01-02",
    tags: ["birds", "wind"],
    terms: { authors: ["news-desk"], categories: ["field", "notes"] },
    aliases: ["/field/notes/2020/01/02/kites.html", "/k/"],
    thumbnail: expect.any(Object),
  });
  expect(post("fr/blog/cerfs")).toMatchObject({ translationKey: "kites", aliases: ["/fr/blog/2020/02/03/cerfs.html"] });
  expect([post("en/2021-05-06-wind"), post("en/idea")]).toMatchObject([
    { status: "draft", title: "Wind" },
    { status: "draft" },
  ]);
  expect(hrefs("en/kites")).toEqual(["/en/blog/2021-05-06-wind/"]);
  expect(texts(post("en/kites").html, "pre code")[0].trim()).toBe("{% post_url a %}");
});

test("Jekyll: folders that all posts share are in their old URLs and not in their slugs", async () => {
  const files = {
    "en/news/_posts/2020-01-02-a.md": yaml("title: A"),
    "fr/news/_posts/2020-01-03-a.md": yaml("title: A"),
  };
  const { post } = await move({ "_config.yml": "permalink: pretty", ...files }, "en/news/_posts");
  expect(post("fr/a")).toMatchObject({
    translationKey: post("en/a").translationKey,
    aliases: ["/fr/news/2020/01/03/a/"],
  });
});

test("--locale and --old-url say what the config does not", async () => {
  const { post } = await move(JEKYLL, ".", { locale: "de", oldUrl: "/:year/:slug/" });
  expect(post("de/kites").aliases).toEqual(["/2020/kites/", "/k/"]);
  await expect(move(JEKYLL, ".", { oldUrl: "/:yaer/" })).rejects.toThrow(":year");
});

test("Zola: taxonomies, links and anchors", async () => {
  const { post, hrefs } = await move(
    {
      "config.toml": 'base_url = "https://example.org"\ndefault_language = "es"\n[languages.ca]',
      "content/blog/2020-01-02-Año Nuevo.md": toml('title = "A"\n[taxonomies]\ntags = ["fiesta"]', "## Qué día"),
      "content/blog/b.ca.md": toml('title = "B"\ndate = 2020-01-03', "[A](<@/blog/2020-01-02-Año Nuevo.md#que-dia>)"),
    },
    "content/blog",
  );
  expect(post("es/Año-Nuevo")).toMatchObject({
    createdAt: "2020-01-02",
    tags: ["fiesta"],
    aliases: ["/blog/ano-nuevo/"],
  });
  expect(hrefs("ca/b").map(decodeURI)).toEqual(["/es/blog/Año-Nuevo/#qué-día"]);
});

test("Docusaurus: the i18n tree, numbered names, categories, partials and tabs", async () => {
  const { post, hrefs, read } = await move(
    {
      "docusaurus.config.js": "throw new Error('never run')",
      "docs/_note.mdx": "Mind the wind.",
      "docs/02-guide/_category_.json": '{ "label": "The guide", "position": 2 }',
      "docs/02-guide/01-start.md": `# Start\n\nimport Tabs from "@theme/Tabs";\nimport TabItem from "@theme/TabItem";\nimport Note from "/docs/_note.mdx";\n\n<!-- Hidden -->\n\n<Note />\n\n<Tabs>\n  <TabItem value="a" label="Linux">\n\n  Run it.\n\n  </TabItem>\n</Tabs>\n`,
      "docs/intro.md": "# Intro",
      "i18n/ko/docusaurus-plugin-content-docs/current/intro.md": "# 소개",
      "i18n/ko/docusaurus-plugin-content-docs/current/faq.md": "# 질문\n\n[소개](/docs/intro)",
    },
    "docs",
  );
  expect(read("_menu.yaml")).toMatch(/en: The guide\s+slug: guide/);
  expect(post("en/guide/start")).toMatchObject({ order: 1, aliases: expect.arrayContaining(["/docs/guide/start/"]) });
  expect(texts(post("en/guide/start").html, "p")).toEqual(["Mind the wind.", "Run it."]);
  expect(hrefs("ko/faq")).toEqual(["/ko/docs/intro/"]);
});

test("Starlight: a root language, asides and the sidebar's keys", async () => {
  const body =
    'import { Aside } from "@astrojs/starlight/components";\n\n<Aside type="tip" title="Hint">Run.</Aside>\n\n![Sky](~/assets/sky.png)';
  const { post } = await move(
    {
      "src/assets/sky.png": PICTURE,
      "src/content/docs/guides/a.mdx": yaml("title: A\nsidebar:\n  order: 3\n  label: Short", body),
      "src/content/docs/index.mdx": yaml(
        "title: Home",
        'import { Card, CardGrid, LinkCard } from "@astrojs/starlight/components";\n\n<CardGrid>\n\t<Card title="One">\n\t\tText.\n\t</Card>\n\t<LinkCard title="Guide" href="/guides/a/" />\n</CardGrid>',
      ),
      "src/content/docs/zh-cn/guides/a.md": yaml("title: 甲"),
    },
    "src/content/docs",
  );
  expect(post("en/guides/a")).toMatchObject({
    order: 3,
    label: "Short",
    aliases: expect.arrayContaining(["/guides/a/"]),
  });
  expect(select(post("en/guides/a").html, ".callout-tip, picture")).toHaveLength(2);
  expect(texts(post("en/").html, 'p > strong, a[href="/en/docs/guides/a/"]')).toEqual(["One", "Guide"]);
  expect(post("zh-CN/guides/a").aliases).toContain("/zh-cn/guides/a/");
});

const ASTRO = {
  "src/content/blog/good.md": yaml("title: Good\npubDate: Jul 08 2022\nheroImage: https://example.org/a.png"),
  "src/content/blog/twin.md": yaml("title: Twin\nslug: good\npubDate: 2022-01-01"),
  "src/content/blog/titles.md": yaml("title: One\ntitle: Two\npubDate: 2022-01-01"),
  "src/content/blog/island.mdx": yaml(
    "title: Island\npubDate: 2022-01-01",
    'import Map from "../Map.astro";\n\n<Map />',
  ),
  "src/content/blog/latin.md": Buffer.from(yaml("title: Café\npubDate: 2022-01-01"), "latin1"),
};

test("a post that cannot be made valid is set aside whole, with its reason", async () => {
  const { posts, report, read, root } = await move(ASTRO, "src/content/blog");
  const aside = report.posts.filter(({ status }) => status === "set aside");
  expect([posts.length, aside.length]).toEqual([1, 4]);
  for (const { file, reason } of aside) expect(read(`${file}.txt`)).toContain(reason);
  const latin = "src/content/blog/latin.md";
  expect(readTree(join(root, "content/_set-aside")).get(latin)).toEqual(ASTRO[latin]);
  expect(report.left).toContainEqual({ file: "en/good.md", line: 4, message: expect.stringContaining("another host") });
});

test("nothing is overwritten, a dry run writes nothing, and the old content is no place to write", async () => {
  const old = temporaryFolder(HUGO);
  const [folder, out] = [join(old, "content/posts"), join(temporaryFolder(), "new")];
  await migrate({ folder, out, dryRun: true });
  expect(existsSync(out)).toBe(false);
  writeTree(out, { "en/wind.md": "Mine" });
  await expect(migrate({ folder, out })).rejects.toThrow("wind.md");
  expect([...readTree(out).keys()]).toEqual(["en/wind.md"]);
  for (const within of ["content", "content/posts/new"])
    await expect(migrate({ folder, out: join(old, within) })).rejects.toThrow("overlaps");
});

test("a link brings in no file from outside the old site, and no dotfile", async () => {
  const outside = temporaryFolder({ "private.txt": "Private" });
  const old = temporaryFolder({
    "hugo.toml": "",
    ".env": "Private",
    "content/a.md": yaml("title: A\ndate: 2020-01-01", "[a](../.env) [b](../linked/private.txt)"),
  });
  symlinkSync(outside, join(old, "linked"));
  const out = temporaryFolder();
  await migrate({ folder: join(old, "content"), out });
  expect([...readTree(out).keys()]).toEqual(["en/a.md"]);
});

test("a symbolic link is followed to the rest of the old site's repository, bar its dotfiles", async () => {
  const files = { ".git/HEAD": "", ".env": "Private", "art/sky.txt": "Sky", "site/hugo.toml": "" };
  const old = temporaryFolder({ ...files, "site/content/a.md": yaml("title: A", "[a](../sky.txt) [b](../env.txt)") });
  symlinkSync(join(old, "art/sky.txt"), join(old, "site/sky.txt"));
  symlinkSync(join(old, ".env"), join(old, "site/env.txt"));
  const out = temporaryFolder();
  await migrate({ folder: join(old, "site/content"), out });
  expect([...readTree(out).keys()].sort()).toEqual(["_files/sky.txt", "a.md"]);
});

test("an unknown layout is told what was looked for", async () => {
  await expect(move({ "notes/a.md": "# A" }, "notes")).rejects.toThrow(/\.vitepress[^]*_config\.yml[^]*hugo\.toml/);
});

test("finding prose and splitting frontmatter lose no character", () => {
  const piece = fc.constantFrom(
    "`",
    "```",
    "\n",
    "\r\n",
    "    ",
    "---",
    "> ",
    "- ",
    "a",
    "凧",
    "🪁",
    "<code>",
    "</code>",
    "\t",
  );
  const property = fc.property(fc.array(piece, { maxLength: 30 }), fc.boolean(), (pieces, isMdx) => {
    const text = pieces.join("");
    const found = findInProse(text, isMdx ? "mdx" : "md", /(?<all>a[^]?)/g);
    expect([replaceSpans(text, found, (_, { groups }) => groups.all), splitFrontmatter(text).join("")]).toEqual([
      text,
      text,
    ]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
