import { resolve } from "node:path";
import type { Connect, ViteDevServer } from "vite";
import { feedFiles, searchFiles } from "../build/published-files.js";
import { routeFiles, withoutAppsOwn } from "../build/route-files.js";
import type { Compiler } from "../compiler/compiler.js";
import { importOptions } from "../compiler/project/import-options.js";
import { findConfigFile, loadProject, toProject, WORK_FOLDER, type Project } from "../compiler/project/project.js";
import { decodePath } from "../content/urls.js";
import { isWithin, toPosix } from "../files/files.js";
import { codeFrame, colorsFor, ContentError, formatProblem, formatProblems } from "../files/report.js";
import { errorToMessage, type Problem } from "../problems/problems.js";
import { FEED_FILES } from "../publish/feed-files.js";
import { pathToMediaType } from "../server/node/media-types.js";
import { BODY_ROUTE, LiveContent } from "./live-content.js";
import { developmentRoutes, hideLastDot } from "./qwik-patches.js";
import { describeApp } from "./qwik-plugins.js";
import { sendBytes } from "./send-bytes.js";
import { CONTENT_MODULES, registryCode, VIRTUAL } from "./virtual-modules.js";

// Long enough to take a rename's two events, or a copied folder's many, as one change.
const SETTLE_MS = 15;
const MOST_IN_OVERLAY = 20;

function toOverlayError([first, ...rest]: [Problem, ...Problem[]]): Error {
  const { file, line = 1, column = 1, field, message, fix } = first;
  const others = rest.slice(0, MOST_IN_OVERLAY).map((problem) => `\n\n${formatProblem(problem)}`);
  const error = new Error(`${field ? `${field}: ` : ""}${message}\nFix: ${fix}${others.join("")}`);
  return Object.assign(error, {
    stack: "",
    plugin: "qwik-collections",
    id: file,
    loc: { file, line, column },
    // The overlay trims the frame, which would put an indented first line out of step with the rest.
    frame: codeFrame(first)?.replace(/^ {2}/gm, ""),
  });
}

/** A mistake in the config must not stop the server, which is what shows it in the browser and sees it mended. */
export async function loadForDevelopment(root: string): Promise<{ project: Project; configProblems: Problem[] }> {
  try {
    return { project: await loadProject(root), configProblems: [] };
  } catch (error) {
    if (!(error instanceof ContentError)) throw error;
    const configFile = findConfigFile(root);
    console.error(formatProblems(error.problems, colorsFor(process.stderr)));
    return {
      project: toProject(root, configFile, await importOptions(configFile, undefined)),
      configProblems: error.problems,
    };
  }
}

function findFile(server: ViteDevServer, content: LiveContent, path: string) {
  const { assets, indexed, project } = content.compiler;
  if (path.startsWith(BODY_ROUTE))
    return async () => JSON.stringify(await content.body(Number(path.slice(BODY_ROUTE.length))));
  if (/^(robots\.txt|sitemap(-\d+)?\.xml)$/.test(path))
    return routeFiles(content.compiler, describeApp(server.config), "server").get(path);
  const search = project.options.search ? searchFiles(indexed.catalog, content, assets).get(path) : undefined;
  const published = search ?? assets.files.get(path);
  if (published) return published;
  const isFeed = FEED_FILES.some(({ name }) => path.endsWith(name));
  const feeds = feedFiles(indexed.catalog, content, isFeed && project.options.feeds);
  if (!feeds.has(path)) return undefined;
  return withoutAppsOwn(content.compiler, describeApp(server.config), feeds).get(path);
}

/** Serves images, bodies and feeds, and stops a page that has errors so that Vite shows its overlay. */
function serveContent(server: ViteDevServer, content: LiveContent): Connect.NextHandleFunction {
  return (request, response, next) => {
    const { base } = server.config;
    const [pathname = ""] = (request.originalUrl ?? "").split("?");
    if (!pathname.startsWith(base)) return next();
    const path = decodePath(pathname.slice(base.length));
    const serve = async () => {
      const make = findFile(server, content, path);
      const type = path.startsWith(BODY_ROUTE) ? "application/json" : pathToMediaType(path);
      if (make) {
        // A page that is about to reload may ask for an image that has just gone, which is worth no overlay.
        const bytes = await Promise.resolve(make()).catch((error: unknown) => console.warn(errorToMessage(error)));
        return bytes === undefined
          ? response.writeHead(404).end()
          : sendBytes(request, response, type, Buffer.from(bytes));
      }
      const isPage = request.headers.accept?.includes("text/html") || pathname.endsWith("/q-data.json");
      if (content.compiler.indexed.catalog.pageAt(pathname)) hideLastDot(request, pathname);
      const [first, ...rest] = isPage ? await content.errorsAt(pathname.replace(/\/q-data\.json$/, "")) : [];
      next(first && toOverlayError([first, ...rest]));
    };
    serve().catch(next);
  };
}

