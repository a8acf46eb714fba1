import { stringify } from "devalue";
import pLimit from "p-limit";
import { isFallback } from "../content/catalog.js";
import type { ContentStore, PostRecord } from "../content/model.js";
import { bodySlot, createSavedStore, imageSlot, INDEX_SLOT, recordSlot } from "../content/saved-store.js";
import { digest } from "../files/files.js";
import { ContentError, count } from "../files/report.js";
import { errorToMessage, isError, type Problem } from "../problems/problems.js";
import { toLinksAlone } from "./body/without-prose.js";
import type { Compiler } from "./compiler.js";
import type { UnsureLink } from "./link/context.js";
import type { LinkedBody } from "./link/link-body.js";
import type { PostModule } from "./link/link-module.js";
import type { Progress, Step } from "./progress.js";
import { configProblem } from "./project/config-problem.js";
import type { PlacedPost } from "./read/source-post.js";

// This is enough to keep every core decoding images, and far below any limit on open files.
const POSTS_AT_ONCE = 8;

/** Every post validated, compiled and linked. Images are described but not yet encoded. */
export interface CompiledSite {
  /** JSON texts, numbered as `saved-store.ts` says. An incremental build leaves out the bodies that have not changed. */
  slots: Buffer[];
  store: ContentStore;
  modules: Map<string, PostModule>;
  problems: Problem[];
  unsureLinks: UnsureLink[];
}

function serializeIndex({ indexed, project }: Compiler, problems: Problem[]): string {
  try {
    return stringify(indexed.catalog.index);
  } catch (error) {
    const fix = "Have the schema give plain data: text, numbers, booleans, dates, lists and plain objects.";
    const message = `Frontmatter cannot be sent to pages: ${errorToMessage(error)}.`;
    if (!problems.some(isError)) problems.push(configProblem(project.configFile, "schema", message, fix));
    return "";
  }
}

/**
 * Links the post without its prose first, which is cheap. If an earlier build made the same decisions for the same body, the
 * linked body cannot have changed, so only its digest is returned and `json` is absent.
 */
async function linkPost(compiler: Compiler, post: PlacedPost) {
  const { bodies, cache, memo } = compiler;
  const { key } = await bodies.taskOf(post.source);
  const toKey = ({ decisions }: LinkedBody) => digest(key, JSON.stringify(decisions));
  const links = await bodies.recallLinks(post.source);
  if (links) {
    const linked = await compiler.link(post, links);
    const bodyDigest = memo?.get(toKey(linked))?.toString();
    if (bodyDigest) return { ...linked, bodyDigest, json: undefined };
  }
  const linked = await compiler.link(post);
  const json = Buffer.from(JSON.stringify(linked.body));
  const bodyDigest = digest(json);
  // If the file changed after it was indexed, the body is from the newer text and must not be kept under the post's
  // key. It is known to match only if the cache has an entry with that key.
  if (memo && cache.has(key)) {
    memo.set(key, Buffer.from(JSON.stringify(toLinksAlone(linked.compiled))));
    memo.set(toKey(linked), Buffer.from(bodyDigest));
  }
  return { ...linked, bodyDigest, json };
}

export async function compileSite(compiler: Compiler, progress: Progress): Promise<CompiledSite> {
  const { shown, catalog } = compiler.indexed;
  const postCount = shown.filter(({ indexed }) => !isFallback(indexed)).length;
  const problems = compiler.indexProblems();
  const modules = new Map<string, PostModule>();
  const unsureLinks: UnsureLink[] = [];
  const slots: Buffer[] = [];
  const save = (slot: number, value: unknown) => (slots[slot] = Buffer.from(JSON.stringify(value)));
  slots[INDEX_SLOT] = Buffer.from(serializeIndex(compiler, problems));

  /** Returns how many posts the cache lacked. */
  async function linkAll(step: Step): Promise<number> {
    const { missing, stop } = await compiler.bodies.warm([...new Set(shown.map(({ source }) => source))]);
    // Cached posts are linked first, and the rest in the order in which the threads will finish them.
    const turns = new Map(missing.map((source, turn) => [source, turn]));
    const turnOf = ({ source }: PlacedPost) => turns.get(source) ?? -1;
    const readyFirst = shown.toSorted((a, b) => turnOf(a) - turnOf(b));
    const limit = pLimit(POSTS_AT_ONCE);
    let done = 0;
    const linking = limit.map(readyFirst, async (post) => {
      const { json, bodyDigest, record, ...linked } = await linkPost(compiler, post);
      for (const problem of linked.problems) problems.push(problem);
      for (const link of linked.unsureLinks) unsureLinks.push(link);
      for (const module of linked.modules) modules.set(module.key, module);
      slots[bodySlot(post.indexed.id)] = json ?? Buffer.alloc(0);
      const makeBody = async () => json ?? Buffer.from(JSON.stringify((await compiler.link(post)).body));
      const bodyUrl = compiler.assets.add(`${bodyDigest}.json`, makeBody);
      save(recordSlot(post.indexed.id), { ...record, bodyUrl } satisfies PostRecord);
      step(++done, shown.length);
    });
    await linking.finally(stop);
    // A post that can have no URL is in no index, but its author wants to hear of its other problems too.
    for (const post of compiler.sources.posts.values()) {
      if (post.slug !== undefined) continue;
      const { findings } = await compiler.bodies.get(post);
      problems.push(...findings.map((finding) => ({ ...finding, file: post.file })));
    }
    await limit.map(catalog.index.imageNames, async (name, at) => {
      try {
        save(imageSlot(at, shown.length), await compiler.namedImage(name));
      } catch (error) {
        if (!(error instanceof ContentError)) throw error;
        problems.push(...error.problems);
      }
    });
    return missing.length;
  }

  const describe = (uncached: number) =>
    `${count(postCount, "post")}, ${(postCount - uncached).toLocaleString("en")} from the cache`;
  await progress.stage("compile", linkAll, describe);
  const sortedModules = new Map([...modules].sort(([a], [b]) => (a < b ? -1 : 1)));
  const store = createSavedStore((slot) => slots[slot]?.toString() ?? "");
  return { slots, store, modules: sortedModules, problems, unsureLinks };
}
