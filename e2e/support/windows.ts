/** Runs Windows' Node: this very one on Windows, and conda-forge's under Wine anywhere else. */
import { spawn, spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { cleanEnv, REPO, succeed } from "./projects";

const IS_NATIVE = process.platform === "win32";
const FOLDER = join(REPO, "tmp/windows");
const WINDOWS_NODE = process.env.WINDOWS_NODE || join(FOLDER, "node/node.exe");
const WINE_ENV = { WINEPREFIX: join(FOLDER, "prefix"), WINEDEBUG: "-all", LC_ALL: "C.UTF-8" };

function requireProgram(name, advice) {
  if (spawnSync(name, ["--version"]).error) throw new Error(`There is no ${name} on PATH. ${advice}`);
}

/**
 * Programs in Go and Rust, such as esbuild and Rollup, get random bytes from a library that Wine 8 lacks. This makes
 * one that only forwards its one function to the same one under its older name.
 */
async function addRandomBytesLibrary() {
  const library = join(WINE_ENV.WINEPREFIX, "drive_c/windows/system32/bcryptprimitives.dll");
  if (existsSync(library)) return;
  requireProgram("ld", "Install binutils, or a later Wine.");
  const exports = join(FOLDER, "bcryptprimitives.def");
  writeFileSync(exports, "LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n");
  await succeed("ld", ["-m", "i386pep", "--shared", "--entry", "0", "-o", library, exports]);
}

export async function prepareWindows() {
  mkdirSync(join(FOLDER, "logs"), { recursive: true });
  if (IS_NATIVE) return;
  requireProgram("wine", "Install it, as with `apt-get install wine wine64`.");
  if (!existsSync(WINDOWS_NODE)) {
    requireProgram("micromamba", "Install it, or set WINDOWS_NODE to the path of a node.exe.");
    const source = ["--platform", "win-64", "--override-channels", "--channel", "conda-forge"];
    await succeed("micromamba", ["create", "--yes", "--prefix", join(FOLDER, "node"), ...source, "nodejs=22"]);
  }
  // Wine 8 poses as Windows 7, which Node refuses.
  await succeed("wine", ["winecfg", "-v", "win10"], { env: WINE_ENV });
  await addRandomBytesLibrary();
}

/** This system's npm, which installs the native packages for Windows. */
export function npm(args, cwd) {
  if (!process.env.npm_execpath) throw new Error("Start this test with `npm run test.windows`.");
  // Install scripts would look for this system's native packages.
  const target = IS_NATIVE ? {} : { npm_config_os: "win32", npm_config_cpu: "x64", npm_config_ignore_scripts: "true" };
  const env = { npm_config_audit: "false", npm_config_fund: "false", npm_config_prefer_offline: "true", ...target };
  return succeed(process.execPath, [process.env.npm_execpath, ...args], { cwd, env });
}

/** Starts Node. It prints to a file, since under Wine it cannot write to a pipe of the host's. */
export function startOnWindows(args, cwd) {
  const log = join(FOLDER, "logs", `${randomUUID()}.log`);
  const file = openSync(log, "a");
  const [command, ...first] = IS_NATIVE ? [process.execPath] : ["wine", WINDOWS_NODE];
  // Vite's server ends when its input does, unless it is told that it runs on CI.
  const env = cleanEnv({ CI: "true", NO_COLOR: "1", ...(!IS_NATIVE && WINE_ENV) });
  const child = spawn(command, [...first, ...args], { cwd, env, stdio: ["ignore", file, file] });
  closeSync(file);
  const ended = once(child, "close").then(([code]) => code);
  return {
    ended,
    readOutput: () => stripVTControlCharacters(readFileSync(log, "utf8")),
    stop: async () => void (child.kill(), await ended),
  };
}

/** Resolves with the exit code and everything printed. */
export async function runOnWindows(args, cwd) {
  const { ended, readOutput } = startOnWindows(args, cwd);
  return { code: await ended, output: readOutput() };
}
