// Compiles src/ into lib/, which is what the package exports and the example site imports.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const STAMP = "node_modules/.library-stamp";
const listFiles = (dir) =>
  readdirSync(dir, { recursive: true })
    .map((name) => join(dir, name))
    .filter((path) => statSync(path).isFile());
const inputs = ["package.json", "tsconfig.library.json", ...listFiles("src")];
const stamp = inputs.map((path) => `${path} ${statSync(path).mtimeMs}`).join("\n");

if (!existsSync("lib") || !existsSync(STAMP) || readFileSync(STAMP, "utf8") !== stamp) {
  rmSync(STAMP, { force: true });
  if (!existsSync("lib")) rmSync("node_modules/.cache/library.tsbuildinfo", { force: true });
  // On standard error, which leaves the output of `npm pack --json` clean.
  execFileSync(
    process.execPath,
    [createRequire(import.meta.url).resolve("typescript/bin/tsc"), "-p", "tsconfig.library.json"],
    { stdio: ["ignore", 2, 2] },
  );
  for (const path of listFiles("src").filter((name) => name.endsWith(".css") && !name.startsWith(join("src", "site"))))
    cpSync(path, path.replace(/^src/, "lib"));
  for (const path of listFiles("lib")) {
    const source = path.replace(/^lib/, "src").replace(/\.(d\.ts|jsx?)$/, "");
    if (![source, `${source}.ts`, `${source}.tsx`].some((file) => existsSync(file) && statSync(file).isFile()))
      rmSync(path);
  }
  chmodSync("lib/cli/main.js", 0o755);
  writeFileSync(STAMP, stamp);
}
