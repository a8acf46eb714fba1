/** What can be known of a schema without running it. valibot's are read directly, and any other by the standard. */
import type { GenericSchema } from "valibot";
import type { Schema } from "../../config/types.js";
import { getOrMake } from "../../content/get-or-make.js";
import { unlessFailed } from "../../problems/unless-failed.js";

export const isValibot = (schema: Schema): schema is GenericSchema => "~run" in schema;

interface OtherSchema {
  /** A zod object has its fields in `shape`. A zod transform has the schema of its input in `in`. */
  shape?: object;
  in?: OtherSchema;
  "~standard"?: { jsonSchema?: { input(options: object): { properties?: object; additionalProperties?: unknown } } };
}

function toJsonSchema(schema: OtherSchema) {
  // zod and ArkType each have an option for a type that JSON Schema cannot express, such as a date.
  const libraryOptions = { unrepresentable: "any", fallback: () => ({}) };
  return unlessFailed(() => schema["~standard"]?.jsonSchema?.input({ target: "draft-07", libraryOptions }));
}

interface Shape {
  keys: string[];
  refusesOtherKeys: boolean;
}

const shapes = new WeakMap<Schema, Shape>();

function readShape(schema: Schema): Shape {
  if (isValibot(schema)) {
    const keys = "entries" in schema ? Object.keys(schema.entries as object) : [];
    return { keys, refusesOtherKeys: schema.type === "strict_object" };
  }
  const other = schema as OtherSchema;
  const described = toJsonSchema(other);
  const fields = described?.properties ?? other.shape ?? other.in?.shape ?? {};
  return { keys: Object.keys(fields), refusesOtherKeys: described?.additionalProperties === false };
}

export const shapeOf = (schema: Schema): Shape => getOrMake(shapes, schema, () => readShape(schema));
