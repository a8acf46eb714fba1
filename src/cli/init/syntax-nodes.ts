import type { ASTNode, ProxifiedModule } from "magicast";

export const moduleToCode = (module: ProxifiedModule): string =>
  `${module.generate({ objectCurlySpacing: true }).code.trimEnd()}\n`;

export function* nodesIn(value: unknown): Generator<ASTNode> {
  if (Array.isArray(value)) for (const item of value) yield* nodesIn(item);
  else if (typeof value === "object" && value !== null && "type" in value) {
    yield value as ASTNode;
    yield* nodesIn(Object.values(value));
  }
}

export const isCallOf = (name: string | undefined) => (node: ASTNode | null) =>
  node?.type === "CallExpression" && node.callee.type === "Identifier" && node.callee.name === name;

/** Gives `code` the line endings of the text that it replaces. */
export const withLineEndsOf = (before: string, code: string): string =>
  code.replace(/\r?\n/g, before.includes("\r\n") ? "\r\n" : "\n");
