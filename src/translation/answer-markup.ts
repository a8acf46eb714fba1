/** An answer may change a block's words, and nothing that runs, links or gives it its shape. */
import { Refusal } from "../problems/problems.js";
import { labelsOf, LINE_START, markupAndUrlsOf, toDocument, type Block, type Document, type Format } from "./blocks.js";

const otherMarkup = () =>
  new Refusal(
    "refused-answer",
    "It has code, a tag, an expression, a link or a cell that the source has not, or has broken one that the source has.",
    "Keep the marks around each placeholder as they are, and write \\< and \\{ for the signs themselves.",
  );

/** Parses a block by itself, below the definitions that the links of `models` need. */
function parseAlone(source: string, models: [Block, ...Block[]], format: Format): Block | undefined {
  const [{ kind, place }] = models;
  const footnotes = models.flatMap(({ markup }) => markup.filter((it) => it.startsWith("[^")));
  const definitions = [...footnotes, ...models.flatMap(labelsOf)].map((label) => `${label}: x\n\n`).join("");
  const lead = `---\n---\n${definitions}***\n\n`;
  // A row is parsed as a row only below a table's head. Its `place` ends with the table's width, as in `|3`.
  const cells = Number(place.split("|").at(-1));
  const tableHead = kind === "row" ? `${"|a".repeat(cells)}|\n${"|-".repeat(cells)}|\n` : "";
  // Out of its quotation, a paragraph would end at a line that starts with `>`.
  const alone = kind === "paragraph" && place.includes(">") ? source.replace(LINE_START, "\n") : source;
  return toDocument(lead + tableHead + alone, format).blocks.at(-1);
}

// A bar between two cells. Those at the ends of a row may be left out.
const INNER_BAR = /(?<=[^\\])\|(?!\s*$)/g;

function describe(block?: Block): string | undefined {
  const bars = block?.kind === "row" ? block.source.match(INNER_BAR)?.length : undefined;
  return block && [block.kind, bars, ...markupAndUrlsOf(block).sort()].join("\n");
}

/**
 * Throws a `Refusal` if `source` has gained or lost markup. `models` are the blocks that it translates, and `expected`
 * is their text as the unit had it, if that was not just one block's.
 */
export function refuseOtherMarkup(
  source: string,
  models: [Block, ...Block[]],
  format: Format,
  expected?: string,
): void {
  const [model] = models;
  // A tag that opens an element cannot be parsed without the rest, so it is left to `refuseNewMarkup`.
  if (model.field || (model.kind === "markup" && format === "mdx")) return;
  const block = parseAlone(source, models, format);
  if (model.kind === "markup" && block?.kind === "paragraph")
    throw new Refusal(
      "refused-answer",
      "It has text outside its tag.",
      "Start and end it with the placeholders that the source has there.",
    );
  if (describe(block) !== describe(expected ? parseAlone(expected, models, format) : model)) throw otherMarkup();
}

/** Throws a `Refusal` if the finished post has markup that none of the texts that it was made from has. */
export function refuseNewMarkup(result: Document, ...madeFrom: Document[]): void {
  const partsOf = ({ blocks }: Document) => blocks.flatMap(markupAndUrlsOf);
  const known = new Set(madeFrom.flatMap(partsOf));
  if (partsOf(result).some((part) => !known.has(part))) throw otherMarkup();
}
