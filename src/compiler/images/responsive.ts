/** Which files a picture becomes, whether a post shows it or code imports it. */
import type { ResponsiveImage } from "../../content/model.js";
import { ContentError } from "../../files/report.js";
import { Refusal } from "../../problems/problems.js";
import type { ImageFacts } from "./inspect.js";

// WebP and AVIF cannot hold a longer side.
const MOST_SIDE = 16_000;

export interface ImageFile {
  href: string;
  width: number;
  height: number;
}

/** A damaged image is the fault of its own file, and is an error whatever `brokenLinks` says. */
export function blameImage<Value>(file: string, work: Promise<Value>): Promise<Value> {
  return work.catch((error: unknown) => {
    throw error instanceof Refusal ? new ContentError([{ ...error.finding, file }]) : error;
  });
}

/** A vector or an animation is published as one file. */
export const isPublishedWhole = ({ format, isAnimated }: ImageFacts): boolean => format === "svg" || isAnimated;

/** A 500 px image and widths 200 to 1200 → 200, 400, 500. */
export function fitWidths(wanted: number[], { width, height }: ImageFacts): number[] {
  const widthAtMostHeight = Math.floor((MOST_SIDE * width) / height);
  const widest = Math.max(1, Math.min(width, widthAtMostHeight));
  return [...new Set(wanted.map((it) => Math.min(it, widest)))].sort((a, b) => a - b);
}

/** `sets` has the best format first, and each has its narrowest file first. */
export function toResponsiveImage(
  sets: { format: string; files: ImageFile[] }[],
  alt: string,
  { placeholder }: ImageFacts,
): ResponsiveImage {
  const { href: src = "", width = 0, height = 0 } = sets.at(-1)?.files.at(-1) ?? {};
  const sources = sets.map(({ format, files }) => ({
    type: `image/${format}`,
    srcset: files.map((it) => `${it.href} ${it.width}w`).join(", "),
  }));
  return { src, width, height, alt, sources, ...(placeholder && { placeholder }) };
}
