/** A body's text to the Markdown tree that plugins are given, with its partials in place. */
import type { Root } from "mdast";
import type { Format } from "../../markdown/construct.js";
import { markLinkEnds } from "../../markdown/mask.js";
import { countLineEnds, shiftPositions } from "../../markdown/nodes.js";
import { readMarkdown, type Syntax } from "../../markdown/parse.js";
import { fillFences } from "../../markdown/syntax/code-files.js";
import { Refusal, type Finding, type Report } from "../../problems/problems.js";
import type { PartialFile } from "../read/partials.js";
import type { BodyJob, CompiledBody } from "./compiled-body.js";
import { inlinePartials } from "./inline-partials.js";

export interface Reading {
  job: BodyJob;
  syntaxFor(format: Format): Syntax;
  report: Report;
  /** Filled in as partials are read, so that a refusal within one can be placed too. */
  partialLines: NonNullable<CompiledBody["partialLines"]>;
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
