/** Sees what a piece of work reads through `node:fs` and `process.env`, by standing in for both while it runs. */
import { AsyncLocalStorage } from "node:async_hooks";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { InputLog, PathKind } from "./input-log.js";

/** What each function learns of its first argument. Each stands for its `Sync` and promise forms too. */
const READERS: Record<string, PathKind | "contents"> = {
  readFile: "file",
  createReadStream: "file",
  copyFile: "file",
  open: "file",
  cp: "contents",
  readdir: "folder",
  opendir: "folder",
  access: "path",
  exists: "path",
  stat: "path",
  lstat: "path",
};

// The lock file stands for packages. Qwik's manifest is shared by every build on a machine, and we do not use that copy.
const NO_INPUT = /(?:^|[\\/])node_modules(?:[\\/]|$)|vite-plugin-qwik-q-manifest\.json$/;
const SYSTEM_STATE = /^\/(?:proc|sys|dev)\//;
// Stack frames that only act for their caller: Node's own, built-in functions, and Vite's `loadEnv`.
const GO_BETWEEN = /[( ]node:|\(<anonymous>\)|\bloadEnv \(/;
// These copy the whole environment. What they put in a bundle is known from Vite's config.
const BUNDLER = /node_modules[\\/](?:vite|rollup|esbuild|@builder\.io)[\\/]/;
// Vite runs a site's config from a folder in node_modules.
const PACKAGE = /node_modules[\\/](?!\.vite-temp)/;
// `vite-tsconfig-paths`, which Qwik's starter has, searches the project with this.
const TSCONFIG_SEARCH = /node_modules[\\/]tsconfck[\\/]src[\\/]find-all\.js/;

const logs = new AsyncLocalStorage<InputLog>();
let isNoting = false;

/** The log reads files to describe them, and those reads must not be noted in turn. */
function note(add: (log: InputLog) => void): void {
  const log = logs.getStore();
  if (!log || isNoting) return;
  isNoting = true;
  try {
    add(log);
  } finally {
    isNoting = false;
  }
}

function noteCall(log: InputLog, reader: string, [target, options]: unknown[], caller: () => string): void {
  const given = target instanceof URL && target.protocol === "file:" ? fileURLToPath(target) : target;
  const isWriting = reader === "open" && typeof options === "string" && !options.startsWith("r");
  if (typeof given !== "string" || isWriting) return;
  const path = resolve(given);
  if (SYSTEM_STATE.test(path) || NO_INPUT.test(relative(log.around.root, path))) return;
  const kind = READERS[reader] ?? "file";
  if (kind === "contents") log.addContents(path);
  else if (kind === "folder" && TSCONFIG_SEARCH.test(caller())) log.addTsconfigSearch(path);
  else log.addPath((options as { recursive?: boolean } | undefined)?.recursive ? "tree" : kind, path);
}

/** The stack frame of the code that called `trap`. */
function findCaller(trap: (...args: never[]) => unknown): string {
  const trace = { stack: "" };
  Error.captureStackTrace(trace, trap);
  const [, ...frames] = String(trace.stack).split("\n");
  return frames.find((frame) => !GO_BETWEEN.test(frame)) ?? "";
}

function watchVariables(variables: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const watchLookup = <Result>(lookUp: (target: object, name: string | symbol) => Result) =>
    function trap(target: object, name: string | symbol): Result {
      if (typeof name === "string") note((log) => BUNDLER.test(findCaller(trap)) || log.addVariable(name));
      return lookUp(target, name);
    };
  function ownKeys(target: object) {
    // What the site's code reads from a copy cannot be seen, so every variable counts.
    note((log) => PACKAGE.test(findCaller(ownKeys)) || log.addVariables(""));
    return Reflect.ownKeys(target);
  }
  return new Proxy<NodeJS.ProcessEnv>(variables, {
    get: watchLookup((target, name) => Reflect.get(target, name) as unknown),
    has: watchLookup(Reflect.has),
    set(target, name, value) {
      if (Reflect.get(target, name) !== value) note((log) => log.assigned.add(String(name)));
      return Reflect.set(target, name, value);
    },
    ownKeys,
  });
}

/** Returns a function that puts everything back. */
function standIn(): () => void {
  const restorers: (() => void)[] = [];
  function replace<Value>(owner: object, name: string, wrap: (original: Value) => Value): void {
    const original = Reflect.get(owner, name) as Value | undefined;
    if (!original) return;
    Reflect.set(owner, name, wrap(original));
    restorers.push(() => Reflect.set(owner, name, original));
  }
  for (const reader of Object.keys(READERS)) {
    const watch = (original: () => unknown) =>
      new Proxy(original, {
        apply: function trap(target, self, args: unknown[]): unknown {
          note((log) => noteCall(log, reader, args, () => findCaller(trap)));
          return Reflect.apply(target, self, args);
        },
      });
    replace(fs, reader, watch);
    replace(fs, `${reader}Sync`, watch);
    replace(fs.promises, reader, watch);
  }
  replace(process, "env", watchVariables);
  // This carries the change to `import { readFileSync } from "node:fs"`.
  syncBuiltinESMExports();
  return () => {
    for (const restore of restorers) restore();
    syncBuiltinESMExports();
    logs.disable();
  };
}

let recordings = 0;
let putBack: (() => void) | undefined;

/** Adds to `log` what `work` reads, and nothing that other work reads meanwhile. */
export async function recordReads<Result>(log: InputLog, work: () => Promise<Result>): Promise<Result> {
  if (recordings++ === 0) putBack = standIn();
  try {
    return await logs.run(log, work);
  } finally {
    if (--recordings === 0) putBack?.();
  }
}
