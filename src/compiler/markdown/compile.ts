import { isDeepStrictEqual } from "node:util";
import type { Root } from "hast";
import type { Root as MarkdownRoot } from "mdast";
import { VFile } from "vfile";
import { errorToMessage, Refusal, refusalToFinding, warningOf, type Finding, type Report } from "../problems.js";
import { tooDeep } from "../read/depth.js";
import { improveAccess } from "./access.js";
import { findMarkers, hasCalloutSyntax, type IsOurs } from "./callout-syntax.js";
import { highlightCodeBlocks } from "./code-blocks.js";
import { emptyBody, type BodyJob, type CompiledBody } from "./compiled-body.js";
import { forEachElement, textOf } from "./elements.js";
import { treeToExcerpt } from "./excerpt.js";
import { fold } from "./fold.js";
import { keepPatternsIn, savePatterns, type PatternStore } from "./grammar-patterns.js";
import { anchorHeadings } from "./headings.js";
import { joinUnspacedLines } from "./line-breaks.js";
import { markdownToText } from "./markdown-nodes.js";
import { loadMathTools, type MathTools } from "./math.js";
import { textToMinutes } from "./measure.js";
import { parseNatively } from "./native-parse.js";
import { parseInPieces } from "./parse-in-pieces.js";
import { createProcessor, type BodyProcessor, type MarkdownOptions } from "./processor.js";
import { proseOutsideCode, warnOfRawSyntax } from "./raw-syntax.js";
import { readMarkdown, type Reading } from "./read-markdown.js";
import { markStale } from "./stale-marks.js";
import { warnOfUnfollowedUrls } from "./unfollowed-urls.js";

/** What is known of a post even if compiling it fails. */
type Notes = Pick<Reading, "partialLines"> & { findings: Finding[] };

/** A browser drops one line break after these tags, and parsing raw HTML has dropped it once already. */
function keepOpeningBreaks(tree: Root): void {
  forEachElement(tree, ({ tagName, children: [first] }) => {
    if ((tagName === "pre" || tagName === "textarea") && first?.type === "text" && first.value.startsWith("\n"))
      first.value = `\n${first.value}`;
  });
}

async function runPlugins(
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
    const fix = `See the rules of ${source ?? "the plugin"}.`;
    report({ ...warningOf("plugin-problem"), line, column, message: reason, fix });
  }
  return tree;
}

/** Plugins get a copy, so that what they write reaches the page the same way from a thread, the cache or here. */
function copyFrontmatter(frontmatter: BodyJob["frontmatter"]): BodyJob["frontmatter"] {
  try {
    return structuredClone(frontmatter);
  } catch {
    // A schema has put a function in it, which is reported when the index is saved.
    return { ...frontmatter };
  }
}

function changedFields(before: BodyJob["frontmatter"], after: unknown): CompiledBody["pluginFields"] {
  const changed = Object.entries(after ?? {}).filter(([key, value]) => !isDeepStrictEqual(before?.[key], value));
  try {
    if (changed.length === 0) return undefined;
    const json = JSON.stringify(Object.fromEntries(changed));
    return JSON.parse(json) as CompiledBody["pluginFields"];
  } catch {
    // Pages can be given plain data alone, so anything else stays among the plugins.
    return undefined;
  }
}

