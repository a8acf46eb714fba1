import { resolveConfig } from "vite";
import { expect, test } from "vitest";
import { readManifest } from "../cli/init/manifest";
import { temporaryFolder } from "../testing/compile";
import { qwikCollections } from "./plugin";

test.each([
  { "@qwik.dev/core": "2.0.0", "@qwik.dev/router": "2.0.0" },
  { "@builder.io/qwik-city": "npm:@qwik.dev/router@2.0.0" },
])("init says that an app with %j is not supported", (devDependencies) => {
  const root = temporaryFolder({ "package.json": JSON.stringify({ devDependencies }) });
  expect(() => readManifest(root)).toThrow("Qwik 2 is not supported yet");
});

test("the plugin says so beside Qwik Router's", async () => {
  const plugins = [qwikCollections(), { name: "vite-plugin-qwik-router" }, { name: "vite-plugin-qwik", api: {} }];
  await expect(resolveConfig({ root: temporaryFolder(), plugins }, "serve")).rejects.toThrow(
    "Qwik 2 is not supported yet",
  );
});
