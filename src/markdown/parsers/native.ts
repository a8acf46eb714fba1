/**
 * Sätteri parses ten times as fast as remark. Each block on which the two might differ is parsed again by remark, and
 * native.test.ts checks that the result is the same. Errors and MDX's code are left to remark altogether.
 */
import type { Nodes, Root, RootContent } from "mdast";
// Sätteri declares MDX's nodes too, without their JavaScript trees, and the first declaration is the one that counts.
import type {} from "remark-mdx";
import { unlessFailed } from "../../problems/problems.js";
import { definedLabels, haveSameKeys, parseBlocks, parseInPieces, type Parse, type Range } from "./in-pieces.js";
import { loadPackage } from "./remark.js";

const CJK = String.raw`\u1100-\u11ff\u2e80-\ud7ff\uf900-\ufaff\ufe10-\ufe6f\uff00-\uffef\u{20000}-\u{3ffff}\p{Variation_Selector}`;
const PUNCTUATION = String.raw`(?![*_])[\p{P}\p{S}]`;
// Both of these are tested just after a `*` or `_`. They match in `は**「` and `」**は` respectively.
const AFTER_CJK = String.raw`(?<=[${CJK}].)(?:(?<=${PUNCTUATION}.)|[*_]{0,8}${PUNCTUATION})`;
const BEFORE_CJK = String.raw`(?=[${CJK}])(?:${PUNCTUATION}|(?<=${PUNCTUATION}[*_]{1,9}))`;
// Next to punctuation, remark-cjk-friendly lets emphasis start and end where CommonMark does not.
const CJK_EMPHASIS = new RegExp(`[*_](?:${AFTER_CJK}|${BEFORE_CJK})`, "u");

const MOST_JOINED_LENGTH = 4000;

// It is a native module, which some platforms lack. Null says that it could not be loaded.
let satteri: typeof import("satteri") | null | undefined;

const DOUBTFUL_SOURCE = new RegExp(
  [
    String.raw`\[\^`, // a footnote
    String.raw`\[[ xX]\][ \t]*$|^ *(?:\d+[.)]|[-+*])[ \t]*$`, // an empty task or item
    String.raw`\*_|_\*|\\[*_~][*_~]`, // emphasis marks that are mixed, or follow an escaped one
    String.raw`~[\ud800-\udbff]|[\udc00-\udfff]~`, // a tilde beside an emoji
  ].join("|"),
  "m",
);
// This matches text that may hold a bare link: `www.a.org`, `https://a.org` or `me@a.org`.
const MAYBE_BARE_LINK = /www\.|:\/\/|.@./i;
const OPENING_FENCE = /^ {0,3}(?:```|~~~)/;
// This matches a fenced block up to its closing fence, or `code` within a line.
const CODE = /^[ \t]*(`{3,}|~{3,})[^`\n]*\n[^]*?^[ \t]*\1|(`+)[^`\n][^\n]*?\2/gm;
// Tags, braces, imports and exports are left to remark: Sätteri gives no JavaScript trees, and crashes on deep ones.
const MDX_SYNTAX = /[<{}]|^(?:import|export)\b/m;

/** Blocks that follow one another with no empty line, or that start within the margin. */
interface Run extends Range {
  nodes: RootContent[];
}

/** remark reads a list that follows such a block as if it interrupted a paragraph. */
const isIndentedCode = (node: Nodes | undefined, text: string) =>
  node?.type === "code" && !OPENING_FENCE.test(text.slice(node.position?.start.offset, node.position?.end.offset));

function toRuns({ children }: Root, text: string): Run[] {
  const runs: Run[] = [{ nodes: [], start: 0, end: text.length, line: 1 }];
  for (const node of children) {
    const { offset: start = 0, line = 1 } = node.position?.start ?? {};
    const last = runs.at(-1);
    const isAtMargin = text.startsWith("\n\n", start - 2) && /\S/.test(text.charAt(start));
    const standsApart = isAtMargin && !isIndentedCode(last?.nodes.at(-1), text);
    if (last && standsApart && last.nodes.length > 0) {
      last.end = start;
      runs.push({ nodes: [node], start, end: text.length, line });
    } else last?.nodes.push(node);
  }
  return runs;
}

function hasDoubtfulNode(node: Nodes, text: string, inTable = false, inLink = false): boolean {
  if (node.type === "text") return !inLink && MAYBE_BARE_LINK.test(node.value);
  if (node.type.startsWith("mdx") || (node.type === "html" && inTable)) return true;
  if (!("children" in node)) return false;
  // Neither parser looks for bare links within a link that the author marked up.
  const isMarkedUp = node.type.startsWith("link") && /[[<]/.test(text.charAt(node.position?.start.offset ?? -1));
  return node.children.some((child) =>
    hasDoubtfulNode(child, text, inTable || node.type === "table", inLink || isMarkedUp),
  );
}

function isInDoubt({ nodes, start, end }: Run, text: string): boolean {
  if (nodes.every((node) => node.type === "code")) return false;
  const startsList = (node?: RootContent) => node?.type === "list" || node?.type === "blockquote";
  if (nodes.some((node, at) => isIndentedCode(node, text) && startsList(nodes[at + 1]))) return true;
  const source = text.slice(start, end);
  return CJK_EMPHASIS.test(source) || DOUBTFUL_SOURCE.test(source) || nodes.some((node) => hasDoubtfulNode(node, text));
}

/** Neighbours are joined, since each call of remark has a cost of its own. */
function findDoubtfulRuns(runs: Run[], text: string): (Run & { isDoubtful: boolean })[] {
  const joined: (Run & { isDoubtful: boolean })[] = [];
  for (const run of runs) {
    const last = joined.at(-1);
    const isDoubtful = isInDoubt(run, text);
    if (isDoubtful && last?.isDoubtful && last.end - last.start < MOST_JOINED_LENGTH) last.end = run.end;
    else joined.push({ ...run, isDoubtful });
  }
  return joined;
}

/** Undefined if remark must parse the whole text. */
export function parseNatively(text: string, format: "md" | "mdx", byRemark: Parse): Root | undefined {
  if (satteri === undefined) satteri = unlessFailed(() => loadPackage<typeof import("satteri")>("satteri")) ?? null;
  if (!satteri || (format === "mdx" && MDX_SYNTAX.test(text.replace(CODE, "")))) return undefined;
  try {
    const parse = format === "mdx" ? satteri.mdxToMdast : satteri.markdownToMdast;
    const tree = parse(text, { features: { frontmatter: false } }) as Root;
    const runs = findDoubtfulRuns(toRuns(tree, text), text);
    if (!runs.some(({ isDoubtful }) => isDoubtful)) return tree;

    const labels = definedLabels(tree);
    const parseRun = (piece: string) => parseInPieces(piece, byRemark);
    const blocks = runs.map((run) => (run.isDoubtful ? parseBlocks(text, run, labels, parseRun) : run)?.nodes);
    if (!blocks.every((nodes) => nodes !== undefined)) return undefined;
    const mended: Root = { ...tree, children: blocks.flat() };
    return haveSameKeys(labels, definedLabels(mended)) ? mended : undefined;
  } catch {
    return undefined;
  }
}
