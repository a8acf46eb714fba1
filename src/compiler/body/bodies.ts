import { relative } from "node:path";
import { appendTo } from "../../content/catalog.js";
import { getOrMake } from "../../content/get-or-make.js";
import type { BodyMessages } from "../../content/constructs.js";
import { digest, toPosix, toDigestible } from "../../files/files.js";
import { localeToDirection } from "../../i18n/locales.js";
import { refusalToFinding } from "../../problems/problems.js";
import { unlessRefused } from "../../problems/unless-refused.js";
import type { StalePlace } from "../../translation/query.js";
import type { Cache } from "../cache.js";
import type { Memo } from "../memo.js";
import type { Project } from "../project/project.js";
import { readFenceCode } from "../read/fence-code.js";
import { bodyMessagesFor } from "../read/messages.js";
import { readPartials } from "../read/partials.js";
import type { SourcePost } from "../read/source-post.js";
import type { Sources } from "../read/sources.js";
import { THREAD_LIMITS, threadCount } from "../threads.js";
import { isWorthCaching, readBody, toBodyKey } from "./body-cache.js";
import { emptyBody, type BodyJob, type CompiledBody } from "./compiled-body.js";
import { toLinksAlone } from "./without-prose.js";
import type { Batch } from "./worker.js";

// A worker takes about as long to start as this many posts take to compile.
const POSTS_PER_WORKER = 60;
const BATCH_SIZE = 20;

/** A `JSON.stringify` replacer for plugins' options, which may hold functions, cycles and other things that JSON cannot. */
function describeAnything() {
  const seen = new Map<object, number>();
  return (key: string, value: unknown): unknown => {
    if (typeof value === "function") return String(value);
    if (typeof value === "object" && value !== null) {
      if (seen.has(value)) return { sameAs: seen.get(value) };
      seen.set(value, seen.size);
    }
    return toDigestible(key, value);
  };
}

/** Compiled bodies, from the cache where possible. */
export class Bodies {
  /** Every file that a post has been found to import as Markdown or to show as code, for development to watch. */
  readonly includedFiles = new Set<string>();
  /** Must be filled in for an outdated translation before its body is asked for. */
  readonly stalePlaces = new WeakMap<SourcePost, StalePlace[] | undefined>();
  #compile?: Promise<(job: BodyJob, text: string) => Promise<CompiledBody>>;
  readonly #warming = new WeakMap<SourcePost, Promise<unknown>>();
  readonly #keys = new WeakMap<SourcePost, string>();
  readonly #messages = new WeakMap<Sources["messages"], Map<string, BodyMessages>>();

  constructor(
    private readonly project: Project,
    private readonly cache: Cache,
    /** The post, and the originals whose files it may use. */
    private readonly lineageOf: (post: SourcePost) => SourcePost[],
    private readonly memo?: Memo,
  ) {}

  #messagesFor({ messages: files }: Sources, locale: string): BodyMessages {
    const byLocale = getOrMake(this.#messages, files, () => new Map());
    return getOrMake(byLocale, locale, () => bodyMessagesFor(this.project, files, locale));
  }

