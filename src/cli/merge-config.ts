/** Adds options to the text of a site's config. */
import { generateCode, parseModule, type ASTNode } from "magicast";
import { isCallOf, moduleToCode, nodesIn } from "./init/code-edits.js";
import { withLineEndsOf } from "./json-file.js";

/** The properties in `{ … }`, or in a call such as `defineConfig({ … })`. Undefined unless each is written out. */
function propertiesOf(node?: ASTNode) {
  const object = node?.type === "CallExpression" ? node.arguments[0] : node;
  const properties = object?.type === "ObjectExpression" ? object.properties : undefined;
  return properties?.every((it) => it.type === "ObjectProperty") ? properties : undefined;
}

const toCode = (node: ASTNode) => generateCode(node).code.replaceAll("'", '"');
const toName = (key: ASTNode) => toCode(key).replaceAll('"', "");

/** Gives the paths of the options that it left as the author has them. */
function merge(own: ASTNode | undefined, wanted: ASTNode, path: string): string[] {
  const [mine, others] = [propertiesOf(own), propertiesOf(wanted)];
  if (!mine || !others) return own && toCode(own).includes(toCode(wanted)) ? [] : [path];
  return others.flatMap((other) => {
    const name = toName(other.key);
    const same = mine.find(({ key }) => toName(key) === name);
    // Without our `brokenLinks`, the site would not build.
    if (same && name !== "brokenLinks") return merge(same.value, other.value, `${path}.${name}`);
    if (same) same.value = other.value;
    else mine.push(other);
    return [];
  });
}

/** `lines` are the code of the options. `left` names those for which the config has other values, or computes them. */
export function mergeConfig(code: string, lines: string[]): { code: string; left: string[] } {
  const module = parseModule(code);
  const own = [...nodesIn(module.$ast)].find(isCallOf("defineConfig"));
  const wanted = parseModule(`export default {\n${lines.join("\n")}\n}`).exports.default.$ast as ASTNode;
  const left = merge(own, wanted, "config");
  const lacksImport = !module.imports.defineCollection && !left.includes("config");
  if (lacksImport) module.imports.$append({ from: "qwik-collections/config", imported: "defineCollection" });
  return { code: withLineEndsOf(code, moduleToCode(module)), left };
}
