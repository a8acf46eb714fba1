import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import type { Plugin, ResolvedConfig } from "vite";
import { digest } from "../files/files.js";
import { VIRTUAL } from "./virtual-modules.js";

function bundleScript(): { fileName: string; source: string } {
  const { outputFiles } = buildSync({
    entryPoints: [fileURLToPath(new URL("../parallel/browser/main.js", import.meta.url))],
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    write: false,
  });
  const source = outputFiles[0]?.text ?? "";
  return { fileName: `assets/${digest(source).slice(0, 8)}-parallel.js`, source };
}

/** Publishes the parallel view's script as a file of its own, and only for a site that imports the view. */
export function parallelPlugin(): Plugin {
  let config: ResolvedConfig;
  let script: ReturnType<typeof bundleScript> | undefined;
  return {
    name: "qwik-collections:parallel",
    enforce: "pre",
    configResolved: (resolved) => void (config = resolved),
    configureServer({ middlewares }) {
      middlewares.use((request, response, next) => {
        if (!script || request.url !== `/${script.fileName}`) return next();
        response.setHeader("Content-Type", "text/javascript").end(script.source);
      });
    },
    load(id, options) {
      if (id !== `\0${VIRTUAL}parallel`) return undefined;
      script ??= bundleScript();
      if (config.command === "build" && !options?.ssr) this.emitFile({ type: "asset", ...script });
      return `export default ${JSON.stringify(config.base + script.fileName)};`;
    },
  };
}