  #readFenceCode(post: SourcePost) {
    const text = unlessRefused(() => readBody(post.file)) ?? "";
    return readFenceCode(this.project, this.lineageOf(post), { text, from: post.file }, this.includedFiles);
  }

  /** `settings` describes all that the result depends on, apart from the body's text. The two make the cache key. */
  #toJob(sources: Sources, post: SourcePost): { job: BodyJob; settings: string } {
    const { root, options, config, toolingDigest } = this.project;
    const { remarkPlugins, rehypePlugins } = options.markdown;
    const hasPlugins = remarkPlugins.length + rehypePlugins.length > 0;
    const given = {
      format: post.format,
      locale: post.locale,
      rightToLeft: localeToDirection(post.locale) === "rtl",
      messages: this.#messagesFor(sources, post.locale),
      replacedTags: [...sources.registered.elements.keys()],
      stalePlaces: this.stalePlaces.get(post),
      frontmatter: hasPlugins ? post.frontmatter : undefined,
      partials: post.importsMarkdown ? readPartials(this.project, this.lineageOf(post), this.includedFiles) : undefined,
      fenceCode: post.codePaths?.length ? this.#readFenceCode(post) : undefined,
    };
    // A plugin is code, and can read the post's path and frontmatter too.
    const plugins = hasPlugins && [config?.digest, toPosix(relative(root, post.file))];
    const replacer = hasPlugins ? describeAnything() : undefined;
    const settings = JSON.stringify([toolingDigest, options.markdown, plugins, given], replacer);
    return { job: { ...given, file: post.file }, settings };
  }

  /** The post's cache key. It is computed only once, which is safe in a build alone, where files do not change. */
  keyOf(sources: Sources, post: SourcePost): string {
    return getOrMake(this.#keys, post, () => toBodyKey(this.#toJob(sources, post).settings, post.bodyDigest ?? ""));
  }

  recallLinks(sources: Sources, post: SourcePost): CompiledBody | undefined {
    const saved = this.memo?.get(this.keyOf(sources, post));
    if (saved) this.cache.keep(this.keyOf(sources, post));
    return saved && (JSON.parse(saved.toString()) as CompiledBody);
  }

  /**
   * Returns whether its links were kept. If the file changed after it was indexed, `body` is from the newer text and
   * must not be kept under the post's key. It is known to match only if the cache has an entry with that key.
   */
  rememberLinks(sources: Sources, post: SourcePost, body: CompiledBody): boolean {
    const key = this.memo && this.keyOf(sources, post);
    if (!key || !this.cache.has(key)) return false;
    this.memo?.set(key, Buffer.from(JSON.stringify(toLinksAlone(body))));
    return true;
  }

  async get(sources: Sources, post: SourcePost): Promise<CompiledBody> {
    if (!post.bodyDigest) return emptyBody([]);
    await this.#warming.get(post);
    const { job, settings } = this.#toJob(sources, post);
    const cached = this.cache.read(toBodyKey(settings, post.bodyDigest));
    if (cached) return JSON.parse(cached.toString()) as CompiledBody;
    try {
      // The file may have changed since it was indexed, so the key comes from the text that is compiled.
      const text = readBody(post.file);
      const { options, toolingDigest } = this.project;
      this.#compile ??= import("./compile.js").then(({ createBodyCompiler }) =>
        createBodyCompiler(options.markdown, { cache: this.cache, toolingDigest }),
      );
      const compile = await this.#compile;
      return await this.cache.json(toBodyKey(settings, digest(text)), () => compile(job, text), isWorthCaching);
    } catch (error) {
      return emptyBody([refusalToFinding(error)]);
    }
  }

  /**
   * Starts to fill the cache on other threads, if there is enough to do, and `get` then waits for them.
   * Returns the posts that it lacked, in the order in which they will be ready.
   */
  async warm(sources: Sources, posts: SourcePost[]): Promise<{ missing: SourcePost[]; stop(): Promise<void> }> {
    const isMissing = (post: SourcePost) => {
      const key = this.keyOf(sources, post);
      return post.bodyDigest && !this.memo?.get(key) && !this.cache.has(key);
    };
    // Translations often repeat their original's code, which a thread then colours once.
    const byOriginal = new Map<SourcePost | undefined, SourcePost[]>();
    for (const post of posts.filter(isMissing)) appendTo(byOriginal, this.lineageOf(post).at(-1), post);
    const missing = [...byOriginal.values()].flat();

    const threads = Math.min(threadCount(), Math.floor(missing.length / POSTS_PER_WORKER));
    if (threads < 2) return { missing, stop: async () => {} };

    const { Tinypool } = await import("tinypool");
    const pool = new Tinypool({
      filename: new URL("./worker.js", import.meta.url).href,
      minThreads: threads,
      maxThreads: threads,
      resourceLimits: THREAD_LIMITS,
      // This thread may be too busy with linking to hand over the next batch.
      concurrentTasksPerWorker: 3,
    });
    const { configFile, config, toolingDigest } = this.project;
    const setup = { configFile, configUrl: config?.url, cacheDir: this.cache.dir, toolingDigest };
    for (let at = 0; at < missing.length; at += BATCH_SIZE) {
      const batch = missing.slice(at, at + BATCH_SIZE);
      const tasks = batch.map((post) => this.#toJob(sources, post));
      const running = pool.run({ ...setup, tasks } satisfies Batch);
      // Whatever a worker fails on is compiled again by `get`, which reports the failure with its post.
      const settled = running.catch(() => {});
      for (const post of batch) this.#warming.set(post, settled);
    }
    return { missing, stop: () => pool.destroy() };
  }
}
