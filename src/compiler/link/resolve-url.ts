import { posix } from "node:path";
import { isFallback, type LocalePosts } from "../../content/catalog.js";
import { getOrMake } from "../../content/get-or-make.js";
import type { ResponsiveImage } from "../../content/model.js";
import { decodePath, splitUrl } from "../../content/urls.js";
import { ContentError } from "../../files/report.js";
import { findNearest, Refusal, refusalToFinding, suggest } from "../../problems/problems.js";
import { unlessRefused } from "../../problems/unless-refused.js";
import { NAMED_IMAGE_SCHEME } from "../body/url-places.js";
import type { PlacedPost } from "../index/build-index.js";
import { checkRegisteredName } from "../index/check-references.js";
import { aliasToPaths } from "../project/path-aliases.js";
import { POST_FILE } from "../read/discover.js";
import { IMAGE_FILE } from "../read/registered.js";
import type { SourcePost } from "../read/source-post.js";
import type { LinkContext } from "./context.js";
import { loadsOtherFiles, publishWithNeighbours } from "./follow-files.js";
import { checkLetterCase } from "./letter-case.js";
import { findInLineage } from "./local-files.js";
import type { Referrer } from "./origins.js";
import {
  findInOwnLocale,
  findRelativePost,
  findRespelledPage,
  findRootedPage,
  findVersionIn,
  type Target,
} from "./post-links.js";
import { reachableHash } from "./reachable.js";
import { ownPageUrl, publicUrl, routesAnswer, type UrlNotes } from "./root-paths.js";

