import { readFile, stat } from "node:fs/promises";
import pLimit from "p-limit";
import { getOrMake } from "../../content/get-or-make.js";
import type { ResponsiveImage } from "../../content/model.js";
import { digest } from "../../files/files.js";
import type { Assets } from "../assets.js";
import type { Cache } from "../cache.js";
import { imageToolingDigest } from "../project/fingerprint.js";
import type { Project } from "../project/project.js";
import { threadCount } from "../threads.js";
import { stripAnimation } from "./animations.js";
import type { Pixels, Variant } from "./encode.js";
import type { ImageFacts } from "./inspect.js";
import { blameImage, fitWidths, isPublishedWhole, toResponsiveImage, type ImageFile } from "./responsive.js";

const SOCIAL_WIDTH = 1200;
const DECODED_KEPT = threadCount() + 2;

interface SourceImage extends ImageFacts {
  file: string;
  digest: string;
}

/** A file that has changed since it was described must not be cached under its old digest. */
async function readAgain({ file, digest: expected }: SourceImage): Promise<Buffer> {
  const bytes = await readFile(file);
  if (digest(bytes) !== expected) throw new Error(`${file} changed while it was being published.`);
  return bytes;
}

/** Describes images at once, and encodes each variant when its file is first asked for. Methods throw a `ContentError`. */
export class Images {
  /** How many files were not in the cache. */
  encoded = 0;
  readonly #sources = new Map<string, Promise<SourceImage>>();
  readonly #decoded = new Map<string, Promise<Pixels>>();
  readonly #limit = pLimit(threadCount() + 1);

  constructor(
    private readonly project: Project,
    private readonly cache: Cache,
    private readonly assets: Assets,
  ) {}

  async #source(file: string): Promise<SourceImage> {
    const { mtimeMs, size } = await stat(file);
    const read = async () => {
      const bytes = await readFile(file);
      const contentDigest = digest(bytes);
      const inspect = async () => (await import("./inspect.js")).inspectImage(bytes);
      const facts = await this.cache.json(`${digest(imageToolingDigest(), contentDigest)}.image`, inspect);
      return { ...facts, file, digest: contentDigest };
    };
    return getOrMake(this.#sources, `${file} ${mtimeMs} ${size}`, () => blameImage(file, this.#limit(read)));
  }

  #addVariant(source: SourceImage, width: number, format: Variant["format"], decodeWidth = width): ImageFile {
    const variant = { width, format, quality: this.project.options.images.quality[format] };
    const extension = format === "jpeg" ? "jpg" : format;
    const variantDigest = digest(source.digest, `${variant.quality} ${decodeWidth}`);
    const name = `${variantDigest}-${width}.${extension}`;
    const encode = async () => {
      this.encoded++;
      const { decodeImage, encodeVariant } = await import("./encode.js");
      // An image's variants are asked for one after another, so a few decoded images serve them all.
      const decode = async () => decodeImage(await readAgain(source), decodeWidth);
      const pixels = getOrMake(this.#decoded, `${source.digest} ${decodeWidth}`, decode);
      for (const old of [...this.#decoded.keys()].slice(0, -DECODED_KEPT)) this.#decoded.delete(old);
      return encodeVariant(await pixels, variant);
    };
    // The URL depends on the picture and settings alone, so that browsers keep their copies across upgrades.
    const make = () => this.cache.bytes(`${digest(imageToolingDigest(), name)}.encoded`, () => this.#limit(encode));
    const href = this.assets.add(name, make);
    return { href, width, height: Math.max(1, Math.round((source.height * width) / source.width)) };
  }

  #addWhole(source: SourceImage): string | undefined {
    if (!isPublishedWhole(source)) return undefined;
    const name = `${source.digest}.${source.format}`;
    return this.assets.add(name, async () => stripAnimation(await readAgain(source), source.format));
  }

  async responsive(file: string, alt: string): Promise<ResponsiveImage> {
    const source = await this.#source(file);
    const whole = this.#addWhole(source);
    if (whole) return { src: whole, width: source.width, height: source.height, alt, sources: [] };

    const { formats, widths: wanted } = this.project.options.images;
    const widths = fitWidths(wanted, source);
    const sets = formats.map((format) => ({
      format,
      files: widths.map((width) => this.#addVariant(source, width, format, widths.at(-1))),
    }));
    return toResponsiveImage(sets, alt, source);
  }

  /** A JPEG, which every social network takes. */
  async social(file: string): Promise<ImageFile> {
    const source = await this.#source(file);
    const width = source.format === "svg" ? SOCIAL_WIDTH : Math.min(SOCIAL_WIDTH, source.width);
    return this.#addVariant(source, width, "jpeg");
  }

  /** For a link to an image: at full size, but never the original, whose metadata may say where it was taken. */
  async fullSize(file: string): Promise<string> {
    const source = await this.#source(file);
    const format = source.format === "png" || !source.isOpaque ? "png" : "jpeg";
    return this.#addWhole(source) ?? this.#addVariant(source, source.width, format).href;
  }
}
