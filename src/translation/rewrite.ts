/** Puts a text together again from its blocks, with some replaced, added, moved or left out, and all else as it was. */
import { Refusal } from "../problems/problems.js";
import { toDocument, type Block, type Document } from "./blocks.js";
import { fieldNameToKey, writeField } from "./fields.js";
import { isTableHead } from "./nesting.js";
import type { Piece } from "./plan.js";

/** What is between each block and the one before: empty lines, and the marks of lists, quotations and tables. */
function findSeparators({ body, blocks }: Document): Map<Block, { gap: string; previous?: Block }> {
  const inBody = blocks.filter(({ field }) => !field);
  return new Map(
    inBody.map((block, at) => [
      block,
      { gap: body.slice(inBody[at - 1]?.end ?? 0, block.start), previous: inBody[at - 1] },
    ]),
  );
}

function rewriteHead({ head, blocks }: Document, pieces: Piece[]): string {
  const kept = new Set(pieces.map(({ own }) => own));
  let text = head && `${head}\n`;
  for (const block of blocks) if (block.field && !kept.has(block)) text = writeField(text, block.field);
  for (const { own, model, source } of pieces) {
    const name = (own ?? model)?.field?.name;
    if (!name || source === undefined) continue;
    text = writeField(text, { name, key: own?.field?.key ?? fieldNameToKey(name) }, source);
  }
  return head ? text.slice(0, -1) : text;
}

function rewriteBody(document: Document, original: Document, pieces: Piece[]): string {
  const [ownSeparators, modelSeparators] = [findSeparators(document), findSeparators(original)];
  const gapsAfter = new Map([...ownSeparators, ...modelSeparators].map(([, { gap, previous }]) => [previous, gap]));
  const lastLineOf = (gap: string) => gap.slice(gap.lastIndexOf("\n") + 1);
  const isReshaped = (piece?: Piece) => piece?.source !== undefined && piece.own?.place !== piece.model?.place;
  const parts = pieces.map((piece, at) => {
    const last = pieces[at - 1];
    const own = piece.own && ownSeparators.get(piece.own);
    const model = piece.model && modelSeparators.get(piece.model);
    const hasSameNeighbour = own && own.previous === last?.own && (!last || last.own);
    const source = piece.source ?? piece.own?.source ?? "";
    if (hasSameNeighbour && !isReshaped(piece) && !isReshaped(last)) return own.gap + source;
    const [block, lastBlock] = [piece.own ?? piece.model, last?.own ?? last?.model];
    if (block?.kind === "row" && lastBlock?.kind === "row" && !isTableHead(block)) {
      // The line of dashes belongs to the table's head, whichever row follows that now.
      const dashes = isTableHead(lastBlock) && gapsAfter.get(isReshaped(last) ? last?.model : lastBlock);
      return (dashes || `\n${lastLineOf((own ?? model)?.gap ?? "")}`) + source;
    }
    // A block that is kept stays in its own list or quotation, whatever has become of the original's.
    const staysApart = piece.source === undefined && piece.own?.place !== piece.model?.place;
    const { gap = "", previous } = (staysApart ? own : model) ?? own ?? {};
    if (!last) {
      const leadingEmptyLines = /^\s*\n/.exec(document.body)?.[0] ?? "";
      return leadingEmptyLines + lastLineOf(gap) + source;
    }
    // The original's gap suits the original's neighbour. After any other, only an empty line is sure to part them.
    const continuesList = piece.own?.entryOf !== undefined && piece.own.depth > 0 && Boolean(lastBlock?.depth);
    const suits =
      previous && (continuesList || previous === last.model || previous.place === (last.model ?? last.own)?.place);
    return (suits ? gap : `\n\n${lastLineOf(gap)}`) + source;
  });
  const end = document.blocks.findLast(({ field }) => !field)?.end;
  if (end !== undefined) return parts.join("") + document.body.slice(end);
  return parts.length > 0 ? `${parts.join("")}\n` : document.body;
}

/** Parses the result, and throws a `Refusal` unless it has exactly the blocks that were meant. */
export function rewrite(document: Document, original: Document, pieces: Piece[]): Document {
  const isField = ({ own, model }: Piece) => Boolean((own ?? model)?.field);
  const inBody = pieces.filter((piece) => !isField(piece));
  const result = toDocument(rewriteHead(document, pieces) + rewriteBody(document, original, inBody), document.format);
  const blocks = result.blocks.filter(({ field }) => !field);
  const isAsMeant = ({ own, model, source }: Piece, at: number) => {
    const block = blocks[at];
    if (!block || source === undefined)
      return block?.wording === own?.wording && block?.kind === own?.kind && block?.place === own?.place;
    return block.kind === (model ?? own)?.kind && block.source.trim() === source.trim();
  };
  if (blocks.length !== inBody.length || !inBody.every(isAsMeant))
    throw new Refusal(
      "refused-answer",
      "The text would not fit among its neighbours.",
      "Make this change in the file by hand.",
    );
  return result;
}
