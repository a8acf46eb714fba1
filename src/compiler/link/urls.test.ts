/** URLs in every place where authors write them. */
import fc from "fast-check";
import sharp from "sharp";
import { expect, test } from "vitest";
import { compile, compileBody, compileEachWay, problem, publishedFiles, select, warning } from "../../testing/compile";
import { picture, post } from "../../testing/files";
import { replaceSrcsetUrls } from "../../content/srcset";

const MDX = { name: "post.mdx" };
const PUBLISHED = /^\/assets\/content\//;
const attributesOf = (html, tag) => select(html, tag)[0].attributes;
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><g id="kite"/></svg>';
const files = async (more) => ({ "en/a/p.png": await picture(), "en/a/c.mp4": "film", "en/a/i.svg": SVG, ...more });

test("JSX with fixed values is the same as HTML", async () => {
  const { html, problems } = await compileEachWay(
    '<div><img src="./p.png" width="100"><video src="./c.mp4" style="width:200px"></video></div>',
    {
      mdx: '<div><img src="./p.png" width={100} /><video src="./c.mp4" style={{ width: 200 }} /></div>',
      files: await files(),
    },
  );
  expect(attributesOf(html, "img")).toMatchObject({
    src: expect.stringMatching(PUBLISHED),
    width: "100",
    height: "75",
  });
  expect([attributesOf(html, "video").src, problems]).toEqual([expect.stringMatching(PUBLISHED), []]);
});

test("a literal URL is resolved beside attributes that are computed, and stays out of the module", async () => {
  const body = '<img src="./p.png" width={2 * 50} alt="a" />\n\n<video src="./c.mp4" onPlay$={() => 1} />';
  const { html, modules, problems } = await compileBody(body, { ...MDX, files: await files() });
  expect([attributesOf(html, "img").srcset, attributesOf(html, "video").src]).toEqual(
    Array(2).fill(expect.stringMatching(PUBLISHED)),
  );
  expect([attributesOf(html, "img").height, select(html, "picture"), problems]).toEqual([undefined, [], []]);
  expect(JSON.stringify([...modules.values()])).not.toMatch(/p\.png|c\.mp4/);
});

test.each([
  ['<img src="./gone.png" width={100} />', "no image"],
  ['<video src="./gone.mp4" style={{ width: 2 * 100 }} />', "no post or file"],
  ['{[1].map(() => <img src="./p.png" />)}', "named in code"],
  ['<NamedComponent src="./p.png" />', "named in code"],
])("%s gets a warning", async (body, message) => {
  expect((await compileBody(body, { ...MDX, files: await files() })).problems).toEqual([warning({ line: 5, message })]);
});

test.each([
  ['<a href="./c.mp4" download>a</a>', ""],
  ['<a href="./c.mp4" download="film.mp4">a</a>', "film.mp4"],
  ['<a href="./p.png" download>a</a>', "p.png"],
])("%s is saved under its own name", async (body, download) => {
  const { html } = await compileEachWay(`See ${body}`, { files: await files() });
  expect(attributesOf(html, "a").download).toBe(download);
});

test.each([
  ['<script src="./demo.js"></script>', "script", "src"],
  ['<link rel="stylesheet" href="./demo.css" />', "link", "href"],
  ['<svg><image href="./p.png" /></svg>', "image", "href"],
  ['<svg><use href="./i.svg#kite" /></svg>', "use", "href"],
  ['<svg><use xlink:href="./i.svg#kite" /></svg>', "use", "xlink:href"],
  ['<div style="background:url(./p.png)">a</div>', "div", "style"],
])("%s is published and checked", async (markup, tag, attribute) => {
  const body = `<div>${markup}</div>`;
  const { html, problems } = await compileEachWay(body, {
    files: await files({ "en/a/demo.js": "", "en/a/demo.css": "" }),
  });
  expect([attributesOf(html, `div ${tag}`)[attribute], problems]).toEqual([
    expect.stringContaining("/assets/content/"),
    [],
  ]);
  expect((await compileEachWay(body)).problems).toEqual([warning({ line: 5, message: "There is no" })]);
});

