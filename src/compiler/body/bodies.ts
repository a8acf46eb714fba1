import { relative } from "node:path";
import { appendTo } from "../../content/catalog.js";
import { getOrMake } from "../../content/get-or-make.js";
import type { BodyMessages } from "../../content/constructs.js";
import { digest, toPosix, toDigestible } from "../../files/files.js";
import { refusalToFinding } from "../../problems/problems.js";
import type { Memo } from "../cache.js";
import { recallStalePlaces, type Freshness, type TranslationContext } from "../index/translation-state.js";
import { readIncludedFiles } from "../read/included-files.js";
import { bodyMessagesFor } from "../read/messages.js";
import type { SourcePost } from "../read/source-post.js";
import type { Sources } from "../read/sources.js";
import { threadCount, toPoolOptions } from "../threads.js";
import { loadBodyCompiler, toBodyKey, type BodyTask } from "./body-cache.js";
import { emptyBody, type CompiledBody } from "./compiled-body.js";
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

const jsonToBody = (json: Buffer) => JSON.parse(json.toString()) as CompiledBody;

export interface BodyContext extends TranslationContext {
  sources: Sources;
  memo?: Memo;
  freshnessOf(post: SourcePost): Promise<Freshness>;
}

/** Compiled bodies, from the cache where possible. */
export class Bodies {
  /** Every file that a post has been found to import as Markdown or to show as code, for development to watch. */
  readonly includedFiles = new Set<string>();
  #loading?: ReturnType<typeof loadBodyCompiler>;
  readonly #warming = new WeakMap<SourcePost, Promise<unknown>>();
  readonly #tasks = new WeakMap<SourcePost, Promise<BodyTask & { key: string }>>();
  readonly #messages = new WeakMap<Sources["messages"], Map<string, BodyMessages>>();

  constructor(
    private readonly context: BodyContext,
    private readonly filesMayChange: boolean,
  ) {}

  async #toTask(post: SourcePost) {
    const { project, sources, indexed } = this.context;
    const { root, options, config, toolingDigest } = project;
    const { file, format, locale } = post;
    const hasPlugins = options.markdown.remarkPlugins.length + options.markdown.rehypePlugins.length > 0;
    const messagesByLocale = getOrMake(this.#messages, sources.messages, () => new Map());
    const { changes } = await this.context.freshnessOf(post);
    const given = {
      format,
      locale,
      messages: getOrMake(messagesByLocale, locale, () => bodyMessagesFor(project, sources.messages, locale)),
      replacedTags: [...sources.registered.elements.keys()],
      stalePlaces: changes && (await recallStalePlaces(this.context, post)),
      frontmatter: hasPlugins ? post.frontmatter : undefined,
      ...readIncludedFiles(project, post, indexed.translations.lineageOf(post), this.includedFiles),
    };
    // A plugin is code, and can read the post's path and frontmatter too.
    const plugins = hasPlugins && [config?.digest, toPosix(relative(root, file))];
    const replacer = hasPlugins ? describeAnything() : undefined;
    const settings = digest(JSON.stringify([toolingDigest, options.markdown, plugins, given], replacer));
    return { job: { ...given, file }, settings, key: toBodyKey(settings, post.bodyDigest) };
  }

  /** What to compile, with its cache key. Where files do not change, it is worked out only once. */
  taskOf(post: SourcePost) {
    return this.filesMayChange ? this.#toTask(post) : getOrMake(this.#tasks, post, () => this.#toTask(post));
  }

  /** The body without its prose, if an incremental build has kept that. */
  async recallLinks(post: SourcePost): Promise<CompiledBody | undefined> {
    const { cache, memo } = this.context;
    if (!memo) return undefined;
    const { key } = await this.taskOf(post);
    const saved = memo.get(key);
    if (saved) cache.keep(key);
    return saved && jsonToBody(saved);
  }

  async get(post: SourcePost): Promise<CompiledBody> {
    if (!post.bodyDigest) return emptyBody([]);
    await this.#warming.get(post);
    const { cache, project } = this.context;
    const task = await this.taskOf(post);
    const cached = cache.read(task.key);
    if (cached) return jsonToBody(cached);
    const compile = await (this.#loading ??= loadBodyCompiler(project.options.markdown, cache, project.toolingDigest));
    try {
      return jsonToBody(await compile(task));
    } catch (error) {
      return emptyBody([refusalToFinding(error)]);
    }
  }

  /**
   * Starts to fill the cache on other threads, if there is enough to do, and `get` then waits for them.
   * Returns the posts that it lacked, in the order in which they will be ready.
   */
  async warm(posts: SourcePost[]): Promise<{ missing: SourcePost[]; stop(): Promise<void> }> {
    const { project, indexed, cache, memo } = this.context;
    // Translations often repeat their original's code, which a thread then colours once.
    const byOriginal = new Map<SourcePost | undefined, SourcePost[]>();
    for (const post of posts) {
      const { key } = await this.taskOf(post);
      const isMissing = post.bodyDigest && !memo?.get(key) && !cache.has(key);
      if (isMissing) appendTo(byOriginal, indexed.translations.lineageOf(post).at(-1), post);
    }
    const missing = [...byOriginal.values()].flat();

    const threads = Math.min(threadCount(), Math.floor(missing.length / POSTS_PER_WORKER));
    if (threads < 2) return { missing, stop: async () => {} };

    const { Tinypool } = await import("tinypool");
    // This thread may be too busy with linking to hand over the next batch, so each worker is given three.
    const pool = new Tinypool(toPoolOptions(new URL("./worker.js", import.meta.url), threads, 3));
    const { configFile, config, toolingDigest } = project;
    const setup = { configFile, configUrl: config?.url, cacheDir: cache.dir, toolingDigest };
    for (let at = 0; at < missing.length; at += BATCH_SIZE) {
      const batch = missing.slice(at, at + BATCH_SIZE);
      const tasks = await Promise.all(batch.map((post) => this.taskOf(post)));
      const running = pool.run({ ...setup, tasks } satisfies Batch);
      // Whatever a worker fails on is compiled again by `get`, which reports the failure with its post.
      const settled = running.catch(() => {});
      for (const post of batch) this.#warming.set(post, settled);
    }
    return { missing, stop: () => pool.destroy() };
  }
}
