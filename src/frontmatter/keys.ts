/** Every frontmatter key that the library acts on. The reader, the warnings, translation and `migrate` all follow this table. */
import { toBoolean, toDate, toList, toNumber, toTags, toText, toThumbnail, toUrl, type Field } from "./field-values.js";
import { toCards, toHero } from "./landing.js";

export interface Key {
  read(field: Field): unknown;
  /** Other tools' names, which are read as ours. Where several are given, ours wins, and then the first listed. */
  spellings?: string[];
  /** Read only if no other name is given. A schema may use one for something else, so it gets them as written. */
  spareSpellings?: string[];
  /** Makes it a key that is read beside the schema. A bad value is then no error, but a warning that asks for this. */
  expects?: string;
  /** For a key that is read beside the schema: the one type of collection in which it is read. */
  onlyIn?: "pages";
  /** `migrate` copies the file that an image names, and makes a list of terms. */
  holds?: "image" | "terms";
  /** What a translator translates: the text itself, or an image's `alt`. */
  translated?: "text" | "alt";
  /** Other tools' names that nothing reads, and what to tell an author who uses one. */
  unread?: { names: string[]; advice: string };
  /** Where `migrate` looks for the value, in order. `a.b` is the key `b` within `a`. */
  migratedFrom?: string[];
}

/** Hugo and Zola keep a theme's keys in these tables. */
export const inTables = (...names: string[]): string[] =>
  names.flatMap((name) => [name, `taxonomies.${name}`, `extra.${name}`, `params.${name}`]);

// Stored translations list their fields in this order, so the keys that are translated must keep theirs.
export const FRONTMATTER_KEYS = {
  title: { read: toText, translated: "text", migratedFrom: ["hero.name"] },
  createdAt: {
    read: toDate,
    spellings: ["publishDate", "pubDate", "date"],
    spareSpellings: ["pubDatetime", "publishedAt"],
    migratedFrom: ["createdAt", "date", "pubDate", "pubDatetime", "publishDate", "published_at", "publishedDate"],
  },
  updatedAt: {
    read: toDate,
    spellings: ["updatedDate", "lastmod", "updated"],
    spareSpellings: ["modDatetime", "lastModifiedAt"],
    migratedFrom: [
      "lastmod",
      "updated",
      "updatedDate",
      "modDatetime",
      "last_modified_at",
      "modified",
      "last_update.date",
      "lastUpdated",
    ],
  },
  description: {
    read: toText,
    spellings: ["desc", "summary"],
    translated: "text",
    unread: { names: ["excerpt"], advice: "A post's summary is its `description`" },
    migratedFrom: ["summary", "excerpt"],
  },
  order: {
    read: toNumber,
    spellings: ["sidebar_position", "weight", "nav_order"],
    expects: "a number",
    onlyIn: "pages",
    unread: { names: ["sidebar_position", "weight", "nav_order"], advice: "A post's place in a menu is its `order`" },
    migratedFrom: ["series_order", "series_weight", "weight", "sidebar_position", "sidebar.order", "nav_order"],
  },
  label: {
    read: toText,
    spellings: ["sidebar_label", "linkTitle"],
    expects: "text",
    onlyIn: "pages",
    translated: "text",
    migratedFrom: ["sidebar_label", "sidebar.label", "linkTitle"],
  },
  menu: { read: toBoolean, expects: "true or false", onlyIn: "pages" },
  canonical: {
    read: toUrl,
    expects: "a full URL, such as https://example.org/kites/",
    unread: { names: ["canonicalURL"], advice: "The URL of a post's first home elsewhere is its `canonical`" },
    migratedFrom: inTables("canonical_url"),
  },
  thumbnail: {
    read: toThumbnail,
    holds: "image",
    translated: "alt",
    unread: {
      names: ["heroImage", "cover", "coverImage", "image", "featuredImage", "banner"],
      advice: "A post's picture is its `thumbnail`",
    },
    migratedFrom: [
      ...inTables("thumbnail", "cover", "cover_image", "hero_image", "featured_image", "feature_image"),
      ...inTables("image", "images", "banner"),
      "header.image",
      "header.teaser",
    ],
  },
  socialImage: {
    read: toText,
    holds: "image",
    expects: "the path of a picture",
    unread: {
      names: ["ogImage", "images"],
      advice: "The picture for sharing is its `socialImage`, or og.png beside the post",
    },
    migratedFrom: inTables("socialImage", "og_image", "social_media_card", "social_card"),
  },
  hero: { read: toHero, expects: "a map of title, tagline, image and actions", onlyIn: "pages" },
  cards: { read: toCards, expects: "a list of cards, each with a title, description or link", onlyIn: "pages" },
  draft: {
    read: toBoolean,
    unread: { names: ["published"], advice: "A post is held back by `draft: true`, and dated by `createdAt`" },
  },
  unlisted: { read: toBoolean },
  tags: {
    read: toTags,
    holds: "terms",
    unread: {
      names: ["categories", "category", "series", "taxonomies"],
      advice: "Posts are grouped by `tags`, and by each of the collection's `taxonomies`",
    },
    migratedFrom: inTables("tags", "tag"),
  },
  slug: {
    read: toText,
    unread: {
      names: ["permalink", "url"],
      advice: "A post's URL comes from its `slug`, and old URLs are its `aliases`",
    },
  },
  translationKey: { read: toText, migratedFrom: ["lang-ref", "ref", "page_id", "i18n_key", "translation_id"] },
  translatedFrom: { read: toText },
  aliases: { read: toList, unread: { names: ["redirect_from"], advice: "Old URLs are a post's `aliases`" } },
} satisfies Record<string, Key>;

/** Set by `translate --machine`, and removed by `translate --done`. */
export const MACHINE_KEY = "machineTranslated";

type Table = typeof FRONTMATTER_KEYS;
export type KeyName = keyof Table;
/** The names of the keys whose declarations have this trait. */
export type NameWith<Trait> = { [Name in KeyName]: Table[Name] extends Trait ? Name : never }[KeyName];
export type ValuesOf<Names extends KeyName> = { [Name in Names]?: ReturnType<Table[Name]["read"]> };

export const KEYS = Object.entries<Key>(FRONTMATTER_KEYS).map(([name, key]) => ({ ...key, name: name as KeyName }));
