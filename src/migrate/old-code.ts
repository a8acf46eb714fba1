/** Reads values from the syntax tree of the old site's JavaScript or TypeScript. None of it is ever run. */
import { dirname, resolve } from "node:path";
import { parseModule, type ASTNode } from "magicast";
import { isFile, textOrEmpty } from "../files/files.js";
import { unlessFailed } from "../problems/problems.js";
import { Computed, isMap, type Fields } from "./model.js";
import { parseData } from "./old-config.js";

const ENDINGS = ["", ".ts", ".js", ".mts", ".mjs", ".cjs", ".json", "/index.ts", "/index.js"];
// Functions from packages that stand for their first argument, such as `defineConfig` and `require.resolve`.
const WRAPPER = /^(?:define\w*|with[A-Z]\w*|starlight|useBaseUrl|require\.resolve)$/;
// An import of one of these stands for its own path.
const ASSET = /\.(?:png|jpe?g|gif|webp|avif|svg|mp4|webm|pdf|zip)$|\?raw$|raw-loader!/i;

interface Scope {
  file: string;
  code: string;
  /** Each is a getter, so that only what is asked for is read. It inherits the names of the scope around it. */
  names: Fields;
  /** Gains all that was met and not understood. */
  unread: Computed[];
}

function giveUp({ file, code, unread }: Scope, node?: ASTNode): Computed {
  unread.push(new Computed(file, node?.loc?.start.line ?? 1, code.slice(node?.start ?? 0, node?.end ?? undefined)));
  return unread.at(-1) as Computed;
}

const nameOf = (node: ASTNode) => (node.type === "Identifier" ? node.name : "value" in node ? String(node.value) : "");

/** A module's names. A file of data, or an asset, is its own default export. */
function importFrom(specifier: string, { file, unread }: Scope): Fields {
  if (ASSET.test(specifier)) return { default: specifier };
  // TypeScript imports `a.ts` as `a.js`.
  const paths = [specifier, specifier.replace(/\.m?js$/, "")].map((it) => resolve(dirname(file), it));
  const found = specifier.startsWith(".") && paths.flatMap((it) => ENDINGS.map((end) => it + end)).find(isFile);
  if (!found) return {};
  return /\.(?:json|ya?ml)$/.test(found)
    ? { default: parseData(found) }
    : toScope(found, textOrEmpty(found), unread).names;
}

function declare(node: ASTNode, scope: Scope): unknown {
  const define = (name: string, get: () => unknown) =>
    Object.defineProperty(scope.names, name, { get, configurable: true });
  const from = (source?: { value: string } | null) => (source ? importFrom(source.value, scope) : scope.names);
  if (node.type === "ImportDeclaration")
    return node.specifiers.map((it) =>
      define(it.local.name, () => from(node.source)["imported" in it ? nameOf(it.imported) : "default"]),
    );
  if (node.type === "ExportNamedDeclaration") {
    for (const it of node.specifiers)
      if ("local" in it && (node.source || it.local.name !== nameOf(it.exported)))
        define(nameOf(it.exported), () => from(node.source)[it.local.name]);
    return node.declaration && declare(node.declaration, scope);
  }
  if (node.type === "ExportDefaultDeclaration") return define("default", () => evaluate(node.declaration, scope));
  if (node.type === "FunctionDeclaration") return define(node.id?.name ?? "", () => evaluate(node, scope));
  if (node.type === "VariableDeclaration" && node.kind === "const")
    return node.declarations.map(({ id, init }) => define(nameOf(id), () => evaluate(init, scope)));
  const assigned = node.type === "ExpressionStatement" && node.expression;
  if (
    assigned &&
    assigned.type === "AssignmentExpression" &&
    scope.code.startsWith("module.exports =", node.start ?? 0)
  )
    return define("default", () => evaluate(assigned.right, scope));
  return giveUp(scope, node);
}

