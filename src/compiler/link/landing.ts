/** Resolves the links and the image in a page's `hero` and `cards`, by the rules for those in a body. */
import type { PostRecord, ResponsiveImage } from "../../content/model.js";
import type { FieldPath } from "../../content/references.js";
import { ContentError } from "../../files/report.js";
import { refusalToFinding, Refusal, type Problem } from "../../problems/problems.js";
import { isLocalUrl } from "../body/url-places.js";
import type { PlacedPost } from "../index/build-index.js";
import { shapeOf } from "../read/schema-shape.js";
import { locateField } from "../read/source-post.js";
import type { LinkContext } from "./context.js";
import { resolveImage, resolveUrl } from "./resolve-url.js";
import type { UrlNotes } from "./root-paths.js";

/** Every problem is a warning, since a site may have had these keys before they meant anything. */
export async function linkLanding(
  context: LinkContext,
  post: PlacedPost,
  problems: Problem[],
): Promise<Pick<PostRecord, "hero" | "cards">> {
  const { source } = post;
  const unlessSchemasOwn = <Key extends "hero" | "cards">(key: Key) =>
    source.page[key] && !shapeOf(source.collection.schema).keys.includes(key) ? source.page[key] : undefined;
  const [hero, cards] = [unlessSchemasOwn("hero"), unlessSchemasOwn("cards")];

  async function attempt<Value>(path: FieldPath, step: (notes: UrlNotes) => Promise<Value>) {
    const warn: UrlNotes["warn"] = (found) =>
      problems.push({ ...locateField(source, path), ...found, severity: "warning" });
    try {
      return await step({ warn, warnIfUnwritten() {} });
    } catch (error) {
      (error instanceof ContentError ? error.problems : [refusalToFinding(error)]).forEach(warn);
      return undefined;
    }
  }

  async function withHref<Item extends { link?: string }>({ link, ...item }: Item, path: FieldPath) {
    const isOurs = link && (isLocalUrl(link) || link.startsWith("#"));
    const resolve = (url: string) => attempt([...path, "link"], (notes) => resolveUrl(context, post, url, "a", notes));
    return { ...item, href: isOurs ? await resolve(link) : link };
  }

  const toImage = ({ src, alt }: { src: string; alt: string }) =>
    attempt(["hero", "image"], async (notes): Promise<ResponsiveImage> => {
      if (!isLocalUrl(src) || src.startsWith("/"))
        throw new Refusal(
          "missing-image",
          `${src} is not read as a hero's image.`,
          "Give a path from the page's file.",
        );
      return (await resolveImage(context, post, src, alt, notes)) as ResponsiveImage;
    });

  return {
    hero: hero && {
      ...hero,
      image: hero.image && (await toImage(hero.image)),
      actions: await Promise.all(hero.actions.map((action, at) => withHref(action, ["hero", "actions", at]))),
    },
    cards: cards && (await Promise.all(cards.map((card, at) => withHref(card, ["cards", at])))),
  };
}
