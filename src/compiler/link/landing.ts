/** Resolves the links and the image in a page's `hero` and `cards`, by the rules for those in a body. */
import type { PostRecord, ResponsiveImage } from "../../content/model.js";
import type { FieldPath } from "../../content/references.js";
import { ContentError } from "../../files/report.js";
import { Refusal, refusalToFinding, type Complaint } from "../../problems/problems.js";
import { isLocalUrl } from "../body/url-places.js";
import { locateField } from "../read/source-post.js";
import type { LinkContext, Linking, Referrer } from "./context.js";
import { resolveImage, resolveUrl } from "./resolve-url.js";

/** Every problem is a warning, since a site may have had these keys before they meant anything. */
export async function linkLanding(context: LinkContext, post: Linking): Promise<Pick<PostRecord, "hero" | "cards">> {
  const { source, problems } = post;
  const unlessSchemasOwn = <Key extends "hero" | "cards">(key: Key) =>
    source.page[key] && !source.collection.shape.keys.includes(key) ? source.page[key] : undefined;
  const [hero, cards] = [unlessSchemasOwn("hero"), unlessSchemasOwn("cards")];

  async function attempt<Value>(path: FieldPath, step: (from: Referrer) => Promise<Value>) {
    const warn = (found: Complaint) => problems.push({ ...locateField(source, path), ...found, severity: "warning" });
    try {
      return await step({ ...post, warn, warnIfUnwritten() {} });
    } catch (error) {
      (error instanceof ContentError ? error.problems : [refusalToFinding(error)]).forEach(warn);
      return undefined;
    }
  }

  async function withHref<Item extends { link?: string }>({ link, ...item }: Item, path: FieldPath) {
    const isOurs = link && (isLocalUrl(link) || link.startsWith("#"));
    const resolve = (url: string) => attempt([...path, "link"], (from) => resolveUrl(context, from, url, "a"));
    return { ...item, href: isOurs ? await resolve(link) : link };
  }

  const toImage = ({ src, alt }: { src: string; alt: string }) =>
    attempt(["hero", "image"], async (from): Promise<ResponsiveImage> => {
      if (!isLocalUrl(src) || src.startsWith("/"))
        throw new Refusal(
          "missing-image",
          `${src} is not read as a hero's image.`,
          "Give a path from the page's file.",
        );
      return (await resolveImage(context, from, src, alt)) as ResponsiveImage;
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
