import { join, relative } from "node:path";
import type { PostRecord } from "../../content/model.js";
import { encodePath } from "../../content/urls.js";
import { isFile, toPosix } from "../../files/files.js";
import { ContentError } from "../../files/report.js";
import { formatDate } from "../../i18n/format-date.js";
import { localeToDirection } from "../../i18n/locales.js";
import { refusalToFinding, unlessRefused, type Complaint, type Problem } from "../../problems/problems.js";
import { isLocalUrl } from "../body/url-places.js";
import { IMAGE_FILE } from "../read/registered.js";
import { locateField, type SourcePost } from "../read/source-post.js";
import type { LinkContext, Linking } from "./context.js";
import { linkLanding } from "./landing.js";
import { findLastUpdated } from "./last-updated.js";
import { repeatsTitle } from "./link-body.js";
import { checkLetterCase, refusePrivateFile } from "./local-files.js";
import { findLocalFile } from "./resolve-url.js";

/** `thumbnail.png`, or `Thumbnail.JPG` and the like. */
function findByName(context: LinkContext, post: SourcePost, stem: string): string | undefined {
  const name = post.neighbours.find((it) => IMAGE_FILE.test(it) && it.replace(IMAGE_FILE, "").toLowerCase() === stem);
  const file = name && join(post.folder, name);
  if (file) refusePrivateFile(context.project, post, file);
  return file;
}

function findThumbnail(context: LinkContext, post: SourcePost, problems: Problem[]): string | undefined {
  const lineage = context.indexed.translations.lineageOf(post);
  const src = post.known.thumbnail?.src;
  const named = src && findLocalFile(context, post, src);
  if (named) {
    const warning = checkLetterCase(context.indexed, post, named);
    if (warning) problems.push({ severity: "warning", ...locateField(post, ["thumbnail"]), ...warning });
    return named;
  }
  const inherited = (owner: SourcePost) =>
    (owner !== post && owner.known.thumbnail?.src && findLocalFile(context, owner, owner.known.thumbnail.src)) ||
    findByName(context, owner, "thumbnail");
  const found = lineage.map(inherited).find(Boolean);
  if (src) {
    const fault = isLocalUrl(src)
      ? `There is no image at ${src}`
      : `A thumbnail is a file, and ${src} is not downloaded`;
    problems.push({
      severity: found || context.project.options.brokenLinks === "warn" ? "warning" : "error",
      code: "missing-image",
      ...locateField(post, ["thumbnail", "src"]),
      message: found ? `${fault}, so ${found} is used.` : `${fault}.`,
      fix: "Give the path of a file, starting from the post's own, or remove `src` to use thumbnail.png.",
    });
  }
  return found;
}

/** A path that starts with `/` is in `public/`. A URL names no file. */
function socialPathToFile(context: LinkContext, post: SourcePost, path: string): string | undefined {
  if (!path.startsWith("/")) return isLocalUrl(path) ? findLocalFile(context, post, path) : undefined;
  const inPublic = join(context.project.root, "public", path);
  return isFile(inPublic) ? inPublic : undefined;
}

function findNamedSocialImage(context: LinkContext, post: SourcePost, problems: Problem[]): string | undefined {
  const path = post.page.socialImage;
  if (!path) return undefined;
  const warn = (complaint: Complaint) =>
    void problems.push({ ...complaint, ...locateField(post, ["socialImage"]), severity: "warning" });
  const find = () => {
    const file = socialPathToFile(context, post, path);
    if (file) refusePrivateFile(context.project, post, file);
    const misspelled = file && checkLetterCase(context.indexed, post, file);
    if (misspelled) warn(misspelled);
    if (file && IMAGE_FILE.test(file)) return file;
    return warn({
      code: "missing-image",
      message: `There is no image at ${path}.`,
      fix: "Give the path of a file, starting from the post's own or from public/. A URL is not downloaded.",
    });
  };
  return unlessRefused(find, warn);
}

const findOwnSocialImage = (context: LinkContext, post: SourcePost, problems: Problem[]) =>
  findNamedSocialImage(context, post, problems) ?? findByName(context, post, "og");

/**
 * The first that there is of: the post's `socialImage` or `og.png`, a card in its language, its original's
 * `socialImage` or `og.png`, and its thumbnail.
 */
async function findSocialImage(context: LinkContext, post: Linking, description: string, thumbnail?: string) {
  const { source, indexed, problems } = post;
  const { lang: locale, title, createdAt } = indexed;
  let file = findOwnSocialImage(context, source, problems);
  if (!file && context.cards) {
    const siteTitle = context.indexed.catalog.index.locales[locale]?.title ?? "";
    const date = createdAt ? formatDate(createdAt, locale) : "";
    try {
      return await context.cards.add({ title, description, siteTitle, locale, dir: localeToDirection(locale), date });
    } catch (error) {
      problems.push({ ...refusalToFinding(error), ...locateField(source, ["title"]), severity: "warning" });
    }
  }
  const inherited = (owner: SourcePost) => findOwnSocialImage(context, owner, []);
  file ??= context.indexed.translations.lineageOf(source).map(inherited).find(Boolean) ?? thumbnail;
  return file ? context.images.social(file) : undefined;
}

export async function toPostRecord(context: LinkContext, post: Linking): Promise<Omit<PostRecord, "bodyUrl">> {
  const { source, indexed, compiled, problems } = post;
  const { translations, catalog } = context.indexed;
  const attempt = <Value>(step: () => Promise<Value>) =>
    step().catch((error: unknown) => {
      if (error instanceof ContentError) problems.push(...error.problems);
      else problems.push({ ...refusalToFinding(error), ...locateField(source, ["thumbnail"]) });
      return undefined;
    });

  const { pluginFields } = compiled;
  const landing = await linkLanding(context, post);
  const written = pluginFields?.description ?? source.known.description ?? landing.hero?.tagline;
  const description = typeof written === "string" ? written : compiled.excerpt;
  const alt = source.known.thumbnail?.alt ?? "";
  const thumbnailFile = await attempt(async () => findThumbnail(context, source, problems));
  const thumbnail = thumbnailFile ? await attempt(() => context.images.responsive(thumbnailFile, alt)) : undefined;
  const social = await attempt(() => findSocialImage(context, post, description, thumbnailFile));
  const { state, changes, warning } = await context.freshnessOf(source);
  if (warning) problems.push(warning);
  const [first, ...rest] = compiled.headings;
  const { editUrl, dir } = source.collection;
  return {
    description,
    readingMinutes: compiled.readingMinutes,
    headings: first && repeatsTitle(post) ? [...first.children, ...rest] : compiled.headings,
    pluginFields,
    editHref: editUrl && editUrl.replace(/\/?$/, "/") + encodePath(toPosix(relative(dir, source.file))),
    lastUpdated: findLastUpdated(context, source),
    ...landing,
    thumbnail,
    socialImage: social && {
      url: catalog.index.site.origin + social.href,
      width: social.width,
      height: social.height,
      alt: indexed.title,
    },
    translation: {
      state,
      originalLocale: translations.originalOf(source).locale,
      changedBlocks: changes?.blocks,
      isMachineMade: source.page.isMachineMade,
    },
  };
}
