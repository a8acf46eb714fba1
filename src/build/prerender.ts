import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Tinypool } from "tinypool";
import type { Compiler } from "../compiler/compiler.js";
import { digest } from "../compiler/files.js";
import type { Step } from "../compiler/progress.js";
import { count } from "../compiler/report.js";
import { THREAD_LIMITS, threadCount } from "../compiler/threads.js";
import type { Site } from "../content/model.js";
import { createRouteFinder } from "../content/routes.js";
import { fileHref } from "../content/urls.js";
import type { Bundle } from "./bundle-cache.js";
import type { ContentBuild } from "./content-build.js";
import { explainFailure } from "./render-failures.js";
import type { PageNote, RenderBatch, RenderSetup } from "./render-worker.js";
import { toRoutes } from "./route-files.js";
import type { SiteFolder } from "./site-folder.js";
import { checkUnservedPages } from "./unserved-pages.js";
import type { ContentPlace } from "./worker-store.js";

const BATCH_SIZE = 20;
const POSTS_PER_WORKER = 150;

const hasFiles = ({ files }: PageNote) => Object.keys(files).length > 0;

interface Rendering {
  bundle: Bundle;
  serverDir: string;
  place: ContentPlace;
  site: SiteFolder;
  /** The pages of an earlier build with the same code. */
  earlierPages?: Map<string, PageNote>;
  /** Whether to note what each page asks of the content, for the next incremental build. */
  shouldNote: boolean;
}

function withNotFoundPages(site: Site, routes: string[], listed: string[]): string[] {
  const find = createRouteFinder(site, routes);
  const isWanted = (page: string) => !site.localeRoutesOnly || find(page)?.route.endsWith("/404.html");
  const notFoundPages = [`${site.base}404.html`, ...site.locales.map((locale) => fileHref(site, locale, "404.html"))];
  const pathnames = [...listed, ...notFoundPages.filter(isWanted)];
  return [...new Set(pathnames.map((pathname) => new URL(pathname, site.origin).pathname))];
}

async function renderAll(pool: Tinypool, compiler: Compiler, rendering: Rendering, step: Step) {
  const { bundle, serverDir, place, site: folder, earlierPages } = rendering;
  const { catalog } = compiler.indexed;
  const { site } = catalog.index;
  const setup: RenderSetup = {
    entry: join(serverDir, bundle.entry),
    renderer: join(serverDir, bundle.renderer),
    place,
    site,
    contentDigest: rendering.shouldNote ? digest(readFileSync(place.packFile)) : undefined,
  };
  const listed = (await pool.run(setup, { name: "listPathnames" })) as string[];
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
    const notes = (await pool.run(batch, { name: "renderPages" })) as (PageNote | undefined)[];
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
  return { pages, reused };
}

export function startRenderThreads({ indexed }: Compiler): Tinypool {
  const threads = Math.min(threadCount(), Math.ceil((indexed.shown.length + 1) / POSTS_PER_WORKER));
  return new Tinypool({
    filename: new URL("./render-worker.js", import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
    resourceLimits: THREAD_LIMITS,
    concurrentTasksPerWorker: 2,
    // Vite sets this, and pages must not depend on whether it has run.
    env: { NODE_ENV: "production", ...process.env },
  });
}

/**
 * Renders every static route on every core, but for the pages that can be kept, and then ends the threads.
 * Returns each URL that gave a file.
 */
export async function prerender(
  { compiler, progress }: ContentBuild,
  rendering: Rendering,
  pool = startRenderThreads(compiler),
): Promise<Map<string, PageNote>> {
  try {
    const { pages } = await progress.stage(
      "pages",
      (step) => renderAll(pool, compiler, rendering, step),
      ({ pages, reused }) =>
        count(pages.size, "page") + (rendering.shouldNote ? `, ${reused.toLocaleString("en")} reused` : ""),
    );
    return pages;
  } catch (error) {
    throw await explainFailure(compiler, error);
  } finally {
    await pool.destroy();
  }
}
