import { isDeepStrictEqual } from "node:util";
import type { Nodes } from "hast";
import { VFile } from "vfile";
import { getOrMake } from "../../content/get-or-make.js";
import { addBrowserFiles } from "../../markdown/browser-files.js";
import type { Construct, Format, Found, IsOurs } from "../../markdown/construct.js";
import { constructsFor } from "../../markdown/constructs.js";
import { findMarkers, hasMarkers } from "../../markdown/containers.js";
import { textOf } from "../../markdown/elements.js";
import { markdownToText } from "../../markdown/nodes.js";
import { reportUnfilledFences } from "../../markdown/syntax/code-files.js";
import { createCode } from "../../markdown/syntax/code.js";
import { loadMath } from "../../markdown/syntax/math.js";
import { proseOutsideCode, warnOfUnreadSyntax } from "../../markdown/unread-syntax.js";
import { runPasses } from "../../markdown/walk.js";
import { tooDeep } from "../../problems/depth.js";
import { Refusal, refusalToFinding, unlessFailed, type Finding, type Report } from "../../problems/problems.js";
import { improveAccess } from "./access.js";
import { emptyBody, type BodyJob, type CompiledBody } from "./compiled-body.js";
import { treeToExcerpt } from "./excerpt.js";
import { fold } from "./fold.js";
import { savePatterns } from "./grammar-patterns.js";
import { toColourer } from "./highlight.js";
import { joinUnspacedLines } from "./line-breaks.js";
import { textToMinutes } from "./measure.js";
import { createProcessor, runPlugins, type BodyProcessor, type MarkdownOptions } from "./processor.js";
import { readWithPartials, type Reading } from "./read-with-partials.js";
import { markStale } from "./stale-marks.js";
import { warnOfUnfollowedUrls } from "./unfollowed-urls.js";

/** What is known of a post even if compiling it fails. */
type Notes = Pick<Reading, "partialLines"> & { findings: Finding[] };

/** A browser drops one line break after these tags, and parsing raw HTML has dropped it once already. */
function keepOpeningBreak(node: Nodes): void {
  const first = node.type === "element" && (node.tagName === "pre" || node.tagName === "textarea") && node.children[0];
  if (first && first.type === "text" && first.value.startsWith("\n")) first.value = `\n${first.value}`;
}

/** Pages can be given plain data alone, so anything else stays among the plugins. */
function changedFields(before: BodyJob["frontmatter"], after: unknown): CompiledBody["pluginFields"] {
  const changed = Object.entries(after ?? {}).filter(([key, value]) => !isDeepStrictEqual(before?.[key], value));
  if (changed.length === 0) return undefined;
  return unlessFailed(() => JSON.parse(JSON.stringify(Object.fromEntries(changed))) as CompiledBody["pluginFields"]);
}

/**
 * Plugins get a copy, so that what they write reaches the page the same way from a thread, the cache or here. Cloning
 * fails if a schema has put a function in it, which is reported when the index is saved.
 */
const copyFrontmatter = ({ frontmatter }: BodyJob) =>
  frontmatter && (unlessFailed(() => structuredClone(frontmatter)) ?? { ...frontmatter });

