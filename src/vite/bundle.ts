/** The two Vite builds of a static site, with the project's own vite.config. */
import { rmSync, writeFileSync } from "node:fs";
import { isAbsolute, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type InlineConfig, type Plugin, type ResolvedConfig, type Rollup } from "vite";
import type { BundledContent, Bundler } from "../build/bundle-cache.js";
import { GIVEN_BUILD } from "./plugin.js";
import { handOverManifest, MANIFEST_FILE, skipListingFiles } from "./qwik-patches.js";
import { describeApp } from "./qwik-plugins.js";

/**
 * `imported` has each module, the config's files and all that plugins ask Vite to watch. The server's build is given
 * the folder that the client's wrote.
 */
async function runVite(content: BundledContent, options: InlineConfig["build"], clientOutDir?: string) {
  const imported: string[] = [];
  let config!: ResolvedConfig;
  const observer: Plugin = {
    name: "qwik-collections:static",
    enforce: "post",
    configResolved(resolved) {
      config = resolved;
      if (!clientOutDir) return;
      handOverManifest(config, clientOutDir);
      skipListingFiles(config);
    },
    generateBundle() {
      const modules = [...this.getModuleIds()].filter((id) => isAbsolute(id));
      const paths = [...modules, ...this.getWatchFiles(), ...config.configFileDependencies];
      for (const path of paths) if (!path.includes("\0")) imported.push(resolve(config.root, path.replace(/\?.*/, "")));
    },
  };
  const inline: InlineConfig = {
    root: content.compiler.project.root,
    logLevel: "warn",
    build: { ...options, emptyOutDir: false, reportCompressedSize: false },
    plugins: [observer],
  };
  // As a function, since Vite deep-copies the plain data in a config.
  const result = await build({ ...inline, [GIVEN_BUILD]: () => content } as InlineConfig);
  return { config, imported, output: ([result].flat()[0] as Rollup.RollupOutput).output };
}

export const bundleSite: Bundler = async (content, clientDir, serverDir, progress) => {
  const { config, imported } = await progress.stage("client", () => runVite(content, { outDir: clientDir }));

  const input = [fileURLToPath(new URL("../build/render-entry.js", import.meta.url))];
  // The bundle runs only at build time, so making it small would only take time.
  const options = { outDir: serverDir, ssr: true, minify: false, rollupOptions: { input, treeshake: false } };
  const server = await progress.stage("server", () => runVite(content, options, config.build.outDir));
  // Nothing else reads it, and it names the project's source files.
  rmSync(join(config.build.outDir, MANIFEST_FILE));
  writeFileSync(join(serverDir, "package.json"), '{ "type": "module" }');

  const entries = server.output.filter((chunk) => chunk.type === "chunk" && chunk.isEntry);
  const fileOf = (isOurs: boolean) => entries.find(({ name }) => (name === "render-entry") === isOurs)?.fileName ?? "";
  const paths = [...new Set([...imported, ...server.imported])];
  return {
    bundled: { app: describeApp(config), entry: fileOf(true), renderer: fileOf(false) },
    reported: { paths, variablePrefixes: [config.envPrefix ?? "VITE_"].flat() },
  };
};