/**
 * `C:/site (2)` → `C?/site ?2?`. The watcher treats each pattern as a path first: it turns an escaping backslash into a
 * slash, and on Windows `!C:/site` into `./!C:/site`, which ignores every other file.
 */
const pathToGlob = (path: string) => toPosix(path).replace(/[()[\]{}*!+@:]/g, "?");

const isBelowTestResults = (path: string) => toPosix(path).split("/").includes("test-results");

/** Patterns for the watcher. Vite ignores whatever is in a folder named `test-results`, though it be a post. */
export function ignoredByWatcher({ root, collections }: Project): string[] {
  const exceptions = [resolve(root, "src"), ...collections.map(({ dir }) => dir)].map((dir) => {
    const folder = pathToGlob(dir);
    return isBelowTestResults(dir) ? `!${folder}/**` : `!${folder}/**/test-results/**`;
  });
  // A build beside the server would otherwise reload the page once for each file that it writes.
  return [`**/${WORK_FOLDER}/**`, `${pathToGlob(root)}/dist/**`, ...exceptions];
}

function watchedFolders({ compiler: { project, sources } }: LiveContent): string[] {
  const { components, images, theme } = project.options;
  const registered = [components, images.dir, theme?.dir].flatMap((dir) => (dir ? resolve(project.root, dir) : []));
  return [...project.collections.map(({ dir }) => dir), sources.messages.dir, ...registered];
}

/** Reloads the browser once for each change to the content. */
function watchContent(server: ViteDevServer, content: LiveContent): void {
  const { compiler } = content;
  const folders = watchedFolders(content);
  const { configFile, config } = compiler.project;
  const configFiles = [configFile, ...(config?.inputs ?? []), ...content.configProblems.map(({ file }) => file)];
  const modules: typeof CONTENT_MODULES = { ...CONTENT_MODULES, registry: (it) => registryCode(it, undefined, "") };
  const describe = () => Object.fromEntries(Object.entries(modules).map(([name, toCode]) => [name, toCode(compiler)]));
  let described = describe();
  let changed = new Set<string>();
  let isPageStale = false;
  let timer: NodeJS.Timeout | undefined;

  function applyChanges(): void {
    const files = [...changed];
    changed = new Set();
    content.update(files);
    const before = described;
    described = describe();
    const stale = Object.keys(described).filter((name) => described[name] !== before[name]);
    for (const { moduleGraph } of Object.values(server.environments)) {
      for (const module of stale.flatMap((name) => moduleGraph.getModuleById(`\0${VIRTUAL}${name}`) ?? []))
        moduleGraph.invalidateModule(module);
    }
    isPageStale = true;
    server.hot.send({ type: "full-reload" });
  }

  // A page that was still loading when the content changed has not heard of it.
  server.middlewares.use((request, _, next) => {
    if (request.headers.accept?.includes("text/html")) isPageStale = false;
    next();
  });
  server.ws.on("connection", (socket) => isPageStale && socket.send(JSON.stringify({ type: "full-reload" })));

  const isUnwatched = (path: string) => !isWithin(server.config.root, path) || isBelowTestResults(path);
  server.watcher.add([...folders, ...configFiles, resolve(server.config.root, "src")].filter(isUnwatched));
  server.watcher.on("all", (event, reported) => {
    // On Windows, a path may come with either kind of slash.
    const file = resolve(reported);
    // The slip may be in any file that the config imports, and a config that failed has no list of those.
    const mayMendConfig = content.configProblems.length > 0 && /\.[cm]?[jt]s$/.test(file);
    if (configFiles.includes(file) || mayMendConfig) return void server.restart();
    const isIncluded = compiler.bodies.includedFiles.has(file);
    // Vite reloads for an edit to a module itself.
    if (event === "change" && server.moduleGraph.getModulesByFile(toPosix(file))?.size && !isIncluded) return;
    if (!isIncluded && !folders.some((folder) => isWithin(folder, file))) return;
    changed.add(file);
    clearTimeout(timer);
    timer = setTimeout(applyChanges, SETTLE_MS);
  });
}

export function startLiveContent(server: ViteDevServer, compiler: Compiler, configProblems: Problem[]): LiveContent {
  const content = new LiveContent(compiler, developmentRoutes(server), configProblems);
  watchContent(server, content);
  server.middlewares.use(serveContent(server, content));
  return content;
}
