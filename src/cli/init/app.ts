/** What `init` needs to know of the app that it is run in. */
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { findRoutesDir, readRouteFiles, readViteConfigText } from "../../compiler/project/app-files.js";
import { findConfigFile } from "../../compiler/project/project.js";
import { pathsBelow, textOrEmpty } from "../../files/files.js";

export type App = ReturnType<typeof inspectApp>;

/** Of the official empty starter's `routes/index.tsx`, without the white space that Git and formatters change. */
const STARTERS_HOME_DIGEST = "131e75b212de00ba";
// Matches `blog/components/list-page.tsx` or `blog-2/…`, which an earlier `init` copied into `src`.
const COPIED_PAGE = /^blog(?:-\d+)?\/components\/list-page\.tsx$/;
// Captures the folder in the config's `theme: { dir: "src/theme" }`.
const THEME_DIR = /\btheme:\s*\{[^}]*?\bdir:\s*["']([^"']+)/;
// Matches a route such as `/[...all]`, which answers `/` too.
const TOP_CATCH_ALL = /^\/\[\.\.\.[^/]*$/;
// Matches the line `base: "/blog/"` of a Vite config, and captures the path.
const BASE_OPTION = /^\s*base\s*:\s*["'](\/[^"']*)["']/m;

function findFreeFolder(root: string, wanted: string, isOurs?: (folder: string) => boolean): string {
  for (let number = 1; ; number++) {
    const folder = number === 1 ? wanted : `${wanted}-${number}`;
    if (!existsSync(join(root, folder)) || isOurs?.(folder)) return folder;
  }
}

function isStartersHome(file: string): boolean {
  const text = textOrEmpty(file).replace(/\s+/g, "");
  return createHash("sha256").update(text).digest("hex").startsWith(STARTERS_HOME_DIGEST);
}

/** Paths are from the project's root. */
export function inspectApp(root: string) {
  const routesDir = posix.normalize(findRoutesDir(root));
  const has = (path: string) => existsSync(join(root, path));
  const config = textOrEmpty(findConfigFile(root));
  const themeDir = THEME_DIR.exec(config)?.[1];
  const theme = themeDir ?? findFreeFolder(root, "src/theme");
  const hasCopiedPages = pathsBelow(join(root, "src")).some((path) => COPIED_PAGE.test(path));
  const isSetUp = hasCopiedPages || themeDir !== undefined;

  const routeFiles = pathsBelow(join(root, routesDir));
  const hasStartersHome = isStartersHome(join(root, routesDir, "index.tsx"));
  const ownFiles = routeFiles.filter((path) => /\.\w+$/.test(path) && !(hasStartersHome && path === "index.tsx"));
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
  // `embeds` → `src/embeds`, or `src/theme/embeds` if the app has a folder of that name already.
  const chooseFolder = (option: string, name: string) => {
    const configured = isSetUp ? new RegExp(`\\b${option}:\\s*["']([^"']+)`).exec(config)?.[1] : undefined;
    return configured ?? `${has(`src/${name}`) ? theme : "src"}/${name}`;
  };
  const viteConfig = readViteConfigText(root);
  return {
    root,
    routesDir,
    /** It has routes of its own, so the blog is a guest and keeps to the routes under `[locale]`. */
    hasOwnRoutes,
    /** Its `index.tsx` is the starter's, untouched. */
    hasStartersHome,
    hasHomePage,
    hasOwnLocaleRoutes,
    hasRootLayout: hasOwnRoutes && ownFiles.some((path) => /^layout\.\w+$/.test(path)),
    /** Where the blog's files go. None of these holds anything of the app's. */
    folders: {
      theme,
      localeRoutes: `${routesDir}/${hasOwnLocaleRoutes ? "(blog)/" : ""}[locale]`,
      embeds: chooseFolder("components", "embeds"),
      messages: chooseFolder("messages", "messages"),
      pages: findFreeFolder(root, "pages", (folder) => config.includes(`dir: "${folder}"`)),
    },
    /** The text of its content config, if it has one. */
    config,
    /** As in `/[locale]/about`. */
    routes,
    /** `init` has run here before. */
    isSetUp,
    /** That was a release that copied the pages into the site, where this one imports them from the theme. */
    hasCopiedPages,
    /** It was set up by hand, or by an `init` that laid its files out differently. */
    hasOtherBlog:
      !isSetUp && config !== "" && routes.some((route) => route.startsWith("/[locale]") && route.endsWith("[...slug]")),
    trailingSlash: !/\btrailingSlash\s*:\s*false/.test(viteConfig),
    base: BASE_OPTION.exec(viteConfig)?.[1] ?? "/",
  };
}
