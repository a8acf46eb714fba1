import { count } from "../../files/report.js";
import { carryOverAll, findObstacle } from "../../translation/carry-over.js";
import type { PlacedStep } from "../../translation/comparison.js";
import { readComparison } from "../../translation/files.js";
import { shownPath } from "../terminal.js";
import { describeNoBaseline } from "./diff.js";
import { describeHandWork, describeStep, saveOrShow } from "./report.js";
import type { Pair } from "./select.js";

export function updateTranslation(pair: Pair, { isDryRun = false, mayDelete = false }): string[] {
  const { post, original } = pair;
  const first = readComparison(post, original);
  if (!first) return [describeNoBaseline(pair)];
  const outcome = carryOverAll(first, mayDelete);
  const { comparison, carried, recognised } = outcome;
  const rewrite = { from: first.translation.text, text: comparison.translation.text, baseline: comparison.baseline };
  const edit = comparison === first ? [] : saveOrShow(post, rewrite, isDryRun);
  const left = comparison.changes;
  const isPrunable = left.some((step) => step.kind === "removed" && !findObstacle(outcome, step));
  const list = (heading: string, steps: PlacedStep[], describe = (step: PlacedStep) => describeStep(step)) =>
    steps.length > 0 ? [`${heading}: ${count(steps.length, "change")}.`, ...steps.map(describe)] : [];
  return [
    `${shownPath(post.file)}: ${isDryRun ? "would carry over" : "carried over"} ${count(carried.length, "change")}.`,
    ...carried.map((step) => describeStep(step)),
    ...edit,
    ...list("Made by hand already", recognised),
    ...list("Left for a translator", left, (step) => describeStep(step, findObstacle(outcome, step))),
    ...(isPrunable && !mayDelete ? ["To delete what the original no longer has, add --prune."] : []),
    ...(left.some((step) => findObstacle(outcome, step)) ? [describeHandWork(post.file)] : []),
  ];
}
