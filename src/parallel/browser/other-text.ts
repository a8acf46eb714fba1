/** The same post in another language, taken from its own page, so that no other file has to be published. */
import { alignHtml } from "../../content/html-blocks.js";
import { localeToDirection } from "../../i18n/locales.js";
import { removeQwikMarkup } from "./qwik-markup.js";
import { blocksOf, createAdded, toView } from "./view.js";

export interface OtherText {
  lang: string;
  /** Its ids start with its language, as in `ja-fn-1`. */
  body: HTMLElement;
  title?: string;
}

export interface Row {
  own: HTMLElement[];
  other: HTMLElement[];
}

/** A page marks its title like this to have the other language's shown beside it. */
export const TITLE = "h1[data-title]";

const ID_LISTS = ["id", "aria-describedby", "aria-labelledby", "aria-controls", "for", "headers"];

/** Puts the language before each id, and before each reference to one, so that none equals an id of the page's own. */
function renameIds(body: HTMLElement, lang: string): void {
  const ids = new Set(Array.from(body.querySelectorAll("[id]"), ({ id }) => id));
  const rename = (id: string) => (ids.has(id) ? `${lang}-${id}` : id);
  for (const element of body.querySelectorAll("*")) {
    for (const { name, value } of [...element.attributes]) {
      const isLinkWithin = name === "href" && value.startsWith("#") && ids.has(decodeURI(value.slice(1)));
      if (isLinkWithin) element.setAttribute(name, `#${lang}-${value.slice(1)}`);
      // An SVG names its arrowheads and gradients in this way.
      if (value.startsWith("url(#")) element.setAttribute(name, `url(#${rename(value.slice(5, -1))})`);
      if (ID_LISTS.includes(name)) element.setAttribute(name, value.split(" ").map(rename).join(" "));
    }
  }
}

function makeInert(body: HTMLElement, lang: string): void {
  for (const script of body.querySelectorAll("script")) script.remove();
  for (const marked of body.querySelectorAll<HTMLElement>("[data-stale], [data-gained]")) {
    delete marked.dataset.stale;
    delete marked.dataset.gained;
  }
  removeQwikMarkup(body);
  renameIds(body, lang);
}

const loaded = new Map<string, OtherText>();

/** Throws if the page cannot be fetched, or is not the post's. */
export async function loadOtherText({ value: href, lang }: HTMLOptionElement): Promise<OtherText> {
  const known = loaded.get(href);
  if (known) return known;
  const response = await fetch(href, { headers: { accept: "text/html" } });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const root = page.querySelector<HTMLElement>("[data-parallel]");
  const body = response.ok && root && toView(root)?.body;
  if (!body) throw new Error(`${href} has no post.`);
  makeInert(body, lang);
  const text = { lang, body, title: page.querySelector(TITLE)?.textContent ?? undefined };
  loaded.set(href, text);
  return text;
}

function toOwnHtml(block: HTMLElement): string {
  if (!block.querySelector("[data-added]")) return block.outerHTML;
  const copy = block.cloneNode(true) as HTMLElement;
  for (const added of copy.querySelectorAll("[data-added]")) added.remove();
  return copy.outerHTML;
}

export function toRows(own: HTMLElement[], other: HTMLElement[]): Row[] {
  const pick = (blocks: HTMLElement[], positions: number[]) => positions.flatMap((at) => blocks[at] ?? []);
  return alignHtml(own.map(toOwnHtml), other.map(toOwnHtml)).map(({ left, right }) => ({
    own: pick(own, left),
    other: pick(other, right),
  }));
}

export const alignBodies = (body: HTMLElement, other: OtherText): Row[] => toRows(blocksOf(body), blocksOf(other.body));

/** Copies of the other text's blocks. They get the body's classes, so that the site's styles for prose reach them. */
export function toPassage(kind: string, { lang, body }: OtherText, blocks: Node[]): HTMLElement {
  const passage = createAdded("div", kind, ...blocks.map((block) => block.cloneNode(true)));
  return Object.assign(passage, { lang, dir: localeToDirection(lang), className: body.className });
}
