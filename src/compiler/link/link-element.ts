/** Turns the author's paths in one element into published URLs. */
import { posix } from "node:path";
import type { BodyElement } from "../../content/body.js";
import { decodePath, splitUrl } from "../../content/urls.js";
import { ContentError } from "../../files/report.js";
import { refusalToFinding, type Complaint, type Problem } from "../../problems/problems.js";
import type { UnlinkedElement } from "../body/compiled-body.js";
import { isLocalUrl, isStrictAttribute, replaceUrls, urlAttributesOf, urlsIn } from "../body/url-places.js";
import { toPicture, type Placement } from "./body-picture.js";
import { toOrigin, type LinkContext, type Linking, type Referrer } from "./context.js";
import { resolveImage, resolveUrl } from "./resolve-url.js";

/** Asked once for each picture, in the order of the post. */
type PlaceImage = () => Pick<Placement, "isEager" | "standsAlone">;

/** A published picture is named by its digest, so `download` is given the name that the author knows it by. */
function toDownloadName(written: string, published: string): string {
  const [before, after] = [written, published].map((url) =>
    posix.parse(decodePath(splitUrl(url).path).normalize("NFC")),
  );
  return before && after?.ext && before.name !== after.name ? before.name + after.ext : "";
}

/**
 * Reports each broken URL. Where the attribute is a strict one, the element becomes a `<span>` with its text, so that
 * no dead link is published. Any other broken URL is only ever a warning, and stays as it was written.
 */
export async function linkElement(
  context: LinkContext,
  post: Linking,
  { at, codeAttributes, ...element }: UnlinkedElement,
  placeImage: PlaceImage,
): Promise<BodyElement> {
  const { tag, attrs: written = {} } = element;
  const { problems, unsureLinks } = post;
  const origin = toOrigin(context, post, at ?? {});
  const atOrigin = (complaint: Complaint): Problem => ({ ...complaint, ...origin, severity: "warning" });
  const from: Referrer = {
    ...post,
    partial: origin.file === post.source.file ? undefined : origin.file,
    warn: (warning) => problems.push(atOrigin(warning)),
    warnIfUnwritten: (pathname, warning) => unsureLinks.push({ pathname, problem: atOrigin(warning) }),
  };
  let isBroken = false;

  async function attempt<Value>(attribute: string, step: () => Promise<Value>): Promise<Value | undefined> {
    try {
      return await step();
    } catch (error) {
      // Sites with a broken URL in JSX code or in a partial must keep building.
      const isStrict = isStrictAttribute(tag, attribute) && !codeAttributes && !from.partial;
      const isError = isStrict && (error instanceof ContentError || context.project.options.brokenLinks === "error");
      const found = error instanceof ContentError ? error.problems : [{ ...refusalToFinding(error), ...origin }];
      for (const problem of found) problems.push({ ...problem, severity: isError ? "error" : "warning" });
      isBroken ||= isStrict;
      return undefined;
    }
  }

  async function linkValue(place: string, value: string): Promise<string> {
    const published = new Map<string, string | undefined>();
    for (const url of urlsIn(place, value)) {
      const isOurs = isLocalUrl(url) || (tag === "a" && place === "href" && url.startsWith("#"));
      if (isOurs) published.set(url, await attempt(place, () => resolveUrl(context, from, url, tag)));
    }
    return replaceUrls(place, value, (url) => published.get(url) ?? url);
  }

  const attrs = { ...written };
  const isPicture = tag === "img" && isLocalUrl(written.src ?? "");
  const problemsBefore = problems.length;
  for (const name of urlAttributesOf(tag)) {
    const value = written[name];
    if (value && !(isPicture && name === "src")) attrs[name] = await linkValue(name, value);
  }
  if (attrs.download === "") attrs.download = toDownloadName(written.href ?? "", attrs.href ?? "");
  let linked: BodyElement = { ...(element as BodyElement), attrs };
  if (tag === "style") linked.html = await linkValue("style", element.html ?? "");

  if (isPicture) {
    const hasBrokenSrcset = problems.length > problemsBefore;
    const image = await attempt("src", () => resolveImage(context, from, written.src ?? "", written.alt ?? ""));
    if (typeof image === "string") attrs.src = image;
    else if (image) {
      if (hasBrokenSrcset) delete attrs.srcset;
      const placement = {
        ...placeImage(),
        defaultSizes: context.project.options.images.sizes,
        isSizedByCode: Boolean(codeAttributes?.some((name) => name === "width" || name === "height")),
      };
      linked = { part: element.part, ...toPicture(image, attrs, placement) };
    }
  }
  if (!isBroken) return linked;
  if (tag === "img") return { tag: "span", children: [written.alt ?? ""] };
  return { ...linked, tag: "span", attrs: written.id ? { id: written.id } : undefined };
}
