/** What `init` needs to know of the app that it is run in. */
import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { findConfigFile } from "../../compiler/project/project.js";
import { findRoutesDir, readRouteFiles } from "../../compiler/project/route-files.js";
import { readViteConfigText } from "../../compiler/project/vite-config-text.js";
import { pathsBelow, textOrEmpty } from "../../files/files.js";
import { isUntouchedHome } from "./official-starter.js";

/** Paths are from the project's root. */
export interface App {
  root: string;
  routesDir: string;
  /** It has routes of its own, so the blog is a guest and keeps to the routes under `[locale]`. */
  hasOwnRoutes: boolean;
  hasHomePage: boolean;
  hasOwnLocaleRoutes: boolean;
  hasRootLayout: boolean;
  /** Where the blog's files go. None of these holds anything of the app's. */
  folders: { blog: string; localeRoutes: string; embeds: string; messages: string; pages: string };
  /** The text of its content config, if it has one. */
  config: string;
  /** As in `/[locale]/about`. */
  routes: string[];
  /** `init` has run here before. */
  isSetUp: boolean;
  /** It was set up by hand, or by an `init` that laid its files out differently. */
  hasOtherBlog: boolean;
  trailingSlash: boolean;
  base: string;
}

/** Its presence shows that a folder is the one that `init` made. */
export const BLOG_MARK = "components/list-page.tsx";

// Matches a route such as `/[...all]`, which answers `/` too.
const TOP_CATCH_ALL = /^\/\[\.\.\.[^/]*$/;
// Matches the line `base: "/blog/"` of a Vite config, and captures the path.
const BASE_OPTION = /^\s*base\s*:\s*["'](\/[^"']*)["']/m;

function findFreeFolder(root: string, isOurs: (folder: string) => boolean, wanted: string): string {
  for (let number = 1; ; number++) {
    const folder = number === 1 ? wanted : `${wanted}-${number}`;
    if (!existsSync(join(root, folder)) || isOurs(folder)) return folder;
  }
}

export function inspectApp(root: string): App {
  const routesDir = posix.normalize(findRoutesDir(root));
  const has = (path: string) => existsSync(join(root, path));
  const config = textOrEmpty(findConfigFile(root));
  const blog = findFreeFolder(root, (folder) => has(`${folder}/${BLOG_MARK}`), "src/blog");
  const isSetUp = has(`${blog}/${BLOG_MARK}`);

  const routeFiles = pathsBelow(join(root, routesDir));
  const isStartersHome = (path: string) => path === "index.tsx" && isUntouchedHome(join(root, routesDir, path));
  const ownFiles = routeFiles.filter((path) => /\.\w+$/.test(path) && !isStartersHome(path));
  const routes = readRouteFiles(root)?.map(({ route }) => route) ?? [];
  const answersRoot = (route: string) => route === "" || TOP_CATCH_ALL.test(route);

  // On a second run the routes are the blog's too, so the config says what the first run found.
  const hasOwnRoutes = isSetUp ? /localeRoutesOnly:\s*true/.test(config) : ownFiles.length > 0;
  const hasOwnLocaleRoutes = isSetUp
    ? has(`${routesDir}/(blog)/[locale]`)
    : routes.some((route) => route.startsWith("/[locale]"));
  const hasHomePage = isSetUp
    ? config.includes("listRoute")
    : hasOwnRoutes && routes.some((route) => answersRoot(route) || route === "/[locale]");
  // `embeds` → `src/embeds`, or `src/blog/embeds` if the app has a folder of that name already.
  const usualOrWithin = (name: string) => {
    const isTaken = isSetUp ? has(`${blog}/${name}`) : has(`src/${name}`);
    return `${isTaken ? blog : "src"}/${name}`;
  };
  const viteConfig = readViteConfigText(root);
  return {
    root,
    routesDir,
    hasOwnRoutes,
    hasHomePage,
    hasOwnLocaleRoutes,
    hasRootLayout: hasOwnRoutes && ownFiles.some((path) => /^layout\.\w+$/.test(path)),
    folders: {
      blog,
      localeRoutes: `${routesDir}/${hasOwnLocaleRoutes ? "(blog)/" : ""}[locale]`,
      embeds: usualOrWithin("embeds"),
      messages: usualOrWithin("messages"),
      pages: findFreeFolder(root, (folder) => config.includes(`dir: "${folder}"`), "pages"),
    },
    config,
    routes,
    isSetUp,
    hasOtherBlog:
      !isSetUp && config !== "" && routes.some((route) => route.startsWith("/[locale]") && route.endsWith("[...slug]")),
    trailingSlash: !/\btrailingSlash\s*:\s*false/.test(viteConfig),
    base: BASE_OPTION.exec(viteConfig)?.[1] ?? "/",
  };
}
