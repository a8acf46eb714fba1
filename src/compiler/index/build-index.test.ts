import * as v from "valibot";
import { expect, test } from "vitest";
import { compile, problem, publishedFiles } from "../../testing/compile";
import { picture, post } from "../../testing/files";
import { blogSchema, componentName, imageName, reference } from "../../config/schema";

test("one run reports every problem", async () => {
  const { problems } = await compile({
    "en/a.md": post({ createdAt: "03/04/2025", draft: "maybe" }, "[a](../nowhere/)\n\n![b](gone.png)"),
    "en/b.mdx": post({ title: undefined }, "<!-- note -->"),
    "en/c.mdx": post({ slug: "c#" }, "<3"),
    "en/d.mdx": "---\ntitle: a: b\n---\n{",
  });
  expect(problems.map(({ file, line }) => `${file.slice("content/en/".length)}:${line}`)).toEqual([
    "a.md:3",
    "a.md:4",
    "a.md:6",
    "a.md:8",
    "b.mdx:2",
    "b.mdx:4",
    "c.mdx:4",
    "c.mdx:6",
    "d.mdx:2",
    "d.mdx:4",
  ]);
});

test.each([
  ["draft", { draft: true }],
  ["scheduled", { createdAt: "2999-01-01" }],
])("a %s post adds no text, file or module, except to a preview", async (status, fields) => {
  const files = {
    "en/a.md": post(),
    "en/secret/post.mdx": post(
      { ...fields, title: "secret", tags: ["secret"], aliases: ["old-secret"] },
      "![a](thumbnail.png) [b](secret.pdf) {'secret'}",
    ),
    "en/secret/thumbnail.png": await picture(),
    "en/secret/secret.pdf": "secret",
  };
  const config = { fallbacks: { fr: "en" } };
  const site = await compile(files, config);
  const published = await publishedFiles(site);
  expect([published.size, site.modules.size, site.problems]).toEqual([1, 0, []]);
  expect(JSON.stringify(await site.store.index()) + [...published].join()).not.toContain("secret");
  expect(site.compiler.indexed.withheld).toMatchObject([{ indexed: { slug: "secret", status } }]);
  const preview = await compile(files, { ...config, drafts: true });
  expect([preview.post("en/secret").status, preview.modules.size]).toEqual([status, 1]);
});

test("an unlisted post has a page and is in no list", async () => {
  const { catalog } = await compile({ "en/a.md": post({ unlisted: true, tags: ["kites"] }) });
  expect([
    catalog.pageAt("/en/blog/a/").kind,
    catalog.postsIn("blog", "en").listed,
    catalog.pageAt("/en/tags/kites/"),
  ]).toEqual(["post", [], undefined]);
});

test("fallbacks are off by default, and take the nearest published post along the chain", async () => {
  const files = {
    "en/a.md": post(),
    "en/b.md": post(),
    "en/c.md": post(),
    "pt-BR/a.md": post(),
    "pt-BR/b.md": post({}, "Pipa"),
    "pt-BR/c.md": post({ draft: true }),
    "pt-PT/a.md": post(),
  };
  const languages = ({ posts }) =>
    posts.filter(({ locale }) => locale === "pt-PT").map(({ slug, lang }) => `${slug} ${lang}`);
  expect(languages(await compile(files))).toEqual(["a pt-PT"]);
  const site = await compile(files, { fallbacks: { pt_pt: "pt-br", "pt-BR": "en" } });
  expect(languages(site)).toEqual(["a pt-PT", "b pt-BR", "c en"]);
  expect(site.post("pt-PT/b")).toMatchObject({ href: "/pt-PT/blog/b/", html: "<p>Pipa</p>" });
});

test("a fallback page takes no URL that a post or an alias has", async () => {
  const { posts, problems } = await compile(
    { "en/a.md": post(), "en/b.md": post(), "fr/x.md": post({ slug: "a", aliases: ["b"] }) },
    { fallbacks: { fr: "en" } },
  );
  expect(
    posts
      .filter(({ locale }) => locale === "fr")
      .map(({ slug }) => slug)
      .sort(),
  ).toEqual(["a", "a-en", "b-en"]);
  expect(problems).toEqual([]);
});

