import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";

// The headless shell opens a page in a third of the time.
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

async function findPlaywrights() {
  // CI asks while the packages are still being installed.
  const path = (await import("@playwright/test").catch(() => undefined))?.chromium.executablePath();
  return path && existsSync(path) ? path : undefined;
}

/** `CHROMIUM_PATH`, or else one on PATH, or else Playwright's own. */
export async function findChromium() {
  if (process.env.CHROMIUM_PATH) return process.env.CHROMIUM_PATH;
  const onPath = NAMES.flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((dir) => join(dir, name)));
  return onPath.find((path) => existsSync(path)) ?? findPlaywrights();
}

export async function ensureChromium() {
  const found = await findChromium();
  if (found) return found;
  const run = (command, ...args) =>
    execFileSync(command, args, {
      stdio: ["ignore", 2, 2],
      env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
    });
  const installPackage = () => {
    run("apt-get", "update", "-qq");
    run("apt-get", "install", "-y", "-qq", "--no-install-recommends", "chromium-headless-shell", "fonts-noto-core");
  };
  const installPlaywrights = () =>
    run(
      process.execPath,
      createRequire(import.meta.url).resolve("@playwright/test/cli"),
      "install",
      "--no-shell",
      "chromium",
    );
  // Debian's package brings the system libraries that it needs, which Playwright's download does not.
  const isDebianRoot = process.getuid?.() === 0 && existsSync("/etc/debian_version");
  for (const install of isDebianRoot ? [installPackage, installPlaywrights] : [installPlaywrights]) {
    try {
      install();
    } catch (error) {
      console.error(error.message);
    }
    const installed = await findChromium();
    if (installed) return installed;
  }
  throw new Error("Chromium could not be installed. Install it yourself, and put it on PATH or in CHROMIUM_PATH.");
}
