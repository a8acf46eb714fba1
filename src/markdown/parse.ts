/** The one way from a body's text to its tree. Which parser ran is not seen from outside. */
import type { Root, RootContent } from "mdast";
import { tooDeep } from "../problems/depth.js";
import { unlessRefused } from "../problems/problems.js";
import type { Construct, IsOurs, PostContext } from "./construct.js";
import { CONSTRUCTS } from "./constructs.js";
import { buildContainers, maskContainers } from "./containers.js";
import { refuseDeepText, refuseDeepTree } from "./depth.js";
import { findInlineFormulas, hideFormulas } from "./formulas.js";
import { FENCE_MARK, LINK_END, unmask } from "./mask.js";
import { forEachNode } from "./nodes.js";
import { parseInPieces, type Parse } from "./parsers/in-pieces.js";
import { syntaxToRefusal, type SyntaxFailure } from "./parsers/mdx-errors.js";
import { parseNatively } from "./parsers/native.js";
import { createRemark, type Dialect } from "./parsers/remark.js";
import { spanOf, type Span } from "./spans.js";

/** What a site's options and plugins make of Markdown. */
export interface Syntax {
  constructs: Construct[];
  isOurs: IsOurs;
  /** remark with the site's plugins. */
  remark: { parse: Parse };
  /** A remark plugin may extend the syntax, with rules that reach from one end of a post to the other. */
  hasRemarkPlugins?: boolean;
}

/** GFM finds a `www.` link after full-width punctuation in a second pass, which `LINK_END` does not stop. */
function endLateLinks(tree: Root): void {
  forEachNode(tree, (link, parent, at) => {
    const text = link.type === "link" && !link.position && link.children[0];
    if (!text || text.type !== "text" || !text.value.includes(LINK_END)) return;
    const before = (value: string) => value.slice(0, value.indexOf(LINK_END));
    const linkText = before(text.value);
    parent.children.splice(at + 1, 0, { type: "text", value: text.value.slice(linkText.length) });
    link.url = before(link.url);
    text.value = linkText;
  });
}

function mask(text: string, { constructs, isOurs }: Syntax): string {
  const marked = maskContainers(text, constructs, isOurs);
  return constructs.reduce((masked, construct) => construct.mask?.(masked, isOurs) ?? masked, marked);
}

function runParser(masked: string, dialect: Dialect, { constructs, remark, hasRemarkPlugins }: Syntax): Root {
  const byRemark = (piece: string) => remark.parse(piece);
  if (hasRemarkPlugins) return byRemark(masked);
  const needsRemark = dialect === "loose-mdx" || constructs.some((it) => it.remark && masked.includes(it.remark.sign));
  return (needsRemark ? undefined : parseNatively(masked, dialect, byRemark)) ?? parseInPieces(masked, byRemark);
}

/** `masked` is `text` as the parser must see it. The tree still holds the masks. */
function parse(text: string, masked: string, dialect: Dialect, syntax: Syntax): Root {
  refuseDeepText(text);
  let tree: Root;
  try {
    tree = runParser(masked, dialect, syntax);
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep();
    throw error instanceof Error && "reason" in error ? syntaxToRefusal(error as SyntaxFailure, text) : error;
  }
  refuseDeepTree(tree);
  if (text.includes(LINK_END)) endLateLinks(tree);
  return tree;
}

/** The tree that plugins are given, with our own syntax read. Throws a `Refusal` if the text cannot be parsed. */
export function readMarkdown(text: string, syntax: Syntax, context: PostContext): Root {
  const masked = mask(text, syntax);
  const tree = parse(text, masked, context.format, syntax);
  if (masked.includes(FENCE_MARK)) buildContainers(tree, masked, syntax.constructs, context);
  for (const construct of syntax.constructs) construct.build?.(tree, masked, context);
  if (masked !== text || text.includes(LINK_END)) unmask(tree);
  return tree;
}

const remarks: Partial<Record<Dialect, Syntax["remark"]>> = {};

/**
 * Parses by rules that no option changes, since baselines and exchange files depend on them. The tree holds the masks,
 * and nothing is built from it. `formulas` are those within a line that were hidden from the parser.
 */
export function parseForAnySite(text: string, dialect: Dialect): { tree: Root; formulas: Span[] } {
  const remark = { parse: (piece: string) => (remarks[dialect] ??= createRemark(dialect).freeze()).parse(piece) };
  const syntax = { constructs: CONSTRUCTS, isOurs: () => true, remark };
  const parseWith = (formulas: Span[]) => ({
    tree: parse(text, mask(hideFormulas(text, formulas), syntax), dialect, syntax),
    formulas,
  });
  const formulas = dialect === "mdx" ? findInlineFormulas(text) : [];
  // What looked like a formula may be part of real code.
  return (formulas.length > 0 && unlessRefused(() => parseWith(formulas))) || parseWith([]);
}

/** In that tree, each `:::` line and each fenced formula is a heading, so that it is a block of its own. This tells which. */
export function findStandIn(node: RootContent, text: string): "container" | "formula" | undefined {
  const first = node.type === "heading" && node.children[0];
  if (!first || first.type !== "text" || !first.value.startsWith(FENCE_MARK)) return undefined;
  return text.startsWith("$$", spanOf(node).start) ? "formula" : "container";
}
