/** How a server bundle gets at the compiled content without Rollup ever parsing it. */
import { createHash } from "node:crypto";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import type { ResolvedConfig } from "vite";
import type { ContentBuild } from "../build/content-build.js";
import { writePack } from "../build/pack.js";
import { writeFiles } from "../build/site-folder.js";
import { appendTo } from "../content/catalog.js";
import { applySeal, sealedPathname, slotToFileNumber, type Seal } from "../content/edge-store.js";
import { bodySlot } from "../content/saved-store.js";
import { digest } from "../files/files.js";
import { PRERENDER_FOLDER } from "../routing/static-files.js";
import { ownModule } from "./own-module.js";
import { qwikApi, usesAdapter } from "./qwik-plugins.js";

/** Stands for the content's folder until Rollup has decided where the importing chunk goes. */
export const CONTENT_PLACEHOLDER = "qwik-collections-content-folder";
const FOLDER = "content";
const SLOTS_PER_SHARD = 64;

/** Node reads from one file. An edge runtime has no disk: it fetches static files if we know how, or else imports modules. */
function chooseForm({ compiler }: ContentBuild, config: ResolvedConfig): "pack" | "files" | "script" {
  if (config.ssr.target !== "webworker") return "pack";
  const canFetch = usesAdapter(config, "cloudflare-pages") || usesAdapter(config, "vercel-edge");
  return canFetch && qwikApi(config).getClientPublicOutDir() ? compiler.project.options.edgeContent : "script";
}

/** The key comes from the content, hidden parts included, so that equal input gives equal files. */
function toSeal({ site }: ContentBuild, base: string): Seal {
  const hash = createHash("sha256");
  for (const slot of site.slots) hash.update(slot).update("\n");
  const key = hash.digest();
  return { prefix: `${base}assets/content/${digest(key)}-`, key: [...key] };
}

export function savedStoreCode(build: ContentBuild, config: ResolvedConfig): string {
  const form = chooseForm(build, config);
  if (form === "files") {
    return `import { createEdgeStore } from ${ownModule("../content/edge-store.js")};
      import { fetchStaticFile } from ${ownModule("../routing/static-files.js")};
      const fetchFile = (pathname) => fetchStaticFile(${JSON.stringify(config.base)}, pathname);
      export default createEdgeStore(${JSON.stringify(toSeal(build, config.base))}, fetchFile);`;
  }
  const shards = Array.from(
    { length: Math.ceil(build.site.slots.length / SLOTS_PER_SHARD) },
    (_, at) => `() => import("${CONTENT_PLACEHOLDER}/${at}.js")`,
  );
  const reader =
    form === "script"
      ? `const shards = [${shards.join(",")}];
       const read = async (slot) => (await shards[Math.floor(slot / ${SLOTS_PER_SHARD})]()).default[slot % ${SLOTS_PER_SHARD}];`
      : `import { openPack } from ${ownModule("../build/pack.js")};
       const read = openPack(new URL(/* @vite-ignore */ "${CONTENT_PLACEHOLDER}/content.pack", import.meta.url));`;
  return `import { createSavedStore } from ${ownModule("../content/saved-store.js")};
    ${reader}
    export default createSavedStore(read);`;
}

export function placeContentFolder(code: string, chunkFile: string) {
  if (!code.includes(CONTENT_PLACEHOLDER)) return undefined;
  const folder = `./${posix.relative(posix.dirname(chunkFile), FOLDER)}`;
  return { code: code.replaceAll(CONTENT_PLACEHOLDER, folder), map: null };
}

/** One slot to a line. A body's line is empty, since each body is a public file already. */
async function writeSealedFiles(build: ContentBuild, base: string, publicDir: string): Promise<void> {
  const seal = toSeal(build, base);
  const bodies = new Set(build.compiler.indexed.shown.map((_, id) => bodySlot(id)));
  const groups = new Map<number, string[]>();
  for (const [slot, json] of build.site.slots.entries())
    appendTo(groups, slotToFileNumber(slot), bodies.has(slot) ? "" : String(json));
  const files = Array.from(groups, ([number, lines]) => {
    const make = async () => Buffer.from(await applySeal(seal, "encrypt", number, Buffer.from(lines.join("\n"))));
    return [sealedPathname(seal, number).slice(base.length), make] as const;
  });
  await writeFiles(publicDir, new Map(files));
  process.env[PRERENDER_FOLDER] = publicDir;
}

export async function writeServerContent(build: ContentBuild, config: ResolvedConfig, outDir: string): Promise<void> {
  const { slots } = build.site;
  const form = chooseForm(build, config);
  const folder = join(outDir, FOLDER);
  rmSync(folder, { recursive: true, force: true });
  if (form === "files") return writeSealedFiles(build, config.base, qwikApi(config).getClientPublicOutDir() ?? "");
  mkdirSync(folder, { recursive: true });
  if (form === "pack") return writePack(join(folder, "content.pack"), slots);
  for (let at = 0; at * SLOTS_PER_SHARD < slots.length; at++) {
    const texts = slots.slice(at * SLOTS_PER_SHARD, (at + 1) * SLOTS_PER_SHARD).map(String);
    writeFileSync(join(folder, `${at}.js`), `export default ${JSON.stringify(texts)};\n`);
  }
}
