/** Warns of syntax that is not ours, which readers would see as it was typed. */
import type { Nodes } from "hast";
import type { Report } from "../problems/problems.js";
import type { UnreadSyntax } from "./construct.js";
import { CONSTRUCTS } from "./constructs.js";
import { roleOf } from "./elements.js";
import type { Pass } from "./walk.js";

const UNREAD_SYNTAX: UnreadSyntax[] = [
  ...CONSTRUCTS.flatMap(({ unread }) => unread ?? []),
  {
    pattern: /!\[\[[^[\]\n]+\]\]/, // ![[picture.png]]
    code: "wiki-link",
    message: "Embeds in double brackets are not followed here, so readers see them as text.",
    fix: "Write a picture as ![alt](./picture.png), or import another file in an .mdx post.",
  },
  {
    pattern: /\[\[_?toc_?\]\]|^\[toc\]$/im, // [[toc]], [[_TOC_]], [toc]
    message: "Nothing replaces this with a table of contents, so readers see it as text.",
    fix: "Remove it. A page shows its contents with <TableOfContents>.",
  },
  {
    pattern: /(?<![!\w\]])\[\[(?!_?toc_?\])[^[\]\s][^[\]\n]*\]\]/i, // [[Other note]], but not a[[0]]
    code: "wiki-link",
    message: "Links in double brackets are not followed here, so readers see them as text.",
    fix: "Write [text](../other/), or put it in backticks.",
  },
  {
    pattern: /(?<![\d%])%%(?![%a-z]\b)/, // %%private%%, but not 100%% or %%s
    code: "published-comment",
    message: "Text between %% is no comment here, so it is published.",
    fix: "Remove it if it is private. A comment is <!-- … --> in .md, which stays in the page's source, and {/* … */} in .mdx.",
  },
  {
    pattern: /^===[!+]{0,2} ["“]/m, // === "Red", ===+ "Red"
    message: "MkDocs's tabs are not read here, so readers see this line as text.",
    fix: "Write :::tab[Label] for each, within ::::tabs, and take the indentation off its text.",
  },
  {
    pattern: /^<<< \S|^-+8<-+/m, // <<< @/a.js, --8<-- "a.py"
    message: "Files are not included with <<< or --8<-- here, so readers see the line as text.",
    fix: "Write an empty fence with file=./a.py after its language.",
  },
  {
    pattern: /(?<!\$)\$\$(?![$\d])/,
    code: "unread-formula",
    message: "This is not read as a formula, so readers see its TeX as text.",
    fix: "Set `markdown: { math: true }` in the config, and close each formula with $$. For plain dollar signs, write \\$\\$.",
  },
  {
    pattern: /^\{ ?[#.][a-z][^{}\n]*\}|\{ ?[#.][a-z][^{}\n]*\}$|\{: ?(?:[#.][a-z]|[\w-]+[=}])/im, // {.wide}, {: #id}
    message: "Attributes in braces are read after a heading alone, so readers see these as text.",
    fix: "Remove them, or write the element as HTML.",
  },
  {
    pattern: /\[\^[\w-]+\](?![*+])/, // [^note], but not the regular expression [^a-z]+
    code: "broken-markup",
    message: "This footnote has no text, so readers see its label.",
    fix: "Add a paragraph that starts with the same label and a colon.",
  },
  {
    pattern: /(?<![\w\])])\[[^[\]]+\](?:\[(?!\d)[^[\]\n]*\]|\((?:[./#]|https?:|$))/, // [text][label], [text](./a b)
    code: "broken-markup",
    message: "This is not read as a link, so readers see its brackets.",
    fix: "Define its label, or correct its address: one with spaces goes between < and >.",
  },
  {
    pattern: /(?<![\w/*])\*{2,3}(?=[^\s*/.'"])|\*\* [^*\n]+ \*\*/, // **open, ** spaced **
    code: "broken-markup",
    message: "This emphasis is not closed, or has a space just inside its marks, so readers see the asterisks.",
    fix: "Put the marks right beside the words, as in **bold**. For plain asterisks, write \\*\\*.",
  },
  {
    pattern: /(?<![\w:/]):[a-z][a-z_]{2,30}:(?![\w:/])/, // :smile:
    message: "Names of emoji are not replaced here, so readers see them as text.",
    fix: "Type the emoji itself, or add the plugin remark-gemoji.",
  },
  {
    pattern: /^import .+ from ["'][.@~]/m,
    message: "Only MDX has imports, so readers see this line as text.",
    fix: "Rename the file to .mdx, and leave an empty line before the import.",
  },
];

// This quick test spares most texts the patterns above. A new pattern is tried only on texts that this matches too.
const ANY_UNREAD_SYNTAX =
  /\{[{%:#. ]|\[\[|\[toc\]|%%|<<<|8<-|===|\/\/\/|\$\$|:::|!!!|\?\?\?|\[\^|\][[(]|\*\*|:[a-z_]+:|import /i;
const CODE_TAGS = new Set(["code", "pre", "kbd", "samp", "math", "textarea"]);

const holdsNoProse = (node: Nodes) =>
  (node.type === "element" && CODE_TAGS.has(node.tagName)) || roleOf(node) === "hidden";

export function proseOutsideCode(node: Nodes): string {
  if (node.type === "text") return `${node.value}\n`;
  return "children" in node && !holdsNoProse(node) ? node.children.map(proseOutsideCode).join("") : "";
}

/** Runs after the plugins, so that syntax which one of them handles gets no warning. Each kind is told of once. */
export function warnOfUnreadSyntax(source: string, report: Report): Pass {
  const unreported = new Set(UNREAD_SYNTAX);
  let lines: string[] | undefined;

  function check(text: string, { start, end }: NonNullable<Nodes["position"]>): void {
    for (const syntax of unreported) {
      const [written] = syntax.pattern.exec(text)?.[0].split("\n") ?? [];
      if (!written) continue;
      // Syntax that the author escaped is meant as text. It is not found in the source, which gives column 0.
      const columnIn = (line: string) => (line.includes(`\\${written}`) ? 0 : line.indexOf(written) + 1);
      lines ??= source.split("\n");
      const own = lines.slice(start.line - 1, end.line);
      const at = own.findIndex((line) => columnIn(line) > 0);
      if (at < 0) continue;
      unreported.delete(syntax);
      const { code = "unread-syntax", message, fix } = syntax;
      report({ severity: "warning", code, line: start.line + at, column: columnIn(own[at] ?? ""), message, fix });
    }
  }

  return {
    visit(node, ancestors) {
      if (node.type !== "text" || !ANY_UNREAD_SYNTAX.test(node.value) || ancestors.some(holdsNoProse)) return;
      const position = node.position ?? ancestors.findLast((it) => it.position)?.position;
      if (position) check(node.value, position);
    },
  };
}
