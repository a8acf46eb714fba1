import type { LocalePosts } from "./catalog.js";
import type { IndexedPost } from "./model.js";

const RELATED_COUNT = 3;
// Only a tag's posts nearest in time are candidates, or a tag on every post would make a build quadratic.
const NEIGHBOURS_PER_SIDE = 12;

function firstNotNewerThan(newestFirst: IndexedPost[], time: number): number {
  let [low, high] = [0, newestFirst.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((newestFirst[middle]?.createdTime ?? 0) > time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Ranks by shared tags, where a rare tag counts for more than a common one, and then by nearness in time. */
export function relatedPosts(localePosts: LocalePosts, post: IndexedPost): IndexedPost[] {
  const byTag = localePosts.byTerm.get("tags");
  const candidates = new Set<IndexedPost>();
  for (const tag of post.tags) {
    const tagged = byTag?.get(tag) ?? [];
    const middle = firstNotNewerThan(tagged, post.createdTime);
    for (const other of tagged.slice(Math.max(0, middle - NEIGHBOURS_PER_SIDE), middle + NEIGHBOURS_PER_SIDE)) {
      if (other !== post) candidates.add(other);
    }
  }
  const weight = (tag: string) => 1 / Math.log(1 + (byTag?.get(tag)?.length ?? 1));
  return Array.from(candidates, (other) => ({
    other,
    score: post.tags.reduce((sum, tag) => sum + (other.tags.includes(tag) ? weight(tag) : 0), 0),
    distance: Math.abs(other.createdTime - post.createdTime),
  }))
    .sort((a, b) => b.score - a.score || a.distance - b.distance)
    .slice(0, RELATED_COUNT)
    .map(({ other }) => other);
}
