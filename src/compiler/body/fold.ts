/** Splits a tree into data and code. Whatever needs no later work becomes a string of HTML. */
import type { Expression, Program } from "estree";
import type { Element, ElementContent, Root, RootContent } from "hast";
import { toHtml } from "hast-util-to-html";
import { find, html, svg } from "property-information";
import { PARTIAL_TAG } from "../../content/body.js";
import { sourceTextOf } from "../../markdown/elements.js";
import type { CompiledBody, Skeleton, UnlinkedElement, UnlinkedNode } from "./compiled-body.js";
import { isFixed, isHtmlName, isJsx, toFixedElement, type JsxAttribute, type JsxElement } from "./plain-jsx.js";
import { PART_TAG, positionOf, toSkeleton } from "./skeleton.js";
import { hasAnchor, isLocalUrl, urlAttributesOf, urlsIn } from "./url-places.js";

declare module "hast" {
  interface Data {
    /** Marks the node that holds a partial with code of its own. It is the first child of the tag that uses the partial. */
    partial?: { frontmatter?: Record<string, unknown> };
  }
}

const RAW_TEXT_TAGS = new Set(["script", "style", "textarea"]);
// This matches the first and the last tag of `<style media="a>b">…</style>`.
const OUTER_TAGS = /^<(?:"[^"]*"|[^">])*>|<\/\w+>$/g;

const serialize = (nodes: RootContent[], inSvg: boolean) =>
  toHtml(nodes, {
    allowDangerousHtml: true,
    space: inSvg ? "svg" : "html",
    characterReferences: { useNamedReferences: true },
  });

function toAttributes({ properties }: Element, inSvg: boolean): Record<string, string> | undefined {
  const pairs = Object.entries(properties).flatMap(([property, value]) => {
    if (value === null || value === undefined || value === false) return [];
    const { attribute, commaSeparated, boolean } = find(inSvg ? svg : html, property);
    if (Array.isArray(value)) return [[attribute, value.join(commaSeparated ? ", " : " ")] as const];
    // Qwik drops a boolean attribute whose value is empty. To any other, such as `download`, a value means something.
    const emptyValue = boolean || attribute === "hidden" ? attribute : "";
    return [[attribute, value === true ? emptyValue : String(value)] as const];
  });
  return pairs.length ? Object.fromEntries(pairs) : undefined;
}

const holdsLocalUrl = (place: string, value: string) => urlsIn(place, value).some(isLocalUrl);

function needsLinking(node: Element, ids: ReadonlySet<string>): boolean {
  const { tagName, properties } = node;
  if (tagName === "a" && String(properties.href).startsWith("#")) return !hasAnchor(ids, String(properties.href));
  if (tagName === "style" && holdsLocalUrl("style", sourceTextOf(node))) return true;
  return urlAttributesOf(tagName).some((name) => {
    const value = properties[find(html, name).property];
    return value !== undefined && value !== null && holdsLocalUrl(name, [value].flat().join(", "));
  });
}

/** `{...props.attributesOf(3)}`, by which an element in the post's code gets its published URLs from the body's data. */
function attributesOfPart(part: number): JsxAttribute {
  const name = (name: string) => ({ type: "Identifier", name }) as const;
  const call: Expression = {
    type: "CallExpression",
    callee: {
      type: "MemberExpression",
      object: name("props"),
      property: name("attributesOf"),
      computed: false,
      optional: false,
    },
    arguments: [{ type: "Literal", value: part }],
    optional: false,
  };
  const expression: Expression = { type: "ObjectExpression", properties: [{ type: "SpreadElement", argument: call }] };
  const estree: Program = {
    type: "Program",
    sourceType: "module",
    body: [{ type: "ExpressionStatement", expression }],
  };
  return { type: "mdxJsxExpressionAttribute", value: "", data: { estree } };
}

function partialScopeOf({ children: [first] }: JsxElement): JsxElement | undefined {
  return first?.type === "mdxJsxFlowElement" && first.data?.partial ? first : undefined;
}

const isCode = (node: RootContent): boolean =>
  node.type.startsWith("mdx") || ("children" in node && node.children.some(isCode));

