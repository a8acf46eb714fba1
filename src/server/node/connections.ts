/** What Node's HTTP server must do differently once it proxies. */
import type { IncomingMessage, Server, ServerResponse } from "node:http";
import type { Socket } from "node:net";

/**
 * Answers an offer such as `Upgrade: h2c` as an ordinary request. Node takes every offer away from the request
 * handlers once anything listens for upgrades, so the request is put back on the socket without it.
 */
export function declineUpgrade(server: Server, request: IncomingMessage, socket: Socket, body: Buffer): void {
  const lines = [`${request.method} ${request.url} HTTP/${request.httpVersion}`];
  for (let at = 0; at < request.rawHeaders.length; at += 2) {
    const [name = "", value = ""] = request.rawHeaders.slice(at, at + 2);
    if (name.toLowerCase() !== "upgrade") lines.push(`${name}: ${value}`);
  }
  socket.unshift(Buffer.concat([Buffer.from(`${lines.join("\r\n")}\r\n\r\n`, "latin1"), body]));
  server.emit("encrypted" in socket ? "secureConnection" : "connection", socket);
}

/** Node cuts any request that takes five minutes to arrive. The proxy has a timer of its own, for an upload that stalls. */
export function exemptFromTimeLimit(server: Server, isExempt: (request: IncomingMessage) => boolean): void {
  const limit = server.requestTimeout;
  if (!limit) return;
  server.requestTimeout = 0;
  server.prependListener("request", (request: IncomingMessage, response: ServerResponse) => {
    const hasBody = request.headers["content-length"] ?? request.headers["transfer-encoding"];
    if (!hasBody) return;
    const isLimited = !isExempt(request);
    const cut = () => {
      if (request.complete) return;
      // An upload that goes on after its answer is of no use to the backend either.
      if (isLimited || response.writableEnded) request.socket.destroy();
      else timer.refresh();
    };
    const timer = setTimeout(cut, limit).unref();
    request.once("close", () => clearTimeout(timer));
  });
}
