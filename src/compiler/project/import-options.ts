import * as v from "valibot";
import { fallbackChain } from "../../i18n/fallbacks.js";
import { errorToMessage } from "../problems.js";
import { ContentError } from "../report.js";
import { configProblem } from "./config-problem.js";
import { configSchema, type Options } from "./config-schema.js";

function describeIssue(issue: v.GenericIssue): [field: string, message: string, fix: string] {
  const field = v.getDotPath(issue);
  if (!field) return ["", "The file exports no config.", "Add `export default defineConfig({ … })`."];
  if (issue.received === "undefined") return [field, "This option is missing, and has no default.", "Add it."];
  if (issue.expected === "never") return [field, "There is no such option.", "Correct its name, or remove it."];
  return [field, `${issue.message}.`, "Correct the value, or remove it to get the default."];
}

function refuseFallbackCycle(configFile: string, { fallbacks }: Options): void {
  const looping = Object.keys(fallbacks).find((locale) => fallbackChain(fallbacks, locale).includes(locale));
  if (!looping) return;
  const message = `The fallbacks form a cycle: ${[looping, ...fallbackChain(fallbacks, looping)].join(" → ")}.`;
  throw new ContentError([configProblem(configFile, "fallbacks", message, "Remove one step, so that the chain ends.")]);
}

/** Runs the bundled config at `url` and checks what it exports. With no config, every option has its default. */
export async function importOptions(configFile: string, url: string | undefined): Promise<Options> {
  let given: unknown = {};
  try {
    if (url) given = ((await import(url)) as { default?: unknown }).default;
  } catch (error) {
    const fix =
      'Correct the config. It runs in Node, so it imports from "qwik-collections/config" and not from "qwik-collections".';
    throw new ContentError([configProblem(configFile, "", `The config failed to load: ${errorToMessage(error)}`, fix)]);
  }
  const result = v.safeParse(configSchema, given);
  if (!result.success)
    throw new ContentError(result.issues.map((issue) => configProblem(configFile, ...describeIssue(issue))));
  refuseFallbackCycle(configFile, result.output);
  return result.output;
}
