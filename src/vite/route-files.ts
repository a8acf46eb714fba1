/** The published files that depend on which routes the site has. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { ResolvedConfig } from "vite";
import type { Catalog } from "../content/catalog.js";
import { crawlerFiles, redirectFiles, type Files } from "../output/published-files.js";
import { routeNames } from "./qwik-plugins.js";

/** For a file host, this includes the pages that stand in for redirects. A file in `public/` is the user's own, and stays. */
export function routeFiles(config: ResolvedConfig, catalog: Catalog, host: "files" | "server"): Files {
  const publicDir = config.publicDir || join(config.root, "public");
  const forCrawlers = [...crawlerFiles(catalog, routeNames(config, "pages"))];
  return new Map([
    ...forCrawlers.filter(([name]) => !existsSync(join(publicDir, name))),
    ...(host === "files" ? redirectFiles(catalog, routeNames(config)) : []),
  ]);
}
