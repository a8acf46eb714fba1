import { defineCommand } from "citty";
import { Compiler } from "../../compiler/compiler.js";
import { loadProject } from "../../compiler/project/project.js";
import { argumentToLocale } from "../arguments.js";
import { argumentToSlug } from "../authoring/slugs.js";
import { UsageError } from "../terminal.js";
import { adoptTranslation } from "../translating/adopt.js";
import { changesToJson, describeChanges } from "../translating/diff.js";
import { finishTranslation, settleBlocks } from "../translating/done.js";
import { translateByMachine } from "../translating/machine.js";
import { findPost, selectMany, selectOne, selectOutdated, toSelection, type Pair } from "../translating/select.js";
import { startTranslation } from "../translating/start.js";
import { updateTranslation } from "../translating/update.js";

/** Each action, and the options that go with it. With no action, `translate` starts a translation. */
const ACTIONS = {
  done: ["blocks", "dry-run"],
  diff: ["json"],
  update: ["dry-run", "prune"],
  adopt: ["dry-run"],
  machine: ["dry-run", "overwrite"],
};

type Action = keyof typeof ACTIONS;

function findAction(args: Record<string, unknown>): Action | undefined {
  const [action, other] = (Object.keys(ACTIONS) as Action[]).filter((name) => args[name]);
  if (other) throw new UsageError(`--${action} and --${other} are separate steps. Give one of them.`);
  if (action && args.slug) throw new UsageError(`--${action} changes no slug. Leave out --slug.`);
  const actionOptions = Object.values(ACTIONS).flat();
  for (const option of actionOptions.filter((name) => args[name])) {
    const owners = Object.entries(ACTIONS).flatMap(([name, options]) => (options.includes(option) ? `--${name}` : []));
    if (!owners.includes(`--${action}`)) throw new UsageError(`--${option} goes with ${owners.join(" or ")}.`);
  }
  return action;
}

const print = (lines: string[], whenEmpty = "") => console.log(lines.join("\n") || whenEmpty);

export default defineCommand({
  meta: {
    name: "translate",
    description: "Start a translation, see what changed in its original, or bring it up to date",
  },
  args: {
    post: { type: "positional", required: false, description: "Its path, or <locale>/<slug>" },
    locale: { type: "positional", required: false, description: "The locale of the translation" },
    slug: { type: "string", description: "The translation's own slug. Default: the original's" },
    done: { type: "boolean", description: "Stamp the translation as current with its original" },
    blocks: {
      type: "string",
      valueHint: "1,3-4",
      description: "With --done: only these of the changes that --diff lists",
    },
    diff: { type: "boolean", description: "Show each change to the original beside the translation" },
    json: { type: "boolean", description: "With --diff: print the changes as JSON" },
    update: { type: "boolean", description: "Carry over moved blocks, URLs and code" },
    prune: { type: "boolean", description: "With --update: also delete what the original no longer has" },
    adopt: { type: "boolean", description: "Give existing translations a baseline" },
    machine: { type: "boolean", description: "Translate with the config's machineTranslator" },
    overwrite: {
      type: "boolean",
      description: "With --machine: also replace outdated blocks that a person translated",
    },
    "dry-run": { type: "boolean", description: "With --update, --adopt, --done or --machine: change nothing" },
  },
  async run({ args }) {
    const action = findAction(args);
    const locale = args.locale === undefined ? undefined : argumentToLocale(args.locale);
    const isAboutOne = !action || action === "done" || args.json;
    if (isAboutOne && !args.post)
      throw new UsageError("translate needs a post. See `qwik-collections translate --help`.");
    if (!action && !locale)
      throw new UsageError("translate needs a locale, as in `qwik-collections translate en/hello ja`, or --done.");
    const compiler = new Compiler(await loadProject(process.cwd()), "check");
    const isDryRun = Boolean(args["dry-run"]);

    if (isAboutOne) {
      const named = findPost(compiler, args.post ?? "");
      if (!action)
        return print(startTranslation(compiler, named, locale ?? "", args.slug && argumentToSlug(args.slug)));
      const pair = selectOne(compiler, named, locale);
      if (args.json) return console.log(changesToJson(pair));
      return print(args.blocks ? settleBlocks(pair, args.blocks, isDryRun) : finishTranslation(pair, isDryRun));
    }
    const selection = toSelection(compiler, args.post, locale);
    if (action === "machine")
      return translateByMachine(compiler, selection, { isDryRun, mayOverwrite: Boolean(args.overwrite) });
    if (action === "adopt") {
      const lines = selectMany(compiler, selection).flatMap((pair) => adoptTranslation(pair, isDryRun));
      return print(lines, "No translation lacks a baseline.");
    }
    const pairs = await selectOutdated(compiler, selection);
    const report = (pair: Pair) =>
      action === "diff"
        ? describeChanges(pair, pairs.length === 1)
        : updateTranslation(pair, { isDryRun, mayDelete: Boolean(args.prune) });
    print(pairs.flatMap(report), "No translation is outdated.");
  },
});
