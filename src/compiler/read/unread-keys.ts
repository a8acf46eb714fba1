/** Keys that other generators act on. A schema drops them, and the author should hear of it. */
import { warningOf, type Problem } from "../problems.js";
import { count } from "../report.js";
import { simplifyKey } from "./known-fields.js";
import { locateField, type SourcePost } from "./source-post.js";

const THUMBNAIL_KEYS = "heroImage cover coverImage image featuredImage banner";
const SOCIAL_IMAGE_KEYS = "ogImage images";

const ADVICE: [keys: string, advice: string][] = [
  [THUMBNAIL_KEYS, "A post's picture is its `thumbnail`"],
  [SOCIAL_IMAGE_KEYS, "The picture for sharing is its `socialImage`, or og.png beside the post"],
  ["canonicalURL", "The URL of a post's first home elsewhere is its `canonical`"],
  [
    "categories category series taxonomies",
    "Posts are grouped by `tags`, and by each of the collection's `taxonomies`",
  ],
  ["weight sidebar_position nav_order", "A post's place in a menu is its `order`"],
  ["excerpt", "A post's summary is its `description`"],
  ["permalink url", "A post's URL comes from its `slug`, and old URLs are its `aliases`"],
  ["redirect_from", "Old URLs are a post's `aliases`"],
  ["published", "A post is held back by `draft: true`, and dated by `createdAt`"],
];

const ADVICE_BY_KEY = new Map(
  ADVICE.flatMap(([keys, advice]) => keys.split(" ").map((key) => [simplifyKey(key), advice])),
);

const PICTURE_KEYS = new Set(`${THUMBNAIL_KEYS} ${SOCIAL_IMAGE_KEYS}`.split(" ").map(simplifyKey));

/** A post that also names its picture by our own key, as `migrate` has it do, has lost nothing. */
const isSuperseded = ({ known, page }: SourcePost, key: string) =>
  PICTURE_KEYS.has(simplifyKey(key)) && Boolean(known.thumbnail?.src ?? page.socialImage);

/** One warning for each key, at the first post that has it. */
export function warnOfUnreadKeys(posts: Iterable<SourcePost>): Problem[] {
  const found = new Map<string, { key: string; first: SourcePost; total: number }>();
  for (const post of posts) {
    const unread = post.droppedKeys.filter((key) => ADVICE_BY_KEY.has(simplifyKey(key)) && !isSuperseded(post, key));
    for (const key of unread) {
      const uses = found.get(simplifyKey(key)) ?? { key, first: post, total: 0 };
      found.set(simplifyKey(key), { ...uses, total: uses.total + 1 });
    }
  }
  return Array.from(found, ([simpleKey, { key, first, total }]) => ({
    ...warningOf("unread-key"),
    ...locateField(first, [key]),
    message: `"${key}" is set in ${count(total, "post")}, and nothing reads it.`,
    fix: `${ADVICE_BY_KEY.get(simpleKey)}. To read \`${key}\` in your own pages, add it to the schema.`,
  }));
}
