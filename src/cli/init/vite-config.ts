import { readFileSync } from "node:fs";
import { join } from "node:path";
import { builders, parseModule } from "magicast";
import { VITE_CONFIG_FILES } from "../../compiler/project/vite-config-text.js";
import { isFile } from "../../files/files.js";
import type { Change } from "./change.js";
import { isCallOf, moduleToCode, nodesIn, withLineEndsOf } from "./syntax-nodes.js";

const PLUGIN = { from: "qwik-collections/vite", imported: "qwikCollections" };
const BY_HAND = `Import { ${PLUGIN.imported} } from "${PLUGIN.from}", and put ${PLUGIN.imported}() first in \`plugins\`.`;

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
  return withLineEndsOf(code, moduleToCode(module));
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
