import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Tinypool } from "tinypool";
import { Compiler } from "../compiler/compiler.js";
import { currentVariables, findChangedInput, type Surroundings } from "../compiler/inputs/input-log.js";
import type { Progress } from "../compiler/progress.js";
import { toSurroundings, type Project } from "../compiler/project/project.js";
import { makeBundle, reuseBundle, type Bundle, type BundledContent, type Bundling } from "./bundle-cache.js";
import { describeSettings } from "./bundle-inputs.js";
import { ContentBuild } from "./content-build.js";
import { ContentFiles } from "./content-files.js";
import { emptyNotes, readNotes, returnCopy, takeCopy, updateCopy, writeNotes, type BuildNotes } from "./last-build.js";
import { prerender, startRenderThreads, type RenderedPages } from "./prerender.js";
import { hostFiles, routeFiles } from "./route-files.js";
import { allOnceSettled, LeftoverClash, SiteFolder, writeFiles } from "./site-folder.js";
import { createStagingFolder, removeStagingFolder, replaceFolder } from "./staging.js";

export interface BuildOptions extends Pick<Bundling, "isIncremental" | "bundler" | "progress"> {
  outDir: string;
}

/** One build's state, which its steps share. */
interface Run extends Bundling {
  compiler: Compiler;
  /** Empty unless the build is incremental. */
  earlier: BuildNotes;
  /** A rebuild leaves cores idle while it compiles, so the threads that render pages start meanwhile. */
  earlyThreads?: Tinypool;
}

async function findOrMakeBundle(run: Run, content: BundledContent): Promise<Bundle> {
  const { earlier, progress } = run;
  if (earlier.bundle) {
    const reason = await reuseBundle(content, earlier.bundle, run);
    progress.note(reason ? `Reused no bundle or page, since ${reason}.` : "Reused the bundles.");
    if (!reason) return earlier.bundle;
  }
  return makeBundle(content, run);
}

/** The last build's pages, unless a file or a variable that any of them read has changed. */
function findReusablePages({ earlier, progress }: Run, around: Surroundings): RenderedPages | undefined {
  const changed = findChangedInput(earlier.pageInputs, around);
  if (changed) progress.note(`Reused no page, since ${changed} changed.`);
  return changed ? undefined : earlier;
}

/** A file that has a meaning of its own to a host, such as `en/index.html` or `404.html`. */
const RESERVED_PAGE = /(?:^|\/)(?:index|404)\.html$/;

/** Hosts serve `/a` from `a.html`, and would redirect it to `/a/` if they found only `a/index.html`. */
function writeTwins(site: SiteFolder, pages: RenderedPages["pages"]): void {
  const pageFiles = [...pages.values()].flatMap((page) => Object.keys(page.files));
  for (const path of pageFiles.filter((it) => it.endsWith("/index.html"))) {
    const twin = path.replace(/\/index\.html$/, ".html");
    if (site.files.has(twin) || RESERVED_PAGE.test(twin)) continue;
    const isKept = site.keep({ [twin]: site.files.get(path) ?? "" });
    if (!isKept) site.write(twin, readFileSync(join(site.dir, path)));
  }
}

