import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { digest, followLink, isFile, writeAtomically } from "../../files/files.js";
import type { Problem } from "../../problems/problems.js";
import { currentVariables, InputLog, type Inputs, type Surroundings } from "../inputs/input-log.js";
import { recordReads } from "../inputs/record-reads.js";
import { bundleConfig, type BundledConfig } from "./bundle-config.js";
import { toCollections, type Collection } from "./collections.js";
import type { Options } from "./config-schema.js";
import { toolingDigest } from "./fingerprint.js";
import { importOptions } from "./import-options.js";

export type { Collection };

export const WORK_FOLDER = ".qwik-collections";
const LIBRARY = fileURLToPath(new URL("../..", import.meta.url));
const CONFIG_FILES = ["ts", "mts", "js", "mjs"].map((extension) => `src/content.config.${extension}`);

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

/** Where the config is, or would be. */
export const findConfigFile = (root: string): string =>
  CONFIG_FILES.map((name) => join(root, name)).find(isFile) ?? join(root, "src/content.config.ts");

/** What a project's inputs are judged in. This library's own code is left out, since its digest is in every cache key. */
export function toSurroundings(root: string, ...outputs: string[]): Surroundings {
  const written = [join(root, WORK_FOLDER), ...outputs].flatMap((folder) => [folder, followLink(folder)]);
  return { root, ignored: [LIBRARY, ...written], variables: currentVariables() };
}

/** Node runs a module once, so a config that is loaded again reads nothing, and gives what it gave the first time. */
const readsByUrl = new Map<string, Inputs>();

/** A plugin or a schema may be made from a file or a variable that the config read, so those go into its digest. */
function withReads(config: BundledConfig, inputs: Inputs): BundledConfig {
  const reads = readsByUrl.get(config.url) ?? inputs;
  readsByUrl.set(config.url, reads);
  return { ...config, digest: digest(config.digest, JSON.stringify(Object.entries(reads).sort())) };
}

export async function loadProject(root: string): Promise<Project> {
  const workDir = join(root, WORK_FOLDER);
  if (!existsSync(join(workDir, ".gitignore"))) writeAtomically(join(workDir, ".gitignore"), "*\n");
  const configFile = findConfigFile(root);
  const bundled = isFile(configFile) ? await bundleConfig(configFile, root, workDir) : undefined;
  const warnings: Problem[] = [];
  const log = new InputLog(toSurroundings(root));
  const load = () => importOptions(configFile, bundled?.url, warnings);
  const options = await (bundled ? recordReads(log, load) : load());
  const config = bundled && withReads(bundled, log.inputs);
  return { ...toProject(root, configFile, options, config), warnings };
}

export function toProject(root: string, configFile: string, options: Options, config?: BundledConfig): Project {
  const workDir = join(root, WORK_FOLDER);
  const collections = toCollections(root, configFile, options);
  return { root, workDir, configFile, config, options, collections, toolingDigest: toolingDigest(root), warnings: [] };
}

/** `https://example.org/pr-12` → `https://example.org` and `/pr-12/`. */
export function splitSiteUrl(url: string): { origin: string; base: string } {
  const { origin, pathname } = new URL(url);
  return { origin, base: pathname.replace(/\/*$/, "/") };
}
