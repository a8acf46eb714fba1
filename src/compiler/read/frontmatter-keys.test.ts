import { expect, test } from "vitest";
import { compile } from "../../testing/compile";
import { KEYS } from "../../frontmatter/keys";
import { simplifyKey } from "../../frontmatter/key-spellings";

const PAGES = { collections: { docs: { type: "pages", dir: "content", route: "/[locale]/docs/[...slug]" } } };

async function readPage(lines) {
  const { compiler, problems } = await compile({ "en/a.md": `---\ntitle: A\n${lines}\n---\n` }, PAGES);
  expect(problems).toEqual([]);
  return [...compiler.sources.posts.values()][0].page;
}

test("no name is read as two keys", () => {
  const names = KEYS.flatMap(({ name, spellings = [], spareSpellings = [] }) => [
    name,
    ...spellings,
    ...spareSpellings,
  ]);
  expect(names.map(simplifyKey).filter((name, at, all) => all.indexOf(name) < at)).toEqual([]);
});

test("a label that looks like a number is kept as it was typed, as a title is", async () => {
  expect(await readPage("sidebar_label: 1.10")).toMatchObject({ label: "1.10" });
});

test("a key that is left empty does not hide its other spellings", async () => {
  expect(await readPage("order:\nweight: 2")).toMatchObject({ order: 2 });
});
