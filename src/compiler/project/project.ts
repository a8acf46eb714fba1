import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Schema } from "../../config/types.js";
import type { CollectionRoutes } from "../../content/model.js";
import { isFile, writeAtomically } from "../files.js";
import type { Problem } from "../problems.js";
import { ContentError } from "../report.js";
import { bundleConfig, type BundledConfig } from "./bundle-config.js";
import { configProblem } from "./config-problem.js";
import type { Options } from "./config-schema.js";
import { toolingDigest } from "./fingerprint.js";
import { importOptions } from "./import-options.js";
import { findSchemaFault } from "./schema-faults.js";

export const WORK_FOLDER = ".qwik-collections";
const CONFIG_FILES = ["ts", "mts", "js", "mjs"].map((extension) => `src/content.config.${extension}`);

export interface Collection {
  name: string;
  /** Absolute. */
  dir: string;
  schema: Schema;
  /** A slip in the schema itself, to report in place of what it finds in each file. */
  schemaFault?: Problem;
  /** Absent for a data collection. */
  routes?: CollectionRoutes;
}

/** A site's config, checked and complete. */
export interface Project {
  root: string;
  /** Holds the cache and unfinished builds. */
  workDir: string;
  /** Where the config is, or would be. */
  configFile: string;
  config?: BundledConfig;
  options: Options;
  /** The default collection first. */
  collections: Collection[];
  toolingDigest: string;
  /** Of options that work, and are probably not what was meant. */
  warnings: Problem[];
}

function toCollection(root: string, name: string, given: Options["collections"][string]): Collection {
  const { schema, pageSize, listRoute, route = name === "blog" ? "/[locale]/blog/[...slug]" : undefined } = given;
  const dir = resolve(root, given.dir);
  if (!route) return { name, dir, schema };
  const belowLocale = (path: string) => path.replace(/^\/\[locale\]|\/\[\.\.\.slug\]\/?$|\/$/g, "");
  const posts = belowLocale(route);
  const list = listRoute ? belowLocale(listRoute) : name === "blog" ? "" : posts;
  return { name, dir, schema, routes: { posts, list, tags: `${list}/tags`, pageSize } };
}

/** The later collection would silently replace the posts or the lists of the earlier one. */
function refuseOverlaps(configFile: string, collections: Collection[]): void {
  const routed = collections.filter(({ routes }) => routes);
  const problems = routed.flatMap(({ name, dir, routes }, at) => {
    const rival = routed.slice(0, at).find((other) => other.dir === dir || other.routes?.list === routes?.list);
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

/** Where the config is, or would be. */
export const findConfigFile = (root: string): string =>
  CONFIG_FILES.map((name) => join(root, name)).find(isFile) ?? join(root, "src/content.config.ts");

export async function loadProject(root: string): Promise<Project> {
  const workDir = join(root, WORK_FOLDER);
  if (!existsSync(join(workDir, ".gitignore"))) writeAtomically(join(workDir, ".gitignore"), "*\n");
  const configFile = findConfigFile(root);
  const config = isFile(configFile) ? await bundleConfig(configFile, root, workDir) : undefined;
  const warnings: Problem[] = [];
  const options = await importOptions(configFile, config?.url, warnings);
  return { ...toProject(root, configFile, options, config), warnings };
}

export function toProject(root: string, configFile: string, options: Options, config?: BundledConfig): Project {
  const workDir = join(root, WORK_FOLDER);
  const collections = Object.entries(options.collections)
    .map(([name, given]) => ({
      ...toCollection(root, name, given),
      schemaFault: findSchemaFault(configFile, name, given.schema),
    }))
    .sort((a, b) => Number(b.name === "blog") - Number(a.name === "blog"));
  refuseOverlaps(configFile, collections);
  return { root, workDir, configFile, config, options, collections, toolingDigest: toolingDigest(root), warnings: [] };
}

/** `https://example.org/pr-12` → `https://example.org` and `/pr-12/`. */
export function splitSiteUrl(url: string): { origin: string; base: string } {
  const { origin, pathname } = new URL(url);
  return { origin, base: pathname.replace(/\/*$/, "/") };
}
