import { fileURLToPath } from "node:url";
import { defineConfig } from "@playwright/test";
import { findChromium } from "./scripts/chromium.js";

const OWN_BUILDS = /e2e.(docs|guest|incremental|package|promises|resilience)\.spec\.ts$/;

export default defineConfig({
  testDir: "e2e",
  // The compiled library needs no transform.
  build: { external: [fileURLToPath(new URL("lib/**", import.meta.url))] },
  globalSetup: "./e2e/support/clean.ts",
  // Tests that share builds take turns in one worker, beside those that make their own. The command line's
  // tests share nothing, and run with the first.
  workers: 2,
  projects: [
    { name: "own builds", testMatch: OWN_BUILDS, workers: 1 },
    { name: "shared builds", testMatch: "*.spec.ts", testIgnore: OWN_BUILDS, workers: 1 },
  ],
  // A guard against hanging. The first test to need a build waits for it.
  timeout: 300_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    actionTimeout: 30_000,
    launchOptions: {
      executablePath: await findChromium(),
      args: ["--disable-quic", "--disable-background-networking", "--disable-component-update"],
    },
  },
});
