/** Edits a body's prose, and leaves its code as it is. */
import type { Nodes } from "mdast";
import remarkParse from "remark-parse";
import { unified } from "unified";

const parser = unified().use(remarkParse);
// MDX has no indented code, and Docusaurus and Starlight indent the prose within their tags.
const mdxParser = unified()
  .use(remarkParse)
  .data("micromarkExtensions", [{ disable: { null: ["codeIndented", "htmlFlow"] } }]);

const FIRST_MARK = "\ue0f0";
const LAST_MARK = "\ue0f1";
const PLACEHOLDER = new RegExp(`${FIRST_MARK}(\\d+)${LAST_MARK}`, "g");
// Matches `<pre>…</pre>` or `<code>…</code>`.
const CODE_ELEMENT = /<(pre|code)\b[^]*?<\/\1>/gi;
// Matches from an opening `---` or `+++` through the line that repeats it, or that holds `...`.
const FRONTMATTER = /^\s*(---|\+\+\+)[^\S\n]*\n(?:[^]*?\n)??(?:\1|\.\.\.)[^\S\n]*(?:\n|$)/;

/** Holds pieces of a text aside, so that no pattern can match within them. */
export class CodeMask {
  readonly #pieces: string[] = [];

  hide(piece: string): string {
    this.#pieces.push(this.reveal(piece));
    return `${FIRST_MARK}${this.#pieces.length - 1}${LAST_MARK}`;
  }

  reveal(text: string): string {
    return text.replace(PLACEHOLDER, (whole, at: string) => this.#pieces[Number(at)] ?? whole);
  }

  hideCode(text: string, isMdx: boolean): string {
    const ranges: [start: number, end: number][] = [];
    const visit = (node: Nodes) => {
      if (node.type === "code" || node.type === "inlineCode")
        ranges.push([node.position?.start.offset ?? 0, node.position?.end.offset ?? 0]);
      else if ("children" in node) node.children.forEach(visit);
    };
    visit((isMdx ? mdxParser : parser).parse(text));
    const pieces = ranges.map(
      ([start, end], at) => text.slice(ranges[at - 1]?.[1] ?? 0, start) + this.hide(text.slice(start, end)),
    );
    const rest = text.slice(ranges.at(-1)?.[1] ?? 0);
    return (pieces.join("") + rest).replace(CODE_ELEMENT, (element) => this.hide(element));
  }
}

/** Unlike `splitPost`, it keeps every byte. */
export function splitFrontmatter(text: string): [frontmatter: string, body: string] {
  const [frontmatter = ""] = FRONTMATTER.exec(text) ?? [];
  return [frontmatter, text.slice(frontmatter.length)];
}
