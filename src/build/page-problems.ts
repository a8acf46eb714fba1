/** Turns a page that failed to render, or that no route gave, into a problem with a file and a fix. */
import type { Compiler } from "../compiler/compiler.js";
import { locateUndefinedName } from "../compiler/link/missing-names.js";
import { findCollectionNames } from "../compiler/project/app-files.js";
import { configProblem } from "../compiler/project/config-problem.js";
import type { UnknownCollection } from "../content/catalog.js";
import { decodePath, pathnameToKey } from "../content/urls.js";
import { ContentError, count } from "../files/report.js";
import { errorOf, suggest, toError, toWarning, type Problem } from "../problems/problems.js";
import { printProblems } from "./content-build.js";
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

type IsServed = (href: string) => boolean;

function findUnservedPosts({ indexed, project }: Compiler, isServed: IsServed): Problem[] {
  const unserved = indexed.catalog.index.posts.filter(({ href }) => !isServed(href));
  return project.collections.flatMap(({ name, routes }) => {
    const posts = unserved.filter((post) => post.collection === name);
    if (!posts[0]) return [];
    const message = `No route serves ${count(posts.length, "post")}, such as ${decodeURI(posts[0].href)}.`;
    const params = name === indexed.catalog.defaultCollection ? '"posts"' : `"posts", "${name}"`;
    const fix = `Have routes/[locale]${routes?.posts}/[...slug]/index.tsx export \`onStaticGenerate = staticParams(${params})\`.`;
    return { ...configProblem(project.configFile, `collections.${name}`, message, fix), ...errorOf("missing-route") };
  });
}

/** A taxonomy may have no route at all, as when it serves only feeds. A `[...term]` route that gives no term is a slip. */
function findIdleTermRoutes({ indexed: { catalog }, sources }: Compiler, isServed: IsServed): Problem[] {
  const { site, collections } = catalog.index;
  return Object.entries(collections).flatMap(([collection, { taxonomies }]) =>
    Object.entries(taxonomies).flatMap(([taxonomy, { route }]): Problem[] => {
      const file = sources.routeFiles?.find((it) => it.route === `/[locale]${route}/[...term]`)?.file;
      if (!file) return [];
      const hrefs = site.locales.flatMap((locale) =>
        Array.from(catalog.terms(collection, locale, taxonomy).keys(), (tag) =>
          catalog.listHref(collection, { locale, tag, taxonomy }),
        ),
      );
      if (hrefs.length === 0 || hrefs.some(isServed)) return [];
      const message = `This route gave no page for any term of "${taxonomy}", so links to those pages are dead.`;
      const fix = `Have it export \`onStaticGenerate = staticParams("terms", "${collection}", "${taxonomy}")\`.`;
      return [toWarning("missing-route", message, fix, { file })];
    }),
  );
}

/**
 * No page may vanish quietly because its route is missing, or lists other pages than its own. Throws a `ContentError` if
 * a post has no page among those `written`.
 */
export function checkUnservedPages(compiler: Compiler, written: string[]): void {
  const served = new Set(written.map(pathnameToKey));
  const isServed = (href: string) => served.has(pathnameToKey(href));
  const errors = findUnservedPosts(compiler, isServed);
  if (errors.length > 0) throw new ContentError(errors);
  printProblems(findIdleTermRoutes(compiler, isServed));
}
