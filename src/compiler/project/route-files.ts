/** The app's routes, from the names of its files. `check` and `init` run no Vite, and the compiler runs before it. */
import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathsBelow } from "../../files/files.js";
import { readViteConfigText } from "./vite-config-text.js";

export interface RouteFile {
  /** As in `/[locale]/tags/[tag]`. */
  route: string;
  file: string;
}

// `index.tsx`, and its spellings for other layouts: `index!.tsx` and `index@narrow.mdx`.
const INDEX_FILE = /(?:^|\/)index(?:!|@[^/]+)?\.(?:[jt]sx?|mdx?)$/;
// `(group)` and `__group` are folders that add nothing to a URL.
const PATHLESS = /^(?:\(.*\)|__.*)$/;
// The `app/routes` of `routesDir: "app/routes"`.
const ROUTES_DIR_OPTION = /\broutesDir\s*:\s*["'`]([^"'`]+)/;

/** The folder of the app's routes, as a path from the project's root. */
export function findRoutesDir(root: string): string {
  return ROUTES_DIR_OPTION.exec(readViteConfigText(root))?.[1] ?? "src/routes";
}

/** `(site)/[locale]/about/index.tsx` → `/[locale]/about` */
function fileToRoute(path: string): string {
  const folders = path.split("/").slice(0, -1);
  return folders.flatMap((name) => (PATHLESS.test(name) ? [] : `/${name}`)).join("");
}

/** The more fixed a route is, the earlier, much as Qwik City tries them. Undefined if the folder is not found. */
export function readRouteFiles(root: string): RouteFile[] | undefined {
  const dir = resolve(root, findRoutesDir(root));
  if (!statSync(dir, { throwIfNoEntry: false })?.isDirectory()) return undefined;
  const paths = pathsBelow(dir).sort();
  const files = paths
    .filter((path) => INDEX_FILE.test(path))
    .map((path) => ({ route: fileToRoute(path), file: join(dir, path) }));
  // Each parameter makes a route more open, and a rest parameter adds a large weight, so that its route comes last.
  const openness = ({ route }: RouteFile) => route.split("[").length + (route.includes("[...") ? paths.length : 0);
  return files.sort((a, b) => openness(a) - openness(b));
}
