/** Which heading, list item or tag each block is under. */
import type { Block } from "./blocks.js";

// These capture the name in `<Tabs a="b">`, `{{% tabs %}}` and `:::tip`, and in what closes each. A `:::` has none.
const OPENER = /^(?:<([a-z][\w.:-]*)(?![^]*(?:\/>|<\/\1>)\s*$)|\{\{[<%] *([\w-]+)|:{3,} *(?=\w))/i;
const CLOSER = /^(?:<\/([\w.:-]+)\s*>|\{\{[<%] *\/([\w-]+) *[>%]\}\}|:{3,})\s*$/;

function findTagName({ kind, source }: Block, pattern: RegExp): string | undefined {
  const match = kind === "markup" || kind === "paragraph" ? pattern.exec(source) : undefined;
  return match ? (match[1] ?? match[2] ?? ":::") : undefined;
}

/** For each block that opens an element or a `:::` container, the one that closes it. */
export function findClosers(blocks: Block[]): Map<Block, Block> {
  const closers = new Map<Block, Block>();
  const open: { name: string; block: Block }[] = [];
  for (const block of blocks) {
    const [opened, closed] = [findTagName(block, OPENER), findTagName(block, CLOSER)];
    if (opened) open.push({ name: opened, block });
    const at = closed ? open.findLastIndex(({ name }) => name === closed) : -1;
    const [opener] = at < 0 ? [] : open.splice(at);
    if (opener) closers.set(opener.block, block);
  }
  return closers;
}

const isSection = ({ kind, place }: Block) => kind === "heading" && place.startsWith("#");

/** Whether it starts a section, an item or a row: something that a translator may sort among its siblings. */
export const isEntry = (block: Block): boolean => isSection(block) || block.entryOf !== undefined;

export const isTableHead = (block: Block): boolean => block.kind === "row" && !isEntry(block);

/** Whether other blocks may be under it. */
export const mayHold = (block: Block): boolean =>
  isSection(block) || isTableHead(block) || findTagName(block, OPENER) !== undefined;

function reaches(entry: Block, block: Block): boolean {
  if (isTableHead(entry)) return block.kind === "row" && !isTableHead(block);
  // A heading's place is its level, as in `#2`.
  if (isSection(entry)) return !isSection(block) || block.place > entry.place;
  const startsNextItem = block.entryOf !== undefined && block.kind !== "row";
  return entry.kind !== "row" && (block.depth > entry.depth || (block.depth === entry.depth && !startsNextItem));
}

/** For each block, the innermost heading, item's first block, table's head or opening tag that it is under. */
export function findHolders(blocks: Block[]): Map<Block, Block | undefined> {
  const closers = findClosers(blocks);
  const openers = new Map(Array.from(closers, ([opener, closer]) => [closer, opener]));
  const holders = new Map<Block, Block | undefined>();
  const open: Block[] = [];
  for (const block of blocks) {
    if (block.field) continue;
    const opener = openers.get(block);
    if (opener) open.length = open.lastIndexOf(opener);
    else open.length = open.findLastIndex((holder) => closers.has(holder) || reaches(holder, block)) + 1;
    holders.set(block, opener ?? open.at(-1));
    if (!opener && (closers.has(block) || isEntry(block) || isTableHead(block))) open.push(block);
  }
  return holders;
}

/** The block and all that it is under, from the inside out. */
export function withHolders(block: Block, holders: Map<Block, Block | undefined>): Block[] {
  const holder = holders.get(block);
  return [block, ...(holder ? withHolders(holder, holders) : [])];
}
