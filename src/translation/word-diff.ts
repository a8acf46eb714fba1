import { diffArrays } from "diff";
import type { Block } from "./blocks.js";
import { unwrap } from "./placeholders.js";
import { splitIntoWords } from "./words.js";

interface DiffPiece {
  text: string;
  kind: "same" | "added" | "removed";
}

const MOST_EDITS = 1000;

/** Prose is compared without its wrapping, and code line for line. Either block may be absent. */
export function diffBlocks(old?: Block, now?: Block): DiffPiece[] {
  const toText = (block?: Block) => (block?.kind === "code" ? block.source : unwrap(block?.source ?? ""));
  const [before, after] = [toText(old), toText(now)];
  const parts = diffArrays(splitIntoWords(before), splitIntoWords(after), { maxEditLength: MOST_EDITS });
  if (!parts)
    return [
      { text: before, kind: "removed" },
      { text: after, kind: "added" },
    ];
  const pieces: DiffPiece[] = [];
  let [removed, added] = ["", ""];
  const endEdit = () => {
    if (removed) pieces.push({ text: removed, kind: "removed" });
    if (added) pieces.push({ text: added, kind: "added" });
    [removed, added] = ["", ""];
  };
  for (const [at, part] of parts.entries()) {
    const text = part.value.join("");
    // A space between two edits is part of one edit, which is easier to read than two.
    const isBridge = text === " " && at > 0 && at < parts.length - 1;
    if (part.removed || (isBridge && !part.added)) removed += text;
    if (part.added || (isBridge && !part.removed)) added += text;
    if (part.added || part.removed || isBridge) continue;
    endEdit();
    pieces.push({ text, kind: "same" });
  }
  endEdit();
  return pieces;
}
