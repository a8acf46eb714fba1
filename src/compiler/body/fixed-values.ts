/** The values of JSX expressions that are only literals, such as `{100}`, `{"a"}` and `{{ width: 200 }}`. */
import type { Expression, Node, Program } from "estree";

export function programToExpression(program: Program | null | undefined): Expression | undefined {
  const [statement] = program?.body ?? [];
  return statement?.type === "ExpressionStatement" ? statement.expression : undefined;
}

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
