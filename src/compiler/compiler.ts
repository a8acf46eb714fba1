import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { getOrMake } from "../content/get-or-make.js";
import type { ResponsiveImage } from "../content/model.js";
import { isFile } from "../files/files.js";
import type { Problem } from "../problems/problems.js";
import { Assets } from "./assets.js";
import { Bodies } from "./body/bodies.js";
import type { CompiledBody } from "./body/compiled-body.js";
import { Cache, Memo } from "./cache.js";
import { Cards } from "./images/cards.js";
import { Images } from "./images/images.js";
import { buildIndex, type Indexed } from "./index/build-index.js";
import { findFreshness, type Freshness } from "./index/translation-state.js";
import { toLinking, type LinkContext } from "./link/context.js";
import { linkBody } from "./link/link-body.js";
import { toPostRecord } from "./link/post-record.js";
import { splitSiteUrl, type Project } from "./project/project.js";
import { readPost, type PlacedPost, type SourcePost } from "./read/source-post.js";
import { readSources, type Sources } from "./read/sources.js";

/** `check` looks at drafts too, and judges links as a release would. */
export type Purpose = "build" | "development" | "check";

/** Wires the stages together: read, index, compile, link. Only the first two run before a post is asked for. */
export class Compiler implements LinkContext {
  readonly cache: Cache;
  readonly memo?: Memo;
  readonly assets: Assets;
  readonly images: Images;
  readonly cards?: Cards;
  readonly bodies: Bodies;
  readonly isCheck: boolean;
  #freshness = new WeakMap<SourcePost, Promise<Freshness>>();
  sources: Sources;
  indexed: Indexed;

  constructor(
    readonly project: Project,
    private readonly purpose: Purpose,
    /** If given, small results are kept for the next run that has the same settings. */
    settings?: string,
  ) {
    const { socialCards, site } = project.options;
    this.isCheck = purpose === "check";
    this.cache = new Cache(join(project.workDir, "cache"));
    this.memo = settings ? new Memo(this.cache, `${settings}.memo`) : undefined;
    this.assets = new Assets(splitSiteUrl(site).base);
    this.images = new Images(project, this.cache, this.assets);
    this.cards = socialCards ? new Cards(project, socialCards, this.cache, this.assets) : undefined;
    this.bodies = new Bodies(this, purpose === "development");
    this.sources = readSources(project, undefined, this.memo);
    this.indexed = this.#index();
  }

  #index(): Indexed {
    const withDrafts = this.purpose !== "build" || this.project.options.drafts;
    return buildIndex(this.project, this.sources, withDrafts);
  }

  /** Catches up with files that were added, changed or removed. */
  update(files: string[]): void {
    this.#freshness = new WeakMap();
    if (files.every((file) => this.#updateBodyAlone(file))) return;
    const unchanged = new Map(this.sources.posts);
    for (const file of files) unchanged.delete(file);
    this.sources = readSources(this.project, unchanged);
    this.indexed = this.#index();
  }

  /**
   * Most edits change only a body, which the index does not depend on, so the post is updated in place at a cost that
   * does not grow with the site. Returns false if anything else may have changed.
   */
  #updateBodyAlone(file: string): boolean {
    const before = this.sources.posts.get(file);
    if (!before || !isFile(file) || this.bodies.includedFiles.has(file)) return false;
    const after = readPost(before);
    const afterButForBody = { ...after, bodyDigest: before.bodyDigest };
    const isRestUnchanged = isDeepStrictEqual(afterButForBody, before);
    if (!isRestUnchanged) return false;
    before.bodyDigest = after.bodyDigest;
    return true;
  }

  /** Everything that is known without compiling a body. */
  indexProblems(): Problem[] {
    return [
      ...this.sources.problems,
      ...[...this.sources.posts.values()].flatMap((post) => post.problems),
      ...this.indexed.problems,
    ];
  }

  freshnessOf(post: SourcePost): Promise<Freshness> {
    return getOrMake(this.#freshness, post, () => findFreshness(this, post));
  }

  async record(post: PlacedPost) {
    return toPostRecord(this, toLinking(post, await this.bodies.get(post.source)));
  }

  async link(post: PlacedPost, compiled?: CompiledBody) {
    const linking = toLinking(post, compiled ?? (await this.bodies.get(post.source)));
    const record = await toPostRecord(this, linking);
    return { ...linking, record, ...(await linkBody(this, linking, record.thumbnail !== undefined)) };
  }

  /** Throws a `ContentError` if the image is damaged. */
  namedImage(name: string): Promise<ResponsiveImage> {
    return this.images.responsive(this.sources.registered.images.get(name)?.file ?? name, "");
  }
}
