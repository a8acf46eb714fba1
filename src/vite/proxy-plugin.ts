import type { Server } from "node:http";
import type { Connect, Plugin, PreviewServer, ViteDevServer } from "vite";
import { splitSiteUrl, type Project } from "../compiler/project/project.js";
import { createNodeProxy, NO_HTTPXY } from "../server/node/proxy.js";
import type { ProxyRoute } from "../server/proxy/routes.js";
import { VIRTUAL } from "./virtual-modules.js";

/** The longest prefix first. */
export function proxyRoutes({ options }: Project): ProxyRoute[] {
  const { base } = splitSiteUrl(options.site);
  return Object.entries(options.proxy)
    .flatMap(([path, { target, timeout }]) => (target ? { prefix: base + path.slice(1), target, timeout } : []))
    .sort((a, b) => b.prefix.length - a.prefix.length);
}

async function attach({ middlewares, httpServer }: ViteDevServer | PreviewServer, routes: ProxyRoute[]): Promise<void> {
  const proxy = await createNodeProxy(routes);
  if (!proxy) return;
  // Vite would answer OPTIONS itself and add headers of its own. Its check of the host stays.
  for (const layer of middlewares.stack) {
    const handle = layer.handle as Connect.NextHandleFunction;
    if (!handle.name.startsWith("corsMiddleware")) continue;
    const skipping: Connect.NextHandleFunction = (request, response, next) =>
      proxy.covers(request) ? next() : handle(request, response, next);
    layer.handle = skipping;
  }
  middlewares.use((request, response, next) => proxy.request(request, response) || next());
  if (httpServer) proxy.attach(httpServer as Server);
}

/** Runs the config's `proxy` in Vite's two servers, and tells a server bundle of it. */
export function proxyPlugin(project: () => Project, isStatic: () => boolean): Plugin {
  return {
    name: "qwik-collections:proxy",
    enforce: "pre",
    configureServer: { order: "pre", handler: (server) => attach(server, proxyRoutes(project())) },
    configurePreviewServer: { order: "pre", handler: (server) => attach(server, proxyRoutes(project())) },
    // Only a Node server's bundle has this module. It loads httpxy as it starts, which is late to learn that it is missing.
    async moduleParsed({ id }) {
      if (!id.endsWith("/server/node/proxy.js") || proxyRoutes(project()).length === 0) return;
      if (!(await this.resolve("httpxy"))) console.warn(`\nwarning This server will not start. ${NO_HTTPXY}\n`);
    },
    load(id, options) {
      if (id !== `\0${VIRTUAL}proxy`) return undefined;
      // A backend's address is no business of the browser's.
      return `export default ${JSON.stringify(options?.ssr && !isStatic() ? proxyRoutes(project()) : [])};`;
    },
  };
}
