import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { unlessFailed } from "../problems/problems.js";

/**
 * Node 20 counts the host's cores and ignores a container's limit, so the limit is read here.
 * The file holds a quota and its period: `150000 100000` is one and a half cores, which gives 2.
 */
function readContainerQuota(): number | undefined {
  const limit = unlessFailed(() => readFileSync("/sys/fs/cgroup/cpu.max", "utf8")) ?? "";
  const [quota = NaN, period = NaN] = limit.split(" ").map(Number);
  return Math.ceil(quota / period) || undefined;
}

/** How many threads a stage of the build may use. */
export function threadCount(): number {
  const asked = Math.floor(Number(process.env.QWIK_COLLECTIONS_THREADS));
  return asked >= 1 ? asked : Math.min(availableParallelism(), readContainerQuota() ?? Infinity);
}

/** Tinypool's options for so many threads that run `worker`, each of which is handed `tasksAtOnce` tasks ahead. */
export const toPoolOptions = (worker: URL, threads: number, tasksAtOnce: number) => ({
  filename: worker.href,
  minThreads: threads,
  maxThreads: threads,
  concurrentTasksPerWorker: tasksAtOnce,
  // Node 24 lets a thread's youngest objects take several times this, which costs memory and saves no time.
  resourceLimits: { maxYoungGenerationSizeMb: 48 },
});