test("a framed page is published with all that it loads, and pictures lose their metadata", async () => {
  const site = await compileEachWay('<iframe src="./demo/index.html?fast=1"></iframe>', {
    files: {
      "en/a/demo/index.html":
        '<link rel=stylesheet href=look.css><script type="module" src="./js/main.js"></script><a href="https://example.org">',
      "en/a/demo/look.css": "/* url(old.png) */ a { background: url('../photo.jpg') }",
      "en/a/demo/js/main.js": 'import "./lift.js"; fetch("wind.json");',
      "en/a/demo/js/lift.js": "lift",
      "en/a/demo/wind.json": "{}",
      "en/a/demo/unused.txt": "",
      "en/a/photo.jpg": await sharp(await picture())
        .withExif({ IFD0: { Artist: "Somebody" } })
        .jpeg()
        .toBuffer(),
    },
  });
  const page = new URL(attributesOf(site.html, "iframe").src, "http://localhost");
  const load = (path) => site.asset(new URL(path, page).href);
  expect([page.search, String(await load("js/lift.js")), String(await load("wind.json")), site.problems]).toEqual([
    "?fast=1",
    "lift",
    "{}",
    [],
  ]);
  expect(await sharp(await load("../photo.jpg")).metadata()).not.toHaveProperty("exif");
  expect([...(await publishedFiles(site)).keys()].join()).not.toContain("unused");
});

test.each([
  ['<iframe src="a.html"></iframe>', { "en/a/a.html": '<img src="gone.png">' }, "does not exist"],
  ['<iframe src="a.html"></iframe>', { "en/a/a.html": '<a href="../../../.env">', "../.env": "" }, "hidden"],
  ['<iframe src="a.html"></iframe>', { "en/a/a.html": '<a href="post.md">' }, "Markdown"],
  [
    '<script src="a.js"></script>',
    { "en/a/a.js": 'fetch("./wind.json")', "en/a/wind.json": "{}" },
    "beside the post's page",
  ],
  ['<script>fetch("./wind.json")</script>', { "en/a/wind.json": "{}" }, "named in code"],
])("what %s with %j cannot have gets a warning to use public/", async (body, files, message) => {
  expect((await compileBody(body, { files })).problems).toEqual([warning({ line: 5, message, fix: "public/" })]);
});

test("a srcset is split as HTML splits it", async () => {
  const { html, problems } = await compileEachWay(
    '<div><picture><source srcset="/cdn/w=300,q=75/a.webp 300w,p.png 600w" /><img src="p.png" srcset="p.png 2x" /></picture></div>',
    { files: await files() },
  );
  expect([attributesOf(html, "source").srcset, attributesOf(html, "img").srcset, problems]).toEqual([
    expect.stringMatching(/^\/cdn\/w=300,q=75\/a\.webp 300w, ?\/assets\S+ 600w$/),
    expect.stringMatching(/^\/assets\S+ 2x$/),
    [],
  ]);
  const url = fc.stringMatching(/^[a-z/.][a-z/.=,]*[a-z]$/);
  const candidates = fc.array(fc.tuple(url, fc.constantFrom(", ", " 2x,", "\n300w , ")));
  const property = fc.property(candidates, (all) => {
    const marked = replaceSrcsetUrls(all.flat().join(""), (url) => `<${url}>`);
    expect(marked).toBe(all.map(([url, ...rest]) => `<${url}>${rest.join("")}`).join(""));
  });
  fc.assert(property, { seed: 3 });
});

test.each(['height="40px"', 'height="40"', 'style="height: 40px"'])(
  "a picture with %s is 40 pixels high",
  async (size) => {
    const { html } = await compileEachWay(`<div><img src="p.png" ${size} /></div>`, {
      files: { "en/a/p.png": await picture({ width: 96 }) },
    });
    expect(attributesOf(html, "img")).toMatchObject({ width: "80", height: "40" });
  },
);

