import { once } from "node:events";
import { createServer, STATUS_CODES, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import { fileURLToPath } from "node:url";
import routes from "virtual:qwik-collections/proxy";
import site from "virtual:qwik-collections/site";
import { unlessFailed } from "../../problems/problems.js";
import { requestToUrl } from "./messages.js";
import { createNodeProxy, refuseUpgrade } from "./proxy.js";
import { servePublicFiles } from "./public-files.js";

type Middleware = (request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void) => unknown;

interface ServeOptions {
  /** The client build's folder. */
  publicDir: URL | string;
  /** Default: 3000. With 0, any free port. */
  port?: number;
  /** Default: `127.0.0.1`. */
  host?: string;
}

function answerPlainly(response: ServerResponse, status: number): void {
  if (!response.headersSent) response.writeHead(status, { "content-type": "text/plain" }).end(STATUS_CODES[status]);
  else if (!response.writableEnded) response.destroy();
}

/** Qwik City throws on a malformed escape, which would be a 500. */
const isDecodable = (pathname: string) => Boolean(unlessFailed(() => decodeURIComponent(pathname)));

const GRACE_MS = 5000;
const SWEEP_MS = 50;

/** On SIGTERM or SIGINT: takes no new connection, lets requests finish, and ends the process. */
function stopOnSignal(server: Server, upgraded: Set<Socket>): void {
  const stop = () => {
    if (!server.listening) return;
    server.close(() => process.exit(0));
    // A WebSocket never finishes, and nor does a stream of events.
    for (const socket of upgraded) socket.destroy();
    setTimeout(() => server.closeAllConnections(), GRACE_MS);
    setInterval(() => server.closeIdleConnections(), SWEEP_MS);
  };
  process.on("SIGTERM", stop).on("SIGINT", stop);
}

/**
 * Runs the site on Node: the config's `proxy`, then files, then routes. Resolves once it listens, and stops cleanly
 * on SIGTERM and SIGINT.
 *
 * @example await serve(createQwikCity({ render, qwikCityPlan }), { publicDir: new URL("../dist", import.meta.url) });
 */
export async function serve(
  { router, notFound }: { router: Middleware; notFound: Middleware },
  { publicDir, port = 3000, host = "127.0.0.1" }: ServeOptions,
): Promise<Server> {
  const proxy = await createNodeProxy(routes);
  const serveFile = servePublicFiles(typeof publicDir === "string" ? publicDir : fileURLToPath(publicDir), site);
  const server = createServer((request, response) => {
    if (proxy?.request(request, response)) return;
    const url = requestToUrl(request);
    if (!url || !isDecodable(url.pathname)) return answerPlainly(response, 400);
    if (request.method === "TRACE") return answerPlainly(response, 501);
    if (url.pathname === "/" && site.base !== "/") return void response.writeHead(302, { location: site.base }).end();
    const fail = () => answerPlainly(response, 500);
    serveFile(url, request, response, () =>
      router(request, response, (error) => (error ? fail() : notFound(request, response, fail))),
    );
  });

  const upgraded = new Set<Socket>();
  proxy?.attach(server, (socket, isProxied) => {
    upgraded.add(socket);
    socket.once("close", () => upgraded.delete(socket));
    if (!isProxied) refuseUpgrade(socket, 404);
  });
  await once(server.listen(port, host), "listening");
  stopOnSignal(server, upgraded);
  const shownHost = host.includes(":") ? `[${host}]` : host;
  console.log(`Serving the site at http://${shownHost}:${(server.address() as AddressInfo).port}${site.base}`);
  return server;
}
