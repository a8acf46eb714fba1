/** Puts the Markdown that a post imports where it is used, so that every later step takes it as part of the post. */
import type { Program } from "estree";
import type { Root, RootContent } from "mdast";
import type {} from "remark-mdx";
import { forEachNode } from "../../markdown/nodes.js";
import { warningOf, type Report } from "../../problems/problems.js";
import { PARTIAL_SPECIFIER, type PartialFile, type Partials } from "../read/partials.js";
import { descendants } from "./javascript-trees.js";
import type { JsxElement } from "./plain-jsx.js";

/** Marks the node that holds a partial with code of its own. It is the first child of the tag that uses the partial. */
interface PartialScope {
  partial?: { frontmatter?: Record<string, unknown> };
}

declare module "mdast" {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it adds to the data of every node
  interface Data extends PartialScope {}
}

declare module "hast" {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it adds to the data of every node
  interface Data extends PartialScope {}
}

export function partialScopeOf({ children: [first] }: JsxElement): JsxElement | undefined {
  return first?.type === "mdxJsxFlowElement" && first.data?.partial ? first : undefined;
}

/** Parses a partial, with its own partials in place. `number` counts the partials of one post. */
export type ParsePartial = (partial: PartialFile) => { tree: Root; number: number };

function isUsedInCode(tree: Root, name: string): boolean {
  const mentions = Array.from(descendants(tree)).filter((it) => /Identifier$/.test(it.type) && it.name === name);
  // One of them is the import's own.
  return mentions.length > 1;
}

/** Removes each `import Name from "./partial.mdx"` whose name is only ever a tag, and returns those names. */
function takeImports(tree: Root, partials: Partials, report: Report): Map<string, PartialFile> {
  const taken = new Map<string, PartialFile>();
  const tryToTake = (statement: Program["body"][number]) => {
    if (statement.type !== "ImportDeclaration" || !PARTIAL_SPECIFIER.test(String(statement.source.value))) return false;
    const partial = partials[String(statement.source.value)];
    if (!partial) return false;
    const [binding, ...others] = statement.specifiers;
    const name = binding?.type === "ImportDefaultSpecifier" && others.length === 0 && binding.local.name;
    if (name && !isUsedInCode(tree, name)) {
      taken.set(name, partial);
      return true;
    }
    // `import { a } from "./partial.mdx"` shows none of the partial's text, so it needs no warning.
    if (binding?.type !== "ImportSpecifier")
      report({
        ...warningOf("partial-as-code"),
        line: statement.loc?.start.line,
        message: `${partial.path} is used as code, so its pictures and links are not resolved, and search does not find it.`,
        fix: "Import its default export on a line of its own, and use it only as a tag outside braces.",
      });
    return false;
  };
  tree.children = tree.children.filter((node) => {
    const program = node.type === "mdxjsEsm" && node.data?.estree;
    if (program) program.body = program.body.filter((statement) => !tryToTake(statement));
    return !program || program.body.length > 0;
  });
  return taken;
}

/** A partial's `[1]` and `[^note]` must not meet the post's. */
function keepLabelsApart(tree: Root, number: number): void {
  forEachNode(tree, (node) => {
    if ("identifier" in node) node.identifier = `${number}-${node.identifier}`;
  });
}

function hasOwnScope(tree: Root, { frontmatter }: PartialFile): boolean {
  const isOwn = (name: unknown) => name === "props" || (name === "frontmatter" && frontmatter !== undefined);
  return Array.from(descendants(tree)).some(
    ({ type, name }) => type === "mdxjsEsm" || (type === "Identifier" && isOwn(name)),
  );
}

export function inlinePartials(tree: Root, partials: Partials, parse: ParsePartial, report: Report): void {
  const imported = takeImports(tree, partials, report);
  const expand = (node: RootContent): RootContent[] => {
    if ("children" in node) (node.children as RootContent[]) = node.children.flatMap(expand);
    if (node.type !== "mdxJsxFlowElement" && node.type !== "mdxJsxTextElement") return [node];
    const partial = imported.get(node.name ?? "");
    if (!partial) return [node];

    const { tree: own, number } = parse(partial);
    keepLabelsApart(own, number);
    const isInLine = node.type === "mdxJsxTextElement";
    const content = own.children.flatMap((it): RootContent[] =>
      isInLine && it.type === "paragraph" ? it.children : [it],
    );
    if (!hasOwnScope(own, partial)) return content;
    const data = { partial: { frontmatter: partial.frontmatter } };
    const scope = { type: "mdxJsxFlowElement", name: null, attributes: [], data, children: content };
    return [{ ...node, children: [scope, ...node.children] } as RootContent];
  };
  if (imported.size > 0) tree.children = tree.children.flatMap(expand);
}
