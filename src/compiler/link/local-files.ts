import { realpathSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { decodePath } from "../../content/urls.js";
import { isFile, isWithin } from "../../files/files.js";
import { Refusal } from "../../problems/problems.js";
import { aliasToPaths } from "../project/path-aliases.js";
import type { SourcePost } from "../read/source-post.js";
import type { LinkContext } from "./context.js";

/** Symbolic links are followed, since one inside the project can lead out of it. Hidden files are where secrets are kept. */
export function isPublishable({ project }: LinkContext, owner: SourcePost, file: string): boolean {
  // A post's folder may itself be a link, and is content wherever it is.
  const folders = [project.root, owner.collection.dir, dirname(owner.file)];
  const real = realpathSync(file);
  const isOpenIn = (folder: string) =>
    isWithin(folder, real) &&
    !relative(folder, real)
      .split(sep)
      .some((name) => name.startsWith("."));
  return folders.map((folder) => realpathSync(folder)).some(isOpenIn);
}

export function refusePrivateFile(context: LinkContext, owner: SourcePost, file: string): void {
  if (isPublishable(context, owner, file)) return;
  throw new Refusal(
    "private-file",
    `${realpathSync(file)} is never published: it is hidden, or outside both the project and the content folder.`,
    "Copy it into the post's folder.",
  );
}

/**
 * The file that a relative path names: beside the partial that holds the path, beside the post, beside the original
 * that it was translated from, or where an alias in the project's tsconfig leads.
 */
export function findLocalFile(
  context: LinkContext,
  post: SourcePost,
  path: string,
  partial?: string,
): string | undefined {
  const decoded = decodePath(path).replaceAll("\\", "/");
  const spellings = [...new Set([decoded, decoded.normalize("NFC"), decoded.normalize("NFD"), path])];
  const publishable = (owner: SourcePost, places: string[]) => {
    const file = places.find(isFile);
    if (file) refusePrivateFile(context, owner, file);
    return file;
  };
  for (const owner of context.indexed.translations.lineageOf(post)) {
    // Hugo resolves a link from `kites.md` as if from `kites/`, so both places are tried.
    const folders = [...(partial && owner === post ? [dirname(partial)] : []), dirname(owner.file), owner.folder];
    const places = folders.flatMap((folder) => spellings.map((name) => resolve(folder, name)));
    const file = publishable(owner, places);
    if (file) return file;
  }
  if (decoded.startsWith(".")) return undefined;
  const aliased = spellings.flatMap((name) => aliasToPaths(context.project.root, name));
  return publishable(post, aliased);
}
