import { readFileSync } from "node:fs";
import { join } from "node:path";
import { builders, parseModule, type ASTNode } from "magicast";
import { isFile } from "../../compiler/files.js";
import { VITE_CONFIG_FILES } from "../../compiler/project/vite-config-text.js";
import type { Change } from "./change.js";

const PLUGIN = { from: "qwik-collections/vite", imported: "qwikCollections" };
const BY_HAND = `Import { ${PLUGIN.imported} } from "${PLUGIN.from}", and put ${PLUGIN.imported}() first in \`plugins\`.`;

function* nodesIn(value: unknown): Generator<ASTNode> {
  if (Array.isArray(value)) for (const item of value) yield* nodesIn(item);
  else if (typeof value === "object" && value !== null && "type" in value) {
    yield value as ASTNode;
    yield* nodesIn(Object.values(value));
  }
}

const isCallOf = (name: string | undefined) => (node: ASTNode | null) =>
  node?.type === "CallExpression" && node.callee.type === "Identifier" && node.callee.name === name;

/** Undefined if no list holds `qwikCity()`. magicast's own helper cannot see into the starter's config function. */
function addPlugin(code: string): string | undefined {
  const module = parseModule(code);
  const localName = (name: string) => module.imports.$items.find(({ imported }) => imported === name)?.local;
  const nodes = [...nodesIn(module.$ast)];
  const imported = localName(PLUGIN.imported);
  if (nodes.some(isCallOf(imported))) return code;
  const lists = nodes
    .filter((node) => node.type === "ArrayExpression")
    .filter(({ elements }) => elements.some(isCallOf(localName("qwikCity"))));
  if (lists.length === 0) return undefined;
  for (const { elements } of lists)
    elements.unshift(builders.functionCall(imported ?? PLUGIN.imported).$ast as (typeof elements)[number]);
  if (!imported) module.imports.$append(PLUGIN);
  const lineEnd = code.includes("\r\n") ? "\r\n" : "\n";
  return `${module.generate({ objectCurlySpacing: true }).code.trimEnd()}\n`.replace(/\r?\n/g, lineEnd);
}

export function planViteConfig(root: string): Change[] {
  const path = VITE_CONFIG_FILES.find((name) => isFile(join(root, name)));
  if (!path) return [{ action: "keep", path: "vite.config.ts", note: `It was not found. ${BY_HAND}` }];
  const code = readFileSync(join(root, path), "utf8");
  try {
    const content = addPlugin(code);
    if (content) return content === code ? [] : [{ action: "edit", path, content }];
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  return [{ action: "keep", path, note: BY_HAND }];
}
