import { posix } from "node:path";
import { decodePath } from "../../content/urls.js";
import type { Format } from "../../markdown/construct.js";
import { findLinks } from "../../markdown/query.js";
import { POST_FILE } from "./discover.js";

/** `[Kites](./kites.md#top)` and `[Wind](wind/)` → `kites`, `wind` */
export function findLinkedNames(body: string, format: Format): string[] {
  const links = findLinks(body, format).filter(({ isPicture, isDefinition }) => !isPicture && !isDefinition);
  const names = links
    .map(({ url }) => url.replace(/[#?].*/, ""))
    .filter((path) => path && !path.includes(":"))
    .map((path) => posix.normalize(decodePath(path)).split("/")[0] ?? "");
  return [...new Set(names.map((name) => name.replace(POST_FILE, "$1").normalize("NFC")))];
}
