import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import { join } from "node:path";
import { isFile, textOrEmpty } from "../files/files.js";
import { folderToLocale } from "../i18n/locale-folder.js";
import { createFileServer } from "../server/node/file-server.js";

/** `PT-br/a/` → `pt-BR/a/`, if the site has that folder. */
function mendLocaleFolder(dir: string, path: string): string | undefined {
  const [written = ""] = path.split(/[/?]/);
  const isMeant = (name: string) => name !== written && name.toLowerCase() === written.toLowerCase();
  const folder = folderToLocale(written) && existsSync(dir) && readdirSync(dir).find(isMeant);
  return folder ? folder + path.slice(written.length) : undefined;
}

/** A plain file host: files below `base`, `index.html` for a folder, and the root `404.html` for anything else. */
export function createPreviewServer(dir: string, base: string): Server {
  const serveFile = createFileServer(dir, { dev: true, extensions: ["html"] });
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
    serveFile(url.slice(base.length - 1), request, response, () => {
      const mended = mendLocaleFolder(dir, url.slice(base.length));
      if (mended) response.writeHead(301, { location: base + mended }).end();
      else notFound();
    });
  });
}

/** Captures `/blog/` from Qwik's attribute `q:base="/blog/build/"`. */
const BUILT_BASE = /\sq:base="([^"]*\/)build\/"/;

/** The base path that a site was built for, which need not be the one in today's config. */
export function readBuiltBase(dir: string): string | undefined {
  return BUILT_BASE.exec(textOrEmpty(join(dir, "404.html")))?.[1];
}
