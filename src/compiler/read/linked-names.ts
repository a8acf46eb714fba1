import { posix } from "node:path";
import { decodePath } from "../../content/urls.js";
import { POST_FILE } from "./discover.js";

// The `./kites.md` of `[Kites](./kites.md#top)`. A URL with a scheme does not match.
const LINK_PATH = /\]\(<?([^\s)#?>:]+)[)#?>\s]/g;

/** `[Kites](./kites.md#top)` and `[Wind](wind/)` → `kites`, `wind` */
export function findLinkedNames(body: string): string[] {
  const names = Array.from(body.matchAll(LINK_PATH), ([, path = ""]) => {
    const [firstSegment = ""] = posix.normalize(decodePath(path)).split("/");
    return firstSegment.replace(POST_FILE, "$1").normalize("NFC");
  });
  return [...new Set(names)];
}
