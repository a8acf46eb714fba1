import * as v from "valibot";
import type { FieldPath } from "../../content/references.js";
import { errorToMessage, suggest, type Finding, type Position } from "../problems.js";

export function schemaToKeys(schema: v.GenericSchema): string[] {
  return "entries" in schema ? Object.keys(schema.entries as object) : [];
}

const EXAMPLES: Record<string, string> = {
  title:
    "Add a line such as `title: My post` to the frontmatter, between two lines of ---, or start the text with `# My post`.",
  createdAt:
    "Add a line such as `createdAt: 2025-03-01`, or start the post's folder name with the date. For undated pages, give the collection a schema with `createdAt: v.optional(v.string())`.",
};

/** `("calm" | "windy")` → `calm`, `windy` */
const choicesOf = ({ expected }: v.GenericIssue) =>
  Array.from(expected?.matchAll(/"([^"]*)"/g) ?? [], ([, choice = ""]) => choice);

/** The schema's output, or the input as it is with what is wrong. */
export function validate(
  schema: v.GenericSchema,
  values: Record<string, unknown>,
  locate: (path: FieldPath) => Position,
): { output: Record<string, unknown>; findings: Finding[] } {
  let result: v.SafeParseResult<v.GenericSchema>;
  try {
    result = v.safeParse(schema, values);
  } catch (error) {
    const message = `The schema threw an error: ${errorToMessage(error)}`;
    return {
      output: values,
      findings: [{ severity: "error", ...locate([]), message, fix: "Correct the value, or the schema's transform." }],
    };
  }
  if (result.success) return { output: result.output as Record<string, unknown>, findings: [] };
  const findings = result.issues.map((issue): Finding => {
    const path = (issue.path ?? []).map(({ key }) => key as string | number);
    const field = path.join(".");
    const text =
      issue.received === "undefined"
        ? {
            message: `"${field}" is missing.`,
            fix: EXAMPLES[field] ?? `Add "${field}", or make it optional in the schema.`,
          }
        : issue.expected === "never"
          ? { message: `The schema has no key "${field}".`, fix: "Remove it, or add it to the schema." }
          : {
              message: `${issue.message.replace(/\.$/, "")}.`,
              fix: `${suggest(String(issue.input), choicesOf(issue))}Change the value to fit the schema${issue.expected ? `, which expects ${issue.expected}` : ""}.`,
            };
    return { severity: "error", field, ...locate(path), ...text };
  });
  return { output: values, findings };
}
