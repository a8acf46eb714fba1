/** Reads values from the syntax tree of the old site's code, and from its files of data. None of it is ever run. */
import { dirname, resolve } from "node:path";
import { parse } from "@babel/parser";
import type { ASTNode } from "magicast";
import { parse as parseToml } from "smol-toml";
import { parse as parseYaml } from "yaml";
import { isFile, textOrEmpty } from "../files/files.js";
import { errorToMessage, unlessFailed } from "../problems/problems.js";
import { MigrationError } from "./model.js";
import { Computed, isMap, type Fields } from "./values.js";

const ENDINGS = ["", ".ts", ".js", ".mts", ".mjs", ".cjs", ".json", "/index.ts", "/index.js"];
// Functions from packages that stand for their first argument, such as `defineConfig` and `require.resolve`.
const WRAPPER = /^(?:define\w*|with[A-Z]\w*|starlight|useBaseUrl|require\.resolve)$/;
// An import of one of these stands for its own path.
const ASSET = /\.(?:png|jpe?g|gif|webp|avif|svg|mp4|webm|pdf|zip)$/i;
/** Webpack and Vite each have a way to import a file's text. This matches the file's path in such an import. */
export const IMPORTED_TEXT = /(?<=^!*raw-loader!).+|^.+(?=\?raw$)/;

interface Scope {
  file: string;
  code: string;
  /** Each is a getter, so that only what is asked for is read. It inherits the names of the scope around it. */
  names: Fields;
  /** Gains all that was met and not understood. */
  unread: Computed[];
}

export const parseCode = (code: string) =>
  parse(code, { sourceType: "module", plugins: ["typescript", "jsx"] }).program;

const codeOf = ({ code }: Scope, node?: ASTNode | null) => code.slice(node?.start ?? 0, node?.end ?? undefined);

function giveUp(scope: Scope, node?: ASTNode | null): Computed {
  const computed = new Computed(scope.file, node?.loc?.start.line ?? 1, codeOf(scope, node));
  scope.unread.push(computed);
  return computed;
}

export const nameOf = (node: ASTNode) =>
  node.type === "Identifier" ? node.name : "value" in node ? String(node.value) : "";

/** A module's names. A file of data is its own default export. */
export function readModule(file: string, unread: Computed[]): Fields {
  const text = textOrEmpty(file);
  try {
    if (file.endsWith(".toml")) return { default: parseToml(text) };
    if (!/\.(?:json|ya?ml)$/.test(file)) return toScope(file, text, unread).names;
    return { default: parseYaml(text, { uniqueKeys: false, merge: true, logLevel: "error" }) };
  } catch (error) {
    throw new MigrationError(`${file} cannot be read: ${errorToMessage(error)}`);
  }
}

function importFrom(specifier: string, { file, unread }: Scope): Fields {
  if (ASSET.test(specifier) || IMPORTED_TEXT.test(specifier)) return { default: specifier };
  // TypeScript imports `a.ts` as `a.js`.
  const paths = [specifier, specifier.replace(/\.m?js$/, "")].map((it) => resolve(dirname(file), it));
  const found = specifier.startsWith(".") && paths.flatMap((it) => ENDINGS.map((end) => it + end)).find(isFile);
  return found ? readModule(found, unread) : {};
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
  const assigned = node.type === "ExpressionStatement" ? node.expression : undefined;
  if (assigned?.type === "AssignmentExpression" && codeOf(scope, assigned.left) === "module.exports")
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
    case "BinaryExpression": {
      const sides = [valueOf(node.left), valueOf(node.right)];
      if (node.operator === "+" && sides.every((side) => typeof side === "string")) return sides.join("");
      break;
    }
    case "CallExpression": {
      const name = codeOf(scope, node.callee);
      const [callee, values] = [scope.names[name], node.arguments.map(valueOf)];
      if (name === "require") return importFrom(String(values[0]), scope).default ?? giveUp(scope, node);
      if (typeof callee === "function") return callee(...values);
      if (WRAPPER.test(name)) return values[0];
    }
  }
  return giveUp(scope, node);
}

function toScope(file: string, code: string, unread: Computed[], outer: Fields | null = null): Scope {
  const scope = { file, code, unread, names: Object.create(outer) as Fields };
  const program = unlessFailed(() => parseCode(code));
  if (program) for (const node of program.body) declare(node, scope);
  else giveUp(scope);
  return scope;
}

/** Gives the value of an expression within a post, whose imports and exports are `code`. */
export function toEvaluator(file: string, code: string, constants: Fields): (expression: string) => unknown {
  const { names } = toScope(file, code, [], constants);
  return (expression) => {
    const scope = toScope(file, `export default (${expression}\n)`, [], names);
    return unlessFailed(() => scope.names.default) ?? giveUp(scope);
  };
}
