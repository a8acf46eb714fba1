/** Windows and macOS find `Thumbnail.PNG` where there is only `thumbnail.png`. Linux, where most sites are built, does not. */
import { basename, dirname, sep } from "node:path";
import { getOrMake } from "../../content/get-or-make.js";
import { namesIn } from "../../files/files.js";
import type { Complaint } from "../../problems/problems.js";
import type { Indexed } from "../index/build-index.js";
import type { SourcePost } from "../read/source-post.js";
import type { LinkContext } from "./context.js";

// One folder may hold thousands of images, so it is listed once for each index.
const listings = new WeakMap<Indexed, Map<string, Set<string>>>();

function listingOf(indexed: Indexed, folder: string): Set<string> {
  const byFolder = getOrMake(listings, indexed, () => new Map());
  return getOrMake(byFolder, folder, () => new Set(namesIn(folder).map((name) => name.normalize("NFC"))));
}

/** A warning if `file`, which was found by a path that `post` holds, or a folder on the way to it is spelled otherwise on disk. */
export function checkLetterCase({ indexed }: LinkContext, post: SourcePost, file: string): Complaint | undefined {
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
