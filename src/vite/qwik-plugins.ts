/** What the Vite plugins of Qwik and Qwik City tell other plugins. This file only reads; `qwik-patches.ts` changes. */
import { basename, dirname, join, relative, resolve } from "node:path";
import type { QwikCityPlugin } from "@builder.io/qwik-city/vite";
import type { QwikVitePluginApi } from "@builder.io/qwik/optimizer";
import type { ResolvedConfig } from "vite";
import type { App } from "../build/route-files.js";
import { toPosix } from "../files/files.js";
import { ContentError } from "../files/report.js";
import { toError } from "../problems/problems.js";

/** The module that holds Qwik City's table of routes. */
export const CITY_PLAN = "@qwik-city-plan";

export const QWIK_2_MESSAGE = "Qwik 2 is not supported yet: qwik-collections needs Qwik 1.20 and Qwik City.";

/** Qwik 2 has Qwik Router in place of Qwik City. */
export function refuseQwik2({ plugins, configFile, root }: ResolvedConfig): void {
  if (!plugins.some(({ name }) => name === "vite-plugin-qwik-router")) return;
  const fix = "Use an app that `npx create-qwik@1` made.";
  throw new ContentError([toError("package-problem", QWIK_2_MESSAGE, fix, { file: configFile ?? root })]);
}

function findApi<Api>(config: ResolvedConfig, name: string): Api {
  const position = (wanted: string) => config.plugins.findIndex((plugin) => plugin.name === wanted);
  if (position(name) < position("qwik-collections"))
    throw new Error("In vite.config, write plugins: [qwikCollections(), qwikCity(), qwikVite()], in that order.");
  return config.plugins[position(name)]?.api as Api;
}

export const qwikApi = (config: ResolvedConfig) => findApi<QwikVitePluginApi>(config, "vite-plugin-qwik");

export const usesAdapter = (config: ResolvedConfig, name: string): boolean =>
  config.plugins.some((plugin) => plugin.name === `vite-plugin-qwik-city-${name}`);

export const usesStaticAdapter = (config: ResolvedConfig): boolean => usesAdapter(config, "static-generate");

/** Empty until Qwik City has read its routes. */
export const cityRoutes = (config: ResolvedConfig): ReturnType<QwikCityPlugin["api"]["getRoutes"]> =>
  findApi<QwikCityPlugin["api"]>(config, "vite-plugin-qwik-city").getRoutes();

/** In the order in which Qwik City matches them. */
export function routeNames(config: ResolvedConfig, kind: "all" | "pages" = "all"): string[] {
  return cityRoutes(config)
    .filter(({ ext }) => kind === "all" || /\.([jt]sx|mdx?)$/.test(ext))
    .map(({ routeName }) => routeName);
}

export const describeApp = (config: ResolvedConfig): App => ({
  routeNames: routeNames(config),
  pageNames: routeNames(config, "pages"),
  publicDir: toPosix(relative(config.root, config.publicDir || join(config.root, "public"))),
});

/** Where the client build is once the adapter is done. Vercel's moves it beside the function. */
export function finalPublicDir(config: ResolvedConfig): string | null {
  if (!usesAdapter(config, "vercel-edge")) return qwikApi(config).getClientPublicOutDir();
  let output = resolve(config.root, config.build.outDir);
  while (basename(output) !== "output" && dirname(output) !== output) output = dirname(output);
  return basename(output) === "output" ? join(output, "static", config.base) : null;
}
