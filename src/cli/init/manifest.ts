/** The project's package.json, and the versions that it and npm's lock file must allow. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isFile, textOrEmpty } from "../../files/files.js";
import { errorToMessage, unlessFailed } from "../../problems/problems.js";
import { QWIK_2_MESSAGE } from "../../vite/qwik-plugins.js";
import { toJsonLike } from "../json-file.js";
import { ownPackage } from "../own-package.js";
import { ADAPTER_SCRIPT } from "../server-adapter.js";
import { UsageError } from "../terminal.js";
import type { App } from "./app.js";
import type { Change } from "./change.js";

type Entries = Record<string, string | undefined>;

export interface Manifest {
  packageManager?: string;
  scripts?: Entries;
  dependencies?: Entries;
  devDependencies?: Entries;
}

const PATH = "package.json";
const LOCK_PATH = "package-lock.json";

/** As the official empty starter has them, so that they can be told from the user's work. */
const STARTER_SCRIPTS: Entries = { build: "qwik build", preview: "qwik build preview && vite preview --open" };

/** The first releases that work together: @angular/localize 21 needs TypeScript 5.9, which older linters refuse. */
const OLDEST_VERSIONS = {
  "@angular/localize": "21.0",
  valibot: "1.0",
  typescript: "5.9",
  "typescript-eslint": "8.39",
};

// Captures the major and minor version at the start of a range: 5 and 4 in `^5.4.5`.
const LOWEST_VERSION = /^[\^~>=v ]*(\d+)(?:\.(\d+))?/;

/** A tag, a path or a workspace names no version, and is left to the user. */
function startsBefore(range: string, oldest: string): boolean {
  const [, major, minor = "0"] = LOWEST_VERSION.exec(range) ?? [];
  return major !== undefined && `${major}.${minor}`.localeCompare(oldest, "en", { numeric: true }) < 0;
}

export function readManifest(root: string): Manifest {
  let manifest: Manifest | null = null;
  try {
    if (isFile(join(root, PATH))) manifest = JSON.parse(readFileSync(join(root, PATH), "utf8").trim()) as Manifest;
  } catch (error) {
    throw new UsageError(`${PATH} cannot be read: ${errorToMessage(error)}. Correct it, and run init again.`);
  }
  const packages = { ...manifest?.dependencies, ...manifest?.devDependencies };
  const city = packages["@builder.io/qwik-city"];
  // A Qwik 2 app may keep the old name as an alias, as in `npm:@qwik.dev/router`.
  if (manifest && city && !city.includes("@qwik.dev/")) return manifest;
  if (city || packages["@qwik.dev/core"]) throw new UsageError(QWIK_2_MESSAGE);
  throw new UsageError(
    "This folder holds no Qwik City project. Make one with `npx create-qwik@1 empty my-blog`, and run init in there.",
  );
}

function setVersions(manifest: Manifest): string[] {
  const { dependencies = {}, devDependencies = {} } = manifest;
  const raised: string[] = [];
  const tested = { ...ownPackage.devDependencies, ...ownPackage.dependencies };
  for (const [name, oldest] of Object.entries(OLDEST_VERSIONS)) {
    const holder = dependencies[name] ? dependencies : devDependencies;
    const range = holder[name];
    const isRecentEnough = range && !startsBefore(range, oldest);
    const isUnusedLinter = !range && name === "typescript-eslint";
    if (isRecentEnough || isUnusedLinter) continue;
    holder[name] = tested[name];
    if (range) raised.push(`${name} from ${range} to ${tested[name]}`);
  }
  // Unlike npm, pnpm takes the starter's "*" to mean undici 8 even on Node 20, where it fails to load.
  if (devDependencies.undici === "*" && parseInt(process.versions.node) < 22) devDependencies.undici = "^7.0.0";
  // The starter refuses a package with "qwik" in its name under `dependencies`.
  devDependencies[ownPackage.name] ??= dependencies[ownPackage.name] ?? `^${ownPackage.version}`;
  delete dependencies[ownPackage.name];
  manifest.devDependencies = Object.fromEntries(
    Object.entries(devDependencies).sort(([a], [b]) => a.localeCompare(b, "en")),
  );
  return raised;
}

/** An app with an adapter keeps both of its scripts. One with routes of its own keeps `preview`, which shows those. */
function wantedScripts({ hasOwnRoutes }: App, scripts: Entries): Entries {
  if (scripts[ADAPTER_SCRIPT]) return {};
  const build = `${ownPackage.name} build --adapter`;
  return hasOwnRoutes ? { build } : { build, preview: `${ownPackage.name} preview` };
}

export function planManifest(app: App, force: boolean): Change[] {
  const { root } = app;
  const manifest = readManifest(root);
  const before = JSON.stringify(manifest);
  const kept: Change[] = [];
  const scripts = (manifest.scripts ??= {});
  for (const [name, wanted] of Object.entries(wantedScripts(app, scripts))) {
    const own = scripts[name] ?? STARTER_SCRIPTS[name];
    if (own?.includes(`${ownPackage.name} ${name}`)) continue;
    if (force || own === STARTER_SCRIPTS[name]) scripts[name] = wanted;
    else kept.push({ action: "keep", path: PATH, note: `Have its "${name}" script run \`${wanted}\`.` });
  }
  const raised = setVersions(manifest);
  if (JSON.stringify(manifest) === before) return kept;

  const content = toJsonLike(readFileSync(join(root, PATH), "utf8"), manifest);
  return [
    { action: "edit", path: PATH, content, note: raised.length ? `Raised ${raised.join(", ")}.` : undefined },
    ...kept,
  ];
}

// Matches `node_modules/typescript` or `node_modules/@typescript-eslint/parser`, and whatever is installed below them.
const TYPESCRIPT_AND_LINTER = /(^|\/)node_modules\/(typescript|typescript-eslint|@typescript-eslint\/[^/]+)(\/|$)/;

/**
 * npm raises one package at a time, and stops with ERESOLVE when the locked linter refuses the new TypeScript.
 * With neither in the lock file it chooses them together, and every other version stays as it is.
 */
export function planNpmLock(root: string): Change[] {
  const text = textOrEmpty(join(root, LOCK_PATH));
  // npm mends a lock file with merge conflicts itself.
  const lock = unlessFailed(() => JSON.parse(text) as { packages?: Record<string, { version?: string }> });
  if (!lock) return [];
  const { packages = {} } = lock;
  if (!startsBefore(packages["node_modules/typescript"]?.version ?? "", OLDEST_VERSIONS.typescript)) return [];
  const others = Object.entries(packages).filter(([path]) => !TYPESCRIPT_AND_LINTER.test(path));
  return [
    { action: "edit", path: LOCK_PATH, content: toJsonLike(text, { ...lock, packages: Object.fromEntries(others) }) },
  ];
}
