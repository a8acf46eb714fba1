/** Cuts a post into the smallest blocks that a translator would work on: paragraphs, headings, code and table rows. */
import type { List, ListItem, RootContent, Table } from "mdast";
import { countSentences, findCodeWords, findCopiedWords, urlToToken, type Shape } from "../content/align.js";
import type { Format } from "../markdown/construct.js";
import { CONSTRUCTS } from "../markdown/constructs.js";
import { findReader } from "../markdown/containers.js";
import { findStandIn, parseForAnySite } from "../markdown/parse.js";
import { overlaps, spanOf, toPart, type Span } from "../markdown/spans.js";
import { Refusal } from "../problems/problems.js";
import { readFields, splitText, type Field, type FieldName } from "./fields.js";
import { findTags, isSpace, readInline, tidyCode, tidyProse, type Inline } from "./inline.js";
import { weigh } from "./words.js";

export type { Format };

export interface Block extends Span, Inline {
  kind: FieldName | "paragraph" | "heading" | "row" | "code" | "definition" | "markup";
  /** The lists and quotations that hold it, and a heading's level or a table's width, as in `> - `, `#2` or `|3`. */
  place: string;
  /** How many lists and footnotes hold it. */
  depth: number;
  /** For an item's first block, or a row below a table's head: the offset of its list or table. */
  entryOf?: number;
  source: string;
  /** Equal for two blocks that differ in formatting alone. */
  signature: string;
  /** In the file, from 1. */
  line: number;
  endLine: number;
  /** For frontmatter, which has no offsets into the body. */
  field?: Field;
}

/** A post's text, with `\n` ending each line. */
export interface Document {
  format: Format;
  /** All of it, which is `head + body`. */
  text: string;
  head: string;
  body: string;
  blocks: Block[];
}

export const hasProse = ({ prose }: Block): boolean => /\p{L}/u.test(prose);

/** The labels of a block's reference links: `See [kites][a]` → `[a]`. */
export const labelsOf = ({ targets }: Block): string[] =>
  targets.map(({ url }) => url).filter((url) => url.startsWith("["));

export const markupAndUrlsOf = ({ markup, targets }: Block): string[] => [...markup, ...targets.map(({ url }) => url)];

/** The translation's prose that is word for word the original's. */
export function findCopiedBlocks(original: Document, translation: Document): Block[] {
  const signatures = new Set(original.blocks.map(({ signature }) => signature));
  return translation.blocks.filter((block) => hasProse(block) && signatures.has(block.signature));
}

const toCodeInline = (code: string): Inline => ({
  wording: code,
  prose: "",
  targets: [],
  markup: [code],
  protectedParts: [],
});

function withSignature(block: Omit<Block, "signature">): Block {
  const { kind, place, wording, targets } = block;
  return { ...block, signature: [kind, place, wording, ...targets.map(({ url }) => url)].join("\n") };
}

function fieldToBlock(field: Field): Block {
  const { name: kind, value, line } = field;
  const inline = { wording: tidyProse(value), prose: value, targets: [], markup: [], protectedParts: [] };
  const position = { place: "", start: 0, end: 0, depth: 0, line, endLine: line };
  return withSignature({ kind, ...inline, ...position, source: value, field });
}

/** A line break, with the indentation and the `>` that follow it. */
export const LINE_START = /\n[ \t>]*/g;

const isBlank = (node: RootContent) => isSpace(node) || (node.type === "text" && !node.value.trim());
const isTag = (node: RootContent) => node.type === "mdxJsxTextElement" || node.type === "mdxTextExpression";

/** What a list item adds to a block's `place`: `- `, `1. ` or `- [x] `. */
function toItemPlace(list: List, { checked }: ListItem): string {
  const marker = list.ordered ? "1. " : "- ";
  if (typeof checked !== "boolean") return marker;
  return marker + (checked ? "[x] " : "[ ] ");
}

/** Keeps from translators what `marks` matches at the block's start, such as a name in a file tree. No digest changes. */
function protectStart(block: Block, marks: RegExp): void {
  const opening = toPart("opening", block.start, marks.exec(block.source)?.[0] ?? "");
  block.protectedParts = [opening, ...block.protectedParts.filter(({ start }) => start >= opening.end)];
  if (opening.end >= block.end) block.prose = "";
}

