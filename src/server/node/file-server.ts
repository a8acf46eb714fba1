import { statSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { join } from "node:path";
import sirv, { type Options } from "sirv";
import { pathToMediaType } from "./media-types.js";

/** `path` is the request's, still encoded, below the folder that is served. */
export type FileServer = (path: string, request: IncomingMessage, response: ServerResponse, next: () => void) => void;

// The escapes of `$`, `&`, `+`, `,`, `:`, `;`, `=` and `@`.
const RESERVED_ESCAPE = /%(?:2[46bc]|3[abd]|40)/gi;

/** For sirv, whose `decodeURI` leaves `%26`, `%40` and `%2B` as they are. A slash stays encoded, and so names no file. */
const decodeReserved = (url: string): string => url.replace(RESERVED_ESCAPE, decodeURIComponent);

/** sirv, mended: it finds names with reserved characters, and knows the types of feeds and office documents. */
export function createFileServer(dir: string, options: Options, cacheControl?: string): FileServer {
  const serve = sirv(dir, {
    ...options,
    setHeaders(response, pathname) {
      if (cacheControl) response.setHeader("Cache-Control", cacheControl);
      // A page's path may end like a file's name, as `/tags/node.js` does. Such a page keeps the HTML type that sirv gives it.
      const isFile = statSync(join(dir, pathname), { throwIfNoEntry: false })?.isFile();
      if (isFile) response.setHeader("Content-Type", pathToMediaType(pathname));
    },
  });
  // sirv reads these three alone, and a router after it still needs the request's true URL.
  return (path, { method, headers }, response, next) =>
    serve({ url: decodeReserved(path), method, headers } as IncomingMessage, response, next);
}
