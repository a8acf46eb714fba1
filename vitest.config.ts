import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: {
    alias: {
      "virtual:qwik-collections/store": fileURLToPath(new URL("src/testing/virtual-store.ts", import.meta.url)),
    },
  },
  // The timeout is a guard against hanging, and leaves room for a busy machine.
  test: { include: ["src/**/*.test.ts"], testTimeout: 300_000, isolate: false },
});
