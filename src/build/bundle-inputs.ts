/** What a site's bundles are made from, beyond the reads that are recorded while Vite runs. */
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import type { Compiler } from "../compiler/compiler.js";
import type { InputLog } from "../compiler/inputs/input-log.js";
import type { Project } from "../compiler/project/project.js";
import { digest, isFile, isWithin, listFiles, toPosix } from "../files/files.js";
import type { Digests } from "./site-folder.js";

// What tools read without importing it, such as `postcss.config.js`, `.env.local` and `.browserslistrc`.
const TOOL_SETTINGS = /^(?:package\.json|tsconfig.*\.json|.*\.config\.\w+|\.env(?:\..*)?|\..*rc(?:\.\w+)?)$/;
/** Vite and Node read these where it cannot be recorded. */
const ALWAYS_READ = ["NODE_ENV", "TZ", "LANG", "LC_ALL"];
/** A word that could be the name of an environment variable, such as `API_URL`. */
const VARIABLE_NAME = /\b[A-Z][A-Z\d_]+\b/g;
/** Captures `HOST` from the `$HOST` or `${HOST}` of an `.env` file. */
const EXPANDED_NAME = /\$\{?(\w+)/g;
/** The part of a glob from its first wildcard on: `*.{md,html}` in `content/en/*.{md,html}`. */
const WILD_PART = /[^\\/]*[*{].*/;

/** What Vite tells of its inputs. */
export interface ReportedInputs {
  /** Modules, the config's own files, and what plugins ask Vite to watch, which may be a folder or a glob. */
  paths: string[];
  /** Vite puts every variable that starts with one of these in the bundles. */
  variablePrefixes: string[];
}

/** A digest that changes whenever this library, Node, the lock file or the content config does. */
export function describeSettings({ config, options, toolingDigest }: Project): string {
  // A schema may read a variable long after the config has loaded, when nothing is recorded.
  const names = config?.inputs.flatMap((file) => readFileSync(file, "utf8").match(VARIABLE_NAME) ?? []);
  const variables = names?.map((name) => process.env[name]);
  const plainOptions = { ...options, markdown: undefined, collections: undefined };
  const folders = Object.values(options.collections).map(({ dir }) => dir);
  const settings = JSON.stringify([config?.digest, plainOptions, folders, variables, process.version]);
  return digest(toolingDigest, settings);
}

const findSettingsFiles = (root: string) =>
  readdirSync(root)
    .filter((name) => TOOL_SETTINGS.test(name))
    .map((name) => join(root, name));

/** These count even if nothing was seen to read them, since native tools read files where it cannot be recorded. */
export function describeOwnFiles({ project }: Compiler): Digests {
  const { root, collections, options } = project;
  const contentDirs = [
    ...collections.map(({ dir }) => dir),
    ...(options.images.dir ? [resolve(root, options.images.dir)] : []),
  ];
  const source = join(root, "src");
  const inSource = existsSync(source) ? listFiles(source).map((path) => join(source, path)) : [];
  const code = inSource.filter((file) => !contentDirs.some((dir) => isWithin(dir, file)));
  const files = [...code, ...findSettingsFiles(root)].filter(isFile);
  return Object.fromEntries(files.map((file) => [toPosix(relative(root, file)), digest(readFileSync(file))]));
}

function addReportedPath(log: InputLog, path: string): void {
  if (WILD_PART.test(path) && !existsSync(path)) log.addPath("tree", resolve(path.replace(WILD_PART, "")));
  else if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) log.addContents(path);
  else log.addPath("file", path);
}

export function addReportedInputs({ project, sources }: Compiler, log: InputLog, reported: ReportedInputs): void {
  const { paths, variablePrefixes } = reported;
  for (const path of paths) addReportedPath(log, path);
  // Tailwind's PostCSS plugin scans a new file or folder at the root, and does not report that it looked there.
  log.addPath("folder", project.root);
  // A plugin that reads posts, as Tailwind does for their classes, will read a new one too.
  const readPosts = paths.flatMap((path) => sources.posts.get(path) ?? []);
  for (const { collection } of readPosts) log.addPath("tree", collection.dir);

  const envFiles = findSettingsFiles(project.root).filter((file) => basename(file).startsWith(".env") && isFile(file));
  const expanded = envFiles.flatMap((file) => [...readFileSync(file, "utf8").matchAll(EXPANDED_NAME)]);
  for (const [, name = ""] of expanded) log.addVariable(name);
  for (const name of ALWAYS_READ) log.addVariable(name);
  for (const prefix of variablePrefixes) log.addVariables(prefix);
}
