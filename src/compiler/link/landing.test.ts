import * as v from "valibot";
import { expect, test } from "vitest";
import { compile, warning } from "../../testing/compile";
import { picture, post } from "../../testing/files";

const docs = (more) => ({
  collections: { docs: { type: "pages", dir: "content", route: "/[locale]/[...slug]", ...more } },
});

test("a hero's and a card's links lead to the pages of the reader's locale", async () => {
  const hero = {
    tagline: "Bread at home",
    image: { src: "loaf.png", alt: "Ein Laib" },
    actions: [
      { label: "Start", link: "oven.md#heat" },
      { label: "Forum", link: "https://example.org/" },
    ],
  };
  const site = await compile(
    {
      "de/loaf.png": await picture(),
      "de/home.md": post({ hero, cards: [{ title: "Ofen", link: "oven.md" }, { title: "Ohne Link" }] }),
      "de/oven.md": post({ slug: "ofen" }, "## Heat"),
    },
    docs(),
  );
  expect(site.problems).toEqual([]);
  expect(site.post("de/home")).toMatchObject({
    description: "Bread at home",
    hero: {
      image: { alt: "Ein Laib", width: 64 },
      actions: [{ href: "/de/ofen/#heat" }, { href: "https://example.org/" }],
    },
    cards: [{ href: "/de/ofen/" }, { title: "Ohne Link" }],
  });
});

test("a broken link, a missing image and another tool's hero only warn, by line", async () => {
  const site = await compile(
    {
      "en/a.md": "---\ntitle: A\nhero:\n  image: none.png\n  actions:\n    - label: Go\n      link: none.md\n---\n",
      "en/b.md": "---\ntitle: B\nhero: banner.png\n---\n",
    },
    docs(),
  );
  expect(site.problems).toEqual([
    warning({ file: "content/en/a.md", line: 4, message: "none.png" }),
    warning({ file: "content/en/a.md", line: 7, message: "none.md" }),
    warning({ file: "content/en/b.md", line: 3 }),
  ]);
  expect([site.post("en/a").hero.actions, site.post("en/b").hero]).toEqual([[{ label: "Go" }], undefined]);
});

test("a schema's own `cards` keep their meaning", async () => {
  const schema = v.object({ title: v.string(), cards: v.array(v.object({ link: v.string() })) });
  const site = await compile({ "en/a.md": post({ cards: [{ link: "ace" }] }) }, docs({ schema }));
  expect([site.problems, site.post("en/a").cards]).toEqual([[], undefined]);
});
