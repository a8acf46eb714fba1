/** How a body is compiled into the cache, by this thread and by its workers alike. */
import { readText } from "../../files/decode.js";
import { digest } from "../../files/files.js";
import { splitPost } from "../../frontmatter/frontmatter.js";
import { isError } from "../../problems/problems.js";
import type { Cache } from "../cache.js";
import type { BodyJob } from "./compiled-body.js";
import type { MarkdownOptions } from "./processor.js";

export interface BodyTask {
  job: BodyJob;
  /** A digest of all that the result depends on, apart from the body's text. The two make the cache key. */
  settings: string;
}

export const toBodyKey = (settings: string, bodyDigest = ""): string => `${digest(settings, bodyDigest)}.body`;

/** Returns a function that gives a `CompiledBody` as JSON. It throws a `Refusal` if the file cannot be read. */
export async function loadBodyCompiler(options: MarkdownOptions, cache: Cache, toolingDigest: string) {
  // Imported only now: a warm build needs none of it, and `code-cache.ts` must first turn Node's compile cache on.
  const { createBodyCompiler } = await import("./compile.js");
  const { keepPatternsIn } = await import("./grammar-patterns.js");
  keepPatternsIn(cache, toolingDigest);
  const compile = createBodyCompiler(options);
  return ({ job, settings }: BodyTask): Promise<Buffer> => {
    // The file may have changed since it was indexed, so the key comes from the text that is compiled.
    const text = splitPost(readText(job.file)).body;
    let hasErrors = false;
    const make = async () => {
      const body = await compile(job, text);
      hasErrors = body.findings.some(isError);
      return Buffer.from(JSON.stringify(body));
    };
    // A body with errors is not cached, since a plugin may have failed for a passing reason, such as the network.
    return cache.bytes(toBodyKey(settings, digest(text)), make, () => !hasErrors);
  };
}
