import { fileURLToPath } from "node:url";
import { buildSync, type BuildOptions } from "esbuild";
import type { Plugin } from "vite";
import { digest } from "../files/files.js";
import { VIRTUAL } from "./virtual-modules.js";

function bundle(name: string, options: BuildOptions): string {
  const entryPoints = [fileURLToPath(new URL(`../parallel/browser/${name}`, import.meta.url))];
  return buildSync({ ...options, entryPoints, bundle: true, minify: true, write: false }).outputFiles[0]?.text ?? "";
}

function bundleScript(): { fileName: string; source: string } {
  const define = { STYLE: JSON.stringify(bundle("style.css", {})) };
  const source = bundle("main.js", { format: "esm", target: "es2022", define });
  return { fileName: `assets/${digest(source).slice(0, 8)}-parallel.js`, source };
}

/** Publishes the parallel view's script as a file of its own, and only for a site that imports the view. */
export function parallelPlugin(): Plugin {
  let script: ReturnType<typeof bundleScript> | undefined;
  return {
    name: "qwik-collections:parallel",
    enforce: "pre",
    configureServer({ middlewares }) {
      middlewares.use((request, response, next) => {
        if (!script || request.url !== `/${script.fileName}`) return next();
        response.setHeader("Content-Type", "text/javascript").end(script.source);
      });
    },
    load(id, options) {
      if (id !== `\0${VIRTUAL}parallel`) return undefined;
      const { config } = this.environment;
      script ??= bundleScript();
      if (config.command === "build" && !options?.ssr) this.emitFile({ type: "asset", ...script });
      return `export default ${JSON.stringify(config.base + script.fileName)};`;
    },
  };
}