function cutIntoBlocks(nodes: RootContent[], body: string, firstLine: number): Block[] {
  const blocks: Block[] = [];
  let [line, countedTo, depth] = [firstLine, 0, 0];
  const openKinds: string[] = [];
  // Blocks come in order, so the search never goes back.
  const lineOf = (offset: number) => {
    for (; countedTo < offset; countedTo++) if (body[countedTo] === "\n") line++;
    return line;
  };
  const add = (kind: Block["kind"], place: string, span: Span, content: RootContent[] | "tag" | Inline) => {
    const inline = typeof content === "string" || Array.isArray(content) ? readInline(body, span, content) : content;
    const source = body.slice(span.start, span.end);
    const lines = { line: lineOf(span.start), endLine: lineOf(span.end - 1) };
    blocks.push(withSignature({ kind, place, ...inline, ...span, depth, source, ...lines }));
  };

  function noteFence(source: string): void {
    const [, kind] = /^:+ *([\w-]+)/.exec(source) ?? [];
    if (kind) openKinds.push(kind.toLowerCase());
    else openKinds.pop();
  }

  /** `holder` is the list that the item is in. A footnote is a list of its own. */
  function visitItem(children: RootContent[], place: string, holder: Span): void {
    const firstAt = blocks.length;
    const marks = findReader(CONSTRUCTS, openKinds.at(-1) ?? "")?.itemMarks;
    depth++;
    for (const child of children) visit(child, place);
    depth--;
    const first = blocks[firstAt];
    if (first) first.entryOf = holder.start;
    if (marks && first?.kind === "paragraph") protectStart(first, marks);
  }

  function visitTable({ children, align }: Table, place: string, span: Span): void {
    for (const [at, row] of children.entries()) {
      add("row", `${place}|${align?.length}`, spanOf(row), row.children);
      if (at > 0) (blocks.at(-1) as Block).entryOf = span.start;
    }
  }

  /** `<Note>Text</Note>` on one line gives the same three blocks as on three. */
  function visitPhrasing(children: RootContent[], span: Span, place: string): void {
    const content = children.filter((node) => !isBlank(node));
    if (content.every(isTag)) for (const node of content) visit(node, place);
    else add("paragraph", place, span, children);
  }

  /** remark counts a task's `[x]` as part of its paragraph, unless text follows it. */
  function withoutCheckbox({ start, end }: Span, place: string): Span {
    const isInTask = place.endsWith("[ ] ") || place.endsWith("[x] ");
    const box = isInTask && /^\[[ xX]\]\s+/.exec(body.slice(start, end));
    return { start: start + (box ? box[0].length : 0), end };
  }

  function visit(node: RootContent, place: string): void {
    const span = spanOf(node);
    const visitAll = (children: RootContent[], inner: string) =>
      children.forEach((child) => visit(child, place + inner));
    if (node.type === "paragraph") visitPhrasing(node.children, withoutCheckbox(span, place), place);
    else if (node.type === "blockquote") visitAll(node.children, "> ");
    else if (node.type === "footnoteDefinition") visitItem(node.children, `${place}[^${node.identifier}] `, span);
    else if (node.type === "list")
      for (const item of node.children) visitItem(item.children, place + toItemPlace(node, item), span);
    else if (node.type === "table") visitTable(node, place, span);
    else if (node.type === "heading") {
      const [standIn, first] = [findStandIn(node, body), node.children[0]];
      // A fence's colons are revealed only with the heading's mark that stood for the first of them.
      if (standIn === "container" && first?.type === "text") first.value = `# ${first.value}`;
      if (standIn === "container") noteFence(body.slice(span.start, span.end));
      if (standIn === "formula")
        add("code", place, span, toCodeInline(body.slice(span.start, span.end).replace(LINE_START, "\n")));
      else if (standIn) add("markup", place, span, node.children);
      else add("heading", `${place}#${node.depth}`, span, node.children);
    } else if (node.type === "code")
      add("code", place, span, toCodeInline(`${node.lang ?? ""} ${node.meta ?? ""}\n${node.value}`));
    else if (node.type === "definition") add("definition", place, span, [node]);
    else if (node.type === "html") add("markup", place, span, [node]);
    else if (node.type === "mdxJsxFlowElement" || node.type === "mdxJsxTextElement") {
      const { opening, closing } = findTags(node, body);
      add("markup", place, opening, "tag");
      if (!closing) return;
      if (node.type === "mdxJsxFlowElement") visitAll(node.children, "");
      else visitPhrasing(node.children, { start: opening.end, end: closing.start }, place);
      add("markup", place, closing, "tag");
    } else if (!isSpace(node))
      add("markup", place, span, toCodeInline("value" in node ? tidyCode(node.value) : node.type));
  }
  for (const node of nodes) visit(node, "");
  return blocks;
}

function readBody(body: string, firstLine: number, format: Format): Block[] {
  const { tree, formulas } = parseForAnySite(body, format);
  const blocks = cutIntoBlocks(tree.children, body, firstLine);
  // Formulas count as markup, so that no translation can hide new code in one.
  for (const formula of formulas) {
    const holder = blocks.find((block) => overlaps(block, formula));
    holder?.markup.push(body.slice(formula.start, formula.end));
  }
  return blocks;
}

/** Throws a `Refusal` if the text cannot be parsed. */
export function toDocument(text: string, format: Format): Document {
  const { head, body, firstLine } = splitText(text);
  try {
    const blocks = [...readFields(head).map(fieldToBlock), ...readBody(body, firstLine, format)];
    return { format, text, head, body, blocks };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw error.at({ line: (error.finding.line ?? 1) + firstLine - 1 });
  }
}

export function toShape({ kind, place, entryOf, prose, source, markup, targets }: Block): Shape {
  const copied = kind === "code" ? findCodeWords(source) : [...findCopiedWords(prose), ...markup];
  const tokens = new Set([...copied, ...targets.map(({ url }) => urlToToken(url))]);
  const sentences = kind === "paragraph" ? countSentences(prose) : 0;
  // Two items are never taken to have been joined, and only the kind `paragraph` is.
  const isItem = kind === "paragraph" && entryOf !== undefined;
  const length = kind === "code" ? source.length : weigh(prose);
  return { kind: isItem ? "item" : kind, place, length, sentences, tokens };
}
