/** A body's text to the Markdown tree that plugins are given, with its partials in place. */
import type { Program } from "estree";
import type { Root, RootContent } from "mdast";
import type {} from "remark-mdx";
import type { Format } from "../../markdown/construct.js";
import { markLinkEnds } from "../../markdown/mask.js";
import { countLineEnds, forEachNode, shiftPositions } from "../../markdown/nodes.js";
import { readMarkdown, type Syntax } from "../../markdown/parse.js";
import { fillFences } from "../../markdown/syntax/code-files.js";
import { Refusal, toWarning, type Finding, type Report } from "../../problems/problems.js";
import type { PartialFile, Partials } from "../read/included-files.js";
import type { BodyJob, CompiledBody } from "./compiled-body.js";
import { descendants } from "./javascript-trees.js";

export interface Reading {
  job: BodyJob;
  syntaxFor(format: Format): Syntax;
  report: Report;
  /** Filled in as partials are read, so that a refusal within one can be placed too. */
  partialLines: NonNullable<CompiledBody["partialLines"]>;
}

/** Parses a partial, with its own partials in place. `number` counts the partials of one post. */
type ParsePartial = (partial: PartialFile) => { tree: Root; number: number };

function isUsedInCode(tree: Root, name: string): boolean {
  const mentions = Array.from(descendants(tree)).filter((it) => /Identifier$/.test(it.type) && it.name === name);
  // One of them is the import's own.
  return mentions.length > 1;
}

/** Removes each `import Name from "./partial.mdx"` whose name is only ever a tag, and returns those names. */
function takeImports(tree: Root, partials: Partials, report: Report): Map<string, PartialFile> {
  const taken = new Map<string, PartialFile>();
  const tryToTake = (statement: Program["body"][number]) => {
    if (statement.type !== "ImportDeclaration") return false;
    const specifier = String(statement.source.value);
    const partial = Object.hasOwn(partials, specifier) && partials[specifier];
    if (!partial) return false;
    const [binding, ...others] = statement.specifiers;
    const name = binding?.type === "ImportDefaultSpecifier" && others.length === 0 && binding.local.name;
    if (name && !isUsedInCode(tree, name)) {
      taken.set(name, partial);
      return true;
    }
    // `import { a } from "./partial.mdx"` shows none of the partial's text, so it needs no warning.
    if (binding?.type === "ImportSpecifier") return false;
    const message = `${partial.path} is used as code, so its pictures and links are not resolved, and search does not find it.`;
    const fix = "Import its default export on a line of its own, and use it only as a tag outside braces.";
    report(toWarning("partial-as-code", message, fix, { line: statement.loc?.start.line }));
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

/** Puts the Markdown that a post imports where it is used, so that every later step takes it as part of the post. */
function inlinePartials(tree: Root, partials: Partials, parse: ParsePartial, report: Report): void {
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

/** `source` is the post's text with that of each partial below it, which is what positions refer to. */
export function readWithPartials(text: string, reading: Reading): { tree: Root; source: string } {
  let source = markLinkEnds(text);
  const readOne = (own: string, format: Format, report: Report) =>
    readMarkdown(own, reading.syntaxFor(format), { ...reading.job, format, report });

  function readPartial(partial: PartialFile) {
    const own = markLinkEnds(partial.text);
    source += "\n";
    const [lines, offset] = [countLineEnds(source), source.length];
    source += own;
    const number = reading.partialLines.push({ path: partial.path, firstLine: lines + 1 });
    const place = (finding: Finding): Finding => ({ ...finding, line: (finding.line ?? 1) + lines });
    let tree: Root;
    try {
      tree = readOne(own, partial.format, (finding) => reading.report(place(finding)));
    } catch (error) {
      throw error instanceof Refusal ? error.at(place(error.finding)) : error;
    }
    fillFences(tree, partial.fenceCode);
    shiftPositions(tree, lines, offset);
    inlinePartials(tree, partial.partials, readPartial, reading.report);
    return { tree, number };
  }

  const tree = readOne(source, reading.job.format, reading.report);
  if (reading.job.fenceCode) fillFences(tree, reading.job.fenceCode);
  if (reading.job.partials) inlinePartials(tree, reading.job.partials, readPartial, reading.report);
  return { tree, source };
}
