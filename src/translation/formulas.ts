/** Hides TeX from the parser, which would take its braces for JavaScript and its lines for lists. Lengths do not change. */
import { hideCode, hideMarkup, MASKED_FENCE } from "../compiler/markdown/mask.js";
import { isPrice } from "../compiler/markdown/prices.js";
import type { Span } from "./spans.js";

// Captures what is before the opening `$$` on its line, and the formula up to a closing `$$` on a line of its own.
// It takes no backtick or `~~~`, so that it never reaches out of a block of code.
const FENCED_FORMULA = /^([ \t>]*)(\$\$[ \t]*\n(?:(?!\$\$|~~~)[^\x60]){0,10000}\n[ \t>]*\$\$)(?=[ \t]*$)/gm;
// Captures the text from each dollar sign to the next on its line, without consuming it, since a sign that ends a price
// may start a formula. It leaves out `$$` and JavaScript's `${a}-${b}`.
const BETWEEN_DOLLARS = /(?<!\$)(?=(\$(?![{$])[^$\n]*\$)(?![{$]))/g;
// A Unicode noncharacter, like the other masks.
const HIDDEN_LINE_END = "\ufdd9";

/** Disguises each formula between lines of `$$` as one heading, so that it is parsed as a block of its own. */
export function maskFencedFormulas(text: string): string {
  return text.replace(FENCED_FORMULA, (_, lineStart: string, formula: string) => {
    const rest = hideMarkup(formula.slice(MASKED_FENCE.length)).replaceAll("\n", HIDDEN_LINE_END);
    return lineStart + MASKED_FENCE + rest;
  });
}

/** Those within a line in which MDX would see an expression or a tag. */
export function findInlineFormulas(text: string): Span[] {
  const formulas: Span[] = [];
  for (const { 1: written = "", index: start } of text.matchAll(BETWEEN_DOLLARS)) {
    const end = start + written.length;
    const isClosingSign = start < (formulas.at(-1)?.end ?? 0);
    if (!isClosingSign && !isPrice(written, text.charAt(end))) formulas.push({ start, end });
  }
  return formulas.filter(({ start, end }) => /[{<]/.test(text.slice(start, end)));
}

export function maskSpans(text: string, spans: Span[]): string {
  let masked = "";
  for (const { start, end } of spans) masked += text.slice(masked.length, start) + hideCode(text.slice(start, end));
  return masked + text.slice(masked.length);
}
