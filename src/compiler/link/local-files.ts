import { realpathSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { decodePath } from "../../content/urls.js";
import { isFile, isWithin } from "../files.js";
import { Refusal } from "../problems.js";
import type { SourcePost } from "../read/source-post.js";
import type { LinkContext } from "./context.js";

/** Links are followed, since one inside the project can lead out of it. Hidden files are where secrets are kept. */
export function refusePrivateFile({ project }: LinkContext, owner: SourcePost, file: string): void {
  // A post's folder may itself be a link, and is content wherever it is.
  const folders = [project.root, owner.collection.dir, dirname(owner.file)];
  const real = realpathSync(file);
  const isPublishable = (folder: string) =>
    isWithin(folder, real) &&
    !relative(folder, real)
      .split(sep)
      .some((name) => name.startsWith("."));
  if (folders.map((folder) => realpathSync(folder)).some(isPublishable)) return;
  throw new Refusal(
    `${real} is never published: it is hidden, or outside both the project and the content folder.`,
    "Copy it into the post's folder.",
  );
}

/** The file that a relative path names: beside the post, or else beside the original that it was translated from. */
export function findLocalFile(context: LinkContext, post: SourcePost, path: string): string | undefined {
  const decoded = decodePath(path).replaceAll("\\", "/");
  const spellings = new Set([decoded, decoded.normalize("NFC"), decoded.normalize("NFD"), path]);
  const { translations } = context.indexed;
  for (const owner of translations.lineageOf(post)) {
    // Hugo resolves a link from `kites.md` as if from `kites/`, so both places are tried.
    const file = [dirname(owner.file), owner.folder]
      .flatMap((folder) => Array.from(spellings, (name) => resolve(folder, name)))
      .find(isFile);
    if (!file) continue;
    refusePrivateFile(context, owner, file);
    return file;
  }
  return undefined;
}
