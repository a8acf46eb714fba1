/** No page may vanish quietly because its route is missing, or lists other pages than its own. */
import type { Compiler } from "../compiler/compiler.js";
import { configProblem } from "../compiler/project/config-problem.js";
import { pathnameToKey } from "../content/urls.js";
import { ContentError, count } from "../files/report.js";
import { errorOf, toWarning, type Problem } from "../problems/problems.js";
import { printProblems } from "./content-build.js";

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

/** Throws a `ContentError` if a post has no page among those `written`. */
export function checkUnservedPages(compiler: Compiler, written: string[]): void {
  const served = new Set(written.map(pathnameToKey));
  const isServed = (href: string) => served.has(pathnameToKey(href));
  const errors = findUnservedPosts(compiler, isServed);
  if (errors.length > 0) throw new ContentError(errors);
  printProblems(findIdleTermRoutes(compiler, isServed));
}
