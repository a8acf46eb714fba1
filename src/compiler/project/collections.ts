/** The config's collections, with every default filled in. */
import { join, resolve } from "node:path";
import { blogSchema, pageSchema } from "../../config/schema.js";
import type { Schema } from "../../config/types.js";
import type { CollectionRoutes } from "../../content/model.js";
import { ContentError } from "../../files/report.js";
import type { Problem } from "../../problems/problems.js";
import { configProblem } from "./config-problem.js";
import type { Options } from "./config-schema.js";
import { findSchemaFault, readShape, type SchemaShape } from "./schema-shape.js";

export interface Collection {
  name: string;
  /** Absolute. If the config gives it no folder, this is one that never exists. */
  dir: string;
  rootLocale?: string;
  schema: Schema;
  shape: SchemaShape;
  /** A slip in the schema itself, to report in place of what it finds in each file. */
  schemaFault?: Problem;
  /** Absent for a data collection. */
  routes?: CollectionRoutes;
  /** The frontmatter keys of each taxonomy but tags. */
  taxonomyFields: Record<string, string[]>;
  fallsBack: boolean;
  inheritsSlugs: boolean;
  editUrl?: string;
  /** Git is asked when each post last changed. */
  lastUpdated: boolean;
  /** The site's, in which its dates are read. */
  timeZone: string;
}

type Given = Options["collections"][string];

/** `/[locale]/blog/[...slug]` → `/blog` */
const belowLocale = (path: string) => path.replace(/^\/\[locale\]|\/\[\.\.\.slug\]\/?$|\/$/g, "");

/** `authors` → `author`, `categories` → `category` */
const toSingular = (name: string) => name.replace(/ies$/, "y").replace(/s$/, "");

function toRoutes(name: string, given: Given): CollectionRoutes | undefined {
  const isBlog = name === "blog";
  const { type, pageSize, route = isBlog ? "/[locale]/blog/[...slug]" : undefined } = given;
  if (!route) return undefined;
  const isOfPosts = type === "posts";
  const defaultListRoute = isBlog ? "/[locale]" : route;
  const { feeds = isOfPosts, listRoute = isOfPosts ? defaultListRoute : false } = given;
  const posts = belowLocale(route);
  const list = listRoute === false ? undefined : belowLocale(listRoute);
  // A collection that has a list has tags without declaring them.
  const declared = { ...(list !== undefined && { tags: { ordered: false, feeds: false } }), ...given.taxonomies };
  const taxonomies = Object.entries(declared).map(
    ([name, { ordered, feeds }]) => [name, { route: `${list ?? posts}/${name}`, ordered, feeds }] as const,
  );
  return { type, posts, list, taxonomies: Object.fromEntries(taxonomies), pageSize, feeds, isOff: given.dir === false };
}

function toCollection(root: string, configFile: string, timeZone: string, name: string, given: Given): Collection {
  const { dir, rootLocale, editUrl, schema = given.type === "pages" ? pageSchema : blogSchema } = given;
  const fields = Object.entries(given.taxonomies)
    .filter(([taxonomy]) => taxonomy !== "tags")
    .map(([taxonomy, { field = [taxonomy, toSingular(taxonomy)] }]) => [taxonomy, [field].flat()] as const);
  return {
    name,
    dir: dir === false ? join(root, ".no-folder", name) : resolve(root, dir),
    rootLocale,
    schema,
    shape: readShape(schema),
    schemaFault: findSchemaFault(configFile, name, schema),
    routes: toRoutes(name, given),
    taxonomyFields: Object.fromEntries(fields),
    fallsBack: given.fallback,
    inheritsSlugs: given.inheritSlugs,
    editUrl,
    lastUpdated: given.lastUpdated,
    timeZone,
  };
}

/** If two collections shared a folder or a list page, the later would silently replace the earlier one's posts or lists. */
function refuseOverlaps(configFile: string, collections: Collection[]): void {
  const routed = collections.filter(({ routes }) => routes);
  const problems = routed.flatMap(({ name, dir, routes }, at) => {
    const hasSameList = (other: Collection) => routes?.list !== undefined && other.routes?.list === routes.list;
    const rival = routed.slice(0, at).find((other) => other.dir === dir || hasSameList(other));
    if (!rival) return [];
    const [what, option] = rival.dir === dir ? ["folder", "dir"] : ["list page", "listRoute"];
    return configProblem(
      configFile,
      `collections.${name}`,
      `"${name}" has the same ${what} as "${rival.name}".`,
      `Give it a \`${option}\` of its own.`,
    );
  });
  if (problems.length > 0) throw new ContentError(problems);
}

/** The default collection first. */
export function toCollections(root: string, configFile: string, options: Options): Collection[] {
  const collections = Object.entries(options.collections)
    .map(([name, given]) => toCollection(root, configFile, options.timeZone, name, given))
    .sort((a, b) => Number(b.name === "blog") - Number(a.name === "blog"));
  refuseOverlaps(configFile, collections);
  return collections;
}
