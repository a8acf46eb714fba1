/** A post's skeleton as a module that the Qwik optimizer can compile. */
import { join } from "node:path";
import type { Program } from "estree";
import type { Root } from "hast";
import type { Rollup } from "vite";
import { declaredNames, importLiterals } from "../compiler/body/javascript-trees.js";
import type { PostModule } from "../compiler/link/link-module.js";
import { cannotImport } from "../compiler/link/missing-names.js";
import { toPosix } from "../files/files.js";
import { ContentError } from "../files/report.js";

/** No such folder exists. It is within `src/` so that the project's path aliases apply, and is no `.mdx` so that `qwikCity()` leaves it alone. */
export const MODULE_FOLDER = "src/_qwik-collections";

export const keyToModuleId = (root: string, key: string): string => toPosix(join(root, MODULE_FOLDER, `${key}.tsx`));

/** `/app/src/_qwik-collections/3f9a.tsx?v=1` → `3f9a` */
export const idToModuleKey = (id: string): string | undefined =>
  /\/src\/_qwik-collections\/([0-9a-f]+)\.tsx(?:\?|$)/.exec(id)?.[1];

async function postModuleToCode(root: string, module: PostModule): Promise<string> {
  const tree: Root = structuredClone(module.tree);
  for (const literal of importLiterals(tree)) {
    if (literal.value.startsWith(".")) literal.value = toPosix(join(root, literal.value));
  }
  let declaresFrontmatter = false;
  const { default: mdx } = await import("@mdx-js/rollup");
  // The post has been parsed and transformed already, along with its prose; MDX takes over from that tree.
  const plugin = mdx({
    jsx: true,
    jsxImportSource: "@builder.io/qwik",
    elementAttributeNameCase: "html",
    rehypePlugins: [() => () => tree],
    recmaPlugins: [
      () => (program: Program) => void (declaresFrontmatter = declaredNames(program).includes("frontmatter")),
    ],
  });
  const { code = "" } = (await plugin.transform("", "post.mdx")) ?? {};
  const body = "function _createMdxContent(props) {";
  return declaresFrontmatter ? code : code.replace(body, `${body}\n  const frontmatter = props.frontmatter;`);
}

/** Adds a source map that maps each line to itself and holds the text. Without it, Vite looks for the file and warns. */
function withOwnSource(id: string, code: string) {
  const mappings = `AAAA${";AACA".repeat(code.split("\n").length - 1)}`;
  return { code, map: { version: 3, sources: [id], sourcesContent: [code], names: [], mappings } };
}

/** Throws a `ContentError` for an import that Vite cannot resolve. */
export async function loadPostModule(context: Rollup.PluginContext, root: string, id: string, module: PostModule) {
  for (const { name, file, line, column } of module.imports) {
    if (name.startsWith(".") || (await context.resolve(name, id))) continue;
    throw new ContentError([{ ...cannotImport(name), file, line, column }]);
  }
  return withOwnSource(id, await postModuleToCode(root, module));
}
