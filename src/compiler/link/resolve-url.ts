import { join, posix } from "node:path";
import type { ResponsiveImage } from "../../content/model.js";
import { decodePath, splitUrl } from "../../content/urls.js";
import { isFile } from "../files.js";
import type { PlacedPost } from "../index/build-index.js";
import { checkRegisteredName } from "../index/check-references.js";
import { NAMED_IMAGE_SCHEME } from "../markdown/compiled-body.js";
import { Refusal, suggest } from "../problems.js";
import { POST_FILE } from "../read/discover.js";
import { IMAGE_FILE } from "../read/registered.js";
import { ContentError } from "../report.js";
import type { LinkContext } from "./context.js";
import { findLocalFile } from "./local-files.js";
import { findRelativePost, findRootedPage, refuseUnreachable } from "./post-links.js";

/** A damaged image is the fault of its own file, and is an error whatever `brokenLinks` says. */
export function blameImage<Value>(file: string, work: Promise<Value>): Promise<Value> {
  return work.catch((error: unknown) => {
    throw error instanceof Refusal ? new ContentError([{ ...error.finding, file }]) : error;
  });
}

const OWN_FILE = /^\/(?:[\w-]+\/)?(?:rss\.xml|atom\.xml|feed\.json|sitemap\.xml)$/;

/** A feed, the sitemap or a file in `public/` gets the base path, so that a preview under a sub-path finds it. */
function publicUrl({ project, indexed }: LinkContext, url: string): string | undefined {
  const { path } = splitUrl(url);
  const { base } = indexed.catalog.index.site;
  const isOurs = OWN_FILE.test(path) && (base === "/" || !path.startsWith(base));
  return isOurs || isFile(join(project.root, "public", decodePath(path))) ? base + url.slice(1) : undefined;
}

function missingFile(from: PlacedPost, what: string, path: string, posts: string[] = []): Refusal {
  if (/\{[{%]/.test(decodePath(path)))
    return new Refusal(
      `The address ${decodePath(path)} holds a Hugo shortcode or Liquid tag, and those are not run here.`,
      "Write the address out.",
    );
  const near = suggest(decodePath(path).replace(/^\.\//, ""), [...from.source.neighbours, ...posts]);
  return new Refusal(
    `There is no ${what} at ${decodePath(path)}.`,
    `${near}Correct the path, which starts from the post's file and minds letter case.`,
  );
}

/** The published URL for a link, a video or the like. Throws a `Refusal` if it is broken. */
export async function resolveUrl(context: LinkContext, from: PlacedPost, url: string): Promise<string> {
  const { path, query, hash } = splitUrl(url);
  if (!path) {
    await refuseUnreachable(context, from, from, hash);
    return url;
  }
  if (path.startsWith(NAMED_IMAGE_SCHEME)) {
    const file = findNamedImage(context, path);
    return blameImage(file, context.images.fullSize(file));
  }
  const isRooted = path.startsWith("/");
  const inPublic = isRooted && publicUrl(context, url);
  if (inPublic) return inPublic;
  const file = isRooted || POST_FILE.test(path) ? undefined : findLocalFile(context, from.source, path);
  if (file)
    return (
      (IMAGE_FILE.test(file) ? await blameImage(file, context.images.fullSize(file)) : context.assets.addFile(file)) +
      hash
    );

  const target = isRooted ? findRootedPage(context, path) : findRelativePost(context, from, path);
  if (!target && isRooted) return url;
  if (!target) {
    const { listed } = context.indexed.catalog.shelf(from.indexed.collection, from.indexed.locale);
    throw missingFile(
      from,
      "post or file",
      path,
      listed.map((post) => `${posix.relative(from.source.path, post.path)}/`),
    );
  }
  if ("href" in target) return target.href + query + hash;
  await refuseUnreachable(context, from, target, hash);
  return target.indexed.href + query + hash;
}

function findNamedImage({ sources }: LinkContext, url: string): string {
  const name = decodePath(url.slice(NAMED_IMAGE_SCHEME.length)).normalize("NFC");
  const complaint = checkRegisteredName(sources.registered, "image", name);
  if (complaint) throw new Refusal(complaint.message, complaint.fix);
  return sources.registered.images.get(name)?.file ?? "";
}

/** A responsive image, or a URL for one that is served from the site's root as it is. */
export async function resolveImage(
  context: LinkContext,
  from: PlacedPost,
  url: string,
  alt: string,
): Promise<ResponsiveImage | string> {
  const { path } = splitUrl(url);
  if (path.startsWith("/")) return publicUrl(context, url) ?? url;
  const file = path.startsWith(NAMED_IMAGE_SCHEME)
    ? findNamedImage(context, path)
    : findLocalFile(context, from.source, path);
  if (!file) throw missingFile(from, "image", path);
  return blameImage(file, context.images.responsive(file, alt));
}
