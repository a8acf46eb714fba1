/** Looks into the old site's frontmatter, configs and props, which may have any shape. */
import { findKey } from "../frontmatter/key-spellings.js";

export type Fields = Record<string, unknown>;

/** Stands for a value that only running the old site's code could tell. */
export class Computed {
  constructor(
    readonly file: string,
    readonly line: number,
    readonly code: string,
  ) {}
}

export const isMap = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Computed);

/** By a path such as `cover.image` or `images.0`. An empty value counts as none. */
export function lookUp(fields: unknown, path: string): unknown {
  let value = fields;
  for (const name of path.split(".")) {
    if (Array.isArray(value)) value = /^\d+$/.test(name) ? value[Number(name)] : undefined;
    else value = isMap(value) ? value[findKey(value, name) ?? name] : undefined;
  }
  return value === null || value === "" ? undefined : value;
}

/** A single value counts as a list of one. */
export const listAt = (fields: unknown, path: string): unknown[] => [lookUp(fields, path) ?? []].flat();

/** The first of the paths that holds text or a number. */
export function textAt(fields: unknown, ...paths: string[]): string | undefined {
  const value = paths.map((path) => lookUp(fields, path)).find((it) => ["string", "number"].includes(typeof it));
  return value === undefined ? undefined : String(value);
}
