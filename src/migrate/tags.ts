/** Finds where a body uses the old site's components, shortcodes and template tags, and what is known of each use. */
import type { RootContent } from "mdast";
import { findMdxNodes } from "../markdown/query.js";
import { spanOf, type Span } from "../markdown/spans.js";
import type { Links } from "./links.js";
import type { OldPost } from "./model.js";
import { IMPORTED_TEXT, toEvaluator } from "./old-code.js";
import { escapeText } from "./our-syntax.js";
import { dedent, findInProse, indentAt } from "./post-text.js";
import type { Fields } from "./values.js";

export interface Tag extends Span {
  /** Empty for a piece of code. */
  name: string;
  props: Fields;
  /** Its children. Each has its own indentation. */
  blocks: Span[];
  /** For a piece of code: what takes its place, if that is known. */
  text?: string;
}

/** Matches `<Badge text="new" />` or `</Badge>`, where the body is not valid MDX. */
export const COMPONENT_TAG =
  /<(?<close>\/)?(?<name>[A-Z]\w*[a-z]\w*)(?<args>(?:\s(?:"[^"]*"|'[^']*'|[^"'<>])*?)?)(?<empty>\/)?>/g;
// Matches `src="a.png"`, `src='a.png'` or `wide`, and captures the name, then the value by how it is quoted.
const ARGUMENT = /(?:([:\w-]+)\s*=\s*)?(?:"((?:\\.|[^"\\])*)"|'([^']*)'|`([^`]*)`|([^\s,"']+))/g;

/** `src="a.png" wide` → `{ src: "a.png", 0: "wide" }` */
function readArguments(text = ""): Fields {
  let position = 0;
  return Object.fromEntries(
    Array.from(text.matchAll(ARGUMENT), ([, name, double, ...others]) => [
      name ?? position++,
      double?.replaceAll('\\"', '"') ?? others.join(""),
    ]),
  );
}

/**
 * Each pattern matches an opening or a closing tag, in the groups `close`, `name`, `args` and `empty`. A tag's props
 * are its arguments, its pattern's groups, and as `children` the text that it encloses.
 */
export function findPairedTags(body: string, patterns = [COMPONENT_TAG]): Tag[] {
  const [tags, open]: [Tag[], Tag[]] = [[], []];
  for (const { start, end, groups } of findInProse(body, "mdx", ...patterns)) {
    const { close, name = "", args, empty } = groups;
    if (!close) tags.push({ name, props: { ...groups, ...readArguments(args) }, start, end, blocks: [] });
    if (!close && !empty) open.push(tags.at(-1) as Tag);
    const at = close ? open.findLastIndex((tag) => tag.name === name) : -1;
    const [tag] = at < 0 ? [] : open.splice(at);
    if (!tag) continue;
    const inner = body.slice(tag.end, start);
    // The marks of a quotation around the tags are no part of what they enclose.
    const margin = indentAt(body, tag.start).includes(">") ? /^[\s>]*/ : /^\s*/;
    const [before = "", after = ""] = [margin, /(?:\n[ \t>]*)?$/].map((it) => it.exec(inner)?.[0]);
    if (before !== inner) tag.blocks.push({ start: tag.end + before.length, end: start - after.length });
    tag.props.children = dedent(inner, indentAt(body, tag.start));
    tag.end = end;
  }
  return tags;
}

// Matches `import { A } from "./a";` or `import "./a";`, and captures the names and the specifier.
const IMPORT = /^import\s+(?:([\w\s{},*$]+?)\s+from\s+)?["']([^"'\n]+)["'];?[^\S\n]*\n?/gm;
const DECLARED_NAME = /(?<=^export (?:const|let|(?:async )?function) )\w+/gm;
// Matches a comment or a quoted text, whose words are no names.
const NOT_CODE = /\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;

/** Its components, and the code that needs the old site. Undefined if the body is not valid MDX. */
export function findMdxTags(body: string, post: OldPost, links: Links): Tag[] | undefined {
  const nodes = findMdxNodes(body);
  if (!nodes) return undefined;
  const modules = nodes.filter((node) => node.type === "mdxjsEsm");
  const constants = { frontMatter: post.fields, frontmatter: post.fields };
  const valueOf = toEvaluator(post.file, modules.map(({ value }) => value).join("\n"), constants);
  // The names that still work here, and those that go with the old site.
  const [kept, gone] = [new Set<string>(), new Set(["require", "frontMatter", "Astro"])];
  const isLost = (code: string) => (code.replace(NOT_CODE, "").match(/[\w$]+/g) ?? []).some((word) => gone.has(word));
  const toCode = (span: Span, text?: string): Tag => ({ ...span, name: "", props: {}, blocks: [], text });

  function convertModule(span: Span): Tag {
    const code = body.slice(span.start, span.end);
    const imports = Array.from(code.matchAll(IMPORT), ([statement, names = "", specifier = ""]) => {
      const path = links.findImported(post, specifier);
      for (const name of names.match(/[\w$]+/g) ?? []) if (name !== "as") (path ? kept : gone).add(name);
      return path ? statement.replace(specifier, () => path) : "";
    });
    const exports = code.replace(IMPORT, "");
    const isKept = !isLost(exports);
    // What is removed shows nothing by itself, and each use of it is reported.
    for (const name of exports.match(DECLARED_NAME) ?? []) (isKept ? kept : gone).add(name);
    return toCode(span, (imports.join("") + (isKept ? exports : "")).trim());
  }

  function convertExpression(span: Span, code: string, attribute?: string): Tag[] {
    if (!isLost(code)) return [];
    const value = valueOf(code);
    const isText = ["string", "number"].includes(typeof value) && !IMPORTED_TEXT.test(String(value));
    const text = isText ? escapeText(String(value)) : undefined;
    if (!attribute) return [toCode(span, text)];
    if (text !== undefined) return [toCode(span, `${attribute}="${text}"`)];
    const near = `data-removed="${attribute}"`;
    post.left.push({ message: `The attribute ${attribute} needed the old site's code, so it was removed.`, near });
    return [toCode(span, near)];
  }

  function convertNode(node: RootContent): Tag[] {
    if (node.type === "mdxFlowExpression" || node.type === "mdxTextExpression")
      return convertExpression(spanOf(node), node.value);
    if (node.type !== "mdxJsxFlowElement" && node.type !== "mdxJsxTextElement") return [];
    const attributes = node.attributes.map((it) => {
      const [name, code] = "name" in it ? [it.name, (it.value as { value?: string } | null)?.value] : ["...", it.value];
      return { name, code, value: it.value ?? true, span: spanOf(it as never) };
    });
    const name = node.name ?? "";
    if (kept.has(name) || !/^[A-Z]|\./.test(name))
      return attributes.flatMap(({ name, code = "", span }) => convertExpression(span, code, name));
    const props = Object.fromEntries(attributes.map(({ name, code, value }) => [name, code ? valueOf(code) : value]));
    const [first, second] = node.children;
    if (!second && (first?.type === "mdxFlowExpression" || first?.type === "mdxTextExpression"))
      props.children = valueOf(first.value);
    const spans = node.children.map(spanOf);
    const inLine = first ? [{ start: spanOf(first).start, end: spans.at(-1)?.end ?? 0 }] : [];
    return [{ ...spanOf(node), name, props, blocks: node.type === "mdxJsxFlowElement" ? spans : inLine }];
  }

  const tags = [...modules.map((node) => convertModule(spanOf(node))), ...nodes.flatMap(convertNode)];
  return tags.sort((a, b) => a.start - b.start);
}
