/** Slips in a valibot schema, which would otherwise be blamed on every post. */
import type { Schema } from "../../config/types.js";
import { escapePattern } from "../../content/patterns.js";
import type { Problem } from "../../problems/problems.js";
import { configProblem } from "./config-problem.js";

interface SchemaNode {
  kind?: string;
  entries?: Record<string, unknown>;
  wrapped?: unknown;
  item?: unknown;
}

type Fault = [nearText: string, message: string, fix: string];

function findFault(node: unknown, key: string): Fault | undefined {
  if (typeof node === "function")
    return [key, `"${key}" is given the function ${node.name}, and no schema.`, `Call it, as in ${node.name}().`];
  if (typeof node !== "object" || node === null || (node as SchemaNode).kind !== "schema")
    return [key, `"${key}" is given no valibot schema.`, "Give it one, such as v.string()."];
  const { entries = {}, wrapped, item } = node as SchemaNode;
  if ("~run" in entries)
    return [
      "...",
      "A whole schema is spread where its keys are meant.",
      "Spread its entries, as in ...blogSchema.entries.",
    ];
  const inner = [wrapped, item].filter((it) => it !== undefined).map((it) => [key, it] as const);
  return [...inner, ...Object.entries(entries)].map(([key, child]) => findFault(child, key)).find(Boolean);
}

/** Matches where a fault is written: `...blogSchema,` for a spread, or else the key and its colon. */
function nearTextToPattern(nearText: string): RegExp {
  if (nearText === "...") return /\.\.\.\w+\s*[,}]/;
  return new RegExp(`\\b${escapePattern(nearText)}["']?:\\s*(?![\\s"'\`{])`);
}

export function findSchemaFault(configFile: string, collection: string, schema: Schema): Problem | undefined {
  const fault = "~run" in schema ? findFault(schema, "schema") : undefined;
  if (!fault) return undefined;
  const [nearText, message, fix] = fault;
  const field = `collections.${collection}.schema`;
  // A schema is often written above the config that uses it, where a search for the field's keys would not find it.
  return { ...configProblem(configFile, field, message, fix, nearTextToPattern(nearText)), code: "invalid-schema" };
}
