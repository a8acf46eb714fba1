import * as v from "valibot";
import type { AnyConfig } from "../../config/types.js";
import { ContentError } from "../../files/report.js";
import { fallbackChain } from "../../i18n/locales.js";
import { errorToMessage, suggest, type Problem } from "../../problems/problems.js";
import { configError, configProblem } from "./config-problem.js";
import { configSchema, type Options } from "./config-schema.js";

interface OptionSchema {
  entries?: Record<string, OptionSchema>;
  wrapped?: OptionSchema;
  /** Of a record. */
  value?: OptionSchema;
  getter?(input: unknown): OptionSchema;
}

/** The names of the options at a path such as `collections`, `blog`. */
function optionsAt(given: object | undefined, [key, ...rest]: string[]): string[] {
  const schema: OptionSchema = given ?? {};
  const inner = schema.wrapped ?? schema.getter?.({});
  if (inner) return optionsAt(inner, key === undefined ? [] : [key, ...rest]);
  return key === undefined ? Object.keys(schema.entries ?? {}) : optionsAt(schema.value ?? schema.entries?.[key], rest);
}

// `...blogSchema,` or `...blogSchema }`
const SPREAD_SCHEMA = /\.\.\.\w+Schema\s*[,}]/;

/** Reports `{ dir, ...blogSchema }` once. Validation would report each of the schema's own keys as an unknown option. */
function refuseSpreadSchema(configFile: string, given: unknown): void {
  const collections = Object.entries((given as AnyConfig | undefined)?.collections ?? {});
  const [name] = collections.find(([, collection]) => collection instanceof Object && "~run" in collection) ?? [];
  if (!name) return;
  const message = "A schema is given where a collection is meant.";
  const fix = 'Write { dir: "content", schema: blogSchema }.';
  throw configError(configFile, `collections.${name}`, message, fix, SPREAD_SCHEMA);
}

/** A code such as `eng` is read as `en`, so the site's URLs will not say what the author wrote. */
function warnOfOtherCode(configFile: string, written: string | undefined, read: string | undefined): Problem[] {
  const languageOf = (tag = "") => tag.toLowerCase().split(/[-_]/)[0];
  if (languageOf(written) === languageOf(read)) return [];
  return [configProblem(configFile, "defaultLocale", `"${written}" is read as "${read}".`, `Write "${read}".`)];
}

function describeIssue(issue: v.GenericIssue): [field: string, message: string, fix: string] {
  const field = v.getDotPath(issue);
  if (!field) return ["", "The file exports no config.", "Add `export default defineConfig({ … })`."];
  if (issue.received === "undefined") return [field, "This option is missing, and has no default.", "Add it."];
  if (issue.expected === "never") {
    const keys = field.split(".");
    const near = suggest(keys.pop() ?? "", optionsAt(configSchema, keys));
    return [field, "There is no such option.", `${near}Correct its name, or remove it.`];
  }
  return [field, `${issue.message}.`, "Correct the value, or remove it to get the default."];
}

function refuseFallbackCycle(configFile: string, { fallbacks }: Options): void {
  const looping = Object.keys(fallbacks).find((locale) => fallbackChain(fallbacks, locale).includes(locale));
  if (!looping) return;
  const message = `The fallbacks form a cycle: ${[looping, ...fallbackChain(fallbacks, looping)].join(" → ")}.`;
  throw configError(configFile, "fallbacks", message, "Remove one step, so that the chain ends.");
}

/** Runs the bundled config at `url` and checks what it exports. With no config, every option has its default. */
export async function importOptions(
  configFile: string,
  url: string | undefined,
  warnings: Problem[] = [],
): Promise<Options> {
  let given: unknown = {};
  try {
    if (url) given = ((await import(url)) as { default?: unknown }).default;
  } catch (error) {
    const fix =
      'Correct the config. It runs in Node, so it imports from "qwik-collections/config" and not from "qwik-collections".';
    throw configError(configFile, "", `The config failed to load: ${errorToMessage(error)}`, fix);
  }
  refuseSpreadSchema(configFile, given);
  const result = v.safeParse(configSchema, given);
  if (!result.success)
    throw new ContentError(result.issues.map((issue) => configProblem(configFile, ...describeIssue(issue))));
  refuseFallbackCycle(configFile, result.output);
  warnings.push(...warnOfOtherCode(configFile, (given as AnyConfig).defaultLocale, result.output.defaultLocale));
  return result.output;
}