const SITE = {
  "en/other.md": post({}, "## Part"),
  "zh-cn/b/post.md": post(),
  "en/draft.md": post({ draft: true }),
  "../public/demo/index.html": "",
  "../src/routes/(pages)/pricing/index.tsx": "",
  "../src/routes/[locale]/about/index.mdx": "",
  "../src/routes/[locale]/tags/[tag]/index.tsx": "",
  "../src/routes/[locale]/team/[name]/index.tsx": "",
};

test.each([
  ["/other.md#part", "/base/en/blog/other/#part"],
  ["/en/other.md", "/base/en/blog/other/"],
  ["/content/zh-cn/b/post.md", "/base/zh-CN/blog/b/"],
  ["/zh-cn/blog/b/", "/base/zh-CN/blog/b/"],
  ["/zh_CN/", "/base/zh-CN/"],
  ["/en/about/", "/base/en/about/"],
  ["/pricing", "/base/pricing"],
  ["/demo/", "/base/demo/"],
  ["/base/en/team/ana/", "/base/en/team/ana/"],
  ["/api/login", "/api/login"],
])("the root path %s leads to %s", async (link, href) => {
  const config = { site: "https://example.org/base/", proxy: { "/api": {} } };
  const { html, problems } = await compileEachWay(`[a](${link})`, { files: SITE, config });
  expect([attributesOf(html, "a").href, problems]).toEqual([href, []]);
});

test.each([
  "![e](/gone.png)",
  "[a](/en/abuot/)",
  "[a](/gone.md)",
  "[a](/fr/about/)",
  "[a](/en/tags/none/)",
  "[a](/draft.md)",
  "[a](/zh-cn/blog/b/#no)",
])("%s gets a warning, and stays as written", async (body) => {
  const { html, problems } = await compileEachWay(body, { files: SITE });
  expect([html, problems]).toEqual([expect.stringContaining(`"${/\((.*)\)/.exec(body)[1]}"`), [warning({ line: 5 })]]);
});

test("an alias is resolved by the project's tsconfig, or is an error that says so", async () => {
  const tsconfig = '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } } // A comment';
  const files = { "../tsconfig.json": tsconfig, "../src/assets/k.png": await picture() };
  expect(attributesOf((await compileEachWay("![k](@/assets/k.png)", { files })).html, "img").src).toMatch(PUBLISHED);
  expect((await compileEachWay("![k](~/assets/k.png)\n\n![k](@/assets/j.png)", { files })).problems).toEqual([
    problem({ line: 5, message: "alias", fix: "compilerOptions.paths" }),
    problem({ line: 7, message: "src/assets/j.png" }),
  ]);
});

test.each([
  ["{kite}", problem({ line: 7, column: 2, message: '"kite" is not defined' })],
  ["<p title={wind.speed}>a</p>", problem({ line: 7, message: '"wind"' })],
  ["<Tabs.Item />", problem({ line: 7, message: '"Tabs"' })],
  ["{frontmatter.draft && kite}", warning({ line: 7, message: '"kite"' })],
  ['import Chart from "no-such-package/auto";', problem({ line: 7, message: "no-such-package" })],
])("check finds what %s would fail on", async (line, expected) => {
  const { problems } = await compile({ "en/a.mdx": post({}, `Intro\n\n${line}`) }, {}, "check");
  expect(problems).toEqual([expected]);
});

test("check passes names that something defines", async () => {
  const body = [
    'import { a } from "chart/auto";\nimport b from "~/b";\nimport c from "virtual:c";\nimport d from "shared/d";',
    "export const { e, f = 1 } = { e: Math.PI };",
    "{a + b + c + d + e + f + props.g + frontmatter.h + __VERSION__ + import.meta.env.MODE} {typeof window} {[1].map((i) => i)}",
    "<button onClick$={() => alert(document.title)}>a</button>",
  ];
  const files = {
    "en/a.mdx": post({}, body.join("\n\n")),
    "../node_modules/chart/package.json": "{}",
    "../tsconfig.json": '{ "compilerOptions": { "paths": { "~/*": ["./src/*"] } } }',
    "../src/b.tsx": "",
    "../vite.config.ts": 'export default { define: { __VERSION__: "1" }, resolve: { alias: { shared: "/x" } } };',
  };
  expect((await compile(files, {}, "check")).problems).toEqual([]);
});
