/** A body's text to the Markdown tree that plugins are given: parsed, with our own syntax read and its partials in place. */
import type { Root } from "mdast";
import { Refusal, type Finding, type Report } from "../problems.js";
import type { PartialFile } from "../read/partials.js";
import { maskCallouts, type IsOurs } from "./callout-syntax.js";
import { buildCallouts, CALLOUT_TAG } from "./callouts.js";
import type { BodyJob, CompiledBody } from "./compiled-body.js";
import { takeAttributes } from "./heading-attributes.js";
import { inlinePartials } from "./inline-partials.js";
import { countLineEnds, forEachNode, shiftPositions } from "./markdown-nodes.js";
import { LINK_END, markLinkEnds, mask, unmask } from "./mask.js";
import { parseBody } from "./parse.js";
import { mendUnknownTags } from "./unknown-tags.js";

export interface Reading {
  job: BodyJob;
  parse(text: string, format: BodyJob["format"]): Root;
  isOurCallout: IsOurs;
  report: Report;
  /** Filled in as partials are read, so that a refusal within one can be placed too. */
  partialLines: NonNullable<CompiledBody["partialLines"]>;
}

function takeHeadingAttributes(tree: Root): void {
  forEachNode(tree, (node) => {
    const hProperties = node.type === "heading" && takeAttributes(node.children);
    if (hProperties) node.data = { ...node.data, hProperties };
  });
}

function readOne(text: string, format: BodyJob["format"], { job, parse, isOurCallout }: Reading, report: Report): Root {
  const withCallouts = maskCallouts(text, isOurCallout);
  const masked = mask(withCallouts);
  const tree = parseBody(text, masked, (text) => parse(text, format));
  if (withCallouts !== text) {
    const isReplaced = job.replacedTags.includes(CALLOUT_TAG);
    buildCallouts(tree, { lines: masked.split("\n"), messages: job.messages, isReplaced, report });
  }
  if (format === "md" && text.includes("<")) mendUnknownTags(tree, text, job.replacedTags, report);
  if (masked !== text || text.includes(LINK_END)) unmask(tree);
  if (text.includes("{")) takeHeadingAttributes(tree);
  return tree;
}

/** `source` is the post's text with that of each partial below it, which is what positions refer to. */
export function readMarkdown(text: string, reading: Reading): { tree: Root; source: string } {
  let source = markLinkEnds(text);

  function readPartial(partial: PartialFile) {
    const own = markLinkEnds(partial.text);
    source += "\n";
    const [lines, offset] = [countLineEnds(source), source.length];
    source += own;
    const number = reading.partialLines.push({ path: partial.path, firstLine: lines + 1 });
    const place = (finding: Finding): Finding => ({ ...finding, line: (finding.line ?? 1) + lines });
    let tree: Root;
    try {
      tree = readOne(own, partial.format, reading, (finding) => reading.report(place(finding)));
    } catch (error) {
      throw error instanceof Refusal ? error.at(place(error.finding)) : error;
    }
    shiftPositions(tree, lines, offset);
    inlinePartials(tree, partial.partials, readPartial, reading.report);
    return { tree, number };
  }

  const tree = readOne(source, reading.job.format, reading, reading.report);
  if (reading.job.partials) inlinePartials(tree, reading.job.partials, readPartial, reading.report);
  return { tree, source };
}