export function fold(
  tree: Root,
  replaced: readonly string[],
  ids: ReadonlySet<string>,
): Pick<CompiledBody, "nodes" | "skeleton" | "partialSkeletons" | "replacedTags"> {
  const replacedTags = new Set<string>();
  // An element stays open, as data rather than finished HTML, if it or one within it will be replaced or linked.
  const staysOpen = (node: RootContent): boolean =>
    node.type === "element" &&
    (replaced.includes(node.tagName) || needsLinking(node, ids) || node.children.some(staysOpen));

  function openElement(node: Element, inSvg: boolean): UnlinkedElement {
    if (replaced.includes(node.tagName)) replacedTags.add(node.tagName);
    const opened: UnlinkedElement = { tag: node.tagName, attrs: toAttributes(node, inSvg) };
    if (needsLinking(node, ids)) {
      opened.at = positionOf(node);
      if (node.data?.hadCode) opened.codeAttributes = [];
    }
    return opened;
  }

  function foldProse(node: RootContent, parentInSvg: boolean): UnlinkedNode {
    if (node.type === "text") return node.value;
    if (node.type !== "element") return { tag: "", html: serialize([node], parentInSvg) };
    const inSvg = parentInSvg || node.tagName === "svg";
    const opened = openElement(node, inSvg);
    const children = node.content?.children ?? node.children;
    if (RAW_TEXT_TAGS.has(node.tagName)) return { ...opened, html: serialize([node], false).replace(OUTER_TAGS, "") };
    // A component needs its children as nodes. Finished HTML, such as highlighted code, can only be rendered as the
    // inside of an element, so among such children it is wrapped in a span.
    const givesChildren = replaced.includes(node.tagName) || children.some(staysOpen);
    if (!givesChildren || children.length === 0) return { ...opened, html: serialize(children, inSvg) };
    const wrap = (child: RootContent) =>
      child.type === "raw" ? { tag: "span", html: child.value } : foldProse(child, inSvg);
    return { ...opened, children: children.map(wrap) };
  }

  let partCount = 0;
  const partTag = (part: number, children: ElementContent[]): ElementContent => ({
    type: "mdxJsxFlowElement",
    name: PART_TAG,
    attributes: [{ type: "mdxJsxAttribute", name: "n", value: String(part) }],
    children,
  });

  const partialSkeletons: Skeleton[] = [];

  /** A partial with code is a module of its own, so that its names and its props are its own. */
  function splitPartial(use: JsxElement, scope: JsxElement, inSvg: boolean): { data: UnlinkedNode; code: JsxElement } {
    const own = split(scope.children, inSvg);
    const passed = split(use.children.slice(1), inSvg);
    const name = PARTIAL_TAG + partialSkeletons.length;
    partialSkeletons.push({
      ...toSkeleton({ type: "root", children: own.code }),
      frontmatter: scope.data?.partial?.frontmatter,
    });
    return {
      data: { tag: "", children: [...own.data, ...passed.data] },
      code: { ...use, name, children: passed.code },
    };
  }

  function splitJsx(node: JsxElement, parentInSvg: boolean): { data: UnlinkedNode; code: JsxElement } {
    const scope = partialScopeOf(node);
    if (scope) return splitPartial(node, scope, parentInSvg);
    const inSvg = parentInSvg || node.name === "svg";
    const inner = split(node.children, inSvg);
    const fixed = isHtmlName(node.name) && toFixedElement(node, inSvg);
    if (!fixed || !needsLinking(fixed, ids))
      return { data: { tag: "", children: inner.data }, code: { ...node, children: inner.code } };
    const part = partCount++;
    const computed = node.attributes.filter((attribute) => !isFixed(attribute));
    const codeAttributes = computed.flatMap((attribute) => ("name" in attribute ? attribute.name : []));
    return {
      data: { ...openElement(fixed, inSvg), codeAttributes, part, children: inner.data },
      code: { ...node, attributes: [attributesOfPart(part), ...computed], children: inner.code },
    };
  }

  /** Each run of prose goes to `data`, and leaves a numbered tag in `code`. */
  function split(children: RootContent[], inSvg: boolean): { data: UnlinkedNode[]; code: ElementContent[] } {
    const data: UnlinkedNode[] = [];
    const code: ElementContent[] = [];
    let run: RootContent[] = [];
    const endRun = () => {
      const isBlank = run.every((node) => node.type === "text" && /^\n*$/.test(node.value));
      if (!isBlank) {
        data.push({ tag: "", part: partCount, children: run.map((node) => foldProse(node, inSvg)) });
        code.push(partTag(partCount++, []));
      } else if (run.length > 0 && code.length > 0) code.push({ type: "text", value: "\n" });
      run = [];
    };
    for (const node of children) {
      if (!isCode(node)) {
        run.push(node);
        continue;
      }
      endRun();
      if (node.type === "element") {
        const part = partCount++;
        const inner = split(node.children, inSvg || node.tagName === "svg");
        data.push({ ...openElement(node, inSvg), part, children: inner.data });
        code.push(partTag(part, inner.code));
      } else if (isJsx(node)) {
        const halves = splitJsx(node, inSvg);
        data.push(halves.data);
        code.push(halves.code);
      } else code.push(node as ElementContent);
    }
    endRun();
    return { data, code };
  }

  if (!tree.children.some(isCode))
    return { nodes: tree.children.map((node) => foldProse(node, false)), replacedTags: [...replacedTags] };
  const { data, code } = split(tree.children, false);
  const skeleton = toSkeleton({ type: "root", children: code });
  return { nodes: data, skeleton, partialSkeletons, replacedTags: [...replacedTags] };
}
