import type { Plugin, ResolvedConfig, Rollup } from "vite";
import type { Project } from "../compiler/project/project.js";
import { toPosix } from "../files/files.js";
import { describeContent, describeUntypedCollections } from "../server/graphql/schema.js";
import { ownModule } from "./own-module.js";
import { CITY_PLAN, cityRoutes } from "./qwik-plugins.js";
import { VIRTUAL } from "./virtual-modules.js";

const WITHOUT_SERVER = `export const contentSchema = { typeDefs: "", collections: [] };
  export const importEngine = undefined, importRoute = undefined;`;

/** The file of the `/graphql` route, once Qwik City has read its routes. */
export function graphqlRouteFile(config: ResolvedConfig): string | undefined {
  const route = cityRoutes(config).find(({ pathname }) => pathname.replace(/\/$/, "") === `${config.base}graphql`);
  // A page of that name is about GraphQL, and no endpoint.
  return route && /^\.[jt]s$/.test(route.ext) ? toPosix(route.filePath) : undefined;
}

async function refuseMissingPackages(context: Rollup.PluginContext): Promise<void> {
  for (const name of ["@apollo/server", "graphql"]) {
    const resolved = await context.resolve(name);
    if (!resolved) context.error(`The /graphql route needs ${name}. Run: npm install @apollo/server graphql@16`);
  }
}

/** Gives a server the content's schema and Apollo Server, and keeps both from the browser and from static builds. */
export function graphqlPlugin(project: () => Project, isStatic: () => boolean): Plugin {
  let config: ResolvedConfig;
  return {
    name: "qwik-collections:graphql",
    enforce: "pre",
    configResolved: (resolved) => void (config = resolved),

    async load(id, options) {
      if (options?.ssr && isStatic() && id.includes("graphql") && id === graphqlRouteFile(config)) return "export {};";
      // Imported directly, the route would make Vite warn that Qwik City imports it too, and not lazily.
      if (id === `\0${VIRTUAL}graphql-route`) return `export * from ${JSON.stringify(graphqlRouteFile(config))};`;
      if (id !== `\0${VIRTUAL}graphql`) return undefined;
      if (!options?.ssr || isStatic()) return WITHOUT_SERVER;
      // Qwik City reads its routes when its plan is loaded, and a server's entry may get here first.
      const plan = config.command === "build" && (await this.resolve(CITY_PLAN));
      if (plan) await this.load(plan);
      const file = graphqlRouteFile(config);
      if (!file) return WITHOUT_SERVER;
      await refuseMissingPackages(this);
      for (const notice of describeUntypedCollections(project().collections)) console.warn(notice);
      return `export const contentSchema = ${JSON.stringify(describeContent(project().collections))};
        export const importEngine = () => import(${ownModule("../server/graphql/engine.js")});
        export const importRoute = () => import("${VIRTUAL}graphql-route");`;
    },
  };
}
