/** URLs that both the content and one of the app's own routes want. The app keeps them. */
import type { Site } from "../../content/model.js";
import { routeBelowLocale, spellRoute, startsWithParameter, type RouteFinder } from "../../content/routes.js";
import { pathToHref } from "../../content/urls.js";
import { toWarning, warningOf, type Problem } from "../../problems/problems.js";
import type { RouteFile } from "../project/app-files.js";
import { configProblem } from "../project/config-problem.js";
import type { Project } from "../project/project.js";
import { locateField, type PlacedPost } from "../read/source-post.js";

/** A route is fixed if it has no parameter: `/search` is, and `/tags/[tag]` is not. */
const isFixed = (route: string | undefined) => route !== undefined && !route.includes("[");

/** Returns a warning for each clash, and removes from the posts those aliases that clash. */
export function settleRouteClashes(site: Site, files: RouteFile[], find: RouteFinder, posts: PlacedPost[]): Problem[] {
  const fileOf = (route: string) => files.find((it) => it.route === route)?.file;
  /** A route that takes any first segment gives way to the locales, so it clashes with nothing. */
  const appFileAt = (href: string) => {
    const match = find(href);
    return match && !match.locale && !startsWithParameter(match.route) ? fileOf(match.route) : undefined;
  };
  const problems: Problem[] = [];
  const warn = (place: Pick<Problem, "file">, href: string, winner: string, fix: string) => {
    const message = `This is not served at ${decodeURI(href)}, since ${winner} answers that URL.`;
    problems.push(toWarning("shadowed-url", message, fix, place));
  };

  for (const { route, file } of files.filter((it) => isFixed(routeBelowLocale(it.route)))) {
    for (const locale of site.locales) {
      const href = pathToHref(site, spellRoute(site, locale, route).slice(1));
      const winner = appFileAt(href);
      if (winner)
        warn({ file }, href, winner, "Move one of the two routes. A collection's list moves with `listRoute`.");
    }
  }
  for (const { source, indexed } of posts) {
    const { file } = source;
    // A fixed route under [locale], such as /search, hides a page of that name too.
    const found = find(indexed.href);
    const winner = appFileAt(indexed.href) ?? (found && isFixed(found.spelling) ? fileOf(found.route) : undefined);
    if (winner)
      warn({ file }, indexed.href, winner, "Give the post another `slug`, or its collection another `route`.");
    indexed.aliases = indexed.aliases.filter((alias) => {
      const match = find(alias);
      const isTaken = match && isFixed(match.spelling);
      if (isTaken)
        warn(locateField(source, ["aliases"]), alias, fileOf(match.route) ?? "", "Remove the alias, or the route.");
      return !isTaken;
    });
  }
  return problems;
}

/** Posts link to their terms' pages, so a taxonomy with no route would give dead links. Tags need not be shown at all. */
export function warnOfUnservedTaxonomies({ collections, configFile }: Project, files?: RouteFile[]): Problem[] {
  const declared = collections.flatMap(({ name, routes, taxonomyFields }) =>
    Object.keys(taxonomyFields).map((taxonomy) => ({ name, taxonomy, route: routes?.taxonomies[taxonomy]?.route })),
  );
  return declared
    .filter(({ route }) => route && files?.every((file) => !file.route.startsWith(`/[locale]${route}/[`)))
    .map(({ name, taxonomy, route }) => {
      const fix = `Add routes/[locale]${route}/[...term]/index.tsx, with \`onStaticGenerate = staticParams("terms", "${name}", "${taxonomy}")\`.`;
      const field = `collections.${name}.taxonomies.${taxonomy}`;
      const message = `No route serves the pages of "${taxonomy}".`;
      return { ...configProblem(configFile, field, message, fix), ...warningOf("missing-route") };
    });
}
