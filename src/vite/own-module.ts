import { fileURLToPath } from "node:url";
import { toPosix } from "../files/files.js";

/** A module of this library, by its path from this folder, as generated code must name it. */
export const ownModule = (path: string): string =>
  JSON.stringify(toPosix(fileURLToPath(new URL(path, import.meta.url))));
