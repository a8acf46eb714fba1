/** Translators point links at their own language. Such a link stays for as long as the original's does. */
import { urlToToken } from "../content/align.js";
import { toPart, type Protected } from "../markdown/spans.js";
import type { Block } from "./blocks.js";

type Part = Pick<Protected, "role" | "value">;

// The value of an attribute that holds a link, as in `<LinkCard href="/de/a/" />`.
const LINK_IN_TAG = /(?<=\s(?:href|src|to|link|url)=")[^"]*/g;

/** Each URL that a block has: in a link, bare, or in a tag. */
export function findUrls({ protectedParts }: Block): Protected[] {
  return protectedParts.flatMap((part) => {
    if (part.role !== "markup") return part.role === "url" || part.role === "address" ? part : [];
    const inTag = part.value.startsWith("`") ? [] : part.value.matchAll(LINK_IN_TAG);
    return Array.from(inTag, ({ 0: url, index }) => toPart("url", part.start + index, url));
  });
}

/** A block's wording without the URLs in its tags, where `tidyCode` has put spaces around each equals sign. */
export const wordingWithoutUrls = ({ wording }: Block): string =>
  wording.replaceAll(' = "', '="').replace(LINK_IN_TAG, "");

/** A part without its links. Undefined if it has none. */
export function frameOf({ role, value }: Part): string | undefined {
  if (role === "url" || role === "address") return role;
  return value.search(LINK_IN_TAG) < 0 ? undefined : value.replace(LINK_IN_TAG, "").replace(/\s+/g, "");
}

const linksOf = (blocks: Block[]): Part[] => blocks.flatMap((block) => block.protectedParts).filter(frameOf);
const without = (parts: Part[], others: Part[]) =>
  parts.filter((it) => !others.some(({ value }) => value === it.value));

/** A unit's parts, with the translator's link in place of each that the original still has from `sources`. */
export function withOwnLinks(parts: Part[], sources: Block[], counterpart: Block[]): Part[] {
  const [links, ownLinks] = [linksOf(sources), linksOf(counterpart)];
  const [replaced, chosen] = [without(links, ownLinks), without(ownLinks, links)];
  const successors = new Map<Part, Part>();
  // A link to the same page is taken first. The rest pair in order, if there are as many of each.
  for (const isSure of [true, false]) {
    const free = () => chosen.filter((own) => ![...successors.values()].includes(own));
    const open = replaced.filter((link) => !successors.has(link));
    if (!isSure && open.length !== free().length) break;
    for (const link of open) {
      const isSamePage = (own: Part) => urlToToken(own.value) === urlToToken(link.value);
      const own = free().find((it) => frameOf(it) === frameOf(link) && (!isSure || isSamePage(it)));
      if (own) successors.set(link, own);
    }
  }
  const byValue = new Map(Array.from(successors, ([link, own]) => [link.value, own.value]));
  return parts.map((part) => ({ ...part, value: byValue.get(part.value) ?? part.value }));
}
