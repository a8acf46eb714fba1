import sharp from "sharp";
import { errorToMessage, Refusal } from "../../problems/problems.js";
import { isAnimatedPng, stripAnimation } from "./animations.js";
import { svgToSize } from "./svg-size.js";

const MOST_PIXELS = 150_000_000;
const PLACEHOLDER_SIZE = 16;
const GIF_END = Buffer.from([0x00, 0x3b]);
// Some programs pad the file after its end.
const GIF_END_WITHIN = 512;

export interface ImageFacts {
  /** Upright, and of one frame. */
  width: number;
  height: number;
  format: string;
  isAnimated: boolean;
  isOpaque: boolean;
  placeholder?: string;
}

/** Cameras write files with harmless faults, so only missing or undecodable data is refused. */
export const openImage = (bytes: Buffer) =>
  sharp(bytes, { failOn: "error", limitInputPixels: MOST_PIXELS }).autoOrient();

/** Decodes the whole image, so that a damaged one is found before anything is written. */
export async function inspectImage(bytes: Buffer): Promise<ImageFacts> {
  if (bytes.toString("latin1", 0, 60).startsWith("version https://git-lfs")) {
    throw new Refusal(
      "invalid-image",
      "This is a Git LFS pointer and not the image itself.",
      "Run `git lfs pull`, and have CI check out with LFS.",
    );
  }
  try {
    const { autoOrient, format, pages = 1 } = await sharp(bytes, { limitInputPixels: false }).metadata();
    const { width, height } = autoOrient;
    const facts = {
      width,
      height,
      format,
      isAnimated: format === "png" ? isAnimatedPng(bytes) : pages > 1 && (format === "gif" || format === "webp"),
      isOpaque: false,
    };
    if (format === "svg") return { ...facts, ...svgToSize(bytes.toString()) };
    if (width * height > MOST_PIXELS)
      throw new Refusal(
        "over-limit",
        `The image is ${width} by ${height}, over the limit of 150 megapixels.`,
        "Scale it down.",
      );

    // The decoder takes a truncated animation for a whole, shorter one, so its end is checked here.
    // `stripAnimation` is called only because it throws if the file is cut short.
    if (format === "gif" && !bytes.subarray(-GIF_END_WITHIN).includes(GIF_END)) throw new Error("the GIF has no end");
    if (facts.isAnimated) stripAnimation(bytes, format);

    const small = openImage(bytes).resize(PLACEHOLDER_SIZE, PLACEHOLDER_SIZE, {
      fit: "inside",
      fastShrinkOnLoad: true,
    });
    const { data, info } = await small.toColourspace("srgb").ensureAlpha().raw().toBuffer({ resolveWithObject: true });
    const hasTransparency = data.some((value, at) => at % 4 === 3 && value < 255);
    if (hasTransparency) return facts;
    const placeholder = await sharp(data, { raw: info }).removeAlpha().webp({ quality: 30 }).toBuffer();
    return { ...facts, isOpaque: true, placeholder: `data:image/webp;base64,${placeholder.toString("base64")}` };
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const cause = errorToMessage(error).split("\n")[0];
    throw new Refusal(
      "invalid-image",
      `The image is truncated, damaged or of an unknown format (${cause}).`,
      "Export it again as PNG, JPEG, WebP, AVIF, GIF or SVG.",
    );
  }
}
