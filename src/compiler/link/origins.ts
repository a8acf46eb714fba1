import { resolve } from "node:path";
import type { Position } from "../../problems/problems.js";
import type { CompiledBody } from "../body/compiled-body.js";
import type { PlacedPost } from "../index/build-index.js";
import type { LinkContext } from "./context.js";

/** Where something in a body was written: in the post's own file, or in a partial that it imports. */
export interface Origin extends Partial<Position> {
  file: string;
}

/** A post, with the file in it whose relative paths are being resolved. */
export interface Referrer extends PlacedPost {
  partial?: string;
}

export function toOrigin(
  { project }: LinkContext,
  post: PlacedPost,
  compiled: CompiledBody,
  { line, column }: Partial<Position>,
): Origin {
  const partial = compiled.partialLines?.findLast(({ firstLine }) => firstLine <= (line ?? 0));
  if (!partial || !line) return { file: post.source.file, line, column };
  return { file: resolve(project.root, partial.path), line: line - partial.firstLine + 1, column };
}
