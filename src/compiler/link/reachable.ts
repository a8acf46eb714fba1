/** Whether a reader can get to the post and the anchor that a link names. */
import { relative } from "node:path";
import { isFallback } from "../../content/catalog.js";
import { decodePath, splitUrl } from "../../content/urls.js";
import { toPosix } from "../../files/files.js";
import { Refusal, suggest } from "../../problems/problems.js";
import { hasAnchor } from "../body/url-places.js";
import { recallTranslatedIds } from "../index/translation-state.js";
import type { PlacedPost, SourcePost } from "../read/source-post.js";
import type { LinkContext, Referrer } from "./context.js";
import { findVersionIn, type Target } from "./post-links.js";

// A post's links to itself each ask for its anchors, and reading a long post from the cache is not free.
const anchorsByPost = new WeakMap<SourcePost, { digest?: string; anchors: Promise<Anchors> }>();

interface Anchors {
  /** Each id by which a link may ask, with the id that the page has. Undefined if the post failed to compile. */
  ids?: Map<string, string>;
  code: string;
}

async function readAnchors({ bodies }: LinkContext, post: SourcePost): Promise<Anchors> {
  const body = (await bodies.recallLinks(post)) ?? (await bodies.get(post));
  const { nodes, ids, idAliases = [], skeleton, partialSkeletons } = body;
  return {
    ids: nodes.length > 0 ? new Map([...idAliases, ...ids.map((id) => [id, id] as const)]) : undefined,
    code: skeleton ? JSON.stringify([skeleton, partialSkeletons]) : "",
  };
}

function anchorsOf(context: LinkContext, post: SourcePost): Promise<Anchors> {
  const known = anchorsByPost.get(post);
  if (known && known.digest === post.bodyDigest) return known.anchors;
  const anchors = readAnchors(context, post);
  anchorsByPost.set(post, { digest: post.bodyDigest, anchors });
  return anchors;
}

/** Returns the hash by which the target's page knows the anchor. Throws a `Refusal` if a reader cannot get there. */
export async function reachableHash(
  context: LinkContext,
  from: PlacedPost,
  target: PlacedPost,
  hash: string,
): Promise<string> {
  const { status, id } = target.indexed;
  const shownFile = () => toPosix(relative(context.project.root, target.source.file));
  const isWithheld = id < 0;
  const breaksOnRelease = context.isCheck && status !== "published" && from.indexed.status === "published";
  if (isWithheld || breaksOnRelease) {
    throw new Refusal(
      "link-to-draft",
      `The link leads to a ${status === "draft" ? "draft" : "scheduled post"}, ${shownFile()}.`,
      "Publish that post first, or remove the link.",
    );
  }
  if (!hash) return hash;
  const { ids, code } = await anchorsOf(context, target.source);
  const wanted = decodePath(hash.slice(1));
  const own = ids?.get(wanted);
  if (own && own !== wanted) return `#${encodeURIComponent(own)}`;
  // A component may render any id, so an anchor that the post's code mentions is taken to exist.
  if (!ids || hasAnchor(ids, hash) || code.includes(wanted)) return hash;
  // A link that was copied from an original names the original's heading.
  const translated = await recallTranslatedIds(context, target.source).then((pairs) => pairs.get(wanted));
  if (translated && ids.has(translated)) return `#${encodeURIComponent(ids.get(translated) ?? translated)}`;
  const where = target.source === from.source ? "This post" : shownFile();
  const knownHashes = Array.from(ids.values(), (it) => `#${it}`);
  const near = suggest(decodePath(hash), knownHashes);
  throw new Refusal(
    "broken-anchor",
    `${where} has no anchor ${decodePath(hash)}.`,
    `${near}To give a heading this id, end it with {${decodePath(hash)}}.`,
  );
}

export async function targetToUrl(context: LinkContext, from: Referrer, target: Target, url: string): Promise<string> {
  const { query, hash } = splitUrl(url);
  if ("href" in target) return target.href + query + hash;
  const linkTo = async (post: PlacedPost) =>
    post.indexed.href + query + (await reachableHash(context, from, post, hash));
  if (!isFallback(from.indexed)) return linkTo(target);
  // A fallback page's author named an anchor in their own language, which a translation need not have.
  const asWritten = findVersionIn(context, target, from.indexed.lang);
  return linkTo(target).catch(() => linkTo(asWritten ?? target));
}
