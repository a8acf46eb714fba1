import { existsSync, readdirSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { defineCommand } from "citty";
import { buildStatic } from "../../build/build-static.js";
import type { Bundler } from "../../build/bundle-cache.js";
import { Progress } from "../../compiler/progress.js";
import { loadProject, type Project } from "../../compiler/project/project.js";
import { isWithin } from "../../files/files.js";
import { count } from "../../files/report.js";
import { hasAdapter, runQwikBuild } from "../server-adapter.js";
import { UsageError } from "../terminal.js";

const CLOUDFLARE_FILES = 20_000;

// Vite takes a while to load, and a build that reuses its bundles does without it.
const bundler: Bundler = async (...job) => (await import("../../vite/bundle.js")).bundleSite(...job);

/** The folder is replaced whole, so it must hold nothing but an earlier build. */
function refuseToReplace({ root, collections }: Project, outDir: string): void {
  const holdsSources = [root, join(root, "src"), ...collections.map(({ dir }) => dir)].some((dir) =>
    isWithin(outDir, dir),
  );
  const isEarlierBuild =
    outDir === join(root, "dist") ||
    !existsSync(outDir) ||
    readdirSync(outDir).length === 0 ||
    (existsSync(join(outDir, "build")) && existsSync(join(outDir, "sitemap.xml")));
  if (holdsSources || !isEarlierBuild)
    throw new UsageError(
      `${outDir} holds files that are not from a build, and a build would replace them. Choose an empty folder.`,
    );
}

export default defineCommand({
  meta: { name: "build", description: "Build the static site" },
  args: {
    out: { type: "string", description: "The folder to replace", default: "dist" },
    incremental: { type: "boolean", description: "Reuse the bundles and pages whose inputs have not changed" },
    adapter: { type: "boolean", description: "If the app has an adapter, such as express, run `qwik build` instead" },
  },
  async run({ args }) {
    if (hasAdapter(process.cwd())) {
      if (args.adapter) {
        process.exitCode = runQwikBuild(process.cwd());
        return;
      }
      console.warn("This builds static files, and leaves out the app's server. To build that, add --adapter.");
    }
    const project = await loadProject(process.cwd());
    const outDir = resolve(args.out);
    refuseToReplace(project, outDir);
    const progress = new Progress();
    const fileCount = await buildStatic(project, {
      outDir,
      isIncremental: Boolean(args.incremental),
      bundler,
      progress,
    });
    if (project.options.host === "cloudflare-pages" && fileCount > CLOUDFLARE_FILES)
      console.warn(
        `Cloudflare Pages takes ${count(CLOUDFLARE_FILES, "file")} on its free plan. Fewer \`images.widths\` or \`images.formats\` give fewer.`,
      );
    console.log(
      `${progress.summary()}\nBuilt ${relative(".", outDir)} in ${process.uptime().toFixed(1)} s: ${count(fileCount, "file")}, to be served at ${project.options.site}`,
    );
  },
});
