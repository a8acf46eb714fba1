import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Plugin, ResolvedConfig } from "vite";
import type { BundledContent } from "../build/bundle-cache.js";
import { ContentBuild } from "../build/content-build.js";
import { writeForAdapter } from "../build/content-files.js";
import { routeFiles, toRoutes } from "../build/route-files.js";
import { writeFiles } from "../build/site-folder.js";
import { STATIC_STORE } from "../build/worker-store.js";
import { Compiler } from "../compiler/compiler.js";
import { Progress } from "../compiler/progress.js";
import { configError } from "../compiler/project/config-problem.js";
import { loadProject, splitSiteUrl, type Project } from "../compiler/project/project.js";
import { needsSpelling } from "../content/routes.js";
import { listFiles, toPosix } from "../files/files.js";
import type { Problem } from "../problems/problems.js";
import { ignoredByWatcher, loadForDevelopment, startLiveContent } from "./development.js";
import { edgeApolloPlugin } from "./edge-apollo.js";
import { graphqlPlugin, graphqlRouteFile } from "./graphql-plugin.js";
import type { LiveContent } from "./live-content.js";
import { parallelPlugin } from "./parallel-plugin.js";
import { idToModuleKey, keyToModuleId, loadPostModule } from "./post-module.js";
import { proxyPlugin, proxyRoutes } from "./proxy-plugin.js";
import { patchPlugin, planHasTrailingSlash, routeTableCode, stopPreloading } from "./qwik-patches.js";
import { CITY_PLAN, describeApp, finalPublicDir, refuseQwik2, routeNames, usesStaticAdapter } from "./qwik-plugins.js";
import { responsivePlugin } from "./responsive-plugin.js";
import { CONTENT_PLACEHOLDER, placeContentFolder, savedStoreCode, writeServerContent } from "./server-content.js";
import { BROWSER_STORE_CODE, CONTENT_MODULES, registryCode, sourceCode, VIRTUAL } from "./virtual-modules.js";

/** `qwik-collections build` compiles the content itself, and gives it to both of its Vite builds under this key. */
export const GIVEN_BUILD = "qwikCollectionsBuild";

const BUNDLED = ["qwik-collections", "@angular/localize", "devalue"];
// The list of components, the search engine and dialog, and the code that runs a post's own scripts.
const LOADED_ON_DEMAND =
  /virtual:qwik-collections\/registry|lib\/search\/engine\.js|lib\/ui\/body-scripts\.js|lib\/theme\/components\/search-dialog\.jsx/;