/** Returns a function that never throws for bad input: a post that fails has findings and no nodes. */
export function createBodyCompiler(options: MarkdownOptions): (job: BodyJob, text: string) => Promise<CompiledBody> {
  const processors = new Map<string, BodyProcessor>();
  const hasPlugins = options.remarkPlugins.length + options.rehypePlugins.length > 0;
  const code = createCode(toColourer(options.themes), options);
  let loadingMath: Promise<Construct> | undefined;

  async function toHtmlTree(job: BodyJob, text: string, constructs: Construct[], isOurs: IsOurs, notes: Notes) {
    const processorFor = (format: Format) =>
      getOrMake(processors, format + JSON.stringify(job.messages), () =>
        createProcessor({ ...job, format }, options, constructs),
      );
    const hasRemarkPlugins = options.remarkPlugins.length > 0;
    const syntaxFor = (format: Format) => ({ constructs, isOurs, remark: processorFor(format), hasRemarkPlugins });
    const report: Report = (finding) => notes.findings.push(finding);
    const { tree: markdown, source } = readWithPartials(text, { job, syntaxFor, report, ...notes });
    const heading = markdown.children.find((node) => node.type === "heading" && node.depth === 1);
    const writtenTitle = heading ? markdownToText(heading) : "";
    const data = { frontmatter: copyFrontmatter(job), locale: job.locale };
    const file = new VFile({ path: job.file, value: source, data });
    const tree = await runPlugins(processorFor(job.format), markdown, file, report);
    if (job.fenceCode || job.partials) reportUnfilledFences(markdown, report);
    return { tree, source, writtenTitle, pluginFields: changedFields(job.frontmatter, file.data.frontmatter) };
  }

  /** The site's plugins get the first try at markers such as `:::tip`. Only those that they leave as text are ours. */
  async function withPluginsFirst(job: BodyJob, text: string, constructs: Construct[], notes: Notes) {
    if (!hasPlugins) return toHtmlTree(job, text, constructs, () => true, notes);
    const pass = (isOurs: IsOurs) => {
      // Each pass reads the whole text, and would repeat the notes of the one before.
      notes.findings.length = notes.partialLines.length = 0;
      return toHtmlTree(job, text, constructs, isOurs, notes);
    };
    let isOursAnyway: IsOurs = () => false;
    const byPlugins = await pass(isOursAnyway).catch((error: unknown) => {
      if (!(error instanceof Refusal && error.finding.code === "invalid-mdx")) throw error;
      // Unless a plugin reads `:::tip{#id}`, MDX takes the braces for JavaScript.
      isOursAnyway = (marker) => marker.startsWith(":::");
      return pass(isOursAnyway);
    });
    const left = hasMarkers(byPlugins.source) ? findMarkers(proseOutsideCode(byPlugins.tree)) : undefined;
    return left?.size ? pass((marker) => left.has(marker) || isOursAnyway(marker)) : byPlugins;
  }

  async function compile(job: BodyJob, text: string, notes: Notes): Promise<CompiledBody> {
    const report: Report = (finding) => notes.findings.push(finding);
    const math = options.math ? [await (loadingMath ??= loadMath())] : [];
    const constructs = [...math, ...constructsFor(options)];
    const { tree, source, writtenTitle, pluginFields } = await withPluginsFirst(job, text, constructs, notes);

    const found: Found = { headings: [], ids: [], hasCopyButtons: false, browserFiles: [] };
    const passesOf = (all: Construct[]) => all.flatMap((it) => it.toPass?.({ ...job, report }, found) ?? []);
    const measures = { excerpt: "", readingMinutes: 1, hasScripts: false };
    await runPasses(tree, [
      { finish: () => joinUnspacedLines(tree, source, job.locale) },
      ...passesOf(constructs),
      warnOfUnreadSyntax(source, report),
      improveAccess(job.locale),
      {
        visit(node) {
          warnOfUnfollowedUrls(node, report);
          keepOpeningBreak(node);
          measures.hasScripts ||= node.type === "element" && node.tagName === "script";
        },
        finish() {
          Object.assign(measures, { excerpt: treeToExcerpt(tree), readingMinutes: textToMinutes(textOf(tree)) });
          if (job.stalePlaces) markStale(tree, job.stalePlaces);
        },
      },
      // Colours come last, since they leave the code as a string of HTML.
      ...passesOf([code]),
    ]);
    const opening = tree.children.find((node) => node.type === "element");
    const { browserFiles, ...kept } = found;
    if ((await addBrowserFiles(tree, browserFiles)).hasScript) measures.hasScripts = true;
    savePatterns();
    return {
      ...fold(tree, job.replacedTags, new Set(found.ids)),
      ...measures,
      ...kept,
      ...notes,
      openingTitles: opening?.tagName === "h1" ? [writtenTitle, textOf(opening)] : undefined,
      pluginFields,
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
