import { fileURLToPath } from "node:url";
import { defineConfig } from "@playwright/test";
import { findChromium } from "./scripts/chromium.js";

const toFiles = (...names: string[]) => names.map((name) => `${name}.spec.ts`);
const LONGEST = toFiles("package");
const LONG = toFiles("accessibility", "development", "guest", "incremental", "resilience", "servers");

export default defineConfig({
  testDir: "e2e",
  // The compiled library needs no transform.
  build: { external: [fileURLToPath(new URL("lib/**", import.meta.url))] },
  globalSetup: "./e2e/support/clean.ts",
  // Twice as many as two cores, since a worker often waits: for the registry, a timer, or another worker's build.
  workers: 4,
  // Any worker takes any file. The long ones start first, so that none is left to run alone at the end.
  projects: [
    { name: "longest", testMatch: LONGEST },
    { name: "long", testMatch: LONG },
    { name: "short", testMatch: "*.spec.ts", testIgnore: [...LONGEST, ...LONG, ...toFiles("windows")] },
  ],
  // A guard against hanging. The first test to need a build waits for it.
  timeout: 600_000,
  expect: { timeout: 30_000 },
  reporter: [["list"], ["./e2e/support/file-times.ts"]],
  use: {
    actionTimeout: 30_000,
    launchOptions: {
      executablePath: await findChromium(),
      args: [
        "--disable-quic",
        "--disable-background-networking",
        "--disable-component-update",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      ],
    },
  },
});
