// Prints the package's public surface: each export with every declaration that it depends on, the command line,
// and the GraphQL schema of the default blog.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { buildSchema, printSchema } from "graphql";
import ts from "typescript";
import { describeCommand } from "../lib/cli/run.js";
import { blogSchema } from "../lib/config/index.js";
import { describeContent } from "../lib/server/graphql/schema.js";

const REPO = fileURLToPath(new URL("..", import.meta.url));
const LIB = join(REPO, "lib");

const entries = Object.entries(JSON.parse(readFileSync(join(REPO, "package.json"), "utf8")).exports).filter(
  ([, { types }]) => types,
);
const program = ts.createProgram(
  entries.map(([, { types }]) => join(REPO, types)),
  { module: ts.ModuleKind.ESNext, moduleResolution: ts.ModuleResolutionKind.Bundler, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const resolveAlias = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);

function statementsOf(symbol) {
  return (resolveAlias(symbol).declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent && ts.isSourceFile(node.parent) && node.parent.fileName.startsWith(LIB));
}

const print = (node) =>
  printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^(export )?(declare )?/, "")
    .replace(/import\("\.[^"]*"\)\./g, "");

const reached = new Set();
const sections = entries.map(([path, { types }]) => {
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(join(REPO, types))));
  const statements = exported
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((symbol) => {
      if (resolveAlias(symbol).getDocumentationComment(checker).length === 0)
        throw new Error(`${symbol.name} has no doc comment.`);
      return statementsOf(symbol);
    });
  for (const statement of statements) reached.add(statement);
  return `## ${join("qwik-collections", path)}\n\n${statements.map(print).join("\n")}`;
});

const exportedCount = reached.size;
for (const statement of reached) {
  const visit = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    for (const other of symbol ? statementsOf(symbol) : []) reached.add(other);
    ts.forEachChild(node, visit);
  };
  visit(statement);
}
sections.push(
  `## Types that the exports refer to\n\n${[...reached].slice(exportedCount).map(print).sort().join("\n")}`,
);

for (const file of readdirSync(join(LIB, "cli/commands"))
  .filter((name) => name.endsWith(".js"))
  .sort()) {
  const command = file.replace(".js", "");
  const help = stripVTControlCharacters(await describeCommand(command));
  sections.push(`## qwik-collections ${command}\n\n${help.slice(help.indexOf("USAGE")).replace(/ +$/gm, "").trim()}`);
}
const { typeDefs } = describeContent([{ name: "blog", schema: blogSchema, routes: {} }]);
sections.push(`## /graphql\n\n${printSchema(buildSchema(typeDefs))}`);
console.log(sections.join("\n\n"));
