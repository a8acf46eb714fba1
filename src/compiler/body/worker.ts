import { digest } from "../../files/files.js";
import { Cache } from "../cache.js";
import { saveCodeCache } from "../code-cache.js";
import { importOptions } from "../project/import-options.js";
import { isWorthCaching, readBody, toBodyKey } from "./body-cache.js";
import type { BodyJob } from "./compiled-body.js";

export interface Batch {
  configFile: string;
  /** Plugins cannot be sent to a thread, so each worker imports the config itself. */
  configUrl?: string;
  cacheDir: string;
  toolingDigest: string;
  tasks: { job: BodyJob; settings: string }[];
}

async function start({ configFile, configUrl, cacheDir, toolingDigest }: Batch) {
  // The compiler is imported only now, so that it loads after `code-cache.ts` has turned Node's compile cache on.
  const [{ createBodyCompiler }, options] = await Promise.all([
    import("./compile.js"),
    importOptions(configFile, configUrl),
  ]);
  saveCodeCache();
  return createBodyCompiler(options.markdown, { cache: new Cache(cacheDir), toolingDigest });
}

let starting: ReturnType<typeof start> | undefined;

export default async function compileBatch(batch: Batch): Promise<void> {
  const { cacheDir, tasks } = batch;
  const compile = await (starting ??= start(batch));
  const cache = new Cache(cacheDir);
  for (const { job, settings } of tasks) {
    const text = readBody(job.file);
    const body = await compile(job, text);
    if (isWorthCaching(body)) cache.write(toBodyKey(settings, digest(text)), Buffer.from(JSON.stringify(body)));
  }
}
