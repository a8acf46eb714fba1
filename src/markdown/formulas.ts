/** Finds TeX between dollar signs with no package, for sites that have none and for the rules that translations use. */
import { hideCode, hideMarkup, MASKED_FENCE } from "./mask.js";
import type { Span } from "./spans.js";

/** The source of a pattern for a formula within prose. */
export const FORMULA = String.raw`\$\$[^]+?\$\$|\$[^\s$](?:[^$\n]*[^\s$])?\$(?!\d)`;

// Matches the end of `$5 in US\$`, but not of `$a\\$`, whose backslashes are TeX's.
const ENDS_IN_ESCAPED_DOLLAR = /[^\\](?:\\\\)*\\\$$/;

/**
 * Pandoc's rule, by which `$5 and $10` is text: a formula has no space just inside either dollar sign, and no digit
 * after the second. `written` includes both signs, and `next` is the character after them.
 */
export function isPrice(written: string, next: string): boolean {
  if (written.startsWith("$$")) return false;
  const hasSpaceInside = /^\$\s|\s\$$/.test(written);
  // A backtick means that the second sign is within code, as in: it costs $5, see `$PRICE`.
  const endsInCode = written.includes("`");
  return hasSpaceInside || endsInCode || ENDS_IN_ESCAPED_DOLLAR.test(written) || /\d/.test(next);
}

// Captures what is before the opening `$$` on its line, and the formula up to a closing `$$` on a line of its own.
// It takes no backtick or `~~~`, so that it never reaches out of a block of code.
const FENCED_FORMULA = /^([ \t>]*)(\$\$[ \t]*\n(?:(?!\$\$|~~~)[^\x60]){0,10000}\n[ \t>]*\$\$)(?=[ \t]*$)/gm;
// Captures the text from each dollar sign to the next on its line, without consuming it, since a sign that ends a price
// may start a formula. It leaves out `$$` and JavaScript's `${a}-${b}`.
const BETWEEN_DOLLARS = /(?<!\$)(?=(\$(?![{$])[^$\n]*\$)(?![{$]))/g;
// A Unicode noncharacter, like the other masks.
const HIDDEN_LINE_END = "\ufdd9";

/** Disguises each formula between lines of `$$` as one heading, so that it is parsed as a block of its own. */
function maskFencedFormulas(text: string): string {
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

/** Hides `inline` and each fenced formula from the parser, which would take braces for JavaScript and lines for lists. */
export function hideFormulas(text: string, inline: Span[]): string {
  let masked = "";
  for (const { start, end } of inline) masked += text.slice(masked.length, start) + hideCode(text.slice(start, end));
  return maskFencedFormulas(masked + text.slice(masked.length));
}
