// The unit and type tests, beside the browser and packaging tests.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { ensureChromium } from "./chromium.js";

await import("./setup.js");

const SHORT_LIVED = fileURLToPath(new URL("short-lived.cjs", import.meta.url));
const env = {
  ...process.env,
  CHROMIUM_PATH: await ensureChromium(),
  NODE_OPTIONS: `--max-semi-space-size=32 --require ${JSON.stringify(SHORT_LIVED)} ${process.env.NODE_OPTIONS ?? ""}`,
};

/** Resolves with whether the program passed, and with what it printed unless that was shown as it went. */
async function run(args, stdio) {
  const child = spawn(process.execPath, args, { env, stdio });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream?.setEncoding("utf8").on("data", (text) => (output += text));
  const [code] = await once(child, "close");
  return { hasPassed: code === 0, output };
}

const [unit, endToEnd] = await Promise.all([
  run(["node_modules/vitest/vitest.mjs", "run"], ["ignore", "pipe", "pipe"]),
  run(["node_modules/@playwright/test/cli.js", "test"], "inherit"),
]);
console.log(unit.output);
console.log(`Vitest ${unit.hasPassed ? "passed" : "failed"}. Playwright ${endToEnd.hasPassed ? "passed" : "failed"}.`);
if (!unit.hasPassed || !endToEnd.hasPassed) process.exitCode = 1;
