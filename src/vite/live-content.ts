import type { Compiler } from "../compiler/compiler.js";
import type { PostModule } from "../compiler/link/link-module.js";
import type { PlacedPost } from "../compiler/read/source-post.js";
import type { Body } from "../content/body.js";
import type { ContentIndex, ContentStore, DevelopmentRoutes, PostRecord, ResponsiveImage } from "../content/model.js";
import { colorsFor, formatGrouped, sortProblems } from "../files/report.js";
import { isError, type Problem } from "../problems/problems.js";

export const BODY_ROUTE = "@qwik-collections/body/";

/** The content as it is on disk now. Bodies and images are compiled when a page asks for them. */
export class LiveContent implements ContentStore {
  readonly modules = new Map<string, PostModule>();
  readonly #warned = new Set<string>();
  #indexErrors: Problem[] = [];
  #edited: string[] = [];

  constructor(
    readonly compiler: Compiler,
    readonly development: DevelopmentRoutes,
    /** If there are any, the compiler has the default config, and every page shows them. */
    readonly configProblems: Problem[],
  ) {
    if (configProblems.length === 0) this.#checkIndex();
  }

  /** Prints each warning once, and returns the errors. */
  #sift(problems: Problem[]): Problem[] {
    const keyOf = ({ file, message }: Problem) => file + message;
    const unseen = sortProblems(problems.filter((it) => !isError(it) && !this.#warned.has(keyOf(it))));
    for (const warning of unseen) this.#warned.add(keyOf(warning));
    for (const text of formatGrouped(unseen, colorsFor(process.stderr))) console.warn(`${text}\n`);
    return problems.filter(isError);
  }

  #checkIndex(): void {
    this.#indexErrors = this.#sift(this.compiler.indexProblems());
  }

  #post(id: number): PlacedPost {
    const post = this.compiler.indexed.shown[id];
    if (!post) throw new Error("The post was removed while its page was being rendered.");
    return post;
  }

  async #link(post: PlacedPost) {
    const linked = await this.compiler.link(post);
    for (const module of linked.modules) this.modules.set(module.key, module);
    return linked;
  }

  update(files: string[]): void {
    const before = this.compiler.indexed;
    this.compiler.update(files);
    if (this.compiler.indexed !== before) this.#checkIndex();
    this.#edited = files.length === 1 ? files : [];
  }

  /** What the overlay shows on a page: errors in the index, in the page's post, and in the post that was edited last. */
  async errorsAt(pathname: string): Promise<Problem[]> {
    if (this.configProblems.length > 0) return this.configProblems;
    const { catalog, shown } = this.compiler.indexed;
    const page = catalog.pageAt(pathname);
    const openId = page?.kind === "post" ? page.post.id : undefined;
    const posts = shown.filter(({ source, indexed }) => indexed.id === openId || this.#edited.includes(source.file));
    const linked = await Promise.all(posts.map((post) => this.#link(post)));
    return sortProblems([...this.#indexErrors, ...this.#sift(linked.flatMap(({ problems }) => problems))]);
  }

  async index(): Promise<ContentIndex> {
    return this.compiler.indexed.catalog.index;
  }

  async record(id: number): Promise<PostRecord> {
    const record = await this.compiler.record(this.#post(id));
    return { ...record, bodyUrl: `${this.compiler.indexed.catalog.index.site.base}${BODY_ROUTE}${id}` };
  }

  async body(id: number): Promise<Body> {
    return (await this.#link(this.#post(id))).body;
  }

  image(name: string): Promise<ResponsiveImage> {
    return this.compiler.namedImage(name);
  }
}