test("an alias is an old slug, or a path from the site's root", async () => {
  const site = await compile(
    { "en/a.md": post({ aliases: ["old", "/2020/%E5%87%A7/", "/old.html", "/x/index.html"] }) },
    { site: "https://example.org/base" },
  );
  expect(site.posts[0].aliases).toEqual(["/base/en/blog/old/", "/base/2020/%E5%87%A7/", "/base/old.html", "/base/x/"]);
  expect(site.catalog.aliasTarget("/base/2020/凧")).toBe("/base/en/blog/a/");
});

test.each(["b", "taken", "/en/", "/en/tags/", "../up", "https://example.org/a"])(
  "the alias %s is an error",
  async (alias) => {
    const { problems } = await compile({
      "en/a.md": post({ aliases: [alias] }),
      "en/b.md": post({ createdAt: "2025-04-01", aliases: ["taken"] }),
    });
    expect(problems).toEqual([problem({ file: "content/en/a.md", line: 4 })]);
  },
);

const optional = (entries) => v.partial(v.object(entries)).entries;
const CONFIG = {
  components: "embeds",
  images: { dir: "gallery" },
  collections: {
    blog: {
      dir: "content",
      schema: v.object({
        ...blogSchema.entries,
        ...optional({
          by: reference("people"),
          next: reference("blog"),
          cover: imageName(),
          widget: componentName(),
          lost: reference("nobody"),
        }),
      }),
    },
    people: {
      dir: "people",
      schema: v.object({ name: v.string(), ...optional({ age: v.number(), mentor: reference("people") }) }),
    },
  },
};
const compileWithData = async (files) =>
  compile(
    {
      "../people/maria.yaml": "name: Maria\nage: 30",
      "../embeds/wind-meter.tsx": "",
      "../gallery/harbour.png": await picture(),
      "en/other.md": post(),
      "en/hidden.md": post({ draft: true }),
      ...files,
    },
    CONFIG,
  );

test("data comes from YAML and JSON, and a locale's file holds only what differs", async () => {
  const site = await compileWithData({
    "../people/ja/maria.yml": "name: マリア",
    "../people/omar.json": '{\n\t"name": "Omar"\n}',
    "en/a.mdx": post(
      { by: "omar", next: "other", cover: "harbour", widget: "wind-meter" },
      "<WindMeter />\n\n![a](image:harbour)",
    ),
  });
  expect(site.problems).toEqual([]);
  expect(site.catalog.index.data.people).toEqual([
    { id: "maria", data: { name: "Maria", age: 30 } },
    { id: "maria", locale: "ja", data: { name: "マリア", age: 30 } },
    { id: "omar", data: { name: "Omar" } },
  ]);
  expect(site.post("en/a").html).toContain((await site.store.image("harbour")).src);
});

test.each([
  ["omar.yaml", "name: Omar\nage: old", { line: 2, field: "age" }],
  ["omar.yaml", "name: Omar\nmentor: mario", { line: 2, fix: '"maria"' }],
  ["omar.json", '{"name": "Omar"', { line: 1, message: "JSON" }],
  ["maria.yml", "name: Maria", { message: "maria.yaml" }],
])("the entry %s holding %j is an error", async (name, text, expected) => {
  expect((await compileWithData({ [`../people/${name}`]: text })).problems).toEqual([
    problem({ file: `people/${name}`, ...expected }),
  ]);
});

test.each([
  [{ by: "mario" }, '"maria"'],
  [{ next: "othre" }, '"other"'],
  [{ next: "hidden" }, "Correct the name"],
  [{ cover: "harbor" }, '"harbour"'],
  [{ widget: "wind-metre" }, '"wind-meter"'],
  [{ lost: "a" }, "reference()"],
])("the reference %j dangles", async (fields, fix) => {
  expect((await compileWithData({ "en/a.md": post(fields) })).problems).toEqual([
    problem({ file: "content/en/a.md", line: 4, fix }),
  ]);
});

test.each([
  ["<WindMetre />", '"WindMeter"'],
  ['<NamedComponent name="wind-metre" />', '"wind-meter"'],
  ["![a](image:harbor)", '"harbour"'],
  ['import A from "./chrat.tsx";', '"chart.tsx"'],
])("%s is an error with the nearest name", async (body, fix) => {
  const { problems } = await compileWithData({ "en/a/post.mdx": post({}, body), "en/a/chart.tsx": "" });
  expect(problems).toEqual([problem({ file: "content/en/a/post.mdx", line: 5, fix })]);
});
