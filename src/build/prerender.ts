import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Tinypool } from "tinypool";
import type { Compiler } from "../compiler/compiler.js";
import { currentVariables, type Inputs, type Surroundings } from "../compiler/inputs/input-log.js";
import type { Step } from "../compiler/progress.js";
import { threadCount, toPoolOptions } from "../compiler/threads.js";
import type { Site } from "../content/model.js";
import { createRouteFinder } from "../content/routes.js";
import { fileHref } from "../content/urls.js";
import { digest } from "../files/files.js";
import { count } from "../files/report.js";
import type { Bundle } from "./bundle-cache.js";
import type { ContentBuild } from "./content-build.js";
import { checkUnservedPages, explainFailure } from "./page-problems.js";
import type { Noted, PageNote, RenderBatch, RenderSetup } from "./render-worker.js";
import { toRoutes } from "./route-files.js";
import type { SiteFolder } from "./site-folder.js";
import type { ContentPlace } from "./worker-store.js";

const BATCH_SIZE = 20;
const POSTS_PER_WORKER = 150;

const hasFiles = ({ files }: PageNote) => Object.keys(files).length > 0;

export interface RenderedPages {
  /** By each URL that gave a file. */
  pages: Map<string, PageNote>;
  /** The files and variables that they read. Code may keep what it has read for later pages, so these count for all. */
  pageInputs: Inputs;
}

interface Rendering {
  bundle: Bundle;
  serverDir: string;
  place: ContentPlace;
  site: SiteFolder;
  /** The pages of an earlier build with the same code. */
  earlierPages?: RenderedPages;
  /** If given, what pages ask and read is noted for the next incremental build. */
  noting?: Surroundings;
}

function withNotFoundPages(site: Site, routes: string[], listed: string[]): string[] {
  const find = createRouteFinder(site, routes);
  const isWanted = (page: string) => !site.localeRoutesOnly || find(page)?.route.endsWith("/404.html");
  const notFoundPages = [`${site.base}404.html`, ...site.locales.map((locale) => fileHref(site, locale, "404.html"))];
  const pathnames = [...listed, ...notFoundPages.filter(isWanted)];
  return [...new Set(pathnames.map((pathname) => new URL(pathname, site.origin).pathname))];
}

async function renderAll(pool: Tinypool, compiler: Compiler, rendering: Rendering, step: Step) {
  const { bundle, serverDir, place, site: folder, noting } = rendering;
  const earlierPages = rendering.earlierPages?.pages;
  const { catalog } = compiler.indexed;
  const { site } = catalog.index;
  const setup: RenderSetup = {
    entry: join(serverDir, bundle.entry),
    renderer: join(serverDir, bundle.renderer),
    place,
    site,
    noting: noting && { around: noting, contentDigest: digest(readFileSync(place.packFile)) },
  };
  const pageInputs = { ...rendering.earlierPages?.pageInputs };
  async function runTask<Result>(name: string, task: RenderSetup | RenderBatch): Promise<Result> {
    const { result, inputs } = (await pool.run(task, { name })) as Noted<Result>;
    Object.assign(pageInputs, inputs);
    return result;
  }
  const listed = await runTask<string[]>("listPathnames", setup);
  const wanted = withNotFoundPages(site, toRoutes(site, bundle.app.routeNames), listed).map((pathname) => {
    const earlier = earlierPages?.get(pathname);
    // An alias redirects before the page asks any question, so the noted answers cannot show that a URL became one.
    const isReusable = earlier && folder.holds(earlier.files) && !catalog.aliasTarget(pathname);
    return { pathname, earlierAnswers: isReusable ? earlier.answers : undefined };
  });

  const pages = new Map<string, PageNote>();
  let reused = 0;
  const batches = Array.from({ length: Math.ceil(wanted.length / BATCH_SIZE) }, async (_, at) => {
    const batch: RenderBatch = { setup, pages: wanted.slice(at * BATCH_SIZE, (at + 1) * BATCH_SIZE) };
    const notes = await runTask<(PageNote | undefined)[]>("renderPages", batch);
    for (const [position, { pathname }] of batch.pages.entries()) {
      const made = notes[position];
      const page = made ?? earlierPages?.get(pathname) ?? { files: {} };
      if (made) folder.adopt(page.files);
      else if (folder.keep(page.files)) reused++;
      if (hasFiles(page)) pages.set(pathname, page);
    }
    step(pages.size, wanted.length);
  });
  await Promise.all(batches);
  checkUnservedPages(compiler, [...pages.keys()]);
  return { pages, pageInputs, reused };
}

export function startRenderThreads({ indexed }: Compiler): Tinypool {
  const threads = Math.min(threadCount(), Math.ceil((indexed.shown.length + 1) / POSTS_PER_WORKER));
  const options = toPoolOptions(new URL("./render-worker.js", import.meta.url), threads, 2);
  return new Tinypool({ ...options, env: currentVariables() as Record<string, string> });
}

/** Renders every static route on every core, but for the pages that can be kept, and then ends the threads. */
export async function prerender(
  { compiler, progress }: ContentBuild,
  rendering: Rendering,
  pool = startRenderThreads(compiler),
): Promise<RenderedPages> {
  try {
    return await progress.stage(
      "pages",
      (step) => renderAll(pool, compiler, rendering, step),
      ({ pages, reused }) =>
        count(pages.size, "page") + (rendering.noting ? `, ${reused.toLocaleString("en")} reused` : ""),
    );
  } catch (error) {
    throw await explainFailure(compiler, error);
  } finally {
    await pool.destroy();
  }
}
