import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { digest } from "../files/files.js";
import { unlessFailed } from "../problems/problems.js";

const CHECKSUM_LENGTH = digest("").length;
const KEEP_UNUSED_MS = 30 * 24 * 60 * 60 * 1000;

/** Files named by a digest of all that went into them. An entry that fails its checksum counts as missing. */
export class Cache {
  readonly #used = new Set<string>();
  readonly #making = new Map<string, Promise<Buffer>>();

  constructor(readonly dir: string) {}

  has(key: string): boolean {
    return existsSync(join(this.dir, key));
  }

  /** Saves an entry from pruning, though it is not read. */
  keep(key: string): void {
    this.#used.add(key);
  }

  read(key: string): Buffer | undefined {
    this.#used.add(key);
    const entry = unlessFailed(() => readFileSync(join(this.dir, key)));
    if (!entry) return undefined;
    const content = entry.subarray(CHECKSUM_LENGTH);
    return entry.toString("latin1", 0, CHECKSUM_LENGTH) === digest(content) ? content : undefined;
  }

  /** An entry that is cut short fails its checksum, so no temporary file is needed. */
  write(key: string, content: Buffer): void {
    if (!existsSync(this.dir)) mkdirSync(this.dir, { recursive: true });
    writeFileSync(join(this.dir, key), Buffer.concat([Buffer.from(digest(content)), content]));
  }

  remove(key: string): void {
    rmSync(join(this.dir, key), { force: true });
  }

  /** Callers that ask for one key at once share one job. */
  async bytes(key: string, make: () => Promise<Buffer>, shouldKeep = () => true): Promise<Buffer> {
    const known = this.#making.get(key) ?? this.read(key);
    if (known) return known;
    const making = make();
    this.#making.set(key, making);
    try {
      const content = await making;
      if (shouldKeep()) this.write(key, content);
      return content;
    } finally {
      this.#making.delete(key);
    }
  }

  async json<Value>(key: string, make: () => Promise<Value>): Promise<Value> {
    const bytes = await this.bytes(key, async () => Buffer.from(JSON.stringify(await make())));
    return JSON.parse(bytes.toString()) as Value;
  }

  /** Recent entries stay even if unused, since another branch or a preview build may want them. */
  prune(): void {
    for (const key of existsSync(this.dir) ? readdirSync(this.dir) : []) {
      if (this.#used.has(key)) continue;
      const file = join(this.dir, key);
      const written = statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
      if (Date.now() - written > KEEP_UNUSED_MS) rmSync(file, { force: true, recursive: true });
    }
  }
}

// Saving takes time in proportion to the site, so below this share of new results it is cheaper to make them again.
const SHARE_WORTH_SAVING = 0.02;

/** Many small results in one cache entry, since ten thousand files would take longer to open than the results to make. */
export class Memo {
  readonly #earlier: Map<string, Buffer>;
  readonly #used = new Map<string, Buffer>();
  #added = 0;

  constructor(
    private readonly cache: Cache,
    private readonly name: string,
  ) {
    const saved = cache.read(name);
    this.#earlier = saved ? (deserialize(saved) as Map<string, Buffer>) : new Map<string, Buffer>();
  }

  /** Each key must stand for all that its value depends on, so that no entry is ever stale. */
  get(key: string): Buffer | undefined {
    const value = this.#used.get(key) ?? this.#earlier.get(key);
    if (value) this.#used.set(key, value);
    return value;
  }

  set(key: string, value: Buffer): void {
    if (!this.#used.has(key)) this.#added++;
    this.#used.set(key, value);
  }

  /** Keeps only what was used. */
  save(): void {
    if (this.#added > this.#used.size * SHARE_WORTH_SAVING) this.cache.write(this.name, serialize(this.#used));
  }
}
