/** The unified processor that takes Markdown's tree to HTML's, with the site's plugins in their places. */
import type { Nodes, Root } from "hast";
import type { Root as MarkdownRoot } from "mdast";
import rehypeRaw from "rehype-raw";
import remarkRehype from "remark-rehype";
import type { VFile } from "vfile";
import type { Construct } from "../../markdown/construct.js";
import { refuseDeepTree } from "../../markdown/depth.js";
import { forEachNode } from "../../markdown/nodes.js";
import { createRemark } from "../../markdown/parsers/remark.js";
import { tooDeep } from "../../problems/depth.js";
import { errorToMessage, Refusal, toWarning, type Finding, type Report } from "../../problems/problems.js";
import type { Options } from "../project/config-schema.js";
import type { BodyJob } from "./compiled-body.js";
import { lowerPlainJsx } from "./plain-jsx.js";

export type MarkdownOptions = Options["markdown"];

const MDX_NODES = [
  "mdxjsEsm",
  "mdxFlowExpression",
  "mdxTextExpression",
  "mdxJsxFlowElement",
  "mdxJsxTextElement",
] as const;

/** A fence's meta travels as an attribute, the only thing that outlasts the reparse of raw HTML. */
function keepCodeMeta(tree: MarkdownRoot): void {
  forEachNode(tree, (node) => {
    if (node.type !== "code" || !node.meta) return;
    node.data = { ...node.data, hProperties: { ...node.data?.hProperties, dataMeta: node.meta } };
  });
}

function mendReparsed(node: Nodes): void {
  // Rehype plugins look for a fence's meta in `data.meta`.
  const meta = node.type === "element" && node.tagName === "code" && node.properties.dataMeta;
  if (typeof meta === "string") node.data = { ...node.data, meta };
  // HTML that is never closed can leave a position without a start or an end, which no later step expects.
  if (node.position && !(node.position.start && node.position.end)) delete node.position;
  if ("children" in node) node.children.forEach(mendReparsed);
}

const hasRawHtml = (node: Nodes): boolean =>
  node.type === "raw" || ("children" in node && node.children.some(hasRawHtml));

/** Makes real elements of raw HTML and plain JSX, so that later steps and the user's plugins see them. */
const lowerMarkup = () => {
  const parseRawHtml = rehypeRaw({ passThrough: [...MDX_NODES] });
  return (tree: Root, file: VFile): Root => {
    const parsed = hasRawHtml(tree) ? parseRawHtml(tree, file) : tree;
    refuseDeepTree(parsed);
    if (parsed !== tree) mendReparsed(parsed);
    if (file.extname?.toLowerCase() === ".mdx") lowerPlainJsx(parsed, String(file));
    return parsed;
  };
};

type Settings = Pick<BodyJob, "format" | "messages">;
export type BodyProcessor = ReturnType<typeof createProcessor>;

export function createProcessor({ format, messages }: Settings, options: MarkdownOptions, constructs: Construct[]) {
  try {
    return createRemark(format)
      .use(constructs.flatMap(({ remark }) => remark?.plugin ?? []))
      .use(options.remarkPlugins)
      .use(() => (tree) => keepCodeMeta(tree as MarkdownRoot))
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
  } catch (error) {
    throw new Refusal(
      "plugin-problem",
      `A plugin failed to start: ${errorToMessage(error)}`,
      "Correct the plugins under `markdown` in the config.",
    );
  }
}

export async function runPlugins(
  processor: BodyProcessor,
  markdown: MarkdownRoot,
  file: VFile,
  report: Report,
): Promise<Root> {
  const tree = await processor.run(markdown, file).catch((error: unknown) => {
    if (error instanceof Refusal) throw error;
    if (error instanceof RangeError) throw tooDeep();
    const { line, column } = error as Partial<Finding>;
    throw new Refusal(
      "plugin-problem",
      `A plugin failed on this post: ${errorToMessage(error)}`,
      "Correct the post, or the plugin in the config.",
      { line, column },
    );
  });
  for (const { reason, line, column, source } of file.messages) {
    report(toWarning("plugin-problem", reason, `See the rules of ${source ?? "the plugin"}.`, { line, column }));
  }
  return tree;
}
