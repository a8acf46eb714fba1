/** The app's routes, as a server sees them. */
import type { PageModule } from "@builder.io/qwik-city";
import type { Site } from "../content/model.js";
import { createRouteFinder, type RouteFinder } from "../content/routes.js";
import { store } from "../content/store.js";
import { routeNameToRoute, writtenRoutes } from "./route-table.js";

interface AppRoutes {
  routes: string[];
  find: RouteFinder;
}

let known: AppRoutes | undefined;

export function appRoutes(site: Site): AppRoutes {
  // In development, routes and locales come and go.
  if (known && !store.development) return known;
  const names = store.development?.routeNames() ?? writtenRoutes.map(([name]) => name);
  const routes = names.map((name) => routeNameToRoute(site, name));
  return (known = { routes, find: createRouteFinder(site, routes) });
}

export async function loadRouteModule(site: Site, route: string): Promise<PageModule | undefined> {
  const isMeant = (name: string) => routeNameToRoute(site, name) === route;
  if (store.development) return (await store.development.loadModule(isMeant)) as PageModule | undefined;
  const [, loaders] = writtenRoutes.find(([name]) => isMeant(name)) ?? [];
  return (await loaders?.at(-1)?.()) as PageModule | undefined;
}
