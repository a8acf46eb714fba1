import type { Root } from "mdast";
import { Refusal } from "../problems.js";
import { tooDeep } from "../read/depth.js";
import { forEachNode } from "./markdown-nodes.js";
import { LINK_END } from "./mask.js";
import { refuseDeepText, refuseDeepTree } from "./nesting.js";

interface SyntaxFailure {
  reason: string;
  line?: number;
  column?: number;
}

// This captures the start of the range in "Expected a closing tag for `<b>` (3:5-3:8)".
const PLACE_IN_REASON = /\((\d+):(\d+)-/;
// This captures the address of `<https://a.org>` or `<me@a.org>`.
const ANGLE_BRACKET_LINK = /^<([a-z]+:[^\s>]+|[^\s@>]+@[^\s>]+)>/i;

function syntaxToRefusal({ reason, ...place }: SyntaxFailure, text: string): Refusal {
  // MDX reports an unclosed tag at its paragraph, and gives the tag's own place only in the message.
  const [, statedLine, statedColumn] = PLACE_IN_REASON.exec(reason) ?? [];
  const line = Number(statedLine ?? place.line ?? 1);
  const column = Number(statedColumn ?? place.column ?? 1);
  const source = text.split("\n")[line - 1] ?? "";
  const opener = Math.max(source.lastIndexOf("<", column - 1), source.lastIndexOf("{", column - 1));
  const around = opener < 0 ? "" : source.slice(opener);
  const refuse = (message: string, fix: string) =>
    new Refusal("invalid-mdx", message, fix, { line, column: opener < 0 ? column : opener + 1 });

  if (around.startsWith("<!"))
    return refuse("MDX has no HTML comments.", "Write {/* a comment */}, or rename the file to .md.");
  const link = ANGLE_BRACKET_LINK.exec(around)?.[1];
  if (link)
    return refuse("MDX has no links in angle brackets.", `Write ${link} without the brackets, or as [text](${link}).`);
  const message = `This is not valid MDX: ${reason.replace(/\.$/, "")}.`;
  if (/closing tag|end of `/.test(reason))
    return refuse(message, "Close the tag, as in <br /> or <Note>…</Note>. For a plain <, write \\<.");
  if (/import\/exports/.test(reason))
    return new Refusal("invalid-mdx", message, "Correct the JavaScript, and leave an empty line after it.", {
      line,
      column,
    });
  if (around.startsWith("<"))
    return refuse(message, "For a plain <, write \\< or put it in backticks. Otherwise correct the tag.");
  return refuse(message, "For a plain {, write \\{ or put it in backticks. Otherwise correct the expression.");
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

/** `masked` is `text` as the parser must see it. The tree still holds the masks. */
export function parseBody(text: string, masked: string, parse: (text: string) => Root): Root {
  refuseDeepText(text);
  let tree: Root;
  try {
    tree = parse(masked);
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep();
    throw error instanceof Error && "reason" in error ? syntaxToRefusal(error as SyntaxFailure, text) : error;
  }
  refuseDeepTree(tree);
  if (text.includes(LINK_END)) endLateLinks(tree);
  return tree;
}
