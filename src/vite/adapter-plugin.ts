/** Mends what Qwik's two builds and Qwik City's adapters get wrong. */
import { promises as fs } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import type { Plugin, ResolvedConfig } from "vite";
import { isWithin, toPosix } from "../compiler/files.js";
import { encodePath } from "../content/urls.js";
import { handOverManifest, qwikApi, usesAdapter } from "./qwik-plugins.js";

/** Where the client build is once the adapter is done. Vercel's moves it beside the function. */
export function finalPublicDir(config: ResolvedConfig): string | null {
  if (!usesAdapter(config, "vercel-edge")) return qwikApi(config).getClientPublicOutDir();
  let output = resolve(config.root, config.build.outDir);
  while (basename(output) !== "output" && dirname(output) !== output) output = dirname(output);
  return basename(output) === "output" ? join(output, "static", config.base) : null;
}

/**
 * After prerendering, an adapter deletes each page that it does not find among the URLs that it rendered. It compares
 * file names with encoded URLs, so it finds no page with a non-ASCII path. It has no option or hook in between, and
 * ends the process five seconds later, which is too soon to render them again. Returns a function that ends the guard.
 */
function keepEncodedPages(publicDir: string): () => void {
  const { unlink } = fs;
  fs.unlink = async (file) => {
    const path = toPosix(relative(publicDir, String(file)));
    const isMisread =
      isWithin(publicDir, String(file)) && /\/(index\.html|q-data\.json)$/.test(path) && encodePath(path) !== path;
    if (!isMisread) await unlink(file);
  };
  return () => void (fs.unlink = unlink);
}

export function adapterPlugin(isOwnBuild: () => boolean): Plugin {
  let config: ResolvedConfig;
  let endGuard: (() => void) | undefined;
  const publicDir = () => (config.build.ssr && !isOwnBuild() ? qwikApi(config).getClientPublicOutDir() : null);
  return {
    name: "qwik-collections:adapter",
    apply: "build",
    enforce: "pre",
    configResolved: (resolved) => void (config = resolved),
    buildStart() {
      const dir = publicDir();
      if (dir) handOverManifest(config, dir);
    },
    writeBundle() {
      const dir = publicDir();
      if (dir) endGuard ??= keepEncodedPages(dir);
    },
    closeBundle: {
      order: "post",
      sequential: true,
      handler() {
        endGuard?.();
        endGuard = undefined;
      },
    },
  };
}
