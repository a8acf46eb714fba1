import { Cache } from "../cache.js";
import { digest } from "../files.js";
import { importOptions } from "../project/import-options.js";
import { isWorthCaching, readBody, toBodyKey } from "./body-cache.js";
import { createBodyCompiler } from "./compile.js";
import type { BodyJob } from "./compiled-body.js";

export interface Batch {
  configFile: string;
  /** Plugins cannot be sent to a thread, so each worker imports the config itself. */
  configUrl?: string;
  cacheDir: string;
  tasks: { job: BodyJob; settings: string }[];
}

let compile: ReturnType<typeof createBodyCompiler> | undefined;

export default async function compileBatch({ configFile, configUrl, cacheDir, tasks }: Batch): Promise<void> {
  compile ??= createBodyCompiler((await importOptions(configFile, configUrl)).markdown);
  const cache = new Cache(cacheDir);
  for (const { job, settings } of tasks) {
    const text = readBody(job.file);
    const body = await compile(job, text);
    if (isWorthCaching(body)) cache.write(toBodyKey(settings, digest(text)), Buffer.from(JSON.stringify(body)));
  }
}
