/** The module behind a `?responsive` import. vite-imagetools encodes, caches, emits and serves its files. */
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Connect, Plugin, ResolvedConfig, Rollup } from "vite";
import { imagetools, type ProcessedImageMetadata } from "vite-imagetools";
import { stripAnimation } from "../compiler/images/animations.js";
import { variantToConfig } from "../compiler/images/encode.js";
import { inspectImage, type ImageFacts } from "../compiler/images/inspect.js";
import { blameImage, fitWidths, isPublishedWhole, toResponsiveImage } from "../compiler/images/responsive.js";
import type { Project } from "../compiler/project/project.js";
import { digest, isFile, toPosix, writeAtomically } from "../files/files.js";

/** The hooks of vite-imagetools that are called here, with as much as each of them reads. */
interface Hooks {
  configResolved(config: ResolvedConfig): void;
  configureServer(server: { middlewares: { use(handler: Connect.NextHandleFunction): unknown } }): void;
  load(this: Rollup.PluginContext, id: string): Promise<string>;
}

/** Vite publishes a file as it is, so it is given a copy that has no metadata. */
function toWholeModule(file: string, { format, width, height }: ImageFacts, { workDir }: Project): string {
  const bytes = stripAnimation(readFileSync(file), format);
  const copy = join(workDir, "imported-pictures", "whole", digest(bytes), basename(file));
  if (!isFile(copy)) writeAtomically(copy, bytes);
  // With any query, even `?url`, Qwik City's copy of vite-imagetools would keep only the first frame.
  return `import src from ${JSON.stringify(toPosix(copy))};
export default { src, width: ${width}, height: ${height}, alt: "", sources: [] };`;
}

function createTools({ options, workDir }: Project, facts: ImageFacts): Hooks {
  const { formats, quality, widths: wanted } = options.images;
  const widths = fitWidths(wanted, facts);
  const variants = formats.flatMap((format) => widths.map((width) => ({ width, format, quality: quality[format] })));
  const toImage = (encoded: ProcessedImageMetadata[]) => {
    const files = encoded.map(({ src, width, height }) => ({ href: src, width, height }));
    const sets = formats.map((format) => ({ format, files: files.filter((_, at) => variants[at]?.format === format) }));
    return toResponsiveImage(sets, "", facts);
  };
  const tools: Plugin = imagetools({
    include: /./,
    exclude: [],
    namedExports: false,
    cache: { dir: join(workDir, "imported-pictures") },
    resolveConfigs: () => variants.map(variantToConfig) as Record<string, string>[],
    extendOutputFormats: () => ({ responsive: () => toImage }),
  });
  return tools as unknown as Hooks;
}

export async function loadResponsive(
  context: Rollup.PluginContext,
  file: string,
  project: Project,
  servers: Map<string, Connect.NextHandleFunction>,
): Promise<string> {
  const facts = await blameImage(file, inspectImage(readFileSync(file)));
  if (isPublishedWhole(facts)) return toWholeModule(file, facts, project);
  const tools = createTools(project, facts);
  // Qwik City runs vite-imagetools too, for `?jsx`, and each copy throws at a URL below its base that it did not make.
  const base = `/@responsive/${digest(file)}`;
  tools.configResolved({ ...context.environment.getTopLevelConfig(), base });
  const code = await tools.load.call(context, `${file}?as=responsive`);
  tools.configureServer({ middlewares: { use: (serve) => servers.set(base, serve) } });
  return code;
}
