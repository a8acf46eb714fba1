import * as v from "valibot";

/** What `reference()`, `imageName()` and `componentName()` leave in frontmatter, for the loaders to resolve. */
export interface Reference<Kind extends string = string, Collection extends string = string> {
  "~reference": Kind;
  collection: Collection;
  id: string;
}

/**
 * The default frontmatter. Spread `blogSchema.entries` into an object schema of your own to extend it.
 * Other spellings of keys, dates, tags and booleans are tidied before any schema sees them.
 */
export const blogSchema = v.object({
  title: v.string(),
  description: v.optional(v.string()),
  /** `2025-03-01`, or `2025-03-01T00:30:00+03:30` if the author gave a time. */
  createdAt: v.string(),
  updatedAt: v.optional(v.string()),
  thumbnail: v.optional(v.object({ src: v.optional(v.string()), alt: v.optional(v.string()) })),
  draft: v.optional(v.boolean(), false),
  unlisted: v.optional(v.boolean(), false),
  tags: v.optional(v.array(v.string()), () => []),
  slug: v.optional(v.string()),
  translationKey: v.optional(v.string()),
  aliases: v.optional(v.array(v.string()), () => []),
  order: v.optional(v.number()),
});

/** The frontmatter of a collection of `pages`, which need no date. */
export const pageSchema = v.object({
  ...blogSchema.entries,
  createdAt: v.optional(v.string()),
  /** A shorter title for menus. */
  label: v.optional(v.string()),
});

function referenceTo<Kind extends string, Collection extends string>(kind: Kind, collection: Collection) {
  const toReference = (id: string | number): Reference<Kind, Collection> => ({
    "~reference": kind,
    collection,
    id: String(id).normalize("NFC"),
  });
  // The GraphQL schema is derived from the metadata.
  return v.pipe(
    v.union([v.string(), v.number()]),
    v.transform(toReference),
    v.metadata({ reference: { kind, collection } }),
  ) as v.GenericSchema<string | number, Reference<Kind, Collection>>;
}

/** A field that names an entry by its id, or a post by its translation key. Loaders resolve it in the reader's locale. */
export function reference<const Collection extends string>(collection: Collection) {
  return referenceTo("entry", collection);
}

/** A field that names a registered image. Loaders give the image, ready for `<Picture>`. */
export function imageName() {
  return referenceTo("image", "");
}

/** A field that names a registered component, for `<NamedComponent>`. An unknown name fails the build. */
export function componentName() {
  return referenceTo("component", "");
}
