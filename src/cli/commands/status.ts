import { resolve } from "node:path";
import { defineCommand } from "citty";
import { Compiler } from "../../compiler/compiler.js";
import { Progress } from "../../compiler/progress.js";
import { loadProject } from "../../compiler/project/project.js";
import { writeAtomically } from "../../files/files.js";
import { colorsFor, ContentError, count } from "../../files/report.js";
import { isError, suggest } from "../../problems/problems.js";
import { statusToPage } from "../status/status-page.js";
import { toStatusReport, type StatusReport } from "../status/status-report.js";
import { statusToTable } from "../status/status-table.js";
import { countState, STATES_TO_MEND, withoutDrafts } from "../status/status-words.js";
import { UsageError } from "../terminal.js";

const FAILURES = [...STATES_TO_MEND, "assumed"] as const;
type Failure = (typeof FAILURES)[number];

function argumentToStates(argument: string): Failure[] {
  return argument.split(",").map((given) => {
    const state = FAILURES.find((name) => name === given.trim());
    if (state) return state;
    throw new UsageError(
      `--fail-on does not know "${given}". ${suggest(given, FAILURES)}Choose from: ${FAILURES.join(", ")}.`,
    );
  });
}

function describeFailures(report: StatusReport, states: Failure[]): string[] {
  const settled = withoutDrafts(report.posts);
  const strings = states.includes("missing") ? Object.values(report.missingStrings).flat().length : 0;
  const counts = states.map((state) => [countState(settled, state), `${state} translation`] as const);
  return [...counts, [strings, "missing interface string"] as const].flatMap(([n, noun]) => (n ? count(n, noun) : []));
}

export default defineCommand({
  meta: { name: "status", description: "Show which translations are current, outdated, untracked or missing" },
  args: {
    json: { type: "boolean", description: "Print the report as JSON" },
    html: { type: "string", valueHint: "file", description: "Also write the report as one HTML page" },
    "fail-on": {
      type: "string",
      valueHint: "states",
      description: `Fail if a translation is in one of these, with commas between: ${STATES_TO_MEND.join(", ")}`,
    },
  },
  async run({ args }) {
    const failOn = args["fail-on"] ? argumentToStates(args["fail-on"]) : [];
    if (args.html && !/\.html?$/i.test(args.html))
      throw new UsageError("--html needs a file name that ends in .html, such as status.html.");
    const project = await loadProject(process.cwd());
    const progress = new Progress();
    const compiler = await progress.stage("read", () => new Compiler(project, "check"));
    // A post that cannot be read would be shown in the wrong row, or in the wrong state.
    const errors = compiler.indexProblems().filter(isError);
    if (errors.length > 0) throw new ContentError(errors);
    const report = await progress.stage("compare", () => toStatusReport(compiler));

    console.log(args.json ? JSON.stringify(report, null, 2) : statusToTable(report, colorsFor(process.stdout)));
    if (args.html) {
      writeAtomically(resolve(args.html), statusToPage(compiler, report));
      console.error(`Wrote ${args.html}`);
    }
    const failures = describeFailures(report, failOn);
    if (failures.length > 0) throw new UsageError(`Found ${new Intl.ListFormat("en").format(failures)}.`);
  },
});
