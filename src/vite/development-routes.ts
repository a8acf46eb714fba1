import type { ViteDevServer } from "vite";
import { SET_ASIDE, type DevelopmentRoutes } from "../content/model.js";
import { cityRoutes, routeNames } from "./qwik-plugins.js";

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
