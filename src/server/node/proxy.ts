/** The proxy of every Node server: development, preview and production. */
import { globalAgent, STATUS_CODES, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { globalAgent as secureAgent } from "node:https";
import type { Socket } from "node:net";
import { urlToHttpOptions } from "node:url";
import type { ProxyServer, ProxyServerOptions } from "httpxy";
import { FAILURE_HEADERS, FAILURES, type Failure } from "../proxy/failures.js";
import { toBackendHeaders, toVisitorHeaders } from "../proxy/headers.js";
import { findRoute, toBackendUrl, type ProxyRoute } from "../proxy/routes.js";
import { declineUpgrade, exemptFromTimeLimit } from "./connections.js";
import { readHeaders, requestToUrl, toNodeHeaders } from "./messages.js";

interface Match {
  route: ProxyRoute;
  url: URL;
}

/** Turns the request into the one that httpxy passes on. */
function readdress(request: IncomingMessage, { route, url }: Match, backendUrl: URL): ProxyServerOptions {
  const { "content-length": length, "transfer-encoding": encoding } = request.headers;
  const headers = toBackendHeaders(route, readHeaders(request), url, request.socket.remoteAddress);
  // A body that lost its framing would be read as a second request.
  const framing = encoding ? { "transfer-encoding": encoding } : length && { "content-length": length };
  request.headers = { ...toNodeHeaders(headers), host: backendUrl.host, ...framing };
  request.url = backendUrl.pathname + backendUrl.search;
  const { protocol, port } = backendUrl;
  return { target: { protocol, port, hostname: urlToHttpOptions(backendUrl).hostname ?? undefined } };
}

function passRequest(proxy: ProxyServer, match: Match, request: IncomingMessage, response: ServerResponse): void {
  const { route } = match;
  const fail = (status: Failure) => {
    if (!response.headersSent) response.writeHead(status, FAILURE_HEADERS).end(FAILURES[status]);
  };
  const backendUrl = toBackendUrl(route, match.url);
  if (!backendUrl) return fail(400);

  let wasReused = false;
  proxy.on("proxyReq", (outgoing) => {
    wasReused = outgoing.reusedSocket;
    // httpxy's own timeout is not used: it would cut a quiet stream of events, and its error looks like a dead backend's.
    const timer = setTimeout(() => {
      fail(504);
      outgoing.destroy();
    }, route.timeout);
    const extend = () => timer.refresh();
    const stop = () => {
      request.off("data", extend);
      clearTimeout(timer);
    };
    request.on("data", extend);
    outgoing.once("response", stop).once("close", stop);
  });
  proxy.on("proxyRes", (answer) => {
    const status = answer.statusCode ?? 0;
    // Node parses any three digits, and throws when asked to send some of them.
    if (status < 200) {
      fail(502);
      return void answer.destroy();
    }
    const answerHeaders = toVisitorHeaders(route, readHeaders(answer), backendUrl);
    response.writeHead(status, toNodeHeaders(answerHeaders)).flushHeaders();
    answer.pipe(response);
  });

  const options = { ...readdress(request, match, backendUrl), selfHandleResponse: true };
  const send = (agent: ProxyServerOptions["agent"]) => proxy.web(request, response, { ...options, agent });
  // A backend may close an idle connection just as it is used again. So only what can be sent twice shares one.
  const { method, headers } = request;
  const isRepeatable =
    (method === "GET" || method === "HEAD") && !headers["content-length"] && !headers["transfer-encoding"];
  // Node's agents are used because httpxy's own would queue whatever comes after 256 open streams.
  const shared = backendUrl.protocol === "https:" ? secureAgent : globalAgent;
  const mayRetry = () => wasReused && !response.headersSent && !response.destroyed;
  // With `false` for an agent, the request gets a new connection of its own.
  send(isRepeatable ? shared : false)
    .catch(() => (mayRetry() ? send(false) : fail(502)))
    .catch(() => fail(502));
}

export function refuseUpgrade(socket: Socket, status: number): void {
  socket.on("error", () => socket.destroy());
  socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nconnection: close\r\ncontent-length: 0\r\n\r\n`);
}

function passUpgrade(proxy: ProxyServer, match: Match, request: IncomingMessage, socket: Socket, head: Buffer): void {
  const backendUrl = toBackendUrl(match.route, match.url);
  if (!backendUrl) return refuseUpgrade(socket, 400);
  const options = readdress(request, match, backendUrl);
  Object.assign(request.headers, { connection: "Upgrade", upgrade: "websocket" });

  let isAnswered = false;
  proxy.on("proxyReqWs", (outgoing) => outgoing.once("response", () => (isAnswered = true)));
  proxy.on("open", (backend) => {
    isAnswered = true;
    socket.once("close", () => backend.destroy());
  });
  proxy.on("error", (error) => {
    if (!isAnswered && socket.writable) refuseUpgrade(socket, "statusCode" in error ? 504 : 502);
  });
  proxy.ws(request, socket, { ...options, upgradeTimeout: match.route.timeout }, head).catch(() => socket.destroy());
}

export const NO_HTTPXY = "The proxy needs a package that is not installed. Run: npm install httpxy";

async function importHttpxy(): Promise<typeof import("httpxy")> {
  // The name is in a variable so that bundling a server with no proxy does not look for it.
  const name = "httpxy";
  try {
    return (await import(/* @vite-ignore */ name)) as typeof import("httpxy");
  } catch (cause) {
    throw new Error(NO_HTTPXY, { cause });
  }
}

/** Undefined if there is nothing to proxy. */
export async function createNodeProxy(routes: ProxyRoute[]) {
  if (routes.length === 0) return undefined;
  // Each request gets a proxy server of its own, since a server reports on all its requests through one set of events.
  const { createProxyServer } = await importHttpxy();
  const matchOf = (request: IncomingMessage): Match | undefined => {
    const url = requestToUrl(request);
    const route = url && findRoute(routes, url);
    return route && { route, url };
  };
  const covers = (request: IncomingMessage) => Boolean(matchOf(request));
  return {
    covers,
    /** Returns whether the request was the proxy's, and leaves any other untouched. */
    request(request: IncomingMessage, response: ServerResponse): boolean {
      const match = matchOf(request);
      if (match) passRequest(createProxyServer(), match, request, response);
      return Boolean(match);
    },
    /** Takes on the server's upgrades and long uploads. `onWebSocket` gets each one, and whether it was the proxy's. */
    attach(server: Server, onWebSocket?: (socket: Socket, isProxied: boolean) => void): void {
      exemptFromTimeLimit(server, covers);
      server.on("upgrade", (request: IncomingMessage, socket: Socket, head: Buffer) => {
        if (request.headers.upgrade?.toLowerCase() !== "websocket")
          return declineUpgrade(server, request, socket, head);
        const match = matchOf(request);
        if (match) passUpgrade(createProxyServer(), match, request, socket, head);
        onWebSocket?.(socket, Boolean(match));
      });
    },
  };
}
