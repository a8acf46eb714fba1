/** Reads the JavaScript trees that MDX keeps within its own. */
import type { Expression, Node, Program } from "estree";

export const PLACE_KEYS = new Set(["position", "loc", "range", "start", "end", "comments"]);

/** Every object below `value` that has a `type`, in hast and in the JavaScript trees within it. */
export function* descendants(value: unknown): Generator<Record<string, unknown> & { type: string }> {
  if (typeof value !== "object" || value === null) return;
  if ("type" in value) yield value as { type: string };
  for (const [key, child] of Object.entries(value)) if (!PLACE_KEYS.has(key)) yield* descendants(child);
}

const MAY_HAVE_SOURCE = /^(Import(Declaration|Expression)|Export(Named|All)Declaration)$/;

/** Static and dynamic imports, and re-exports: each as the literal that holds its specifier. */
export function importLiterals(tree: unknown): { value: string; raw?: string; loc?: Program["loc"] }[] {
  return Array.from(descendants(tree))
    .filter(({ type }) => MAY_HAVE_SOURCE.test(type))
    .map(({ source }) => source as { value: string } | null)
    .filter((source) => source !== null)
    .filter((source) => typeof source?.value === "string");
}

export function declaredNames(program: Pick<Program, "body">): string[] {
  return program.body.flatMap((statement) => {
    if (statement.type === "ImportDeclaration") return statement.specifiers.map(({ local }) => local.name);
    const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    let patterns: unknown[] = [];
    if (declaration?.type === "VariableDeclaration") patterns = declaration.declarations.map(({ id }) => id);
    else if (declaration && "id" in declaration) patterns = [declaration.id];
    return Array.from(descendants(patterns)).flatMap(({ type, name }) => (type === "Identifier" ? String(name) : []));
  });
}

export interface NameUse {
  name: string;
  loc?: Program["loc"];
  /** Whether it is reached only if some condition holds, as in `a && name`. */
  isGuarded: boolean;
}

// Functions and classes run later. The names in imports, in `export { a }` and in `import.meta` are not read at all.
const READS_NOTHING_NOW = /Function|^Class|^ImportDeclaration$|^ExportAllDeclaration$|^ExportSpecifier$|^MetaProperty$/;
const GUARDS = /^(?:Logical|Conditional|Chain)Expression$/;

/** The variables that are read as soon as the code runs. Functions are left out, since they may run in a browser alone. */
export function* namesRead(value: unknown, isGuarded = false): Generator<NameUse> {
  if (typeof value !== "object" || value === null) return;
  const node = value as Record<string, unknown> & Pick<Program, "loc">;
  const type = String(node.type);
  if (READS_NOTHING_NOW.test(type) || node.operator === "typeof") return;
  if (type === "Identifier") return yield { name: String(node.name), loc: node.loc, isGuarded };
  for (const [key, child] of Object.entries(node)) {
    // The `b` of `a.b` and of `{ b: 1 }`, and the `a` of `const a`, are no variables that are read.
    const isLabel = ((key === "property" || key === "key") && !node.computed) || key === "id";
    const isConditional = GUARDS.test(type) && key !== "left" && key !== "test";
    if (!isLabel && !PLACE_KEYS.has(key)) yield* namesRead(child, isGuarded || isConditional);
  }
}

export function programToExpression(program: Program | null | undefined): Expression | undefined {
  const [statement] = program?.body ?? [];
  return statement?.type === "ExpressionStatement" ? statement.expression : undefined;
}

/** The value of an expression that is only a literal, such as `{100}` or `{"a"}`. */
export function fixedValueOf(node: Node | undefined): string | number | boolean | undefined {
  if (node?.type === "TemplateLiteral" && node.expressions.length === 0)
    return node.quasis[0]?.value.cooked ?? undefined;
  const value = node?.type === "Literal" ? node.value : undefined;
  return typeof value === "string" || typeof value === "number" || typeof value === "boolean" ? value : undefined;
}

// Qwik adds `px` to a number unless its property is on a long list. A number for any other than these is left to it.
const LENGTH_PROPERTY = /^(?:(?:min-|max-)?(?:width|height)|(?:margin|padding)[a-z-]*|border-radius|font-size|gap)$/;

/** `{ maxWidth: 200, color: "red" }` → `max-width:200px;color:red` */
export function fixedStyleOf(node: Node | undefined): string | undefined {
  if (node?.type !== "ObjectExpression") return undefined;
  const declarations: string[] = [];
  for (const property of node.properties) {
    if (property.type !== "Property" || property.computed) return undefined;
    const key = property.key.type === "Identifier" ? property.key.name : String(fixedValueOf(property.key));
    const name = key.startsWith("--") ? key : key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const value = fixedValueOf(property.value);
    if (typeof value === "string" || value === 0) declarations.push(`${name}:${value}`);
    else if (typeof value === "number" && LENGTH_PROPERTY.test(name)) declarations.push(`${name}:${value}px`);
    else return undefined;
  }
  return declarations.join(";");
}
