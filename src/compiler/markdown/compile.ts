import type { Nodes, Root } from "hast";
import type { Nodes as MarkdownNode } from "mdast";
import rehypeRaw from "rehype-raw";
import remarkCjkFriendly from "remark-cjk-friendly";
import remarkGfm from "remark-gfm";
import remarkMdx from "remark-mdx";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import { unified } from "unified";
import { VFile } from "vfile";
import { errorToMessage, Refusal, refusalToFinding, type Finding } from "../problems.js";
import type { Options } from "../project/config-schema.js";
import { tooDeep } from "../read/depth.js";
import { highlightCodeBlocks } from "./code-blocks.js";
import { emptyBody, type BodyJob, type CompiledBody } from "./compiled-body.js";
import { forEachElement, textOf } from "./elements.js";
import { fold } from "./fold.js";
import { anchorHeadings } from "./headings.js";
import { textToMinutes, treeToExcerpt } from "./measure.js";
import { parseNatively } from "./native-parse.js";
import { refuseDeepTree } from "./nesting.js";
import { parseBody } from "./parse.js";
import { lowerPlainJsx } from "./plain-jsx.js";

type MarkdownOptions = Options["markdown"];

const MDX_NODES = [
  "mdxjsEsm",
  "mdxFlowExpression",
  "mdxTextExpression",
  "mdxJsxFlowElement",
  "mdxJsxTextElement",
] as const;

/** A fence's meta travels as an attribute, the only thing that outlasts the reparse of raw HTML. */
function keepCodeMeta(node: MarkdownNode): void {
  if ("children" in node) node.children.forEach(keepCodeMeta);
  if (node.type !== "code" || !node.meta) return;
  node.data = { ...node.data, hProperties: { ...node.data?.hProperties, dataMeta: node.meta } };
}

const hasRawHtml = (node: Nodes): boolean =>
  node.type === "raw" || ("children" in node && node.children.some(hasRawHtml));

/** Makes real elements of raw HTML and plain JSX, so that later steps and the user's plugins see them. */
const lowerMarkup = () => {
  const parseRawHtml = rehypeRaw({ passThrough: [...MDX_NODES] });
  return (tree: Root, file: VFile): Root => {
    const parsed = hasRawHtml(tree) ? parseRawHtml(tree, file) : tree;
    refuseDeepTree(parsed);
    if (file.extname?.toLowerCase() === ".mdx") lowerPlainJsx(parsed);
    return parsed;
  };
};

function createProcessor({ format, messages }: BodyJob, options: MarkdownOptions) {
  return unified()
    .use(remarkParse)
    .use(format === "mdx" ? [remarkMdx] : [])
    .use(remarkGfm)
    .use(remarkCjkFriendly)
    .use(options.remarkPlugins)
    .use(() => (tree) => keepCodeMeta(tree as MarkdownNode))
    .use(remarkRehype, {
      allowDangerousHtml: true,
      passThrough: [...MDX_NODES],
      clobberPrefix: "",
      footnoteLabel: messages["content.footnotes"],
      footnoteLabelProperties: {},
      footnoteBackLabel: (note: number) => `${messages["content.backToText"]} ${note + 1}`,
      footnoteBackContent: "↩\ufe0e",
    })
    .use(lowerMarkup)
    .use(options.rehypePlugins)
    .freeze();
}

function startProcessor(job: BodyJob, options: MarkdownOptions) {
  try {
    return createProcessor(job, options);
  } catch (error) {
    throw new Refusal(
      `A plugin failed to start: ${errorToMessage(error)}`,
      "Correct the plugins under `markdown` in the config.",
    );
  }
}

function improveAccess(tree: Root, rightToLeft: boolean): void {
  forEachElement(tree, ({ tagName, properties }, parent) => {
    if (tagName === "code" && rightToLeft) properties.dir ??= "ltr";
    // A wide table scrolls, so it must be reachable by keyboard.
    if (tagName === "table") properties.tabIndex ??= 0;
    if (tagName === "input" && properties.type === "checkbox" && properties.disabled)
      properties.ariaLabel ??= textOf(parent).trim().split("\n")[0];
  });
}

/** A browser drops one line break after these tags, and parsing raw HTML has dropped it once already. */
function keepOpeningBreaks(tree: Root): void {
  forEachElement(tree, ({ tagName, children: [first] }) => {
    if ((tagName === "pre" || tagName === "textarea") && first?.type === "text" && first.value.startsWith("\n"))
      first.value = `\n${first.value}`;
  });
}

/** Returns a function that never throws for bad input: a post that fails has findings and no nodes. */
export function createBodyCompiler(options: MarkdownOptions): (job: BodyJob, text: string) => Promise<CompiledBody> {
  const processors = new Map<string, ReturnType<typeof createProcessor>>();

  async function compile(job: BodyJob, text: string, findings: Finding[]): Promise<CompiledBody> {
    const key = job.format + JSON.stringify(job.messages);
    const processor = processors.get(key) ?? startProcessor(job, options);
    processors.set(key, processor);
    const file = new VFile({ path: job.file, value: text, data: { frontmatter: job.frontmatter } });
    const markdown = parseBody(
      text,
      // A remark plugin may extend the syntax.
      (masked) => (options.remarkPlugins.length === 0 && parseNatively(masked, job.format)) || processor.parse(masked),
      (finding) => findings.push(finding),
    );
    const tree = await processor.run(markdown, file).catch((error: unknown) => {
      if (error instanceof Refusal) throw error;
      if (error instanceof RangeError) throw tooDeep();
      const { line, column } = error as Partial<Finding>;
      throw new Refusal(
        `A plugin failed on this post: ${errorToMessage(error)}`,
        "Correct the post, or the plugin in the config.",
        { line, column },
      );
    });
    for (const { reason, line, column, source } of file.messages) {
      findings.push({
        severity: "warning",
        line,
        column,
        message: reason,
        fix: `See the rules of ${source ?? "the plugin"}.`,
      });
    }

    const { headings, ids } = anchorHeadings(tree);
    const opening = tree.children.find((node) => node.type === "element");
    const measures = { excerpt: treeToExcerpt(tree), readingMinutes: textToMinutes(textOf(tree)) };
    improveAccess(tree, job.rightToLeft);
    keepOpeningBreaks(tree);
    const blocks = await highlightCodeBlocks(tree, {
      themes: options.themes,
      copyMessages: options.copyButtons ? job.messages : undefined,
    });
    return {
      ...fold(tree, job.replacedTags, new Set(ids)),
      ...measures,
      headings,
      ids,
      openingTitle: opening?.tagName === "h1" ? textOf(opening).trim() : undefined,
      hasCopyButtons: options.copyButtons && blocks > 0,
      findings,
    };
  }

  return (job, text) => {
    const findings: Finding[] = [];
    return compile(job, text, findings).catch((error: unknown) => {
      // Any step runs out of stack on deep JavaScript, which no earlier check measures.
      const refusal = error instanceof RangeError ? tooDeep() : error;
      return emptyBody([...findings, refusalToFinding(refusal)]);
    });
  };
}
