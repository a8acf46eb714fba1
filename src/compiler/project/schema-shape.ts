/** What can be known of a schema without running it. valibot's are read directly, and any other by the standard. */
import type { GenericSchema } from "valibot";
import type { Schema } from "../../config/types.js";
import { escapePattern } from "../../content/patterns.js";
import { unlessFailed, type Problem } from "../../problems/problems.js";
import { configProblem } from "./config-problem.js";

export const isValibot = (schema: Schema): schema is GenericSchema => "~run" in schema;

interface OtherSchema {
  /** A zod object has its fields in `shape`. A zod transform has the schema of its input in `in`. */
  shape?: object;
  in?: OtherSchema;
  "~standard"?: { jsonSchema?: { input(options: object): { properties?: object; additionalProperties?: unknown } } };
}

export interface SchemaShape {
  keys: string[];
  refusesOtherKeys: boolean;
}

export function readShape(schema: Schema): SchemaShape {
  if (isValibot(schema))
    return {
      keys: Object.keys((schema as ValibotNode).entries ?? {}),
      refusesOtherKeys: schema.type === "strict_object",
    };
  const other = schema as OtherSchema;
  // zod and ArkType each have an option for a type that JSON Schema cannot express, such as a date.
  const libraryOptions = { unrepresentable: "any", fallback: () => ({}) };
  const described = unlessFailed(() => other["~standard"]?.jsonSchema?.input({ target: "draft-07", libraryOptions }));
  const fields = described?.properties ?? other.shape ?? other.in?.shape ?? {};
  return { keys: Object.keys(fields), refusesOtherKeys: described?.additionalProperties === false };
}

interface ValibotNode {
  kind?: string;
  entries?: Record<string, unknown>;
  wrapped?: unknown;
  item?: unknown;
}

/** `near` matches where the fault is written. */
type Fault = [message: string, fix: string, near: RegExp];

// `...blogSchema,` or `...blogSchema }`
const SPREAD = /\.\.\.\w+\s*[,}]/;

function findFault(node: unknown, key: string): Fault | undefined {
  const atKey = new RegExp(`\\b${escapePattern(key)}["']?:\\s*(?![\\s"'\`{])`);
  if (typeof node === "function")
    return [`"${key}" is given the function ${node.name}, and no schema.`, `Call it, as in ${node.name}().`, atKey];
  const { kind, entries = {}, wrapped, item } = (node ?? {}) as ValibotNode;
  if (kind !== "schema") return [`"${key}" is given no valibot schema.`, "Give it one, such as v.string().", atKey];
  const spreadFix = "Spread its entries, as in ...blogSchema.entries.";
  if ("~run" in entries) return ["A whole schema is spread where its keys are meant.", spreadFix, SPREAD];
  const inner = [wrapped, item].filter((it) => it !== undefined).map((it) => [key, it] as const);
  return [...inner, ...Object.entries(entries)].map(([key, child]) => findFault(child, key)).find(Boolean);
}

/** A slip in a valibot schema, which would otherwise be blamed on every post. */
export function findSchemaFault(configFile: string, collection: string, schema: Schema): Problem | undefined {
  const fault = isValibot(schema) ? findFault(schema, "schema") : undefined;
  // A schema is often written above the config that uses it, where a search for the field's keys would not find it.
  return (
    fault && { ...configProblem(configFile, `collections.${collection}.schema`, ...fault), code: "invalid-schema" }
  );
}
