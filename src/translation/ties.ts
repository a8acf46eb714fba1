/** What a block and its translation have in common in any two languages: links, numbers, ids and code. */
import { findCodeWords, urlToToken } from "../content/align.js";
import { appendTo } from "../content/catalog.js";
import { getOrMake } from "../content/get-or-make.js";
import { textToId } from "../markdown/syntax/headings.js";
import type { Block } from "./blocks.js";
import { findNumbers } from "./words.js";

// Captures `wind` in `{#wind}`.
const CHOSEN_ID = /^\{.*?#([^\s}]+)/;

function findTies({ kind, wording, prose, markup, targets }: Block): string[] {
  // Translators keep a heading's links working by giving it the id that the original's words make.
  const chosenId = markup.map((part) => CHOSEN_ID.exec(part)?.[1]).find(Boolean);
  const pages = targets.map(({ url }) => urlToToken(url));
  const links = targets.map(({ url }) => urlToToken(url) + (/#.*/.exec(url)?.[0] ?? ""));
  return [
    `words ${wording}`,
    ...(kind === "heading" ? [`id ${chosenId ?? textToId(prose)}`] : []),
    ...pages.map((page) => `page ${page}`),
    ...links.map((link) => `link ${link}`),
    ...findNumbers(prose).map((number) => `number ${number}`),
    ...markup.map((code) => `code ${code}`),
    // A name may be in a link on one side, and in a tag or a shortcode on the other.
    ...(kind === "code" ? [] : [...markup.flatMap(findCodeWords), ...pages]).map((name) => `name ${name}`),
  ];
}

const found = new WeakMap<Block, string[]>();

export const tiesOf = (block: Block): string[] => getOrMake(found, block, () => findTies(block));

function findSoleOwners(owners: Block[], tiesOfOwner: typeof tiesOf): Map<string, Block> {
  const byTie = new Map<string, Block[]>();
  for (const owner of owners) for (const tie of new Set(tiesOfOwner(owner))) appendTo(byTie, tie, owner);
  return new Map([...byTie].flatMap(([tie, [first, second]]) => (first && !second ? [[tie, first]] : [])));
}

/** For each of `left`, those of `right` with which it shares a tie that nothing else on either side has. */
export function findTied(left: Block[], right: Block[], tiesOfEach = tiesOf): Map<Block, Block[]> {
  const rightOwners = findSoleOwners(right, tiesOfEach);
  const tied = new Map<Block, Block[]>();
  for (const [tie, owner] of findSoleOwners(left, tiesOfEach)) {
    const other = rightOwners.get(tie);
    if (other && !tied.get(owner)?.includes(other)) appendTo(tied, owner, other);
  }
  return tied;
}
