import * as v from "valibot";
import type { Schema } from "../../config/types.js";
import type { FieldPath } from "../../content/references.js";
import { dateToTime, textToDate } from "../../frontmatter/dates.js";
import type { Fields, ParsedFields } from "../../frontmatter/parsed-fields.js";
import { errorToMessage, Refusal, suggest, unlessRefused, type Finding } from "../../problems/problems.js";
import type { Collection } from "../project/collections.js";
import { isValibot } from "../project/schema-shape.js";

interface Issue {
  path: FieldPath;
  message: string;
  /** valibot alone says this, as in `("calm" | "windy")`. */
  expected?: string | null;
}

const EXAMPLES: Record<string, string> = {
  title:
    "Add a line such as `title: My post` to the frontmatter, between two lines of ---, or start the text with `# My post`.",
  createdAt:
    "Add a line such as `createdAt: 2025-03-01`, or start the post's folder name with the date. For undated pages, give the collection a schema with `createdAt: v.optional(v.string())`.",
};

function run(schema: Schema, values: Fields): { output?: Fields; issues: Issue[] } {
  if (isValibot(schema)) {
    const result = v.safeParse(schema, values);
    if (result.success) return { output: result.output as Fields, issues: [] };
    return { issues: result.issues.map((it) => ({ ...it, path: (it.path ?? []).map(({ key }) => key as string) })) };
  }
  const result = schema["~standard"].validate(values);
  if (result instanceof Promise) {
    // Nobody waits for it, so its failure would otherwise end the process.
    result.catch(() => {});
    throw new Refusal(
      "invalid-schema",
      "The schema is asynchronous, as every Yup schema is, and only synchronous schemas are supported.",
      "Remove its asynchronous checks, or write it with valibot, zod or ArkType.",
    );
  }
  if (!result.issues) return { output: result.value as Fields, issues: [] };
  const toKey = (step: PropertyKey | { key: PropertyKey }) => (typeof step === "object" ? step.key : step) as string;
  return {
    issues: Array.from(result.issues, ({ message, path }) => ({ message, path: Array.from(path ?? [], toKey) })),
  };
}

const valueAt = (values: unknown, path: FieldPath): unknown =>
  path.reduce((value, key) => (value as Fields | undefined)?.[key], values);

function withValueAt(values: unknown, [key, ...rest]: FieldPath, value: unknown): unknown {
  if (key === undefined) return value;
  const copy = Array.isArray(values) ? [...(values as unknown[])] : { ...(values as Fields) };
  return Object.assign(copy, { [key]: withValueAt((values as Fields)[key], rest, value) });
}

/** Dates are read as text. Where a schema wants a `Date`, a day is its midnight in UTC, which `formatDate` shows as that day. */
function withDates(values: Fields, issues: Issue[], timeZone: string): Fields {
  let dated = values;
  for (const { path, message, expected } of issues) {
    const text = valueAt(values, path);
    if (typeof text !== "string" || !/\bdate\b/i.test(expected ?? message)) continue;
    const date = unlessRefused(() => textToDate(text, timeZone));
    if (date) dated = withValueAt(dated, path, new Date(dateToTime(date, "UTC"))) as Fields;
  }
  return dated;
}

function describe({ path, message, expected }: Issue, values: Fields, locate: ParsedFields["locate"]): Finding {
  const field = path.join(".");
  const value = valueAt(values, path);
  const place = { severity: "error", field, ...locate(path) } as const;
  if (value === undefined) {
    const fix = EXAMPLES[field] ?? `Add "${field}", or make it optional in the schema.`;
    return { ...place, code: "missing-key", message: `"${field}" is missing.`, fix };
  }
  if (expected === "never") {
    const fix = "Remove it, or add it to the schema.";
    return { ...place, code: "unread-key", message: `The schema has no key "${field}".`, fix };
  }
  // Other libraries quote the choices in the message, which may go on to quote the value itself: `(was "clam")`.
  const expectation = expected ?? message.replace(/\(was .*/, "");
  const choices = Array.from(expectation.matchAll(/"([^"]*)"/g), ([, choice = ""]) => choice);
  const fix = `${suggest(String(value), choices)}Change the value to fit the schema${expected ? `, which expects ${expected}` : ""}.`;
  return { ...place, code: "invalid-value", message: `${message.replace(/\.$/, "")}.`, fix };
}

/** The schema's output, or the input as it is with what is wrong. */
export function validate({ schema, timeZone }: Collection, values: Fields, locate: ParsedFields["locate"]) {
  let result: ReturnType<typeof run>;
  try {
    result = run(schema, values);
    const dated = withDates(values, result.issues, timeZone);
    if (dated !== values) result = run(schema, dated);
  } catch (error) {
    const message = `The schema threw an error: ${errorToMessage(error)}`;
    const threw = new Refusal("invalid-schema", message, "Correct the value, or the schema's transform.");
    const { finding } = error instanceof Refusal ? error : threw;
    return { output: values, findings: [{ ...finding, ...locate([]) }] };
  }
  const findings = result.issues.map((issue) => describe(issue, values, locate));
  return { output: result.output ?? values, findings };
}
