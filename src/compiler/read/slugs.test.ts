import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, problem } from "../../testing/compile";
import { post } from "../../testing/files";
import { Refusal } from "../../problems/problems";
import { textToSlug } from "./slugs";

test.each([
  ["凧", "凧", "%E5%87%A7"],
  ["e\u0301te\u0301", "été", "%C3%A9t%C3%A9"],
  ["release-2.5", "release-2.5", "release-2.5"],
  ["Red  kite", "Red-kite", "Red-kite"],
  ["en", "en", "en"],
])("%s, as a name or in frontmatter, is the slug %s", async (given, slug, encoded) => {
  const site = await compile({
    [`en/${given}/post.md`]: post(),
    [`fr/${given}.md`]: post(),
    "ja/x.md": post({ slug: given }),
  });
  expect(site.problems).toEqual([]);
  for (const locale of ["en", "fr", "ja"])
    expect(site.catalog.pageAt(`/${locale}/blog/${encoded}/`).post).toMatchObject({
      slug,
      href: `/${locale}/blog/${encoded}/`,
    });
});

test.each(["/", "c#", "why?", "100%", "../up", "a//b", "a\\b", "index.html", "凧".repeat(90)])(
  "the slug %s is an error on its line",
  async (slug) => {
    const { problems, posts } = await compile({ "en/a.md": post({ Slug: slug }) });
    expect(problems).toEqual([problem({ file: "content/en/a.md", line: 4, fix: "`slug`" })]);
    expect(posts).toEqual([]);
  },
);

test.each(["post.md", "c#/post.md", "#1-kites/post.md", "#1-kites.md", "50%.md"])(
  "the name %s gives no slug, and is an error",
  async (name) => {
    const { errors } = await compile({ [`en/${name}`]: post() });
    expect(errors).toEqual([problem({ file: `content/en/${name}`, fix: "`slug`" })]);
  },
);

test.each([
  ["kite.md", "kite/post.md", {}],
  ["kite/index.md", "kite/post.mdx", {}],
  ["red kite.md", "red-kite.md", {}],
  ["kite.md", "other.md", { slug: "KITE" }],
  ["kite.md", "other.md", { slug: "kite", draft: true }],
])("%s and %s with %j share a URL, and the error names both", async (first, second, fields) => {
  const { errors } = await compile({ [`en/${first}`]: post(), [`en/${second}`]: post(fields) });
  expect(errors).toHaveLength(1);
  for (const name of [first, second]) expect(errors[0].file + errors[0].message).toContain(`content/en/${name}`);
});

test("any text is refused, or gives a stable slug that a URL keeps below its route", () => {
  const unit = fc.oneof(
    fc.constantFrom(..."/. %#\u0301\t"),
    fc.string({ unit: "binary", maxLength: 1 }),
    fc.constant("a"),
  );
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      let slug;
      try {
        slug = textToSlug(text);
      } catch (error) {
        expect(error).toBeInstanceOf(Refusal);
        return;
      }
      expect(textToSlug(slug)).toBe(slug);
      expect(decodeURI(new URL(`https://example.org/blog/${slug}/`).pathname)).toBe(`/blog/${slug}/`);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