/** A function is understood if it only declares constants, and then returns. */
function call({ params, body }: { params: ASTNode[]; body: ASTNode }, values: unknown[], outer: Scope): unknown {
  const given = params.map((param, at) => [nameOf(param), { value: values[at] }]);
  const scope = { ...outer, names: Object.create(outer.names, Object.fromEntries(given)) as Fields };
  if (body.type !== "BlockStatement") return evaluate(body, scope);
  const [last, before] = [body.body.at(-1), body.body.slice(0, -1)];
  const isPlain = before.every((node) => !(declare(node, scope) instanceof Computed));
  return isPlain && last?.type === "ReturnStatement" ? evaluate(last.argument, scope) : giveUp(scope, body);
}

function evaluate(node: ASTNode | null | undefined, scope: Scope): unknown {
  const valueOf = (inner?: ASTNode | null) => evaluate(inner, scope);
  const keyOf = (key: ASTNode, isComputed: boolean) => (isComputed ? String(valueOf(key)) : nameOf(key));
  switch (node?.type) {
    case undefined:
    case "NullLiteral":
      return undefined;
    case "StringLiteral":
    case "NumericLiteral":
    case "BooleanLiteral":
      return node.value;
    case "TSAsExpression":
    case "TSSatisfiesExpression":
      return valueOf(node.expression);
    case "SpreadElement":
      return valueOf(node.argument);
    case "Identifier":
      return node.name === "undefined" ? undefined : (scope.names[node.name] ?? giveUp(scope, node));
    case "ArrowFunctionExpression":
    case "FunctionExpression":
    case "FunctionDeclaration":
      return (...values: unknown[]) => call(node, values, scope);
    case "ArrayExpression":
      return node.elements.flatMap((it) => (it?.type === "SpreadElement" ? valueOf(it) : [valueOf(it)]));
    case "ObjectExpression": {
      const parts = node.properties.map((it) =>
        it.type === "ObjectProperty" ? { [keyOf(it.key, it.computed)]: valueOf(it.value) } : valueOf(it),
      );
      return Object.assign({}, ...parts.filter(isMap));
    }
    case "TemplateLiteral": {
      const parts = node.expressions.map(valueOf);
      if (parts.some((part) => typeof part === "object")) break;
      return String.raw({ raw: node.quasis.map(({ value }) => value.cooked ?? "") }, ...parts);
    }
    case "MemberExpression": {
      const [owner, key] = [valueOf(node.object), keyOf(node.property, node.computed)];
      if (typeof owner === "string" && ["default", "src"].includes(key)) return owner;
      if (isMap(owner) && Object.hasOwn(owner, key)) return owner[key];
      break;
    }
    case "CallExpression": {
      const name = scope.code.slice(node.callee.start ?? 0, node.callee.end ?? 0);
      const [callee, values] = [scope.names[name], node.arguments.map(valueOf)];
      if (name === "require") return importFrom(String(values[0]), scope).default ?? giveUp(scope, node);
      if (typeof callee === "function") return callee(...values);
      if (WRAPPER.test(name)) return values[0];
    }
  }
  return giveUp(scope, node ?? undefined);
}

function toScope(file: string, code: string, unread: Computed[]): Scope {
  const scope = { file, code, unread, names: Object.create(null) as Fields };
  const program = unlessFailed(() => parseModule(code).$ast);
  if (program?.type === "Program") for (const node of program.body) declare(node, scope);
  else giveUp(scope);
  return scope;
}

/** A module's default export, or what it returns if it is a function. A part that only running could tell is `Computed`. */
export function readCode(file: string, unread: Computed[] = [], code = textOrEmpty(file)): unknown {
  const scope = toScope(file, code, unread);
  const read = (value = scope.names.default) => (typeof value === "function" ? value() : value);
  // Constants that are defined by each other overflow the stack.
  return unlessFailed(read) ?? giveUp(scope);
}

/** The first file of that name. Its `unread` has the code that was not understood, for `settingOf`. */
export function readCodeConfig([file]: string[]): Fields {
  const unread: Computed[] = [];
  const config = file && readCode(file, unread);
  return { ...(isMap(config) && config), unread };
}
