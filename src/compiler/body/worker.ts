import { Cache } from "../cache.js";
import { saveCodeCache } from "../code-cache.js";
import { importOptions } from "../project/import-options.js";
import { loadBodyCompiler, type BodyTask } from "./body-cache.js";

export interface Batch {
  configFile: string;
  /** Plugins cannot be sent to a thread, so each worker imports the config itself. */
  configUrl?: string;
  cacheDir: string;
  toolingDigest: string;
  tasks: BodyTask[];
}

async function start({ configFile, configUrl, cacheDir, toolingDigest }: Batch) {
  const { markdown } = await importOptions(configFile, configUrl);
  return loadBodyCompiler(markdown, new Cache(cacheDir), toolingDigest).finally(saveCodeCache);
}

let starting: ReturnType<typeof start> | undefined;

export default async function compileBatch(batch: Batch): Promise<void> {
  const compile = await (starting ??= start(batch));
  for (const task of batch.tasks) await compile(task);
}
