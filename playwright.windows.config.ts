// On request: `npm run test.windows`. Anywhere but on Windows, it runs Windows' Node under Wine.
import { defineConfig } from "@playwright/test";
import config from "./playwright.config";
import { ensureChromium } from "./scripts/chromium.js";

export default defineConfig({
  ...config,
  globalSetup: undefined,
  projects: [{ name: "windows", testMatch: "windows.spec.ts" }],
  // Wine opens files slowly, and the first test installs a whole app.
  timeout: 900_000,
  expect: { timeout: 90_000 },
  use: { ...config.use, launchOptions: { ...config.use?.launchOptions, executablePath: await ensureChromium() } },
});
