/** What every step of linking is given: the site, the post, and the place in it. */
import { resolve } from "node:path";
import type { Complaint, Position, Problem } from "../../problems/problems.js";
import type { Assets } from "../assets.js";
import type { Bodies, BodyContext } from "../body/bodies.js";
import type { CompiledBody } from "../body/compiled-body.js";
import type { Cards } from "../images/cards.js";
import type { Images } from "../images/images.js";
import type { PlacedPost } from "../read/source-post.js";

/** What it takes to tie one post to the rest of the site. */
export interface LinkContext extends BodyContext {
  bodies: Bodies;
  assets: Assets;
  images: Images;
  cards?: Cards;
  /** Drafts are in the index, and yet links are judged as a release would judge them. */
  isCheck: boolean;
}

/** A warning that holds only if a static build writes nothing at `pathname`. */
export interface UnsureLink {
  pathname: string;
  problem: Problem;
}

/** The post that is being linked, with what has been found wrong so far. */
export interface Linking extends PlacedPost {
  compiled: CompiledBody;
  problems: Problem[];
  unsureLinks: UnsureLink[];
}

export function toLinking(post: PlacedPost, compiled: CompiledBody): Linking {
  return { ...post, compiled, problems: [], unsureLinks: [] };
}

/** A post, at the element whose URLs are being resolved. */
export interface Referrer extends PlacedPost {
  /** The file that holds the element, if that is not the post's own. */
  partial?: string;
  /** Takes what the author should know about a URL that is published all the same. */
  warn(warning: Complaint): void;
  /** The warning holds only if a static build then writes nothing at `pathname`. */
  warnIfUnwritten(pathname: string, warning: Complaint): void;
}

/** Where something in a body was written: in the post's own file, or in a partial that it imports. */
export interface Origin extends Partial<Position> {
  file: string;
}

export function toOrigin({ project }: LinkContext, post: Linking, { line, column }: Partial<Position>): Origin {
  const partial = post.compiled.partialLines?.findLast(({ firstLine }) => firstLine <= (line ?? 0));
  if (!partial || !line) return { file: post.source.file, line, column };
  return { file: resolve(project.root, partial.path), line: line - partial.firstLine + 1, column };
}
