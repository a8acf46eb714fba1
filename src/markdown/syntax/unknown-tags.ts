import { htmlTagNames } from "html-tag-names";
import type { Root } from "mdast";
import { warningOf } from "../../problems/problems.js";
import type { Construct, PostContext } from "../construct.js";
import { countLineEnds, forEachNode } from "../nodes.js";

const HTML_TAGS = new Set(htmlTagNames);
// A comment, a whole element whose inside is not HTML, or an opening tag.
const OPENING_TAG =
  /<!--[^]*?-->|<(script|style|textarea)\b[^]*?<\/\1>|<([a-z][a-z\d.]*)(?=[\s/>])(?:"[^"]*"|'[^']*'|[^'">])*>/gi;

/**
 * A browser takes `<Badge />` and `<name>` for elements and shows nothing of them, so each gets a warning. It also
 * ignores the slash in `<Badge />`, so an end tag is added to keep what follows out of the element.
 */
function mendUnknownTags(tree: Root, source: string, { format, replacedTags, report }: PostContext): void {
  if (format !== "md" || !source.includes("<")) return;
  // SVG and MathML have tags of their own.
  const hasOtherTags = /<(?:svg|math)\b/.test(source);
  const reported = new Set<string>();
  forEachNode(tree, (node) => {
    if (node.type !== "html") return;
    const { value, position } = node;
    node.value = value.replace(OPENING_TAG, (tag, _, name: string | undefined, offset: number) => {
      if (!name || replacedTags.includes(name.toLowerCase())) return tag;
      const isComponent = /^[A-Z].*[a-z]/.test(name);
      const isHtml = HTML_TAGS.has(name.toLowerCase());
      if (!isComponent && (isHtml || (hasOtherTags && /^[a-z]/.test(name)))) return tag;
      const linesDown = countLineEnds(value.slice(0, offset));
      const place = { line: (position?.start.line ?? 1) + linesDown, column: linesDown ? 1 : position?.start.column };
      if (!reported.has(name))
        report({
          ...warningOf("unknown-tag"),
          ...place,
          message: isComponent
            ? `<${name}> is no component in a .md file.`
            : `<${name}> is read as a tag, so readers do not see it.`,
          fix: "To use a component, rename the file to .mdx. To show the text, put it in backticks.",
        });
      reported.add(name);
      const needsEndTag = !isHtml && /^[A-Z]/.test(name) && tag.endsWith("/>");
      return needsEndTag ? `${tag}</${name}>` : tag;
    });
  });
}

export const unknownTags: Construct = { build: mendUnknownTags };
