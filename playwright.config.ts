import { defineConfig } from "@playwright/test";
import { findChromium } from "./scripts/chromium.js";

const specs = (names: string) => new RegExp(`e2e.(${names})\\.spec\\.ts$`);

// Tests that share a build take turns in one worker. The longest groups start first.
const GROUPS = {
  servers: specs("servers|graphql|development"),
  commands: specs("cli|docs|promises|resilience"),
  package: specs("package"),
};

export default defineConfig({
  testDir: "e2e",
  globalSetup: "./e2e/support/clean.ts",
  // One more than two cores, since each often waits for a browser, a timeout or the registry.
  workers: 3,
  projects: [
    ...Object.entries(GROUPS).map(([name, testMatch]) => ({ name, testMatch, workers: 1 })),
    { name: "static files", testMatch: "*.spec.ts", testIgnore: Object.values(GROUPS), workers: 1 },
  ],
  // A guard against hanging. The first test to need a build waits for it.
  timeout: 600_000,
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
