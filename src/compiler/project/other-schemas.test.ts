import { type } from "arktype";
import { buildSchema } from "graphql";
import * as v from "valibot";
import { expect, test } from "vitest";
import { z } from "zod";
import { compile, compileText, problem, warning } from "../../testing/compile";
import { post } from "../../testing/files";
import store from "../../testing/virtual-store";
import { blogSchema, reference } from "../../config/schema";
import { getPosts } from "../../content/queries";
import { describeContent, describeUntypedCollections } from "../../server/graphql/schema";
import { formatDate } from "../../i18n/format-date";

const withSchema = (schema, more) => ({ collections: { blog: { dir: "content", schema }, ...more } });

const SCHEMAS = {
  valibot: v.object({
    title: v.string(),
    createdAt: v.date(),
    mood: v.picklist(["calm", "windy"]),
    seen: v.optional(v.array(v.date())),
  }),
  zod: z.object({
    title: z.string(),
    createdAt: z.date(),
    mood: z.enum(["calm", "windy"]),
    seen: z.array(z.date()).optional(),
  }),
  ArkType: type({ title: "string", createdAt: "Date", mood: "'calm' | 'windy'", "seen?": "Date[]" }),
};

test.each(Object.entries(SCHEMAS))(
  "a schema of %s gives its output, with dates where it asks for them",
  async (_, schema) => {
    const fields = {
      createdAt: undefined,
      pubDatetime: "1 Mar 2025",
      mood: "calm",
      seen: ["2025-03-02T00:30:00+03:30"],
    };
    const { frontmatter, createdAt, problems } = await compileText(post(fields), {
      config: { ...withSchema(schema), timeZone: "Asia/Tokyo" },
    });
    expect([problems, createdAt, formatDate(frontmatter.createdAt, "en")]).toEqual([[], "2025-03-01", "March 1, 2025"]);
    expect(frontmatter).toMatchObject({ mood: "calm", seen: [new Date("2025-03-01T21:00:00Z")] });
  },
);

test.each(Object.entries(SCHEMAS))("a schema of %s gives errors by line, and its keys are known", async (_, schema) => {
  const { problems } = await compileText(post({ title: undefined, mood: "clam", seen: ["soon"], sene: 1 }), {
    config: withSchema(schema),
  });
  expect(problems).toEqual([
    warning({ line: 5, fix: '"seen"' }),
    problem({ field: "title", message: "missing" }),
    problem({ line: 3, field: "mood", fix: 'Did you mean "calm"' }),
    problem({ line: 4, field: "seen.0" }),
  ]);
});

test("an asynchronous schema is refused in words", async () => {
  const schema = z.object({ title: z.string().refine(async () => true) });
  expect((await compileText(post(), { config: withSchema(schema) })).problems).toEqual([
    problem({ message: /asynchronous.*Yup/, fix: "valibot, zod or ArkType" }),
  ]);
});

test.each([
  v.object({ title: v.string(), author: reference("people") }),
  z.object({ title: z.string(), author: z.string().transform((id) => v.parse(reference("people"), id)) }),
])("a reference resolves in schema %#, and a filter compares its id", async (schema) => {
  const files = {
    "en/a.md": post({ author: "ana" }),
    "en/b.md": post({ author: "bo" }),
    "../people/ana.yaml": "name: Ana",
    "../people/bo.yaml": "name: Bo",
  };
  Object.assign(
    store,
    (await compile(files, withSchema(schema, { people: { dir: "people", schema: type({ name: "string" }) } }))).store,
  );
  const { items } = await getPosts({ filter: (post) => post.frontmatter.author.id === "ana" });
  expect(items.map(({ frontmatter }) => frontmatter.author.name)).toEqual(["Ana"]);
});

test.each(["zod", "ArkType"])("GraphQL says that it cannot derive the fields of %s", (name) => {
  const collections = [{ name: "blog", schema: SCHEMAS[name], routes: {} }];
  const { type, description } = buildSchema(describeContent(collections).typeDefs)
    .getType("Post")
    .getFields().frontmatter;
  expect([String(type), [description]]).toEqual(["JSON", describeUntypedCollections(collections)]);
  expect(description).toContain("cannot derive");
});

test.each([
  [v.object({ ...blogSchema.entries, mood: v.string }), "mood: v.string", "string()"],
  [v.object({ ...blogSchema.entries, mood: v.optional(v.string) }), "mood: v.optional(v.string)", "string()"],
  [v.object({ ...blogSchema, mood: v.string() }), "...blogSchema,", "...blogSchema.entries"],
])("a slip in schema %# is one problem, at the config's line", async (schema, line, fix) => {
  const files = {
    "en/a.md": post({ mood: "calm" }),
    "en/b.md": post({ mood: "calm" }),
    "../src/content.config.ts": `const schema = v.object({\n${line}\n});`,
  };
  expect((await compile(files, withSchema(schema))).problems).toEqual([
    problem({ file: "src/content.config.ts", line: 2, fix }),
  ]);
});

test("a slip that no post meets is a warning", async () => {
  const schema = v.object({ ...blogSchema.entries, mood: v.optional(v.string) });
  expect((await compileText(post(), { config: withSchema(schema) })).problems).toEqual([warning({ fix: "string()" })]);
});
