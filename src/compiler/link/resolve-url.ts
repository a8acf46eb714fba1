import { posix } from "node:path";
import { decodePath, splitUrl } from "../../content/urls.js";
import { findNearest, Refusal, suggest } from "../../problems/problems.js";
import { NAMED_IMAGE_SCHEME } from "../body/url-places.js";
import { aliasToPaths } from "../project/path-aliases.js";
import { POST_FILE } from "../read/discover.js";
import { checkRegisteredName, IMAGE_FILE } from "../read/registered.js";
import type { SourcePost } from "../read/source-post.js";
import type { LinkContext, Referrer } from "./context.js";
import { loadsOtherFiles, publishWithNeighbours } from "./follow-files.js";
import { checkLetterCase, findInLineage } from "./local-files.js";
import { findRelativePost } from "./post-links.js";
import { reachableHash, targetToUrl } from "./reachable.js";
import { ownPageUrl, publicUrl, resolveRootPath } from "./root-paths.js";

// The start of Hugo's `{{< ref "kites" >}}`, or of Liquid's `{% link kites.md %}`.
const TEMPLATE_TAG = /\{[{%]/;
// `~/`, `@/` or `@assets/`
const ALIAS_PREFIX = /^[@~][\w-]*\//;

function missingFile(context: LinkContext, from: Referrer, what: "image" | "post or file", url: string): Refusal {
  const path = decodePath(url);
  const refuse = (message: string, fix: string) =>
    new Refusal(what === "image" ? "missing-image" : "broken-link", message, fix);
  if (TEMPLATE_TAG.test(path))
    return refuse(
      `The address ${path} holds a Hugo shortcode or Liquid tag, and those are not run here.`,
      "Write the address out.",
    );
  if (ALIAS_PREFIX.test(path)) {
    const [meant] = aliasToPaths(context.project.root, path);
    return meant
      ? refuse(`There is no ${what} at ${path}, which tsconfig.json makes ${meant}.`, "Correct the path, or the alias.")
      : refuse(
          `${path} starts with an alias, and \`paths\` in tsconfig.json has none for it.`,
          "Add the alias to `compilerOptions.paths`, or write the path from the post's file.",
        );
  }
  const posts = what === "image" ? [] : findAlikePosts(context, from, path);
  const near = suggest(path.replace(/^\.\//, ""), [...from.source.neighbours, ...posts]);
  return refuse(
    `There is no ${what} at ${path}.`,
    `${near}Correct the path, which starts from the post's file and minds letter case.`,
  );
}

function findLinkedFile(context: LinkContext, from: Referrer, path: string): string | undefined {
  if (path.startsWith(NAMED_IMAGE_SCHEME)) return findNamedImage(context, path);
  const file = findLocalFile(context, from.source, path, from.partial);
  const warning = file && checkLetterCase(context.indexed, from.source, file);
  if (warning) from.warn(warning);
  return file;
}

/** The published URL for a link, a video or the like, in an element with this tag. Throws a `Refusal` if it is broken. */
export async function resolveUrl(context: LinkContext, from: Referrer, url: string, tag: string): Promise<string> {
  const { path, query, hash } = splitUrl(url);
  if (!path) return query + (await reachableHash(context, from, from, hash));
  if (path.startsWith("/")) return resolveRootPath(context, from, url);

  const mayBeFile = path.startsWith(NAMED_IMAGE_SCHEME) || !POST_FILE.test(path);
  const file = mayBeFile && findLinkedFile(context, from, path);
  if (file && IMAGE_FILE.test(file)) return (await context.images.fullSize(file)) + hash;
  if (file && loadsOtherFiles(file, tag)) return (await publishWithNeighbours(context, from, file)) + query + hash;
  if (file) return context.assets.addFile(file) + hash;

  const target = findRelativePost(context, from, path);
  if (target) return targetToUrl(context, from, target, url);
  throw missingFile(context, from, "post or file", path);
}

/** The link to the post whose path is most like `path`, which starts from the post. */
function findAlikePosts({ indexed }: LinkContext, from: Referrer, path: string): string[] {
  const paths = indexed.catalog.postsIn(from.indexed.collection, from.indexed.locale).listed.map((it) => it.path);
  const meant = findNearest(posix.join(from.source.path, path).replace(/\/$/, ""), paths);
  return meant === undefined ? [] : [`${posix.relative(from.source.path, meant)}/`];
}

function findNamedImage({ sources }: LinkContext, url: string): string {
  const name = decodePath(url.slice(NAMED_IMAGE_SCHEME.length)).normalize("NFC");
  const complaint = checkRegisteredName(sources.registered, "image", name);
  if (complaint) throw new Refusal(complaint.code, complaint.message, complaint.fix);
  return sources.registered.images.get(name)?.file ?? "";
}

/** A responsive image, or a URL for one that is served from the site's root as it is. */
export async function resolveImage(context: LinkContext, from: Referrer, url: string, alt: string) {
  const { path } = splitUrl(url);
  if (path.startsWith("/")) return publicUrl(context, from, url) ?? ownPageUrl(context, from, url);
  const file = findLinkedFile(context, from, path);
  if (!file) throw missingFile(context, from, "image", path);
  return context.images.responsive(file, alt);
}

export const findLocalFile = ({ project, indexed }: LinkContext, post: SourcePost, path: string, partial?: string) =>
  findInLineage(project, indexed.translations.lineageOf(post), path, partial);
