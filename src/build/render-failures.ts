/** Turns a page that failed to render into a problem with a file and a fix, where the cause is known. */
import type { Compiler } from "../compiler/compiler.js";
import { locateUndefinedName } from "../compiler/link/missing-names.js";
import { findCollectionNames } from "../compiler/project/collection-names.js";
import { configProblem } from "../compiler/project/config-problem.js";
import type { UnknownCollection } from "../content/catalog.js";
import { decodePath } from "../content/urls.js";
import { ContentError } from "../files/report.js";
import { suggest, toError, type Problem } from "../problems/problems.js";
import type { RenderFailure } from "./render-worker.js";

/** Captures `Chart` from "ReferenceError: Chart is not defined", or from MDX's "Error: Expected component `Chart.Bar` to be defined". */
const UNDEFINED_NAME = /^ReferenceError: (\S+) is not defined|^Error: Expected \w+ `([^`.]+)[^`]*` to be defined/;

const causeOf = <Cause>(error: unknown): Partial<Cause> => (error instanceof Error && error.cause) || {};

/** A name that a post's code reads and nothing defines is the post's fault. */
async function blamePost(compiler: Compiler, pathname: string, cause: string): Promise<Problem | undefined> {
  const [, variable, component] = UNDEFINED_NAME.exec(cause) ?? [];
  const name = variable ?? component;
  const page = compiler.indexed.catalog.pageAt(pathname);
  const post = page?.kind === "post" ? compiler.indexed.shown[page.post.id] : undefined;
  return name && post ? locateUndefinedName(compiler, post, name) : undefined;
}

/** Placed in the route that has the name, if one does, and else in the config. */
function blameCollectionName({ project, indexed }: Compiler, pathname: string, cause: unknown): Problem | undefined {
  const name = causeOf<UnknownCollection>(cause).unknownCollection;
  if (name === undefined) return undefined;
  const message = `The page ${pathname} asks for posts of "${name}", and the config has no such collection.`;
  const near = suggest(name, Object.keys(indexed.catalog.index.collections));
  const fix = `${near}Change the name, or add it to the config's \`collections\`, with a \`route\`.`;
  const { file, line, column } = findCollectionNames(project.root).find((it) => it.name === name) ?? {};
  if (file) return toError("unknown-collection", message, fix, { file, line, column });
  return { ...configProblem(project.configFile, "collections", message, fix), code: "unknown-collection" };
}

/** A failure that is neither a post's fault nor the config's keeps its stack trace. */
export async function explainFailure(compiler: Compiler, error: unknown): Promise<unknown> {
  const failure = causeOf<RenderFailure>(error);
  if (failure.pathname === undefined) return error;
  const [pathname, cause] = [decodePath(failure.pathname), failure.error];
  const problem =
    blameCollectionName(compiler, pathname, cause) ?? (await blamePost(compiler, pathname, String(cause)));
  return problem ? new ContentError([problem]) : new Error(`${pathname} failed to render.`, { cause });
}
