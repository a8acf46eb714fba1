/** Edits that need a module's syntax tree. Each gives undefined if the code cannot be parsed, or has no place for it. */
import { builders, parseModule, type ASTNode, type ProxifiedModule } from "magicast";
import { unlessFailed } from "../../problems/problems.js";

type Call = Extract<ASTNode, { type: "CallExpression" }>;

export const moduleToCode = (module: ProxifiedModule): string =>
  `${module.generate({ objectCurlySpacing: true }).code.trimEnd()}\n`;

export function* nodesIn(value: unknown): Generator<ASTNode> {
  if (Array.isArray(value)) for (const item of value) yield* nodesIn(item);
  else if (typeof value === "object" && value !== null && "type" in value) {
    yield value as ASTNode;
    yield* nodesIn(Object.values(value));
  }
}

export const isCallOf =
  (name: string | undefined) =>
  (node: ASTNode | null): node is Call =>
    node?.type === "CallExpression" && node.callee.type === "Identifier" && node.callee.name === name;

const toCall = (name: string, args: Call["arguments"] = []): Call =>
  Object.assign(builders.functionCall(name).$ast as Call, { arguments: args });

/** Puts the plugin first in each list that holds `qwikCity()`. magicast's own helper cannot see into the starter's config function. */
export function addPlugin(code: string): string | undefined {
  const module = unlessFailed(() => parseModule(code));
  if (!module) return undefined;
  const localName = (name: string) => module.imports.$items.find(({ imported }) => imported === name)?.local;
  const nodes = [...nodesIn(module.$ast)];
  const imported = localName("qwikCollections");
  if (nodes.some(isCallOf(imported))) return code;
  const lists = nodes
    .filter((node) => node.type === "ArrayExpression")
    .filter(({ elements }) => elements.some(isCallOf(localName("qwikCity"))));
  if (lists.length === 0) return undefined;
  for (const { elements } of lists) elements.unshift(toCall(imported ?? "qwikCollections"));
  if (!imported) module.imports.$append({ from: "qwik-collections/vite", imported: "qwikCollections" });
  return moduleToCode(module);
}

/** Passes the options of each call that renders the app through `localeRenderOptions`. */
export function addRenderOptions(code: string): string | undefined {
  if (code.includes("localeRenderOptions(")) return code;
  const module = unlessFailed(() => parseModule(code));
  const nodes = [...nodesIn(module?.$ast)];
  const renders = ["renderToStream", "renderToString"].flatMap((name) => nodes.filter(isCallOf(name)));
  const argumentLists = renders.map((call) => call.arguments).filter((list) => list.length === 2);
  if (!module || argumentLists.length === 0) return undefined;
  for (const list of argumentLists) list[1] = toCall("localeRenderOptions", list.slice(1));
  module.imports.$append({ from: "qwik-collections", imported: "localeRenderOptions" });
  return moduleToCode(module);
}
