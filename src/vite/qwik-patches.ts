/** Each change that we make to how Qwik and Qwik City build and serve. After an upgrade, drop those that are not needed. */
import { promises as fs, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import type { QwikManifest } from "@builder.io/qwik/optimizer";
import type { Connect, Plugin, ResolvedConfig, ViteDevServer } from "vite";
import { SET_ASIDE, type DevelopmentRoutes } from "../content/model.js";
import { encodePath } from "../content/urls.js";
import { isFile, isWithin, toPosix } from "../files/files.js";
import { ownModule } from "./own-module.js";
import { cityRoutes, qwikApi, routeNames } from "./qwik-plugins.js";
import { VIRTUAL } from "./virtual-modules.js";

export const MANIFEST_FILE = "q-manifest.json";

/** The server build would read the client's manifest from the system's temporary folder, which two builds at once share. */
export function handOverManifest(config: ResolvedConfig, clientDir: string): void {
  const file = join(clientDir, MANIFEST_FILE);
  if (isFile(file)) qwikApi(config).getOptions().manifestInput = JSON.parse(readFileSync(file, "utf8")) as QwikManifest;
}

/** Qwik City would list every file of the last build in the server bundle, though only a running server needs that list. */
export function skipListingFiles(serverConfig: ResolvedConfig): void {
  qwikApi(serverConfig).getClientOutDir = () => null;
}

/**
 * Qwik preloads whatever a loaded bundle might import. That would be every post's code and every registered component,
 * by way of the registry, and the search engine. This takes bundles with such origins out of its graph.
 */
export function stopPreloading(config: ResolvedConfig, origins: RegExp): void {
  qwikApi(config).registerBundleGraphAdder(({ bundles }) => {
    const isOnDemand = (name: string) => Boolean(bundles[name]?.origins?.some((origin) => origins.test(origin)));
    const changed = Object.entries(bundles).flatMap(([name, bundle]) => {
      const dynamicImports = isOnDemand(name) ? [] : bundle.dynamicImports?.filter((other) => !isOnDemand(other));
      return dynamicImports?.length === bundle.dynamicImports?.length
        ? []
        : [[name, { ...bundle, dynamicImports }] as const];
    });
    return Object.fromEntries(changed);
  });
}

/** Appended to Qwik City's table of routes. A browser gets nothing unless the table has to be rewritten. */
export function routeTableCode(isServer: boolean, isSpelled: boolean): string {
  const routeTable = ownModule("../routing/route-table.js");
  const handOver = `
    import { writtenRoutes } from ${routeTable};
    writtenRoutes.splice(0, Infinity, ...routes);`;
  const rewrite = `
    import collectionsSite from "${VIRTUAL}site";
    import { localizeRoutes } from ${routeTable};
    routes.splice(0, Infinity, ...localizeRoutes(collectionsSite, [...routes]));`;
  return (isServer ? handOver : "") + (isSpelled ? rewrite : "");
}

/** Qwik City's code for browsers. Development adds a query to the id. */
const CITY_RUNTIME = /\/@builder\.io\/qwik-city\/lib\/index\.qwik\.mjs(?:\?|$)/;

/**
 * Qwik City takes over links to a hash, and looks the hash up without decoding it, so it never finds `id="发酵"`.
 * This makes it look as a browser does: for the hash as it is, and then decoded.
 */
function decodeHashes(cityCode: string): string {
  const asItIs = "document.getElementById(elmId)";
  const decoded = "(() => { try { return document.getElementById(decodeURIComponent(elmId)); } catch {} })()";
  return cityCode.replaceAll(asItIs, `(${asItIs} ?? ${decoded})`);
}

/** Qwik City writes its option into the table's module, and offers no other way to read it. */
export const planHasTrailingSlash = (code: string, value: boolean): boolean =>
  code.includes(`trailingSlash = ${value}`);

/**
 * For each request, Qwik City's development server reads the routes anew, loads the server plugins, and then matches the
 * very objects that `getRoutes` gives. It has no hook in between, so the routes are moved whenever a module has loaded.
 */
export function developmentRoutes(server: ViteDevServer): DevelopmentRoutes {
  const { config } = server;
  const loadModule = server.ssrLoadModule.bind(server);
  let areAside = false;
  server.ssrLoadModule = async (...request) => {
    const module = await loadModule(...request);
    const moving = areAside ? cityRoutes(config).filter(({ routeName }) => /^\[locale\](?:\/|$)/.test(routeName)) : [];
    for (const route of moving) route.pathname = `/${SET_ASIDE}/${route.routeName}`;
    return module;
  };
  return {
    routeNames: () => routeNames(config),
    setLocaleRoutesAside: (isAside) => void (areAside = isAside),
    async loadModule(isMeant) {
      const route = cityRoutes(config).find(({ routeName }) => isMeant(routeName));
      return route && loadModule(route.filePath);
    },
  };
}

/** In development, Qwik renders no page for a path that ends like a file's name. So `release-2.5` becomes `release-2%2E5`. */
export function hideLastDot(request: Connect.IncomingMessage, pathname: string): void {
  const disguised = pathname.replace(/\.(?=\w+$)/, "%2E");
  request.originalUrl = request.originalUrl?.replace(/^[^?]*/, disguised);
}

/**
 * After prerendering, an adapter deletes each page that it does not find among the URLs that it rendered. It compares
 * file names with encoded URLs, so it finds no page with a non-ASCII path. It has no option or hook in between, and
 * ends the process five seconds later, which is too soon to render them again. Returns a function that ends the guard.
 */
function keepEncodedPages(publicDir: string): () => void {
  const { unlink } = fs;
  fs.unlink = async (file) => {
    const path = toPosix(relative(publicDir, String(file)));
    const isPage = isWithin(publicDir, String(file)) && /\/(index\.html|q-data\.json)$/.test(path);
    const isMisread = isPage && encodePath(path) !== path;
    if (!isMisread) await unlink(file);
  };
  return () => void (fs.unlink = unlink);
}

/** Decodes hashes in every app, and applies the two patches that a build with one of Qwik City's adapters needs. */
export function patchPlugin(isOwnBuild: () => boolean): Plugin {
  let config: ResolvedConfig;
  let endGuard: (() => void) | undefined;
  const isAdapterBuild = () => config.command === "build" && config.build.ssr && !isOwnBuild();
  const publicDir = () => (isAdapterBuild() ? qwikApi(config).getClientPublicOutDir() : null);
  return {
    name: "qwik-collections:patches",
    enforce: "pre",
    configResolved: (resolved) => void (config = resolved),
    transform: (code, id) => (CITY_RUNTIME.test(id) ? { code: decodeHashes(code), map: null } : undefined),
    buildStart() {
      const dir = publicDir();
      if (dir) handOverManifest(config, dir);
    },
    writeBundle() {
      const dir = publicDir();
      if (dir) endGuard ??= keepEncodedPages(dir);
    },
    closeBundle: {
      order: "post",
      sequential: true,
      handler() {
        endGuard?.();
        endGuard = undefined;
      },
    },
  };
}
