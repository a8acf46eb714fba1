/** The files and variables that some work has read, each with a digest, so that a later build can tell if one has changed. */
import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { digest, isFile, isWithin, toPosix } from "../../files/files.js";
import { unlessFailed } from "../../problems/problems.js";

/** A digest of each input by its kind and name, as in `file data/prices.json`. Values may be secret, so none is kept. */
export type Inputs = Record<string, string>;

export interface Surroundings {
  /** Paths start from here, so that another checkout can use the same digests. */
  root: string;
  /** Folders that a build writes, or whose files are accounted for in another way. */
  ignored: string[];
  variables: NodeJS.ProcessEnv;
}

/** Vite sets `NODE_ENV`, and pages must not depend on whether it has run. */
export const currentVariables = (): NodeJS.ProcessEnv => ({ NODE_ENV: "production", ...process.env });

const UNLISTED = new Set(["node_modules", ".git"]);

const TSCONFIG = /[tj]sconfig[^/]*\.json$/;
const UNREADABLE = "unreadable";

const isIgnored = ({ ignored }: Surroundings, path: string) => ignored.some((folder) => isWithin(folder, path));

function listFolder(folder: string, around: Surroundings): string[] {
  const isListed = (name: string) => !UNLISTED.has(name) && !isIgnored(around, join(folder, name));
  return readdirSync(folder).filter(isListed).sort();
}

/** Every file below `path`. It follows links, but not into a folder that it has seen, which could go on for ever. */
function listTree(path: string, around: Surroundings, seen = new Set<string>()): string[] {
  if (isFile(path)) return [path];
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory() || seen.has(realpathSync(path))) return [];
  seen.add(realpathSync(path));
  return listFolder(path, around).flatMap((name) => listTree(join(path, name), around, seen));
}

const toName = ({ root }: Surroundings, path: string) => toPosix(relative(root, path)) || ".";
const listNames = (path: string, around: Surroundings) => listTree(path, around).map((file) => toName(around, file));

interface Kind {
  /** What a message calls an input of this kind. */
  label(name: string): string;
  read(pathOrName: string, around: Surroundings): string | Buffer;
}

const PATH_KINDS = {
  file: { label: (name) => name, read: (path) => (isFile(path) ? readFileSync(path) : "no file") },
  /** Whether anything is there, and where it leads if it is a link. */
  path: { label: (name) => name, read: (path, around) => `${isFile(path)} ${toName(around, realpathSync(path))}` },
  folder: { label: (name) => `the folder ${name}`, read: (path, around) => listFolder(path, around).join("\n") },
  tree: {
    label: (name) => `the list of files below ${name}`,
    read: (path, around) => JSON.stringify(listNames(path, around)),
  },
  tsconfigs: {
    label: (name) => `the list of tsconfig files below ${name}`,
    read: (path, around) => JSON.stringify(listNames(path, around).filter((name) => TSCONFIG.test(name))),
  },
} satisfies Record<string, Kind>;

const VARIABLE_KINDS = {
  variable: {
    label: (name) => `the variable ${name}`,
    read: (name, { variables }) => JSON.stringify([variables[name]]),
  },
  prefix: {
    label: (prefix) => `the list of variables named ${prefix}*`,
    read: (prefix, { variables }) => JSON.stringify(namesWithPrefix(variables, prefix)),
  },
} satisfies Record<string, Kind>;

const KINDS: Record<InputKind, Kind> = { ...PATH_KINDS, ...VARIABLE_KINDS };

export type PathKind = keyof typeof PATH_KINDS;
type InputKind = PathKind | keyof typeof VARIABLE_KINDS;

function namesWithPrefix(variables: NodeJS.ProcessEnv, prefix: string): string[] {
  return Object.keys(variables)
    .filter((name) => name.startsWith(prefix))
    .sort();
}

function describeInput(kind: InputKind, name: string, around: Surroundings): string {
  const read = () => KINDS[kind].read(kind in PATH_KINDS ? resolve(around.root, name) : name, around);
  // That it is missing or unreadable is a state like any other.
  return unlessFailed(() => digest(read())) ?? UNREADABLE;
}

/** Each input is described when it is first added, so that an edit during the build shows in the next one. */
export class InputLog {
  readonly inputs: Inputs = {};
  /** The variables to which the work gave a new value. */
  readonly assigned = new Set<string>();
  readonly #searched: string[] = [];

  constructor(readonly around: Surroundings) {}

  #add(kind: InputKind, name: string): void {
    this.inputs[`${kind} ${name}`] ??= describeInput(kind, name, this.around);
  }

  addPath(kind: PathKind, path: string): void {
    if (!isIgnored(this.around, path)) this.#add(kind, toName(this.around, path));
  }

  /** Which files are below `path`, and what each holds. */
  addContents(path: string): void {
    for (const file of listTree(path, this.around)) this.addPath("file", file);
    this.addPath("tree", path);
  }

  /** A search for tsconfig files lists every folder, but only those files matter to it, so a new post does not. */
  addTsconfigSearch(folder: string): void {
    if (this.#searched.some((top) => isWithin(top, folder))) return;
    this.addPath("tsconfigs", folder);
    // A folder that cannot be read would hide a new tsconfig beside it.
    if (this.inputs[`tsconfigs ${toName(this.around, folder)}`] === UNREADABLE) this.addPath("folder", folder);
    else this.#searched.push(folder);
  }

  addVariable(name: string): void {
    this.#add("variable", name);
  }

  /** Which variables start with `prefix`, and the value of each. */
  addVariables(prefix: string): void {
    for (const name of namesWithPrefix(this.around.variables, prefix)) this.addVariable(name);
    this.#add("prefix", prefix);
  }
}

/** Names the first input that is no longer as it was. */
export function findChangedInput(inputs: Inputs, around: Surroundings): string | undefined {
  for (const [key, before] of Object.entries(inputs)) {
    const kind = key.slice(0, key.indexOf(" ")) as InputKind;
    const name = key.slice(kind.length + 1);
    if (describeInput(kind, name, around) !== before) return KINDS[kind].label(name);
  }
  return undefined;
}
