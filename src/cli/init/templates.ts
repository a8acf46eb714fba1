/** The files that `init` copies from `src/site`. Each must be among the `files` in package.json too. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { builtInMessages } from "../../compiler/read/built-in-messages.js";
import { SOURCE_MESSAGES_FILE } from "../../compiler/read/messages.js";
import { walk } from "../../compiler/read/walk.js";
import { isFile } from "../../files/files.js";
import { toMessageFile } from "../extract-messages.js";
import { PACKAGE_ROOT } from "../own-package.js";
import type { App } from "./app.js";
import type { Answers } from "./questions.js";
import { composeConfig, CONFIG, foldersOf, type Collections } from "./site-config.js";

type File = [appPath: string, content: string];

/** Folders below `routes/[locale]`. These go wherever the list of posts is. */
const LIST_ROUTES = ["", "page/[page]/", "tags/", "tags/[tag]/", "tags/[tag]/page/[page]/"];

/** Qwik puts every imported style sheet on every page, and those of `useStyles$` only where their component is. */
const GUEST_LAYOUT = `import { component$, Slot, useStyles$ } from "@builder.io/qwik";
import { Layout } from "qwik-collections/theme";
import styles from "qwik-collections/theme/site.css?inline";

export { usePage } from "qwik-collections";
export { layoutHead as head } from "qwik-collections/theme";

export default component$(() => {
  useStyles$(styles);
  return (
    <Layout>
      <Slot />
    </Layout>
  );
});
`;

/** The files below the folder `path`, by their paths from `root`. */
export function listFiles(root: string, path: string): string[] {
  return [...walk(join(root, path))].flatMap(([folder, names]) =>
    names.map((name) => [path, folder, name].filter(Boolean).join("/")),
  );
}

export const readTemplate = (path: string): string =>
  readFileSync(join(PACKAGE_ROOT, "src/site", path), "utf8").replaceAll("\r\n", "\n");

const readRoute = ({ folders }: App, from: string, to = from): File => [
  `${folders.localeRoutes}/${to}index.tsx`,
  readTemplate(`routes/[locale]/${from}index.tsx`),
];

/** A guest's layout and 404 page are for its own routes alone. With `!`, Qwik City leaves out the layouts above. */
function readFrame({ root, routesDir, folders, hasOwnRoutes, hasRootLayout }: App): File[] {
  const folder = hasOwnRoutes ? folders.localeRoutes : routesDir;
  const standsAlone = hasRootLayout && !isFile(join(root, folder, "layout.tsx"));
  return [
    [`${folder}/layout${standsAlone ? "!" : ""}.tsx`, hasOwnRoutes ? GUEST_LAYOUT : readTemplate("routes/layout.tsx")],
    [`${folder}/404.tsx`, readTemplate("routes/404.tsx")],
    [`${routesDir}/plugin@collections.ts`, readTemplate("routes/plugin@collections.ts")],
  ];
}

/** For a site whose layout and styles are copies that an earlier `init` made, and so have nothing for docs. */
export function readDocsRouteWithStyles(app: App): File {
  const [path, route] = readRoute(app, "docs/[...slug]/");
  const styled = route
    .replace("{ component$ }", () => "{ component$, useStyles$ }")
    .replace("\n\n", '\nimport styles from "qwik-collections/theme/docs.css?inline";\n\n')
    .replace("  const post =", "  useStyles$(styles);\n$&");
  return [path, styled];
}

/** For an app whose own root cannot be edited. */
export function readRoot(root: string): string {
  const styles = isFile(join(root, "src/global.css")) ? 'import "./global.css";\n' : "";
  const icon = isFile(join(root, "public/favicon.svg")) ? "`${import.meta.env.BASE_URL}favicon.svg`" : '"data:,"';
  return readTemplate("root.tsx").replace(/import icon .*/, () => `${styles}\nconst icon = ${icon};`);
}

/** By their paths in the app. */
export function readTemplates(app: App, answers: Answers, wanted: Collections): Map<string, string> {
  const { folders, hasHomePage } = app;
  const { pages, docs } = foldersOf(app, wanted);
  const blogRoutes = [
    ...LIST_ROUTES.map((route) => readRoute(app, route, (hasHomePage ? "blog/" : "") + route)),
    readRoute(app, "blog/[...slug]/"),
    readRoute(app, "archive/"),
  ];
  const embeds = ["callout.tsx", "counter.tsx"].map((name): File => [
    `${folders.embeds}/${name}`,
    readTemplate(`embeds/${name}`),
  ]);
  const ownStrings = { "counter.label": builtInMessages("en")?.["counter.label"] ?? "" };
  return new Map([
    [CONFIG, composeConfig(app, answers, wanted)],
    ...readFrame(app),
    ...(wanted.blog ? blogRoutes : []),
    ...(wanted.pages ? [readRoute(app, "[...slug]/", `${pages}[...slug]/`)] : []),
    ...(wanted.docs ? [readRoute(app, "docs/[...slug]/", `${docs}[...slug]/`)] : []),
    readRoute(app, "search/"),
    ...embeds,
    [`${folders.theme}/styles.css`, readTemplate("theme/styles.css")],
    [`${folders.messages}/${SOURCE_MESSAGES_FILE}`, toMessageFile("en", ownStrings)],
  ]);
}
