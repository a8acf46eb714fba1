import { rmSync } from "node:fs";
import { join } from "node:path";
import type { ContentBuild } from "./content-build.js";
import { ContentFiles } from "./content-files.js";
import { hostFiles, routeFiles, type App } from "./route-files.js";
import { allOnceSettled, SiteFolder, writeFiles } from "./site-folder.js";

/** Adds the content's files to a plain `vite build`, whose pages an adapter renders later. */
export async function writeForAdapter(content: ContentBuild, app: App, outDir: string): Promise<void> {
  const { compiler } = content;
  const packFile = join(compiler.project.workDir, `content-${process.pid}.pack`);
  try {
    const files = new ContentFiles(content, new SiteFolder(outDir), packFile);
    await files.writeBodies();
    await allOnceSettled([files.writeSearchIndex(), files.writePictures()]);
    await files.writeFeeds(app);
  } finally {
    rmSync(packFile, { force: true });
  }
  await writeFiles(outDir, new Map([...routeFiles(compiler, app, "server"), ...hostFiles(compiler, app)]));
}
