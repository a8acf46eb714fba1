import { createRequire } from "node:module";
import type { Plugin } from "unified";
import type { Format } from "../construct.js";

/** Parsers are loaded on first use, since a rebuild that parses nothing should not wait for them. Reading is synchronous. */
export const loadPackage = <Module>(name: string) => createRequire(import.meta.url)(name) as Module;

const loadPlugin = (name: string) => loadPackage<{ default: Plugin }>(name).default;

/** `loose-mdx` is for MDX that may not be valid. It has MDX's blocks, and takes tags and expressions for text. */
export type Dialect = Format | "loose-mdx";

/** remark, with the syntax that every post has. */
export function createRemark(dialect: Dialect) {
  // MDX has no indented code, and authors indent the prose within their tags.
  const disabled = dialect === "loose-mdx" ? [{ disable: { null: ["codeIndented", "htmlFlow"] } }] : [];
  return loadPackage<typeof import("unified")>("unified")
    .unified()
    .data("micromarkExtensions", disabled)
    .use(loadPackage<typeof import("remark-parse")>("remark-parse").default)
    .use(dialect === "mdx" ? [loadPlugin("remark-mdx")] : [])
    .use([loadPlugin("remark-gfm"), loadPlugin("remark-cjk-friendly")]);
}
