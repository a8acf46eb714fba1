/** TeX between dollar signs: remark-math finds it, and Temml turns it into MathML. Both are optional packages. */
import type { Element, ElementContent } from "hast";
import type { Root as MarkdownRoot } from "mdast";
import type { Construct as Rule, Extension, State, Tokenizer } from "micromark-util-types";
import rehypeRaw from "rehype-raw";
import type { Plugin, Processor } from "unified";
import { VFile } from "vfile";
import { errorOf, errorToMessage, Refusal } from "../../problems/problems.js";
import type { Construct, PostContext } from "../construct.js";
import { classesOf, element, sourceTextOf } from "../elements.js";
import { isPrice } from "../formulas.js";
import { countLineEnds, forEachNode } from "../nodes.js";
import type { Pass } from "../walk.js";

const DOLLAR = "$".charCodeAt(0);

// Temml ends a message with the place and a copy of the formula: ` at position 5: \frac{…`.
const PLACE_IN_MESSAGE = / at (?:position \d+|end of input):[^]*/;

function sparingPrices(inline: Rule): Rule {
  const tokenize: Tokenizer = function (effects, ok, nok) {
    const start = this.now();
    const judge: State = (next) => {
      const written = this.sliceSerialize({ start, end: this.now() });
      // micromark gives white space a negative code, and the end of the text null.
      const after = next !== null && next > 0 ? String.fromCharCode(next) : "";
      return isPrice(written, after) ? nok(next) : ok(next);
    };
    return inline.tokenize.call(this, effects, judge, nok);
  };
  return { ...inline, tokenize };
}

/** remark-math would drop whatever follows the `$$` on a block's first line. Such a formula is left to the inline rule. */
function onlyAfterBareFence(block: Rule): Rule {
  const tokenizeBareFence: Tokenizer = (effects, ok, nok) => {
    const rest: State = (code) => {
      // micromark gives a tab the codes -2 and -1, a line ending a lower one, and the end of the text null.
      const isLineEnd = code === null || code < -2;
      if (isLineEnd) {
        effects.exit("data");
        return ok(code);
      }
      const isDollarOrSpace = code === DOLLAR || code <= 0x20;
      if (!isDollarOrSpace) return nok(code);
      effects.consume(code);
      return rest;
    };
    return (code) => {
      effects.enter("data");
      return rest(code);
    };
  };
  const tokenize: Tokenizer = function (effects, ok, nok) {
    const bareFence = { tokenize: tokenizeBareFence, partial: true };
    return effects.check(bareFence, block.tokenize.call(this, effects, ok, nok), nok);
  };
  return { ...block, tokenize };
}

/** `$$x$$` is a formula on a line of its own, even within a paragraph. */
function markDisplayed(tree: MarkdownRoot, file: VFile): void {
  const source = String(file);
  forEachNode(tree, (node) => {
    const isDisplayed = node.type === "inlineMath" && source.startsWith("$$", node.position?.start.offset);
    if (isDisplayed) node.data = { ...node.data, hProperties: { className: ["language-math", "math-display"] } };
  });
}

export async function loadMath(): Promise<Construct> {
  const packages = Promise.all([import("remark-math"), import("temml")]);
  const [{ default: remarkMath }, { default: temml }] = await packages.catch(() => {
    const message = "`markdown.math` needs two packages that are not installed.";
    throw new Refusal("package-problem", message, "Run `npm install -D temml remark-math`.");
  });
  const parseHtml = rehypeRaw();

  function remarkPlugin(this: Processor) {
    remarkMath.call(this);
    const { text = {}, flow = {} } = this.data("micromarkExtensions")?.at(-1) as Extension;
    text[DOLLAR] = sparingPrices(text[DOLLAR] as Rule);
    flow[DOLLAR] = onlyAfterBareFence(flow[DOLLAR] as Rule);
    return markDisplayed;
  }

  function texToNodes(tex: string, displayMode: boolean, macros: Record<string, unknown>): ElementContent[] {
    const value = temml.renderToString(tex, { displayMode, macros, annotate: true, throwOnError: true });
    return parseHtml({ type: "root", children: [{ type: "raw", value }] }, new VFile()).children as ElementContent[];
  }

  /** Replaces each formula that no plugin of the site's has rendered. */
  function toPass({ report }: PostContext): Pass {
    // What `\gdef` defines holds for the rest of the post.
    const macros = {};
    const isFormula = (node?: ElementContent): node is Element =>
      node?.type === "element" && node.tagName === "code" && classesOf(node).includes("language-math");
    const visit: Pass["visit"] = (node, ancestors, at) => {
      const parent = ancestors.at(-1);
      if (node.type !== "element" || !parent) return;
      const isBlock = node.tagName === "pre" && isFormula(node.children[0]);
      const isInBlock = parent.type === "element" && parent.tagName === "pre";
      if (!isBlock && (!isFormula(node) || isInBlock)) return;
      const tex = sourceTextOf(node);
      const isDisplayed = isBlock || classesOf(node).includes("math-display");
      // A wide formula scrolls, so it must be reachable by keyboard.
      const properties = isDisplayed ? { className: ["math", "math-display"], tabIndex: 0 } : { className: ["math"] };
      try {
        const mathMl = texToNodes(tex, isDisplayed, macros);
        parent.children[at] = element(isBlock ? "div" : "span", { ...properties, dir: "ltr" }, mathMl);
      } catch (error) {
        const { line = 1, column = 1 } = node.position?.start ?? {};
        const offsetInTex = (error as { position?: number }).position ?? 0;
        const linesDown = Number(isBlock) + countLineEnds(tex.slice(0, offsetInTex));
        const reason = errorToMessage(error).trim().replace(PLACE_IN_MESSAGE, "");
        report({
          ...errorOf("invalid-formula"),
          line: line + linesDown,
          column: linesDown > 0 ? 1 : column,
          message: `This formula is not valid TeX: ${reason}.`,
          fix: "Correct the formula. For a plain dollar sign, write \\$.",
        });
      }
    };
    return { visit };
  }

  return { remark: { plugin: remarkPlugin as Plugin<[], MarkdownRoot>, sign: "$" }, toPass };
}
