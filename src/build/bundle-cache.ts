import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Compiler } from "../compiler/compiler.js";
import { findChangedInput, InputLog, type Inputs, type Surroundings } from "../compiler/inputs/input-log.js";
import { recordReads } from "../compiler/inputs/record-reads.js";
import type { PostModule } from "../compiler/link/link-module.js";
import type { Progress } from "../compiler/progress.js";
import { messagesFor } from "../compiler/read/messages.js";
import { digest } from "../files/files.js";
import { addReportedInputs, describeOwnFiles, type ReportedInputs } from "./bundle-inputs.js";
import { assignAgain, describeAssigned } from "./bundle-variables.js";
import type { App } from "./route-files.js";
import { listFiles, writeAnew, type Digests, type SiteFolder } from "./site-folder.js";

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

/** What an incremental build notes of how a bundle was made. */
interface Origin {
  /** What is listed anew in every build. */
  known: Digests;
  inputs: Inputs;
  /** The variables that bundling set. */
  assigned: Digests;
}

/** A bundle with the digests of its inputs and files. An incremental build caches each file under its digest. */
export interface Bundle extends Bundled {
  origin: Origin;
  client: Digests;
  server: Digests;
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

/** Runs `bundle`, and notes all that it reads. */
export async function bundleWithOrigin(
  content: BundledContent,
  around: Surroundings,
  bundle: () => ReturnType<Bundler>,
): Promise<Bundled & { origin: Origin }> {
  const known = describeKnown(content);
  const log = new InputLog(around);
  const { bundled, reported } = await recordReads(log, bundle);
  addReportedInputs(content.compiler, log, reported);
  return { ...bundled, origin: { known, inputs: log.inputs, assigned: describeAssigned(log) } };
}

/** Names something that has changed since the bundle was made. */
function findChange(content: BundledContent, { known, inputs }: Origin, around: Surroundings): string | undefined {
  const now = describeKnown(content);
  return (
    Object.keys({ ...known, ...now }).find((name) => known[name] !== now[name]) ?? findChangedInput(inputs, around)
  );
}

/** Moves a new bundle's client files into the site. If its origin was noted, all of its files go to the cache too. */
export function takeBundle(
  content: BundledContent,
  { origin, ...bundled }: Bundled & { origin?: Origin },
  dirs: { client: string; server: string },
  site: SiteFolder,
): Bundle {
  const take = (dir: string, use?: (path: string, bytes: Buffer) => void) => {
    const files: Digests = {};
    for (const path of listFiles(dir).sort()) {
      const bytes = readFileSync(join(dir, path));
      files[path] = digest(bytes);
      if (origin) content.compiler.cache.write(toCacheKey(files[path]), bytes);
      use?.(path, bytes);
    }
    return files;
  };
  return {
    ...bundled,
    origin: origin ?? { known: {}, inputs: {}, assigned: {} },
    client: take(dirs.client, (path, bytes) => site.write(path, bytes)),
    server: take(dirs.server),
  };
}

/** Puts the last bundle's files in place. If they cannot be reused, returns the reason instead. */
export async function reuseBundle(
  content: BundledContent,
  bundle: Bundle,
  serverDir: string,
  site: SiteFolder,
  around: Surroundings,
): Promise<string | undefined> {
  const changed = findChange(content, bundle.origin, around);
  if (changed) return `${changed} changed`;
  const { cache, project } = content.compiler;
  const lacking = Object.entries(bundle.client).filter(([path, known]) => !site.holds({ [path]: known }));
  const read = (files: [string, string][]) =>
    files.map(([path, known]) => ({ path, bytes: cache.read(toCacheKey(known)) }));
  const [client, server] = [read(lacking), read(Object.entries(bundle.server))];
  if ([...client, ...server].some(({ bytes }) => !bytes)) return "the cache lacks some of the last one";
  const unknown = await assignAgain(project.root, bundle.origin.assigned);
  if (unknown) return `Vite's config or a plugin sets the variable ${unknown}`;

  for (const { path, bytes = "" } of client) site.write(path, bytes);
  for (const { path, bytes = "" } of server) writeAnew(join(serverDir, path), bytes);
  site.keep(bundle.client);
  for (const known of Object.values(bundle.client)) cache.keep(toCacheKey(known));
  return undefined;
}
