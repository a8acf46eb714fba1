/** The content API's type definitions. This runs at build time. */
import { getOrMake } from "../../content/get-or-make.js";
import { nullable, schemaToType, toPascalCase, type SchemaNode, type TypeScope } from "./frontmatter-types.js";

/** What one collection of posts is called in the schema. */
export type CollectionNames = ReturnType<typeof namesFor>;

export type ContentSchema = ReturnType<typeof describeContent>;

interface DescribedCollection {
  name: string;
  schema: object;
  /** Absent for a data collection. */
  routes?: unknown;
}

const PAGING = "page: Int! = 1, pageSize: Int! = 10";
const PAGE_FIELDS = "page: Int!, pageCount: Int!, total: Int!";

const SHARED = /* GraphQL */ `
  "Any JSON value."
  scalar JSON
  "An instant, as in 2025-03-01T00:00:00.000Z."
  scalar DateTime

  enum PostSort { NEWEST OLDEST UPDATED TITLE }
  enum TranslationState { original current outdated untracked }

  input PostFilter {
    "Tags that a post must all have, by name or slug."
    tags: [String!]
    "The earliest creation date, as in 2025-03-01."
    from: String
    "The creation date at which the list ends, which is itself left out."
    before: String
    "Values that keys of the frontmatter must equal, or hold if they are lists."
    frontmatter: JSON
  }

  type Collection { name: String!, postCount(locale: String): Int! }
  type Locale { code: String!, name: String!, dir: String!, title: String!, description: String!, href: String!, isDefault: Boolean! }
  type TagLink { slug: String!, name: String!, href: String! }
  type Tag { slug: String!, name: String!, href: String!, count: Int! }
  type PostLink { title: String!, href: String!, lang: String!, dir: String! }
  type Heading { id: String!, text: String!, depth: Int!, children: [Heading!]! }
  type ImageSource { type: String!, srcset: String! }
  type Image {
    "Set when the image is asked for by name or in a list."
    name: String
    src: String!, width: Int!, height: Int!, alt: String!, sources: [ImageSource!]!, placeholder: String
  }
  type ImagePage { items: [Image!]!, ${PAGE_FIELDS} }
  type SocialImage { url: String!, width: Int!, height: Int!, alt: String! }

  type Query {
    "The collections of posts, the default one first."
    collections: [Collection!]!
    locales: [Locale!]!
    tags(locale: String!, collection: String): [Tag!]!
    image(name: String!): Image
    images(folder: String, ${PAGING}): ImagePage!
  }`;

const collectionTypeDefs = ({ type, post, posts, search }: CollectionNames, frontmatterField: string) => /* GraphQL */ `
  type ${type} {
    collection: String!, locale: String!, slug: String!, href: String!
    "The language of the text. It differs from the locale on a fallback page alone."
    lang: String!
    dir: String!, title: String!, description: String!, createdAt: String, updatedAt: String, readingMinutes: Int!
    tags: [TagLink!]!, thumbnail: Image, socialImage: SocialImage
    ${frontmatterField}
    "All of the frontmatter, with the keys that are no GraphQL names."
    frontmatterJson: JSON!
    headings: [Heading!]!
    "The text, without its interactive components."
    html: String!
    translationKey: String!, translationState: TranslationState!
    "The same post in the other locales."
    translations: [${type}!]!
    previous: PostLink, next: PostLink, related: [PostLink!]!
  }
  type ${type}Page { items: [${type}!]!, ${PAGE_FIELDS} }

  extend type Query {
    ${post}(locale: String!, slug: String!): ${type}
    "With no locale, the posts of all locales."
    ${posts}(locale: String, filter: PostFilter, sort: PostSort! = NEWEST, ${PAGING}): ${type}Page!
    "Posts with every word of the query in their title, description or tags, best first."
    ${search}(query: String!, locale: String, ${PAGING}): ${type}Page!
  }`;

/** The default collection has `posts` and `Post`; one named `notes` has `notesPosts` and `NotesPost`. */
function namesFor(collection: string, isDefault: boolean) {
  if (isDefault) return { collection, type: "Post", post: "post", posts: "posts", search: "search" };
  const pascal = toPascalCase(collection);
  const camel = pascal.charAt(0).toLowerCase() + pascal.slice(1);
  return { collection, type: `${pascal}Post`, post: `${camel}Post`, posts: `${camel}Posts`, search: `${camel}Search` };
}

/** Undefined for a schema of another library than valibot. */
const toSchemaNode = (schema: object) => ("~run" in schema ? (schema as unknown as SchemaNode) : undefined);

const describeUntyped = (name: string) =>
  `The schema of "${name}" is not valibot's, so GraphQL cannot derive its fields, and gives them as one JSON value.`;

/** One line for each collection whose fields get no GraphQL types. */
export const describeUntypedCollections = (all: DescribedCollection[]): string[] =>
  all.filter(({ schema }) => !toSchemaNode(schema)).map(({ name }) => describeUntyped(name));

/** `all` has the default collection first. */
export function describeContent(all: DescribedCollection[]) {
  const definitions = new Map<string, string>();
  const entryTypes = new Map<string, string>();
  // As in the loaders, references resolve one level deep, and an entry has its id.
  const withinEntry: TypeScope = { definitions, referenceType: () => "String!" };
  const referenceType = (name: string): string => {
    const collection = all.find((it) => it.name === name);
    if (collection?.routes) return "PostLink";
    const schema = collection && toSchemaNode(collection.schema);
    if (!schema?.entries) return "JSON";
    const isTransformed = schema.pipe?.some(({ kind }) => kind === "transformation");
    if (isTransformed) return "JSON";
    const entries = { ...schema.entries, id: { kind: "schema", type: "string" } };
    const entry = { ...schema, entries, pipe: undefined };
    return getOrMake(entryTypes, name, () => nullable(schemaToType(withinEntry, `${toPascalCase(name)}Entry`, entry)));
  };

  const described = all
    .filter(({ routes }) => routes)
    .map(({ name, schema }, position) => {
      const names = namesFor(name, position === 0);
      const node = toSchemaNode(schema);
      const typeName = names.type.replace(/Post$/, "Frontmatter");
      const field = node
        ? `frontmatter: ${schemaToType({ definitions, referenceType }, typeName, node)}`
        : `${JSON.stringify(describeUntyped(name))} frontmatter: JSON`;
      return { names, typeDefs: collectionTypeDefs(names, field) };
    });
  return {
    typeDefs: [SHARED, ...described.map(({ typeDefs }) => typeDefs), ...definitions.values()].join("\n"),
    collections: described.map(({ names }) => names),
  };
}
