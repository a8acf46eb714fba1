import { applyTransforms, builtins, generateTransforms, type ImageConfig } from "imagetools-core";
import sharp, { type OutputInfo } from "sharp";
import type { ImageFormat } from "../../config/types.js";
import { openImage } from "./inspect.js";

export interface Pixels {
  data: Buffer;
  info: OutputInfo;
}

export interface Variant {
  width: number;
  format: ImageFormat;
  quality?: number;
}

/** Upright sRGB pixels with no metadata, from which every variant is made. */
export function decodeImage(bytes: Buffer, width: number): Promise<Pixels> {
  return openImage(bytes).resize({ width }).toColourspace("srgb").raw().toBuffer({ resolveWithObject: true });
}

export async function encodeVariant({ data, info }: Pixels, { width, format, quality }: Variant): Promise<Buffer> {
  const config: ImageConfig = {
    w: String(width),
    format,
    ...(quality && { quality: String(quality) }),
    // sharp's default effort takes five times as long, for a file of the same size that is a little closer to the original.
    ...(format === "avif" && { effort: "2" }),
    ...(format === "jpeg" && { flatten: "true", background: "#fff", progressive: "true" }),
  };
  const { transforms } = generateTransforms(config, builtins, new URLSearchParams());
  const { image } = await applyTransforms(
    transforms,
    sharp(data, { raw: { width: info.width, height: info.height, channels: info.channels } }),
  );
  return image.toBuffer();
}

/** Writing it again is what drops its EXIF and XMP data. */
export function encodeAnimatedWebp(bytes: Buffer): Promise<Buffer> {
  return openImage(bytes, true).webp().toBuffer();
}