// The start of Hugo's `{{< ref "kites" >}}`, or of Liquid's `{% link kites.md %}`.
const TEMPLATE_TAG = /\{[{%]/;
// `~/`, `@/` or `@assets/`
const ALIAS_PREFIX = /^[@~][\w-]*\//;

/** A damaged image is the fault of its own file, and is an error whatever `brokenLinks` says. */
export function blameImage<Value>(file: string, work: Promise<Value>): Promise<Value> {
  return work.catch((error: unknown) => {
    throw error instanceof Refusal ? new ContentError([{ ...error.finding, file }]) : error;
  });
}

function missingFile(
  { project }: LinkContext,
  from: Referrer,
  what: "image" | "post or file",
  url: string,
  posts: string[] = [],
): Refusal {
  const path = decodePath(url);
  const refuse = (message: string, fix: string) =>
    new Refusal(what === "image" ? "missing-image" : "broken-link", message, fix);
  if (TEMPLATE_TAG.test(path))
    return refuse(
      `The address ${path} holds a Hugo shortcode or Liquid tag, and those are not run here.`,
      "Write the address out.",
    );
  if (ALIAS_PREFIX.test(path)) {
    const [meant] = aliasToPaths(project.root, path);
    return meant
      ? refuse(`There is no ${what} at ${path}, which tsconfig.json makes ${meant}.`, "Correct the path, or the alias.")
      : refuse(
          `${path} starts with an alias, and \`paths\` in tsconfig.json has none for it.`,
          "Add the alias to `compilerOptions.paths`, or write the path from the post's file.",
        );
  }
  const near = suggest(path.replace(/^\.\//, ""), [...from.source.neighbours, ...posts]);
  return refuse(
    `There is no ${what} at ${path}.`,
    `${near}Correct the path, which starts from the post's file and minds letter case.`,
  );
}

function findLinkedFile(context: LinkContext, from: Referrer, path: string, notes: UrlNotes): string | undefined {
  const file = findLocalFile(context, from.source, path, from.partial);
  const warning = file && checkLetterCase(context, from.source, file);
  if (warning) notes.warn(warning);
  return file;
}

async function targetToUrl(context: LinkContext, from: Referrer, target: Target, url: string): Promise<string> {
  const { query, hash } = splitUrl(url);
  if ("href" in target) return target.href + query + hash;
  const linkTo = async (post: PlacedPost) =>
    post.indexed.href + query + (await reachableHash(context, from, post, hash));
  if (!isFallback(from.indexed)) return linkTo(target);
  // A fallback page's author named an anchor in their own language, which a translation need not have.
  const asWritten = findVersionIn(context, target, from.indexed.lang);
  return linkTo(target).catch(() => linkTo(asWritten ?? target));
}

function findAnyPage(context: LinkContext, from: Referrer, path: string): Target | undefined {
  const page = unlessRefused(() => findRootedPage(context, path)) ?? findRespelledPage(context, from, path);
  if (page) return page;
  return routesAnswer(context, path) === "yes" ? { href: path } : findInOwnLocale(context, from, path);
}

/** Under the base `/docs/`, the path `/docs/oven/` is taken to hold the base. If that finds nothing, it may mean `/docs/docs/oven/`. */
function findBelowBase(context: LinkContext, from: Referrer, path: string): Target | undefined {
  const { base } = context.indexed.catalog.index.site;
  if (base === "/" || !path.startsWith(base) || findAnyPage(context, from, path)) return undefined;
  return findAnyPage(context, from, base + path.slice(1));
}

async function resolveRootPath(context: LinkContext, from: Referrer, url: string, notes: UrlNotes): Promise<string> {
  const { path } = splitUrl(url);
  const inPublic = publicUrl(context, from.source, url, notes);
  if (inPublic) return inPublic;
  const belowBase = findBelowBase(context, from, path);
  const page = belowBase ? undefined : findRootedPage(context, path);
  if (page) return targetToUrl(context, from, page, url);
  const isAppsOwn = () => routesAnswer(context, context.indexed.catalog.index.site.base + path.slice(1)) !== "no";
  const respelled =
    belowBase ??
    findRespelledPage(context, from, path) ??
    (isAppsOwn() ? undefined : findInOwnLocale(context, from, path));
  if (!respelled) return ownPageUrl(context, url, notes);
  return targetToUrl(context, from, respelled, url).catch((error: unknown) => {
    notes.warn(refusalToFinding(error));
    return url;
  });
}

/** The published URL for a link, a video or the like, in an element with this tag. Throws a `Refusal` if it is broken. */
export async function resolveUrl(
  context: LinkContext,
  from: Referrer,
  url: string,
  tag: string,
  notes: UrlNotes,
): Promise<string> {
  const { path, query, hash } = splitUrl(url);
  if (!path) return query + (await reachableHash(context, from, from, hash));
  if (path.startsWith("/")) return resolveRootPath(context, from, url, notes);

  const file = path.startsWith(NAMED_IMAGE_SCHEME)
    ? findNamedImage(context, path)
    : !POST_FILE.test(path) && findLinkedFile(context, from, path, notes);
  if (file && IMAGE_FILE.test(file)) return (await blameImage(file, context.images.fullSize(file))) + hash;
  if (file && loadsOtherFiles(file, tag))
    return (await publishWithNeighbours(context, from.source, file, notes)) + query + hash;
  if (file) return context.assets.addFile(file) + hash;

  const target = findRelativePost(context, from, path);
  if (target) return targetToUrl(context, from, target, url);
  throw missingFile(context, from, "post or file", path, findAlikePosts(context, from, path));
}

const pathsByLocale = new WeakMap<LocalePosts, string[]>();

/** The link to the post whose path is most like the one that `link` leads to. */
function findAlikePosts({ indexed }: LinkContext, from: Referrer, link: string): string[] {
  const localePosts = indexed.catalog.postsIn(from.indexed.collection, from.indexed.locale);
  const paths = getOrMake(pathsByLocale, localePosts, () => localePosts.listed.map(({ path }) => path));
  const meant = findNearest(posix.join(from.source.path, decodePath(link)).replace(/\/$/, ""), paths);
  return meant === undefined ? [] : [`${posix.relative(from.source.path, meant)}/`];
}

function findNamedImage({ sources }: LinkContext, url: string): string {
  const name = decodePath(url.slice(NAMED_IMAGE_SCHEME.length)).normalize("NFC");
  const complaint = checkRegisteredName(sources.registered, "image", name);
  if (complaint) throw new Refusal(complaint.code, complaint.message, complaint.fix);
  return sources.registered.images.get(name)?.file ?? "";
}

/** A responsive image, or a URL for one that is served from the site's root as it is. */
export async function resolveImage(
  context: LinkContext,
  from: Referrer,
  url: string,
  alt: string,
  notes: UrlNotes,
): Promise<ResponsiveImage | string> {
  const { path } = splitUrl(url);
  if (path.startsWith("/")) return publicUrl(context, from.source, url, notes) ?? ownPageUrl(context, url, notes);
  const file = path.startsWith(NAMED_IMAGE_SCHEME)
    ? findNamedImage(context, path)
    : findLinkedFile(context, from, path, notes);
  if (!file) throw missingFile(context, from, "image", path);
  return blameImage(file, context.images.responsive(file, alt));
}

export const findLocalFile = ({ project, indexed }: LinkContext, post: SourcePost, path: string, partial?: string) =>
  findInLineage(project, indexed.translations.lineageOf(post), path, partial);
