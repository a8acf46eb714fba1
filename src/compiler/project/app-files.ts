/** What the names and the text of the app's files tell. `check` and `init` run no Vite, and the compiler runs before it. */
import { readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { isFile, pathsBelow } from "../../files/files.js";
import { offsetToPosition, suggest, toWarning, type Position, type Problem } from "../../problems/problems.js";
import type { Project } from "./project.js";

/** In the order in which Vite looks for them. */
export const VITE_CONFIG_FILES = ["js", "mjs", "ts", "mts", "cjs", "cts"].map(
  (extension) => `vite.config.${extension}`,
);

export function readViteConfigText(root: string): string {
  const file = VITE_CONFIG_FILES.map((name) => join(root, name)).find(isFile);
  return file ? readFileSync(file, "utf8") : "";
}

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

// What comes before the name in `createLoaders("notes")`, `staticParams("posts", "notes")` and `getPosts({ collection: "notes" })`.
const BEFORE_NAME = [
  String.raw`createLoaders\(`,
  String.raw`staticParams\(\s*["']\w+["'],`,
  String.raw`get(?:Posts?|Tags|Menu|Entries)\([^;]*?\bcollection:`,
];
const COLLECTION_NAME = new RegExp(String.raw`\b(?:${BEFORE_NAME.join("|")})\s*["']([^"']+)`, "g");
const SCRIPT = /\.[jt]sx?$/;

/** The collections that the routes ask for by name. `check` runs no route, so the names are read from the text. */
export function findCollectionNames(root: string): (Position & { file: string; name: string })[] {
  const dir = resolve(root, findRoutesDir(root));
  return pathsBelow(dir)
    .map((path) => join(dir, path))
    .filter((file) => SCRIPT.test(file) && isFile(file))
    .flatMap((file) => {
      const text = readFileSync(file, "utf8");
      return Array.from(text.matchAll(COLLECTION_NAME), ({ 0: call, 1: name = "", index }) => {
        return { file, name, ...offsetToPosition(text, index + call.length - name.length) };
      });
    });
}

/** These are warnings, since the text may be a comment, or code that never runs. */
export function warnOfUnknownCollections({ root, options }: Project): Problem[] {
  const known = Object.keys(options.collections);
  return findCollectionNames(root)
    .filter(({ name }) => !known.includes(name))
    .map(({ name, ...place }) => {
      const message = `This route asks for "${name}", and the config has no such collection.`;
      const fix = `${suggest(name, known)}Change the name, or add it to the config's \`collections\`.`;
      return toWarning("unknown-collection", message, fix, place);
    });
}
