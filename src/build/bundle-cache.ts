import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Compiler } from "../compiler/compiler.js";
import { findChangedInput, InputLog, type Inputs, type Surroundings } from "../compiler/inputs/input-log.js";
import { recordReads } from "../compiler/inputs/record-reads.js";
import type { PostModule } from "../compiler/link/link-module.js";
import type { Progress } from "../compiler/progress.js";
import { messagesFor } from "../compiler/read/messages.js";
import { digest, listFiles } from "../files/files.js";
import { addReportedInputs, describeOwnFiles, type ReportedInputs } from "./bundle-inputs.js";
import type { App } from "./route-files.js";
import { writeAnew, type Digests, type SiteFolder } from "./site-folder.js";

/** All that the bundles take from the content. */
export interface BundledContent {
  compiler: Compiler;
  modules: Map<string, PostModule>;
}

/** What Vite made. Paths are relative, so that another checkout can use them. */
export interface Bundled {
  app: App;
  /** In the server's folder: the built `render-entry`, and the site's built `entry.ssr`. */
  entry: string;
  renderer: string;
}

export type Bundler = (
  content: BundledContent,
  clientDir: string,
  serverDir: string,
  progress: Progress,
) => Promise<{ bundled: Bundled; reported: ReportedInputs }>;

/** What bundling needs of the build that it is a step of. */
export interface Bundling {
  isIncremental: boolean;
  bundler: Bundler;
  progress: Progress;
  /** Its variables are those from before any bundling. */
  around: Surroundings;
  staging: string;
  serverDir: string;
  site: SiteFolder;
}

/** A bundle with the digests of its files. An incremental build caches each under its digest, and notes the inputs. */
export interface Bundle extends Bundled {
  client: Digests;
  server: Digests;
  /** What is listed anew in every build. */
  known: Digests;
  inputs: Inputs;
  /** The variables that bundling set. */
  assigned: Digests;
}

const toCacheKey = (fileDigest: string) => `${fileDigest}.bundled`;

function describeKnown({ compiler, modules }: BundledContent): Digests {
  const { project, sources, indexed } = compiler;
  const { site } = indexed.catalog.index;
  const components = Array.from(sources.registered.components, ([key, { name }]) => [key, name]);
  return {
    "the site's locales": digest(JSON.stringify(site)),
    "a message": digest(JSON.stringify(site.locales.map((locale) => messagesFor(project, sources.messages, locale)))),
    "the list of components": digest(JSON.stringify(components)),
    "the code in a post": digest(...modules.keys()),
    ...describeOwnFiles(compiler),
  };
}

/**
 * Bundling sets variables that pages then read, as when Qwik City copies `.env` into `process.env`. These are those
 * that got a new value. Values may be secret, so only digests are kept.
 */
function describeAssigned({ assigned, around }: InputLog): Digests {
  const changed = [...assigned].filter((name) => process.env[name] !== around.variables[name]);
  return Object.fromEntries(changed.map((name) => [name, digest(process.env[name] ?? "")]));
}

/** Sets them again from the `.env` files, without bundling. If those do not give one of them, sets none and returns its name. */
export async function assignAgain(root: string, assigned: Digests): Promise<string | undefined> {
  const names = Object.keys(assigned);
  if (names.length === 0) return undefined;
  const { loadEnv } = await import("vite");
  const loaded = loadEnv("production", root, "");
  const unknown = names.find((name) => !(name in loaded) || digest(loaded[name] ?? "") !== assigned[name]);
  if (!unknown) Object.assign(process.env, loaded);
  return unknown;
}

/** Runs Vite, and moves the client's files into the site. */
export async function makeBundle(content: BundledContent, bundling: Bundling): Promise<Bundle> {
  const { isIncremental, around, staging, serverDir, site } = bundling;
  const { compiler } = content;
  const clientDir = join(staging, "client");
  const known = isIncremental ? describeKnown(content) : {};
  const log = new InputLog(around);
  const bundle = () => bundling.bundler(content, clientDir, serverDir, bundling.progress);
  const { bundled, reported } = await (isIncremental ? recordReads(log, bundle) : bundle());
  if (isIncremental) addReportedInputs(compiler, log, reported);

  const take = (dir: string, use?: (path: string, bytes: Buffer) => void) => {
    const files: Digests = {};
    for (const path of listFiles(dir).sort()) {
      const bytes = readFileSync(join(dir, path));
      files[path] = digest(bytes);
      if (isIncremental) compiler.cache.write(toCacheKey(files[path]), bytes);
      use?.(path, bytes);
    }
    return files;
  };
  // Qwik appends the base path to the folder that it is given.
  const client = take(join(clientDir, compiler.indexed.catalog.index.site.base), (path, bytes) =>
    site.write(path, bytes),
  );
  return { ...bundled, client, server: take(serverDir), known, inputs: log.inputs, assigned: describeAssigned(log) };
}

/** Names something that has changed since the bundle was made. */
function findChange(content: BundledContent, { known, inputs }: Bundle, around: Surroundings): string | undefined {
  const now = describeKnown(content);
  const names = Object.keys({ ...known, ...now });
  return names.find((name) => known[name] !== now[name]) ?? findChangedInput(inputs, around);
}

/** Puts the last bundle's files in place. If they cannot be reused, returns the reason instead. */
export async function reuseBundle(content: BundledContent, bundle: Bundle, { around, serverDir, site }: Bundling) {
  const changed = findChange(content, bundle, around);
  if (changed) return `${changed} changed`;
  const { cache, project } = content.compiler;
  const lacking = Object.entries(bundle.client).filter(([path, known]) => !site.holds({ [path]: known }));
  const read = (files: [string, string][]) =>
    files.map(([path, known]) => ({ path, bytes: cache.read(toCacheKey(known)) }));
  const [client, server] = [read(lacking), read(Object.entries(bundle.server))];
  if ([...client, ...server].some(({ bytes }) => !bytes)) return "the cache lacks some of the last one";
  const unknown = await assignAgain(project.root, bundle.assigned);
  if (unknown) return `Vite's config or a plugin sets the variable ${unknown}`;

  for (const { path, bytes = "" } of client) site.write(path, bytes);
  for (const { path, bytes = "" } of server) writeAnew(join(serverDir, path), bytes);
  site.keep(bundle.client);
  for (const known of Object.values(bundle.client)) cache.keep(toCacheKey(known));
  return undefined;
}