/** Returns a function that never throws for bad input: a post that fails has findings and no nodes. */
export function createBodyCompiler(
  options: MarkdownOptions,
  patternStore?: PatternStore,
): (job: BodyJob, text: string) => Promise<CompiledBody> {
  if (patternStore) keepPatternsIn(patternStore);
  const processors = new Map<string, BodyProcessor>();
  const hasPlugins = options.remarkPlugins.length + options.rehypePlugins.length > 0;
  let loadingMath: Promise<MathTools> | undefined;

  async function toHtmlTree(job: BodyJob, text: string, isOurCallout: IsOurs, notes: Notes, math?: MathTools) {
    const processorFor = (format: BodyJob["format"]) => {
      const key = format + JSON.stringify(job.messages);
      const processor = processors.get(key) ?? createProcessor({ ...job, format }, options, math);
      processors.set(key, processor);
      return processor;
    };
    const parse: Reading["parse"] = (masked, format) => {
      const processor = processorFor(format);
      // A remark plugin may extend the syntax, with rules that reach from one end of a post to the other.
      if (options.remarkPlugins.length > 0) return processor.parse(masked);
      const byRemark = (piece: string) => processor.parse(piece);
      const mayHaveFormulas = math && masked.includes("$");
      const native = mayHaveFormulas ? undefined : parseNatively(masked, format, byRemark);
      return native ?? parseInPieces(masked, byRemark);
    };
    const report: Report = (finding) => notes.findings.push(finding);
    const { tree: markdown, source } = readMarkdown(text, { job, parse, isOurCallout, report, ...notes });
    const heading = markdown.children.find((node) => node.type === "heading" && node.depth === 1);
    const writtenTitle = heading ? markdownToText(heading) : "";
    const data = { frontmatter: copyFrontmatter(job.frontmatter), locale: job.locale };
    const file = new VFile({ path: job.file, value: source, data });
    const tree = await runPlugins(processorFor(job.format), markdown, file, report);
    return { tree, source, writtenTitle, pluginFields: changedFields(job.frontmatter, file.data.frontmatter) };
  }

  /** The site's plugins get the first try at callouts. Only those that they leave as text are ours. */
  async function withCallouts(job: BodyJob, text: string, notes: Notes, math?: MathTools) {
    if (!options.callouts || !hasPlugins) return toHtmlTree(job, text, () => options.callouts, notes, math);
    const pass = (isOurs: IsOurs) => {
      // Each pass reads the whole text, and would repeat the notes of the one before.
      notes.findings.length = notes.partialLines.length = 0;
      return toHtmlTree(job, text, isOurs, notes, math);
    };
    let isOursAnyway: IsOurs = () => false;
    const byPlugins = await pass(isOursAnyway).catch((error: unknown) => {
      if (!(error instanceof Refusal && error.finding.code === "invalid-mdx")) throw error;
      // Unless a plugin reads `:::tip{#id}`, MDX takes the braces for JavaScript.
      isOursAnyway = (marker) => marker.startsWith(":::");
      return pass(isOursAnyway);
    });
    const left = hasCalloutSyntax(byPlugins.source) ? findMarkers(proseOutsideCode(byPlugins.tree)) : undefined;
    return left?.size ? pass((marker) => left.has(marker) || isOursAnyway(marker)) : byPlugins;
  }

  async function compile(job: BodyJob, text: string, notes: Notes): Promise<CompiledBody> {
    const report: Report = (finding) => notes.findings.push(finding);
    const math = options.math ? await (loadingMath ??= loadMathTools()) : undefined;
    const { tree, source, writtenTitle, pluginFields } = await withCallouts(job, text, notes, math);
    math?.render(tree, report);
    warnOfRawSyntax(tree, source, report);
    warnOfUnfollowedUrls(tree, report);
    // Korean has spaces between its words, even those in Chinese letters.
    if (!/^ko\b/.test(job.locale ?? "")) joinUnspacedLines(tree, source);

    const anchors = anchorHeadings(tree);
    const opening = tree.children.find((node) => node.type === "element");
    const measures = { excerpt: treeToExcerpt(tree), readingMinutes: textToMinutes(textOf(tree)) };
    improveAccess(tree, job.rightToLeft);
    keepOpeningBreaks(tree);
    if (job.stalePlaces) markStale(tree, job.stalePlaces);
    let hasScripts = false;
    forEachElement(tree, ({ tagName }) => (hasScripts ||= tagName === "script"));
    const blocks = await highlightCodeBlocks(tree, {
      themes: options.themes,
      copyMessages: options.copyButtons ? job.messages : undefined,
    });
    savePatterns();
    return {
      ...fold(tree, job.replacedTags, new Set(anchors.ids)),
      ...measures,
      ...anchors,
      ...notes,
      openingTitles: opening?.tagName === "h1" ? [writtenTitle, textOf(opening)] : undefined,
      pluginFields,
      hasCopyButtons: options.copyButtons && blocks > 0,
      hasScripts,
    };
  }

  return (job, text) => {
    const notes: Notes = { findings: [], partialLines: [] };
    return compile(job, text, notes).catch((error: unknown) => {
      // No check measures the depth of a post's JavaScript, so any step may run out of stack on it.
      const refusal = error instanceof RangeError ? tooDeep() : error;
      return { ...emptyBody([...notes.findings, refusalToFinding(refusal)]), partialLines: notes.partialLines };
    });
  };
}
