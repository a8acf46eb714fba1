/** Writes what depends on the content alone: bodies, pictures, feeds and the search index. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { Tinypool } from "tinypool";
import type { Step } from "../compiler/progress.js";
import { threadCount, toPoolOptions } from "../compiler/threads.js";
import type { IndexedPost } from "../content/model.js";
import { bodySlot, recordSlot } from "../content/saved-store.js";
import { decodePath } from "../content/urls.js";
import { digest } from "../files/files.js";
import { count } from "../files/report.js";
import type { ContentBuild } from "./content-build.js";
import type { Work } from "./last-build.js";
import { writePack } from "./pack.js";
import { feedFiles, feedSources, type Files } from "./published-files.js";
import { hostFiles, routeFiles, withoutAppsOwn, type App } from "./route-files.js";
import type { SearchTask } from "./search-worker.js";
import { allOnceSettled, SiteFolder, writeFiles, type Digests } from "./site-folder.js";
import { withPublishedBodies, type ContentPlace } from "./worker-store.js";

const POSTS_PER_SEARCH_THREAD = 2000;
/** A post's published body, such as `assets/content/3fa9c1.json`. */
const BODY_FILE = /^assets\/content\/\w+\.json$/;

/** `en/rss.xml` → `en/` */
const pathToFolder = (path: string) => path.replace(/[^/]*$/, "");

export class ContentFiles {
  readonly place: ContentPlace;
  /** The feeds and search indexes of this build, noted so that the next one can reuse them. */
  readonly works = new Map<string, Work>();

  constructor(
    private readonly content: ContentBuild,
    private readonly site: SiteFolder,
    packFile: string,
    private readonly earlier = new Map<string, Work>(),
  ) {
    const { shown, catalog } = content.compiler.indexed;
    // The pack leaves the bodies out, since threads read them from the published files.
    const bodies = new Set(shown.map((_, id) => bodySlot(id)));
    const slots = content.site.slots.map((json, slot) => (bodies.has(slot) ? Buffer.alloc(0) : json));
    writePack(packFile, slots);
    this.place = { packFile, siteDir: site.dir, base: catalog.index.site.base };
  }

  /** A digest of all that a feed or a search index can show of these posts. A record names its body by a digest. */
  #describe(locale: string, posts: IndexedPost[], ...more: unknown[]): string {
    const { site, locales, collections } = this.content.compiler.indexed.catalog.index;
    const described = posts.flatMap((post) => [
      JSON.stringify({ ...post, id: undefined, frontmatter: undefined }),
      this.content.site.slots[recordSlot(post.id)] ?? "",
    ]);
    return digest(JSON.stringify([site, locales[locale], collections, more]), ...described.map((part) => digest(part)));
  }

  #reuse(name: string, inputs: string): boolean {
    const work = this.earlier.get(name);
    const isKept = work?.inputs === inputs && this.site.keep(work.files);
    if (isKept) this.works.set(name, work);
    return isKept;
  }

  #adopt(name: string, inputs: string, files: Digests): void {
    this.site.adopt(files);
    this.works.set(name, { inputs, files });
  }

  /** `isBody` picks the bodies, which pages and the search index are made from, or else all other files. */
  async #writeAssets(isBody: boolean): Promise<void> {
    const { compiler, progress } = this.content;
    const wanted = [...compiler.assets.files].filter(([path]) => BODY_FILE.test(path) === isBody);
    // An asset's name changes whenever its content does.
    const lacking = new Map(wanted.filter(([path]) => !this.site.keepAsItWas(path)));
    const write = (step?: Step) => writeFiles(this.site.dir, lacking, step);
    const describe = () =>
      `${count(compiler.assets.files.size, "file")}, ${count(compiler.images.encoded, "image")} encoded`;
    this.site.adopt(await (isBody ? write() : progress.stage("files", write, describe)));
  }

  writeBodies = (): Promise<void> => this.#writeAssets(true);
  writePictures = (): Promise<void> => this.#writeAssets(false);

  /** Indexes on other threads, which leaves this one to Vite. Call `writeBodies` first, since they read those files. */
  async writeSearchIndex(): Promise<void> {
    const { compiler, progress } = this.content;
    if (!compiler.project.options.search) return;
    const { catalog, shown } = compiler.indexed;
    const { site, collections } = catalog.index;
    const stale = site.locales
      .map((locale) => {
        const posts = Object.keys(collections).flatMap((name) => catalog.postsIn(name, locale).listed);
        return { locale, name: `search ${locale}`, inputs: this.#describe(locale, posts) };
      })
      .filter(({ name, inputs }) => !this.#reuse(name, inputs));
    const reused = site.locales.length - stale.length;
    const describe = () => count(site.locales.length, "locale") + (reused > 0 ? `, ${reused} reused` : "");
    const index = async () => {
      if (stale.length === 0) return;
      const threads = Math.min(threadCount(), stale.length, Math.ceil((shown.length + 1) / POSTS_PER_SEARCH_THREAD));
      // Every task is handed over at once, since Vite may keep this thread too busy to hand over the next.
      const tasksEach = Math.ceil(stale.length / threads);
      const pool = new Tinypool(toPoolOptions(new URL("./search-worker.js", import.meta.url), threads, tasksEach));
      const tasks = stale.map(async ({ locale, name, inputs }) => {
        this.#adopt(name, inputs, (await pool.run({ place: this.place, locale } satisfies SearchTask)) as Digests);
      });
      await Promise.all(tasks).finally(() => pool.destroy());
    };
    await progress.stage("search", index, describe);
  }

  /** An app may have feeds of its own at the same URLs, so these are written once its routes are known. */
  async writeFeeds(app: App): Promise<void> {
    const { compiler } = this.content;
    const { catalog } = compiler.indexed;
    const limit = compiler.project.options.feeds;
    if (limit === false) return;
    const store = withPublishedBodies(this.content.site.store, this.place);
    const all = withoutAppsOwn(compiler, app, feedFiles(catalog, store, limit));
    for (const { findPosts, locale, folder, term } of feedSources(catalog, limit)) {
      const folderPath = decodePath(folder.slice(this.place.base.length));
      const files: Files = new Map([...all].filter(([path]) => pathToFolder(path) === folderPath));
      const inputs = this.#describe(locale, findPosts(), term, [...files.keys()]);
      const name = `feeds ${folderPath}`;
      if (!this.#reuse(name, inputs)) this.#adopt(name, inputs, await writeFiles(this.site.dir, files));
    }
  }
}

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
