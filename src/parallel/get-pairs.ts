import { isFallback, mayLeadTo } from "../content/catalog.js";
import { bodyToBlocks, pairBlocks, type Pair } from "../content/html-blocks.js";
import type { InCollection } from "../content/select-posts.js";
import { answerQuery, store } from "../content/store.js";
import type { PostCollection } from "../content/types.js";

/**
 * A post's passages, each beside its counterpart in the locale `with`. Undefined if either post is absent. Of a
 * component, it has only the prose inside. Server only.
 */
export async function getPairs(
  query: InCollection<PostCollection> & { locale: string; slug: string; with: string },
): Promise<Pair[] | undefined> {
  return answerQuery("getPairs", query, async (catalog) => {
    const { bySlug } = catalog.postsIn(query.collection ?? catalog.defaultCollection, query.locale);
    const post = bySlug.get(query.slug.normalize("NFC"));
    const other =
      post && catalog.translations(post.collection, post.translationKey).find((it) => it.locale === query.with);
    if (!other || isFallback(other) || !mayLeadTo(post, other)) return undefined;
    const [own, counterpart] = await Promise.all([store.body(post.id), store.body(other.id)]);
    return pairBlocks(bodyToBlocks(own.content), bodyToBlocks(counterpart.content));
  });
}
