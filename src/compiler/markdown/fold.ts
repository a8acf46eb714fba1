/** Splits a tree into data and code. Whatever needs no later work becomes a string of HTML. */
import type { Element, ElementContent, Root, RootContent } from "hast";
import { toHtml } from "hast-util-to-html";
import { find, html, svg } from "property-information";
import {
  hasAnchor,
  isLocalUrl,
  URL_ATTRIBUTES,
  type Skeleton,
  type UnlinkedElement,
  type UnlinkedNode,
} from "./compiled-body.js";
import { isJsx } from "./plain-jsx.js";
import { PART_TAG, positionOf, toSkeleton } from "./skeleton.js";

const RAW_TEXT_TAGS = new Set(["script", "style", "textarea"]);

const serialize = (nodes: RootContent[], inSvg: boolean) =>
  toHtml(nodes, {
    allowDangerousHtml: true,
    space: inSvg ? "svg" : "html",
    characterReferences: { useNamedReferences: true },
  });

function toAttributes({ properties }: Element, inSvg: boolean): Record<string, string> | undefined {
  const pairs = Object.entries(properties).flatMap(([property, value]) => {
    if (value === null || value === undefined || value === false) return [];
    const { attribute, commaSeparated } = find(inSvg ? svg : html, property);
    // Qwik drops a boolean attribute whose value is empty.
    const text =
      value === true
        ? attribute.startsWith("data-")
          ? ""
          : attribute
        : Array.isArray(value)
          ? value.join(commaSeparated ? ", " : " ")
          : String(value);
    return [[attribute, text] as const];
  });
  return pairs.length ? Object.fromEntries(pairs) : undefined;
}

function needsLinking({ tagName, properties }: Element, ids: ReadonlySet<string>): boolean {
  if (tagName === "a" && String(properties.href).startsWith("#")) return !hasAnchor(ids, String(properties.href));
  const attributes = Object.hasOwn(URL_ATTRIBUTES, tagName) ? URL_ATTRIBUTES[tagName] : [];
  return Boolean(attributes?.some((name) => isLocalUrl(String(properties[find(html, name).property] ?? ""))));
}

const isCode = (node: RootContent): boolean =>
  node.type.startsWith("mdx") || ("children" in node && node.children.some(isCode));

export function fold(
  tree: Root,
  replaced: readonly string[],
  ids: ReadonlySet<string>,
): { nodes: UnlinkedNode[]; skeleton?: Skeleton; replacedTags: string[] } {
  const replacedTags = new Set<string>();
  const staysOpen = (node: RootContent): boolean =>
    node.type === "element" &&
    (replaced.includes(node.tagName) || needsLinking(node, ids) || node.children.some(staysOpen));

  function openElement(node: Element, inSvg: boolean): UnlinkedElement {
    if (replaced.includes(node.tagName)) replacedTags.add(node.tagName);
    return {
      tag: node.tagName,
      attrs: toAttributes(node, inSvg),
      ...(needsLinking(node, ids) && { at: positionOf(node) }),
    };
  }

  function foldProse(node: RootContent, parentInSvg: boolean): UnlinkedNode {
    if (node.type === "text") return node.value;
    if (node.type !== "element") return { tag: "", html: serialize([node], parentInSvg) };
    const inSvg = parentInSvg || node.tagName === "svg";
    const opened = openElement(node, inSvg);
    const children = node.content?.children ?? node.children;
    if (RAW_TEXT_TAGS.has(node.tagName))
      return { ...opened, html: serialize([node], false).replace(/^<(?:"[^"]*"|[^">])*>|<\/\w+>$/g, "") };
    // A component needs real children. Finished HTML, which highlighted code is, can only be some element's inside.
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
        const inner = split(node.children, inSvg || node.name === "svg");
        data.push({ tag: "", children: inner.data });
        code.push({ ...node, children: inner.code });
      } else code.push(node as ElementContent);
    }
    endRun();
    return { data, code };
  }

  if (!tree.children.some(isCode))
    return { nodes: tree.children.map((node) => foldProse(node, false)), replacedTags: [...replacedTags] };
  const { data, code } = split(tree.children, false);
  return { nodes: data, skeleton: toSkeleton({ type: "root", children: code }), replacedTags: [...replacedTags] };
}