/** Makes the content available to Qwik City. List it before `qwikCity()` and `qwikVite()`. */
export function qwikCollections(): Plugin[] {
  let project: Project;
  let configProblems: Problem[] = [];
  let config: ResolvedConfig;
  let compiler: Compiler;
  let given: BundledContent | undefined;
  let build: ContentBuild | undefined;
  let live: LiveContent | undefined;
  const bundledModules = () => (given ?? build?.site)?.modules;
  const liveKey = () => `qwik-collections:${config.root}`;
  const isStatic = () => Boolean(given) || usesStaticAdapter(config);

  function storeCode(isServer: boolean): string {
    if (!isServer) return BROWSER_STORE_CODE;
    if (build) return savedStoreCode(build, config);
    return `export default globalThis[Symbol.for(${JSON.stringify(given ? STATIC_STORE : liveKey())})];`;
  }

  const content: Plugin = {
    name: "qwik-collections",
    enforce: "pre",

    async config(userConfig, { command, isPreview }) {
      given = (userConfig as Record<string, (() => BundledContent) | undefined>)[GIVEN_BUILD]?.();
      const root = resolve(userConfig.root ?? ".");
      const isDevelopment = command === "serve" && !isPreview;
      if (isDevelopment) ({ project, configProblems } = await loadForDevelopment(root));
      else project = given?.compiler.project ?? (await loadProject(root));
      const { origin, base } = splitSiteUrl(project.options.site);
      if (userConfig.base && userConfig.base !== base && configProblems.length === 0) {
        const message = `Vite's base is ${userConfig.base}, but the site's URL has the path ${base}.`;
        const fix = "Put the path in `site`, and remove `base` from vite.config.";
        throw configError(project.configFile, "site", message, fix);
      }
      // Qwik's development pages load Vite's client from the root, whatever the base.
      if (isDevelopment) project.options.site = origin;
      return {
        base: isDevelopment ? "/" : base,
        ssr: { noExternal: BUNDLED },
        optimizeDeps: { exclude: [...BUNDLED, "minisearch", "fastest-levenshtein"] },
        server: { watch: { ignored: ignoredByWatcher(project) } },
      };
    },

    configResolved(resolved) {
      config = resolved;
      refuseQwik2(config);
      stopPreloading(config, LOADED_ON_DEMAND);
      // A post outside the project may import the files beside it.
      config.server.fs.allow.push(...project.collections.map(({ dir }) => toPosix(dir)));
    },

    configureServer(server) {
      compiler = new Compiler(project, "development");
      live = startLiveContent(server, compiler, configProblems);
      Object.assign(globalThis, { [Symbol.for(liveKey())]: live });
    },

    async buildStart() {
      if (config.command !== "build") return;
      compiler = given?.compiler ?? new Compiler(project, "build");
      if (!given) build = await ContentBuild.compile(compiler, new Progress());
      if (!config.build.ssr) build?.printNotices();
    },

    resolveId(id) {
      if (id.startsWith(VIRTUAL)) return `\0${id}`;
      if (id.startsWith(CONTENT_PLACEHOLDER)) return { id, external: true };
      const key = idToModuleKey(id);
      return key && keyToModuleId(config.root, key);
    },

    async load(id, options) {
      const module = (bundledModules() ?? live?.modules)?.get(idToModuleKey(id) ?? "");
      if (module) return loadPostModule(this, config.root, id, module);
      if (!id.startsWith(`\0${VIRTUAL}`)) return undefined;
      const name = id.slice(VIRTUAL.length + 1);
      if (CONTENT_MODULES[name]) return CONTENT_MODULES[name](compiler);
      if (name === "store") return { code: storeCode(Boolean(options?.ssr)), moduleSideEffects: false };
      if (name === "registry") return registryCode(compiler, bundledModules(), options?.ssr ? "/" : config.base);
      const { file } = compiler.sources.registered.components.get(name.replace("source/", "")) ?? {};
      if (file) this.addWatchFile(file);
      return file && sourceCode(compiler, file);
    },

    transform(code, id, options) {
      if (!id.endsWith(CITY_PLAN)) return undefined;
      const { trailingSlash } = project.options;
      if (planHasTrailingSlash(code, !trailingSlash) && configProblems.length === 0) {
        const message = `trailingSlash is ${trailingSlash} here, and ${!trailingSlash} for qwikCity().`;
        throw configError(project.configFile, "trailingSlash", message, "Give both the same value.");
      }
      const { site } = compiler.indexed.catalog.index;
      const isSpelled = needsSpelling(site, toRoutes(site, routeNames(config)));
      return { code: code + routeTableCode(Boolean(options?.ssr), isSpelled), map: null };
    },

    buildEnd(error) {
      if (error || !config.build.ssr || !isStatic()) return;
      const leftOut = proxyRoutes(project).map(({ prefix }) => `the proxy at ${prefix}`);
      if (graphqlRouteFile(config)) leftOut.unshift("the GraphQL endpoint");
      if (leftOut.length > 0) console.log(`Static files have no server, so left out: ${leftOut.join(", ")}.`);
    },

    renderChunk: (code, chunk) => placeContentFolder(code, chunk.fileName),

    async writeBundle({ dir = config.build.outDir }) {
      if (!build) return;
      if (config.build.ssr) await writeServerContent(build, config, dir);
      else await writeForAdapter(build, describeApp(config), dir);
    },

    // Qwik City's adapters write a sitemap of their own over ours, and no file for a redirect.
    closeBundle: {
      order: "post",
      sequential: true,
      async handler(error) {
        const outDir = finalPublicDir(config);
        if (error || !build || !config.build.ssr || !outDir) return;
        const written = { dir: outDir, paths: existsSync(outDir) ? listFiles(outDir) : [] };
        const host = usesStaticAdapter(config) ? "files" : "server";
        await writeFiles(outDir, routeFiles(compiler, describeApp(config), host, written));
      },
    },
  };
  // The other plugins are given functions, since nothing is known before Vite has its config.
  const forServers = [graphqlPlugin(() => project, isStatic), proxyPlugin(() => project, isStatic), edgeApolloPlugin()];
  return [content, parallelPlugin(), responsivePlugin(() => project), ...forServers, patchPlugin(() => Boolean(given))];
}
