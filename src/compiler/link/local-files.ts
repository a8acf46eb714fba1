import { realpathSync } from "node:fs";
import { basename, dirname, relative, resolve, sep } from "node:path";
import { getOrMake } from "../../content/get-or-make.js";
import { decodePath } from "../../content/urls.js";
import { isFile, isWithin, namesIn } from "../../files/files.js";
import { Refusal, type Complaint } from "../../problems/problems.js";
import type { Indexed } from "../index/build-index.js";
import { aliasToPaths } from "../project/path-aliases.js";
import type { Project } from "../project/project.js";
import type { PostFile } from "../read/discover.js";

/** Symbolic links are followed, since one inside the project can lead out of it. Hidden files are where secrets are kept. */
export function isPublishable(project: Project, owner: PostFile, file: string): boolean {
  // A post's folder may itself be a link, and is content wherever it is.
  const folders = [project.root, owner.collection.dir, dirname(owner.file)];
  const real = realpathSync(file);
  const isHidden = (name: string) => name.startsWith(".");
  const isOpenIn = (folder: string) => isWithin(folder, real) && !relative(folder, real).split(sep).some(isHidden);
  return folders.map((folder) => realpathSync(folder)).some(isOpenIn);
}

export function refusePrivateFile(project: Project, owner: PostFile, file: string): void {
  if (isPublishable(project, owner, file)) return;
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
export function findInLineage(
  project: Project,
  lineage: PostFile[],
  path: string,
  partial?: string,
): string | undefined {
  const post = lineage[0] as PostFile;
  const decoded = decodePath(path).replaceAll("\\", "/");
  const spellings = [...new Set([decoded, decoded.normalize("NFC"), decoded.normalize("NFD"), path])];
  const publishable = (owner: PostFile, places: string[]) => {
    const file = places.find(isFile);
    if (file) refusePrivateFile(project, owner, file);
    return file;
  };
  for (const owner of lineage) {
    // Hugo resolves a link from `kites.md` as if from `kites/`, so both places are tried.
    const folders = [...(partial && owner === post ? [dirname(partial)] : []), dirname(owner.file), owner.folder];
    const places = folders.flatMap((folder) => spellings.map((name) => resolve(folder, name)));
    const file = publishable(owner, places);
    if (file) return file;
  }
  if (decoded.startsWith(".")) return undefined;
  const aliased = spellings.flatMap((name) => aliasToPaths(project.root, name));
  return publishable(post, aliased);
}

// One folder may hold thousands of images, so it is listed once for each index.
const listings = new WeakMap<Indexed, Map<string, Set<string>>>();

function listingOf(indexed: Indexed, folder: string): Set<string> {
  const byFolder = getOrMake(listings, indexed, () => new Map());
  return getOrMake(byFolder, folder, () => new Set(namesIn(folder).map((name) => name.normalize("NFC"))));
}

/**
 * A warning if `file`, which was found by a path that `post` holds, or a folder on the way to it is spelled otherwise on disk.
 * Windows and macOS find `Thumbnail.PNG` where there is only `thumbnail.png`. Linux, where most sites are built, does not.
 */
export function checkLetterCase(indexed: Indexed, post: PostFile, file: string): Complaint | undefined {
  const isAbovePost = (path: string) => post.file.startsWith(path + sep) || dirname(path) === path;
  for (let path = file; !isAbovePost(path); path = dirname(path)) {
    const written = basename(path).normalize("NFC");
    const names = listingOf(indexed, dirname(path));
    if (names.has(written)) continue;
    const onDisk = [...names].find((name) => name.toLowerCase() === written.toLowerCase());
    if (onDisk)
      return {
        code: "letter-case",
        message: `"${written}" is "${onDisk}" on disk. Linux minds letter case, and will not find it.`,
        fix: `Write "${onDisk}".`,
      };
  }
  return undefined;
}
