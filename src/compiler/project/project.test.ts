import { expect, onTestFinished, test, vi } from "vitest";
import { problem, temporaryFolder } from "../../testing/compile";
import { writeTree } from "../../testing/files";
import { loadProject } from "./project";

const load = (text) => loadProject(temporaryFolder({ "src/content.config.ts": text }));
const file = expect.stringMatching(/content\.config\.ts$/);

test("with no config, content/ is one blog", async () => {
  const root = temporaryFolder();
  expect((await loadProject(root)).collections).toMatchObject([
    { name: "blog", dir: `${root}/content`, routes: { posts: "/blog", list: "" } },
  ]);
});

test.each([
  ['site: "example.org"', "site", "full URL"],
  ['defaultLocale: "english"', "defaultLocale", "no language tag"],
  ['timeZone: "Mars/Olympus"', "timeZone", "time zone"],
  ["trailingSlashes: true", "trailingSlashes", "no such option"],
  ["images: { widths: [0] }", "images.widths.0", ">=1"],
  ["collections: { blog: {} }", "collections.blog.dir", "missing"],
  ['collections: { blog: { dir: "a", route: "/blog" } }', "collections.blog.route", "[...slug]"],
  ['collections: { blog: { dir: "a", schema: {} } }', "collections.blog.schema", "valibot"],
  [
    'collections: { blog: { dir: "a" }, notes: { dir: "./a", route: "/[locale]/notes/[...slug]" } }',
    "collections.notes",
    "same folder",
  ],
  [
    'collections: { blog: { dir: "a" }, notes: { dir: "b", route: "/[locale]/[...slug]" } }',
    "collections.notes",
    "same list page",
  ],
  ['socialCards: { fonts: "a.ttf" }', "socialCards.fonts", "Array"],
  ['fallbacks: { "pt-PT": "pt-BR", pt_br: "en", en: "pt-PT" }', "fallbacks", "pt-PT → pt-BR → en → pt-PT"],
  ['fallbacks: { fr: "en", en: "en" }', "fallbacks", "cycle: en → en"],
])("the option %s is an error on its line", async (option, field, message) => {
  await expect(load(`export default {\n${option},\n};`)).rejects.toMatchObject({
    problems: [problem({ file, line: 2, field, message })],
  });
});

test.each([
  ["export default {\n,};", { line: 2 }],
  ["export const config = {};", { fix: "export default" }],
  ['throw new Error("No wind");', { message: "No wind" }],
  ['import "./gone";', { line: 1, message: "./gone" }],
])("the config %j is an error", async (text, expected) => {
  await expect(load(text)).rejects.toMatchObject({ problems: [problem({ file, ...expected })] });
});

test("the config's digest follows the files that it imports, and not their place", async () => {
  const files = {
    "src/content.config.ts": 'import { title } from "./title"; export default { title };',
    "src/title.ts": 'export const title = "a";',
  };
  const [first, copy] = [await loadProject(temporaryFolder(files)), await loadProject(temporaryFolder(files))];
  expect(copy.config.digest).toBe(first.config.digest);
  writeTree(first.root, { "src/title.ts": 'export const title = "b";' });
  const changed = await loadProject(first.root);
  expect(changed.options.title).toBe("b");
  expect(changed.config.digest).not.toBe(first.config.digest);
});

test.each([
  ["serach: true", '"search"'],
  ["markdown: { maths: true }", '"math"'],
  ['collections: { blog: { dir: "a", pagesize: 1 } }', '"pageSize"'],
  ['collections: { blog: { dir: "a", ...{ kind: "schema", "~run": 1 } } }', "schema: blogSchema"],
])("the slip %s is one problem, with a fitting fix", async (option, fix) => {
  await expect(load(`export default {\n${option},\n};`)).rejects.toMatchObject({
    problems: [problem({ line: 2, fix })],
  });
});

test("a slip in a schema is placed there, and not at an option of the same name", async () => {
  const standard = '"~standard": { version: 1, vendor: "valibot", validate() {} }';
  const schema = `{ kind: "schema", type: "object", async: false, "~run"() {}, ${standard}, entries: {\ntitle: String } }`;
  const config = `export default {\ntitle: "Site",\ncollections: { blog: { dir: "a", schema: ${schema} } } };`;
  const [blog] = (await load(config)).collections;
  expect(blog.schemaFault).toEqual(problem({ line: 4, fix: "String()" }));
});

test("a locale's longer code is read, with a warning at its line", async () => {
  const { options, warnings } = await load('export default {\ndefaultLocale: "eng" };');
  expect([options.defaultLocale, warnings]).toMatchObject(["en", [{ line: 2, fix: 'Write "en".' }]]);
  expect((await load('export default { defaultLocale: "pt_br" };')).warnings).toEqual([]);
});

test("the config's digest follows the files and variables that it reads, and no others", async () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  const config = `import { readFileSync } from "node:fs";
    export default { title: readFileSync(new URL("../title.txt", import.meta.url)) + process.env["sub" + "title"] };`;
  async function digestWith(files) {
    const root = temporaryFolder({ "src/content.config.ts": config, "title.txt": "a", ...files });
    const [first, again] = [await loadProject(root), await loadProject(root)];
    expect(again.config.digest).toBe(first.config.digest);
    return first.config.digest;
  }
  const first = await digestWith({});
  vi.stubEnv("unread", "b");
  expect(await digestWith({ "unread.txt": "b" })).toBe(first);
  expect(await digestWith({ "title.txt": "b" })).not.toBe(first);
  vi.stubEnv("subtitle", "b");
  expect(await digestWith({})).not.toBe(first);
});
