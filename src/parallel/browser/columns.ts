/** Puts each block's counterpart after it. The post's own elements stay where they are, so its components stay alive. */
import { isShared } from "../../content/html-blocks.js";
import { localeToDirection } from "../../i18n/locales.js";
import { alignBodies, TITLE, toPassage, toRows, type OtherText, type Row } from "./other-text.js";
import { insertAfter } from "./qwik-markup.js";
import { blocksOf, createAdded, type View } from "./view.js";

const PROSE = "p, h1, h2, h3, h4, h5, h6, li, td, dd, pre, figcaption, summary";

const hasProse = (block: Element) => block.matches(PROSE) || block.querySelector(PROSE) !== null;
const toHtml = (blocks: Element[]) => blocks.map(({ outerHTML }) => outerHTML).join("");

/** A component with no prose is shown once too, since only this page's copy of it works. */
export const isShownOnce = ({ own, other }: Row): boolean =>
  ![...own, ...other].some(hasProse) || (own.length > 0 && other.length > 0 && isShared(toHtml(own), toHtml(other)));

/** The counterpart of a list's item. It repeats that item's number, so that the next one counts on from there. */
function toItem(text: OtherText, list: HTMLElement, { own, other }: Row): HTMLElement {
  const { lang, dir, childNodes } = toPassage("other", text, [...(other[0]?.childNodes ?? [])]);
  const item = Object.assign(createAdded("li", "other", ...childNodes), { lang, dir });
  if (list instanceof HTMLOListElement && own[0]) item.value = list.start + blocksOf(list).indexOf(own[0]);
  else if (list instanceof HTMLOListElement) item.style.display = "block";
  return item;
}

/** Of a figure that both languages have, only the caption differs. */
function removeRepeatedPictures(passage: HTMLElement, own: HTMLElement[]): void {
  const shown = new Set(own.flatMap((block) => Array.from(block.querySelectorAll("img"), ({ src }) => src)));
  for (const part of passage.querySelectorAll(":scope > figure > :not(figcaption)")) {
    const picture = part instanceof HTMLImageElement ? part : part.querySelector("img");
    if (picture && shown.has(picture.src) && !part.textContent?.trim()) part.remove();
  }
}

function addCounterparts(parent: HTMLElement, rows: Row[], text: OtherText, noCounterpart: string): void {
  const isList = parent.matches("ul, ol");
  const toGap = (side: string) => createAdded(isList ? "li" : "p", side, noCounterpart);
  let last: Element | undefined;
  for (const row of rows) {
    const { own, other } = row;
    last = own.at(-1) ?? last;
    if (isShownOnce(row)) continue;
    const [ownList, otherList] = [own, other].map(([block]) => (block?.matches("ul, ol") ? block : undefined));
    if (ownList && otherList) {
      ownList.dataset.paired = "items";
      addCounterparts(ownList, toRows(blocksOf(ownList), blocksOf(otherList)), text, noCounterpart);
      continue;
    }
    for (const block of own) block.dataset.paired = "";
    const toOther = () => (isList ? toItem(text, parent, row) : toPassage("other", text, other));
    const passage = other.length > 0 ? toOther() : toGap("other-gap");
    removeRepeatedPictures(passage, own);
    passage.style.gridRow = `span ${own.length || 1}`;
    const added = own.length > 0 ? [passage] : [toGap("own-gap"), passage];
    if (last) insertAfter(last, ...added);
    else parent.prepend(...added);
    last = passage;
  }
}

/** Puts the other text's title within the page's own, or with no text takes it out again. */
export function pairTitles(text?: OtherText): void {
  const heading = document.querySelector<HTMLElement>(TITLE);
  if (!heading) return;
  heading.querySelector("[data-added]")?.remove();
  heading.style.minBlockSize = "";
  if (!text?.title) return;
  // Two titles may be set smaller than one, and what follows them should stay where it is.
  heading.style.minBlockSize = `${heading.getBoundingClientRect().height}px`;
  const { lang, title } = text;
  heading.append(Object.assign(createAdded("span", "title", ` ${title}`), { lang, dir: localeToDirection(lang) }));
}

export function showColumns({ bar, body }: View, text: OtherText): void {
  addCounterparts(body, alignBodies(body, text), text, bar.dataset.none ?? "");
}
