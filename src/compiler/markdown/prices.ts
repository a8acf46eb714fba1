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
