/** Much of the JSX in posts is plain HTML, such as `<br />`. As elements it is treated like Markdown and needs no module. */
import type { Element, ElementContent, Parents, Properties, RootContent } from "hast";
import type {} from "remark-mdx";
import { find, html, svg } from "property-information";
import { element, textNode } from "../../markdown/elements.js";
import { reveal } from "../../markdown/mask.js";
import { SUMMARY_END } from "./excerpt.js";
import { fixedStyleOf, fixedValueOf, programToExpression } from "./javascript-trees.js";

declare module "hast" {
  interface ElementData {
    /** It was JSX with an expression among its attributes. */
    hadCode?: boolean;
  }
}

export type JsxElement = Extract<RootContent, { type: "mdxJsxFlowElement" | "mdxJsxTextElement" }>;
export type JsxAttribute = JsxElement["attributes"][number];
type JsxExpression = Extract<RootContent, { type: "mdxFlowExpression" | "mdxTextExpression" }>;

export const isJsx = (node: RootContent): node is JsxElement =>
  node.type === "mdxJsxFlowElement" || node.type === "mdxJsxTextElement";

export const isHtmlName = (name: string | null): name is string => /^[a-z][\w-]*$/.test(name ?? "");

const isExpression = (node: RootContent): node is JsxExpression =>
  node.type === "mdxFlowExpression" || node.type === "mdxTextExpression";

const isBlank = (node: RootContent) => node.type === "text" && !node.value.trim();

// These mean something to Qwik and nothing to a browser.
const QWIK_ATTRIBUTE = /^(?:q:|dangerouslySetInnerHTML$)/;
// These take the words "true" and "false", whereas other boolean attributes are either present or absent.
const SPELLS_OUT_BOOLEANS = /^(?:aria-|data-|draggable$|spellcheck$|contenteditable$)/i;
// This matches the `</` of `</script>` or `</style>`, which would end the element early unless it is escaped.
const RAW_TEXT_END = /<\/(?=script|style)/gi;

function attributeToValue(attribute: JsxAttribute): Properties[string] {
  if (attribute.type !== "mdxJsxAttribute" || QWIK_ATTRIBUTE.test(attribute.name)) return undefined;
  const value = attribute.value ?? true;
  if (typeof value !== "object") return value;
  const expression = programToExpression(value.data?.estree);
  const fixed = (attribute.name === "style" ? fixedStyleOf(expression) : undefined) ?? fixedValueOf(expression);
  return typeof fixed === "boolean" && SPELLS_OUT_BOOLEANS.test(attribute.name) ? String(fixed) : fixed;
}

export const isFixed = (attribute: JsxAttribute): boolean => attributeToValue(attribute) !== undefined;

/** The element that has those of the JSX's attributes that are known without running anything. */
export function toFixedElement(node: JsxElement, inSvg: boolean): Element {
  const properties: Properties = {};
  for (const attribute of node.attributes) {
    const value = attributeToValue(attribute);
    if (value !== undefined && "name" in attribute)
      properties[find(inSvg ? svg : html, attribute.name).property] = value;
  }
  const hadCode = node.attributes.some(
    ({ type, value }) => type !== "mdxJsxAttribute" || (value && typeof value === "object"),
  );
  const { name, children, position } = node;
  return { ...element(name ?? "", properties, children), position, ...(hadCode && { data: { hadCode } }) };
}

/** MDX reads the inside of a script or a style as Markdown, and Qwik would escape it. */
function keepRawText(node: JsxElement, source: string): void {
  const content = node.children.flatMap(unwrapParagraph).filter((child) => !isBlank(child));
  const [first] = content;
  if (!first) return;
  if (content.length === 1 && isExpression(first)) {
    const text = fixedValueOf(programToExpression(first.data?.estree));
    if (text !== undefined) {
      node.children = [textNode(String(text).replace(RAW_TEXT_END, "<\\/"))];
      return;
    }
    node.children = [];
    const value = { type: "mdxJsxAttributeValueExpression" as const, value: first.value, data: first.data };
    node.attributes.push({ type: "mdxJsxAttribute", name: "dangerouslySetInnerHTML", value });
  } else if (!content.some(isExpression)) {
    const written = source.slice(first.position?.start.offset ?? 0, content.at(-1)?.position?.end.offset ?? 0);
    if (written) node.children = [textNode(reveal(written))];
  }
}

/** MDX makes a paragraph of a line that holds only tags, which would put `<summary>` or a component's `<div>` in a `<p>`. */
function unwrapParagraph(node: RootContent): RootContent[] {
  if (node.type !== "element" || node.tagName !== "p") return [node];
  const content = node.children.filter((child) => !isBlank(child));
  const holdsOnlyJsx = content.every((child) => isJsx(child) || child.type === "mdxTextExpression");
  return content.length > 0 && holdsOnlyJsx ? content : [node];
}

/** A comment is dropped, unless it ends the summary, and a space or a sign in braces, such as `{" "}`, is text. */
function lowerExpression(node: JsxExpression): RootContent[] {
  const { estree } = node.data ?? {};
  if (estree?.body.length === 0) {
    const value = node.value.replace(/^\s*\/\*|\*\/\s*$/g, "");
    return SUMMARY_END.test(value) ? [{ type: "comment", value }] : [];
  }
  const text = fixedValueOf(programToExpression(estree));
  return typeof text === "string" && !/\p{L}/u.test(text) ? [textNode(text)] : [node];
}

function lowerElement(node: JsxElement, source: string, inSvg: boolean): RootContent {
  const holdsRawText = node.name === "script" || node.name === "style";
  if (holdsRawText) keepRawText(node, source);
  const isPlain = isHtmlName(node.name) && node.attributes.every(isFixed);
  if (isPlain) return toFixedElement(node, inSvg);
  const [text] = node.children;
  if (holdsRawText && text?.type === "text" && node.children.length === 1) {
    node.attributes.push({ type: "mdxJsxAttribute", name: "dangerouslySetInnerHTML", value: text.value });
    node.children = [];
  }
  return node;
}

export function lowerPlainJsx(parent: Parents, source: string, inSvg = false): void {
  const children: RootContent[] = parent.children;
  parent.children = children.flatMap(unwrapParagraph).flatMap((child) => {
    if (isExpression(child)) return lowerExpression(child);
    const isSvg = inSvg || (isJsx(child) && child.name === "svg");
    const lowered = isJsx(child) ? lowerElement(child, source, isSvg) : child;
    if ("children" in lowered) lowerPlainJsx(lowered, source, isSvg);
    return lowered;
  }) as ElementContent[];
}
