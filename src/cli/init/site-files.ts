import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { walk } from "../../compiler/read/walk.js";
import { isFile } from "../../files/files.js";
import type { App } from "./app.js";
import type { Change } from "./change.js";
import { planBaselines } from "./first-baselines.js";
import { composeAbout, composeDocs, readFirstPosts } from "./first-posts.js";
import { isUntouchedHome } from "./official-starter.js";
import type { Answers } from "./questions.js";
import { CONFIG, docsCollection, foldersOf, type Collections } from "./site-config.js";
import { readDocsRouteWithStyles, readTemplates } from "./templates.js";

/** What the command line asks for. */
export interface Wishes {
  blog: boolean;
  docs: boolean;
  force: boolean;
}

/** Drops what a formatter may add or change, so that two layouts of the same code compare equal. */
const withoutLayout = (code: string) => code.replace(/\{" "\}|[\s,;()"'`]/g, "");

/** What the blog needs from a config of the user's own. */
function describeConfig({ folders, hasOwnRoutes, hasHomePage }: App, { blog }: Collections): string {
  const options = [
    `theme: { dir: "${folders.theme}" }`,
    "search: true",
    `messages: "${folders.messages}"`,
    `components: "${folders.embeds}"`,
    ...(hasOwnRoutes ? ["localeRoutesOnly: true"] : []),
  ];
  const forBlog = [
    "endsWith: v.optional(componentName()) in its schema",
    ...(hasHomePage ? ['listRoute: "/[locale]/blog"'] : []),
  ];
  return `Give it ${options.join(", ")}${blog ? `, and give its blog ${forBlog.join(" and ")}` : ""}.`;
}

export function planTemplate(root: string, path: string, content: string, force: boolean): Change[] {
  // The app may have the same module under another extension, such as `layout.jsx` for `layout.tsx`.
  const rivals = /\.tsx?$/.test(path) ? ["ts", "tsx", "mts", "js", "jsx", "mjs"] : [];
  const own = [path, ...rivals.map((extension) => path.replace(/\w+$/, extension))].find((it) =>
    isFile(join(root, it)),
  );
  if (!own) return [{ action: "create", path, content }];
  if (withoutLayout(readFileSync(join(root, own), "utf8")) === withoutLayout(content)) return [];
  return [force && own === path ? { action: "replace", path, content } : { action: "keep", path: own }];
}

/** The starter's home page would hide the way to the reader's language, and its empty `robots.txt` the generated one. */
function planRemovals({ root, routesDir, hasOwnRoutes }: App): Change[] {
  if (hasOwnRoutes) return [];
  const [home, robots] = [`${routesDir}/index.tsx`, "public/robots.txt"];
  const isEmpty = isFile(join(root, robots)) && !readFileSync(join(root, robots), "utf8").trim();
  const paths = [...(isUntouchedHome(join(root, home)) ? [home] : []), ...(isEmpty ? [robots] : [])];
  return paths.map((path) => ({ action: "remove", path }));
}

/** A route needs its collection, so a config that stays as it is decides whether there is a blog or an About page. */
function chooseCollections({ config, routes, isSetUp }: App, { blog, docs, force }: Wishes): Collections {
  const declares = (name: string) => config.includes(`${name}: defineCollection(`);
  if (isSetUp)
    return {
      blog: /\bblog:/.test(config) || !declares("docs"),
      pages: declares("pages"),
      docs: docs || declares("docs"),
    };
  const hasOwnAbout = routes.some((route) => /^\/\[locale\]\/about\b/.test(route));
  return { blog, pages: blog && (config === "" || force) && !hasOwnAbout, docs };
}

function planDocs(app: App, { locales }: Answers, wanted: Collections, writesConfig: boolean): Change[] {
  const { root, config } = app;
  const hasPages = [...walk(join(root, "docs")).values()].flat().some((name) => /\.mdx?$/.test(name));
  const defaultLocale = /defaultLocale: "(.+?)"/.exec(config)?.[1] ?? locales[0] ?? "en";
  const pages = Array.from(hasPages ? [] : composeDocs(defaultLocale, !wanted.blog), ([path, content]): Change => {
    return { action: "create", path: `docs/${path}`, content };
  });
  const note = `Add to its collections: ${docsCollection(foldersOf(app, wanted).docs, defaultLocale)}`;
  const step: Change = { action: "keep", path: CONFIG, note };
  return [...pages, ...(writesConfig || /\bdocs:/.test(config) ? [] : [step])];
}

function planAbout({ root, folders, hasOwnRoutes }: App, { locales }: Answers): Change[] {
  if (existsSync(join(root, folders.pages))) return [];
  return locales.map((locale) => ({
    action: "create",
    path: `${folders.pages}/${locale}/${hasOwnRoutes ? "index" : "about"}.md`,
    content: composeAbout(locales, locale),
  }));
}

export function planSiteFiles(app: App, answers: Answers, wishes: Wishes): Change[] {
  const { force } = wishes;
  if (app.hasOtherBlog && !force) return [];
  const wanted = chooseCollections(app, wishes);
  // The theme's routes would not match pages that were copied, so such a site gets only the docs that it asks for.
  const docsAlone = wishes.docs ? [readDocsRouteWithStyles(app)] : [];
  const files = app.hasCopiedPages && !force ? docsAlone : readTemplates(app, answers, wanted);
  const changes = [...files].flatMap(([path, content]) => planTemplate(app.root, path, content, force));
  const config = changes.find(({ path }) => path.startsWith("src/content.config."));
  const writesConfig = config?.path === CONFIG && config.action !== "keep";
  // On a second run, whatever differs is the user's work on the blog, and there is nothing to say of it.
  const made = [
    ...changes.filter(({ action }) => action !== "keep"),
    ...(wishes.docs ? planDocs(app, answers, wanted, writesConfig) : []),
  ];
  if (app.isSetUp && !force) return made;

  // Starter posts that the author has deleted must not come back, nor join posts of their own.
  const wantsPosts = wanted.blog && writesConfig && [...walk(join(app.root, "content")).values()].flat().length === 0;
  const posts = Array.from(wantsPosts ? readFirstPosts(answers.locales) : [], ([path, content]): Change => ({
    action: "create",
    path: `content/${path}`,
    content,
  }));
  const kept = config?.action === "keep" ? [{ ...config, note: describeConfig(app, wanted) }] : [];
  const texts = [...posts, ...(wanted.pages ? planAbout(app, answers) : [])];
  return [...made, ...texts, ...planBaselines(texts), ...planRemovals(app), ...kept];
}