/** Fills the site's folder. Returns what the next build needs to know, but for the files themselves. */
async function fillSite(run: Run): Promise<Omit<BuildNotes, "files">> {
  const { compiler, site, serverDir, earlier, progress } = run;
  const content = await ContentBuild.compile(compiler, progress);
  content.printNotices();
  const files = new ContentFiles(content, site, join(run.staging, "pack"), earlier.works);
  await files.writeBodies();

  async function bundleAndRender() {
    const bundle = await findOrMakeBundle(run, { compiler, modules: content.site.modules });
    // A new bundle may read other files and variables than the last, even if its code is the same.
    const isReused = bundle === earlier.bundle;
    const around = { ...run.around, variables: currentVariables() };
    const earlierPages = isReused ? findReusablePages(run, around) : undefined;
    // A thread copies the environment as it starts, and a new bundle's plugins may have changed that.
    const threads = isReused ? run.earlyThreads : undefined;
    const noting = run.isIncremental ? around : undefined;
    const rendering = { bundle, serverDir, place: files.place, site, earlierPages, noting };
    return { bundle, ...(await prerender(content, rendering, threads)) };
  }
  // Bundling keeps one core busy, and leaves the others to search and pictures.
  const [, , { bundle, pages, pageInputs }] = await allOnceSettled([
    files.writeSearchIndex(),
    files.writePictures(),
    bundleAndRender(),
  ]);

  if (!compiler.project.options.trailingSlash) writeTwins(site, pages);
  await files.writeFeeds(bundle.app);
  const written = { dir: site.dir, paths: [...site.files.keys()] };
  const lastFiles = [...routeFiles(compiler, bundle.app, "files", written), ...hostFiles(compiler, bundle.app)];
  site.adopt(await writeFiles(site.dir, new Map(lastFiles)));
  // Without it, GitHub Pages drops every file whose name starts with `_`, as some hashes do.
  site.write(".nojekyll", "");
  site.removeLeftovers();
  content.printUnwrittenLinks(site.dir);
  return { settings: earlier.settings, bundle, pages, pageInputs, works: files.works };
}

/** Whether the last build left something in the way, such as a file where a folder must go. */
const isClash = (error: unknown) =>
  error instanceof LeftoverClash ||
  ["ENOTDIR", "EISDIR", "EEXIST", "EPERM"].includes((error as NodeJS.ErrnoException).code ?? "");

function recallLastBuild({ cache }: Compiler, settings: string, progress: Progress): BuildNotes {
  const notes = readNotes(cache);
  if (notes?.settings === settings) return notes;
  const reason = notes ? "the content config, a dependency or Node changed" : "the cache has no earlier build";
  progress.note(`Reused no bundle or page, since ${reason}.`);
  return emptyNotes(settings);
}

/** Compiles the content, bundles the site, renders its pages, and only then replaces `outDir`. Returns how many files it has. */
export async function buildStatic(
  project: Project,
  options: BuildOptions,
  around = toSurroundings(project.root, options.outDir),
): Promise<number> {
  const { outDir, isIncremental, progress } = options;
  const settings = isIncremental ? describeSettings(project) : "";
  const compiler = await progress.stage("read", () => new Compiler(project, "build", settings));
  const { cache } = compiler;
  const earlier = isIncremental ? recallLastBuild(compiler, settings, progress) : emptyNotes(settings);
  const staging = createStagingFolder(project.workDir, outDir);
  const siteDir = join(staging, "site");
  const hasCopy = isIncremental && takeCopy(cache, siteDir);
  if (earlier.bundle && !hasCopy) progress.note("Reused no page, since the cache has no copy of the last site.");
  // A thread that starts now would lack the variables from `.env`.
  const canStartEarly = earlier.bundle && Object.keys(earlier.bundle.assigned).length === 0;
  const earlyThreads = canStartEarly ? startRenderThreads(compiler) : undefined;
  try {
    const site = new SiteFolder(siteDir, earlier.files);
    const serverDir = join(staging, "server");
    const notes = await fillSite({ ...options, compiler, around, staging, serverDir, site, earlier, earlyThreads });
    const files = isIncremental ? site.describe() : undefined;
    const lastSite = replaceFolder(outDir, siteDir, staging);
    if (files) {
      updateCopy(lastSite, outDir, files);
      returnCopy(cache, lastSite);
      writeNotes(cache, { ...notes, files });
      compiler.memo?.save();
    }
    cache.prune();
    return site.files.size;
  } catch (error) {
    if (!hasCopy) throw error;
    if (!isClash(error)) {
      returnCopy(cache, siteDir);
      throw error;
    }
  } finally {
    await earlyThreads?.destroy();
    removeStagingFolder(staging, outDir);
  }
  // The copy of the last site was in the way. It went with the staging folder, so this attempt starts without it.
  return buildStatic(project, options, around);
}
