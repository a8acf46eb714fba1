import type { Element, ElementContent, Nodes, Parents, Properties, Text } from "hast";
import { BLOCK_END, elementToRole, tidyText, type TextRole } from "../content/text.js";

export const element = (tagName: string, properties: Properties, children: ElementContent[] = []): Element => ({
  type: "element",
  tagName,
  properties,
  children,
});

export const textNode = (value: string): Text => ({ type: "text", value });

export const classesOf = ({ properties }: Element): string[] =>
  [properties.className ?? []].flat().join(" ").split(/\s+/);

export const hasClass = (node: Nodes | undefined, name: string): node is Element =>
  node?.type === "element" && node.properties.className !== undefined && classesOf(node).includes(name);

/** In document order. */
export function forEachElement(parent: Parents, visitor: (node: Element) => void): void {
  for (const child of parent.children) {
    if (child.type === "element") visitor(child);
    if ("children" in child) forEachElement(child, visitor);
  }
}

export function roleOf(node: Nodes): TextRole {
  if (node.type === "mdxJsxFlowElement" || node.type === "mdxJsxTextElement")
    return elementToRole(node.name ?? "", false, false);
  if (node.type !== "element") return "inline";
  const { ariaHidden, dataFootnoteRef, dataFootnoteBackref } = node.properties;
  const isFootnoteMark = dataFootnoteRef !== undefined || dataFootnoteBackref !== undefined;
  return elementToRole(node.tagName, String(ariaHidden) === "true", isFootnoteMark);
}

export function visibleTextOf(node: Nodes): string {
  if (node.type === "text") return node.value;
  const role = roleOf(node);
  if (role === "line") return "\n";
  if (role === "hidden" || !("children" in node)) return "";
  const inner = node.children.map(visibleTextOf).join("");
  return role === "block" ? BLOCK_END + inner + BLOCK_END : inner;
}

/** What a reader sees, on one line. */
export const textOf = (node: Nodes): string => tidyText(visibleTextOf(node));

/** Every character as it was written, for code and formulas. */
export function sourceTextOf(node: Nodes): string {
  if (node.type === "text") return node.value;
  return "children" in node ? node.children.map(sourceTextOf).join("") : "";
}
