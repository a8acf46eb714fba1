import { readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import { join } from "node:path";
import sirv from "sirv";
import { isFile } from "../compiler/files.js";
import { decodeReserved } from "../content/urls.js";

/** A plain file host: files below `base`, `index.html` for a folder, and the root `404.html` for anything else. */
export function createPreviewServer(dir: string, base: string): Server {
  const serveFile = sirv(dir, { dev: true, extensions: ["html"] });
  return createServer((request, response) => {
    const url = request.url ?? "/";
    if (base !== "/" && (url === "/" || `${url}/` === base))
      return void response.writeHead(302, { location: base }).end();
    const notFound = () => {
      const page = join(dir, "404.html");
      response
        .writeHead(404, { "content-type": "text/html; charset=utf-8" })
        .end(isFile(page) ? readFileSync(page) : "Not found");
    };
    if (!url.startsWith(base)) return notFound();
    request.url = decodeReserved(url.slice(base.length - 1));
    serveFile(request, response, notFound);
  });
}

/** The base path that a site was built for, which need not be the one in today's config. */
export function readBuiltBase(dir: string): string | undefined {
  const page = join(dir, "404.html");
  return isFile(page) ? /\sq:base="([^"]*\/)build\/"/.exec(readFileSync(page, "utf8"))?.[1] : undefined;
}
