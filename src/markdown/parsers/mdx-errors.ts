/** Says what is wrong with MDX in an author's words. */
import { Refusal } from "../../problems/problems.js";

export interface SyntaxFailure {
  reason: string;
  line?: number;
  column?: number;
}

// This captures the start of the range in "Expected a closing tag for `<b>` (3:5-3:8)".
const PLACE_IN_REASON = /\((\d+):(\d+)-/;
// This captures the address of `<https://a.org>` or `<me@a.org>`.
const ANGLE_BRACKET_LINK = /^<([a-z]+:[^\s>]+|[^\s@>]+@[^\s>]+)>/i;

export function syntaxToRefusal({ reason, ...place }: SyntaxFailure, text: string): Refusal {
  // MDX reports an unclosed tag at its paragraph, and gives the tag's own place only in the message.
  const [, statedLine, statedColumn] = PLACE_IN_REASON.exec(reason) ?? [];
  const line = Number(statedLine ?? place.line ?? 1);
  const column = Number(statedColumn ?? place.column ?? 1);
  const source = text.split("\n")[line - 1] ?? "";
  const opener = Math.max(source.lastIndexOf("<", column - 1), source.lastIndexOf("{", column - 1));
  const around = opener < 0 ? "" : source.slice(opener);
  const refuse = (message: string, fix: string, at = opener < 0 ? column : opener + 1) =>
    new Refusal("invalid-mdx", message, fix, { line, column: at });

  if (around.startsWith("<!"))
    return refuse("MDX has no HTML comments.", "Write {/* a comment */}, or rename the file to .md.");
  const link = ANGLE_BRACKET_LINK.exec(around)?.[1];
  if (link)
    return refuse("MDX has no links in angle brackets.", `Write ${link} without the brackets, or as [text](${link}).`);
  const message = `This is not valid MDX: ${reason.replace(/\.$/, "")}.`;
  if (/closing tag|end of `/.test(reason))
    return refuse(message, "Close the tag, as in <br /> or <Note>…</Note>. For a plain <, write \\<.");
  if (/import\/exports/.test(reason))
    return refuse(message, "Correct the JavaScript, and leave an empty line after it.", column);
  if (around.startsWith("<"))
    return refuse(message, "For a plain <, write \\< or put it in backticks. Otherwise correct the tag.");
  return refuse(message, "For a plain {, write \\{ or put it in backticks. Otherwise correct the expression.");
}
