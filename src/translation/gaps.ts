/** What an original has and its translation lacks, though that is said to be current. */
import { warningOf, type Finding } from "../problems/problems.js";
import type { Block, Document } from "./blocks.js";
import { pairBlocks } from "./pairing.js";

const targetsOf = ({ kind, targets }: Block) => (kind === "definition" ? [] : targets);

const countOf = (blocks: Block[], isPicture: boolean) =>
  blocks.flatMap(targetsOf).filter((it) => it.isPicture === isPicture).length;

/** Translators point links at other pages and join sections, so only a translation that has fewer of a thing lacks one. */
export function findGaps(original: Document, translation: Document): Finding[] {
  const pairs = pairBlocks(original.blocks, translation.blocks);
  const ownUrls = new Set(translation.blocks.flatMap(({ targets }) => targets.map(({ url }) => url)));
  const headingsIn = ({ blocks }: Document) => blocks.filter(({ kind }) => kind === "heading").length;
  const hasFewerHeadings = headingsIn(translation) < headingsIn(original);
  const hasFewerLinks = countOf(translation.blocks, false) < countOf(original.blocks, false);
  const hasFewerPictures = countOf(translation.blocks, true) < countOf(original.blocks, true);
  const findings: Finding[] = [];
  let line = 1;
  const warn = (what: string, block: Block) =>
    findings.push({
      ...warningOf("translation-gap"),
      line,
      message: `This translation lacks ${what}, which its original has on line ${block.line}.`,
      fix: "Add it, unless you left it out on purpose.",
    });
  for (const block of original.blocks) {
    const { counterpart = [] } = pairs.get(block) ?? {};
    line = counterpart[0]?.line ?? line;
    if (block.kind === "heading" && counterpart.length === 0 && hasFewerHeadings)
      warn(`the section "${block.prose}"`, block);
    for (const { url, isPicture } of targetsOf(block)) {
      const hasFewer = isPicture ? hasFewerPictures : hasFewerLinks;
      const isLacking = hasFewer && countOf(counterpart, isPicture) < countOf([block], isPicture);
      if (isLacking && !ownUrls.has(url)) warn(`the ${isPicture ? "picture" : "link to"} ${url}`, block);
    }
  }
  return findings;
}
