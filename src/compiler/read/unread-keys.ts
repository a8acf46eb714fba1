/** Keys that other generators act on. A schema drops them, and the author should hear of it. */
import { getOrMake } from "../../content/get-or-make.js";
import { count } from "../../files/report.js";
import { simplifyKey } from "../../frontmatter/key-spellings.js";
import { KEYS } from "../../frontmatter/keys.js";
import { toWarning, type Problem } from "../../problems/problems.js";
import { locateField, type SourcePost } from "./source-post.js";

const KEY_MEANT_BY = new Map(
  KEYS.flatMap((key) => key.unread?.names.map((name) => [simplifyKey(name), key] as const) ?? []),
);

/** A post that also names its picture by our own key, as `migrate` has it do, has lost nothing. */
const isSuperseded = ({ known, page }: SourcePost, key: string) =>
  KEY_MEANT_BY.get(simplifyKey(key))?.holds === "image" && Boolean(known.thumbnail?.src ?? page.socialImage);

/** One warning for each key, at the first post that has it. */
export function warnOfUnreadKeys(posts: Iterable<SourcePost>): Problem[] {
  const found = new Map<string, { key: string; first: SourcePost; total: number }>();
  for (const post of posts) {
    const unread = post.droppedKeys.filter((key) => KEY_MEANT_BY.has(simplifyKey(key)) && !isSuperseded(post, key));
    for (const key of unread) getOrMake(found, simplifyKey(key), () => ({ key, first: post, total: 0 })).total++;
  }
  return Array.from(found, ([simpleKey, { key, first, total }]) => {
    const message = `"${key}" is set in ${count(total, "post")}, and nothing reads it.`;
    const fix = `${KEY_MEANT_BY.get(simpleKey)?.unread?.advice}. To read \`${key}\` in your own pages, add it to the schema.`;
    return toWarning("unread-key", message, fix, locateField(first, [key]));
  });
}
