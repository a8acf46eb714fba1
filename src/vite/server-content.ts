/** How a server bundle gets at the compiled content without Rollup ever parsing it. */
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { writePack } from "../output/pack.js";
import { ownModule } from "./own-module.js";

/** Stands for the content's folder until Rollup has decided where the importing chunk goes. */
export const CONTENT_PLACEHOLDER = "qwik-collections-content-folder";
const FOLDER = "content";
const SLOTS_PER_SHARD = 64;

/** Node reads from one file. An edge runtime has no files, so there the content is modules, imported when needed. */
export function savedStoreCode(slotCount: number, postCount: number, isEdge: boolean): string {
  const shards = Array.from(
    { length: Math.ceil(slotCount / SLOTS_PER_SHARD) },
    (_, at) => `() => import("${CONTENT_PLACEHOLDER}/${at}.js")`,
  );
  const reader = isEdge
    ? `const shards = [${shards.join(",")}];
       const read = async (slot) => (await shards[Math.floor(slot / ${SLOTS_PER_SHARD})]()).default[slot % ${SLOTS_PER_SHARD}];`
    : `import { openPack } from ${ownModule("../output/pack.js")};
       const read = openPack(new URL(/* @vite-ignore */ "${CONTENT_PLACEHOLDER}/content.pack", import.meta.url));`;
  return `import { createSavedStore } from ${ownModule("../content/saved-store.js")};
    ${reader}
    export default createSavedStore(read, ${postCount});`;
}

export function placeContentFolder(code: string, chunkFile: string): string {
  return code.replaceAll(CONTENT_PLACEHOLDER, `./${posix.relative(posix.dirname(chunkFile), FOLDER)}`);
}

export function writeServerContent(outDir: string, slots: Buffer[], isEdge: boolean): void {
  const folder = join(outDir, FOLDER);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  if (!isEdge) return writePack(join(folder, "content.pack"), slots);
  for (let at = 0; at * SLOTS_PER_SHARD < slots.length; at++) {
    const texts = slots.slice(at * SLOTS_PER_SHARD, (at + 1) * SLOTS_PER_SHARD).map(String);
    writeFileSync(join(folder, `${at}.js`), `export default ${JSON.stringify(texts)};\n`);
  }
}
